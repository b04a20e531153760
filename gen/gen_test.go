package gen

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/shopkern/shopkern/gen/internal/emit"
)

func TestCommittedKernelsAreCurrent(t *testing.T) {
	dir := t.TempDir()
	if err := Regenerate(dir); err != nil {
		t.Fatal(err)
	}
	want, err := generatedIn(dir)
	if err != nil || len(want) == 0 {
		t.Fatal("nothing was generated:", err)
	}
	got, err := generatedIn("../kernels")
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

func TestWriteRemovesOnlyItsOwnOrphans(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{"zold.go": emit.Header + "\n", "zone.go": "package mine\n"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if err := write(dir, map[string][]byte{"znew.go": []byte(emit.Header)}); err != nil {
		t.Fatal(err)
	}
	if left, _ := filepath.Glob(filepath.Join(dir, "*")); len(left) != 2 || filepath.Base(left[0]) != "znew.go" || filepath.Base(left[1]) != "zone.go" {
		t.Errorf("left: %v", left)
	}
}
