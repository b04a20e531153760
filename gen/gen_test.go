package gen

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shopkern/shopkern/gen/internal/folder"
)

func TestCommittedKernelsAreCurrent(t *testing.T) {
	want, err := Config{Package: "kernels", Objectives: Objectives(), Tiers: []string{"avx2", "avx512", "neon"}, Setups: true, Partial: true}.kernels(nil)
	if err != nil || len(want) == 0 {
		t.Fatal("nothing was generated:", err)
	}
	got, err := folder.Generated("../kernels")
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range want {
		if name[0] != 'z' || !bytes.Equal(bytes.ReplaceAll(got[name], []byte("\r\n"), []byte("\n")), text) {
			t.Errorf("kernels/%s is stale or missing: run make generate", name)
		}
	}
	marked, _ := filepath.Glob("../kernels/z*")
	for _, path := range marked {
		got[filepath.Base(path)] = nil
	}
	for name := range got {
		if want[name] == nil {
			t.Errorf("kernels/%s is an orphan: the generator does not write it", name)
		}
	}
}

func TestGenerateWritesOnlyWhatIsAskedFor(t *testing.T) {
	c := Config{Dir: t.TempDir(), Package: "fast", Objectives: Objectives()[1:2], Tiers: []string{"avx2", "neon"}}
	mine := filepath.Join(c.Dir, "zone.go")
	if err := os.WriteFile(mine, []byte("package fast\n"), 0o600); err != nil || Generate(c) != nil {
		t.Fatal(err, Generate(c))
	}
	c.Tiers = c.Tiers[1:]
	if err := Generate(c); err != nil {
		t.Fatal(err)
	}
	files, _ := folder.Generated(c.Dir)
	if _, err := os.Stat(mine); err != nil || files["zneon_arm64.s"] == nil || files["zavx2_amd64.s"] != nil || files["zkernels_test.go"] == nil {
		t.Errorf("%d files: %v", len(files), err)
	}
	if generic := string(files["zgeneric.go"]); !strings.Contains(generic, "FlowTime") || strings.Contains(generic, "Tardiness") || strings.Contains(generic, "Setups") {
		t.Error("the variants are not those asked for")
	}
	if err := os.Rename(mine, filepath.Join(c.Dir, "zgraph.go")); err != nil || Generate(c) == nil {
		t.Error("a file of the user's was overwritten:", err)
	}
}

func TestBadObjectives(t *testing.T) {
	end := func(j Job) Value { return j.End }
	for want, o := range map[string]Objective{
		"exported Go name": {Name: "mine", Term: end},
		"does not use yet": {Name: "Graph", Term: end},
		"Term is nil":      {Name: "Mine"},
		"empty Value":      {Name: "Mine", Term: func(Job) Value { return Value{} }},
		"out of range":     {Name: "Mine", Term: func(j Job) Value { return j.End.Max(Const(-1)) }},
		"could fall":       {Name: "Earliness", Term: func(j Job) Value { return j.Due.Over(j.End) }},
	} {
		if err := Generate(Config{Dir: t.TempDir(), Package: "fast", Objectives: []Objective{o}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
