package format_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/shopkern/shopkern/solver"
	"github.com/shopkern/shopkern/solver/format"
	"github.com/shopkern/shopkern/solver/internal/shoptest"
	"github.com/shopkern/shopkern/solver/shop"
)

func kindOf(seed uint64) shoptest.Kind {
	bit := func(i int) bool { return seed>>i&1 == 1 }
	return shoptest.Kind{
		Jobs: 3 - int(seed&(seed>>2)&1), Machines: 2, Length: 2, Setups: bit(0), Messy: bit(1), Releases: bit(1),
		Flexible: bit(2) && !bit(4), Partial: bit(3) && !bit(4), Permutation: bit(4) && bit(3),
	}
}

func written(t *testing.T, in *shop.Instance, options format.WriteOptions) string {
	t.Helper()
	var text strings.Builder
	if err := format.WriteInstance(&text, in, options); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestOurJSONHoldsEverything(t *testing.T) {
	instances := []*shop.Instance{read(t, orders, format.Options{Setups: file(t, setups)})}
	for seed := range uint64(64) {
		instances = append(instances, shoptest.Random(kindOf(seed), seed))
	}
	for _, in := range instances {
		in.Name = "a\n\"b\""
		if back := read(t, written(t, in, format.WriteOptions{Format: "json"}), format.Options{}); !reflect.DeepEqual(back, in) {
			t.Errorf("got %s, want %s", outline(back), outline(in))
		}
	}
}

// The files of testdata/v1 are as version 1 wrote them. They must open in every later release.
func TestStoredFilesOpen(t *testing.T) {
	for _, options := range []format.Options{{Format: "json"}, {Format: "csv", Setups: "testdata/v1/setups.csv"}} {
		in, _, err := format.Load("testdata/v1/instance."+options.Format, options)
		if err != nil {
			t.Fatal(err)
		}
		claim, err := format.LoadSchedule("testdata/v1/schedule."+options.Format, in)
		if err != nil {
			t.Fatal(err)
		}
		if value, err := claim.Check(in, shop.Tardiness); err != nil || shop.Decimal(value, shop.Tardiness.Decimals(in)) != "3" || !in.HasSetups() {
			t.Errorf("%s: value %d: %v", options.Format, value, err)
		}
	}
}

// Whatever a format takes must have the same optima. Each takes at least the samples of its own layout.
func TestConversionsLoseNothing(t *testing.T) {
	taken := map[string]int{}
	for _, c := range layouts {
		in, info, _ := format.Read("f", strings.NewReader(c.text), format.Options{Format: c.format})
		for _, to := range []string{"jobshop", "twt", "bt", "flexible", "groupshop", "openshop", "flowshop", "psi", "csv"} {
			var text, table strings.Builder
			options, back := format.WriteOptions{Format: to}, format.Options{Format: to}
			if to == "csv" && in.HasSetups() {
				options.Setups = &table
			}
			if err := format.WriteInstance(&text, in, options); err != nil {
				if to == info.Format || !strings.Contains(err.Error(), "cannot hold") || text.Len() > 0 {
					t.Errorf("%s to %s: %v", c.name, to, err)
				}
				continue
			}
			if taken[to]++; table.Len() > 0 {
				back.Setups = file(t, table.String())
			}
			for _, objective := range shoptest.Objectives {
				if out := read(t, text.String(), back); shoptest.Optimum(out, objective) != shoptest.Optimum(in, objective) {
					t.Errorf("%s to %s gives %s", c.name, to, outline(out))
				}
			}
		}
	}
	if len(taken) != 9 {
		t.Errorf("taken: %v", taken)
	}
}

func TestRefusalsSayWhatWouldBeLost(t *testing.T) {
	in := read(t, "job,operation,machine,duration,due\nA,1,x,1,5\nA,1,y,2,5\n", format.Options{})
	for want, options := range map[string]format.WriteOptions{
		"its names":               {Format: "fjs"},
		"its due dates":           {Format: "fjs", DropNames: true},
		"its choices of machines": {Format: "twt", DropNames: true},
		"cannot write the format": {Format: "docx"},
	} {
		if err := format.WriteInstance(&bytes.Buffer{}, in, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	builtin, _ := format.Builtin("ta01")
	table := read(t, written(t, builtin, format.WriteOptions{Format: "csv"}), format.Options{})
	if back := read(t, written(t, table, format.WriteOptions{Format: "jsp"}), format.Options{}); !reflect.DeepEqual(back.Jobs, builtin.Jobs) {
		t.Error("ta01 has changed on its way through CSV")
	}
}

var hostile = []string{"=1+1", "+x", "-2", "@SUM(A1)", "'=x", "'plain", `a,"b";c`, "line\nbreak", "</script><b>", "\x1b[2J", "Größe", "7"}

func TestNamesStayTextAndReadBack(t *testing.T) {
	in := shoptest.Random(shoptest.Kind{Jobs: len(hostile), Machines: len(hostile), Length: len(hostile)}, 1)
	in.Decimals = 1
	for i, name := range hostile {
		in.Jobs[i].Name, in.Machines[i].Name = name, name
	}
	result, err := solver.Solve(t.Context(), in, solver.Options{Iterations: 1})
	if err != nil {
		t.Fatal(err)
	}
	var table, record bytes.Buffer
	if err := format.WriteSchedule(&table, in, result.Schedule); err != nil || format.WriteResult(&record, in, result) != nil {
		t.Fatal(err)
	}
	book := written(t, in, format.WriteOptions{Format: "csv"})
	for _, start := range []string{",=", ",+", ",-", ",@", "\n=", "\n+", "\n-", "\n@", `"=`} {
		if strings.Contains(book+table.String(), start) {
			t.Errorf("a cell starts like a formula: %q", start)
		}
	}
	// The order book numbers its machines in another order, so the schedules fit it only by name.
	back := read(t, book, format.Options{})
	for _, text := range []*bytes.Buffer{&table, &record} {
		claim, err := format.ReadSchedule("f", text, back)
		if err != nil {
			t.Fatal(err)
		}
		if value, err := claim.Check(back, result.Objective); err != nil || value != result.Value {
			t.Errorf("value %d, want %d: %v", value, result.Value, err)
		}
	}
	if !slices.EqualFunc(back.Jobs, hostile, func(j shop.Job, name string) bool { return j.Name == name }) {
		t.Errorf("the names came back as %+v", back.Jobs)
	}
	for line := range strings.Lines(written(t, in, format.WriteOptions{Format: "lp"})) {
		if (strings.Contains(line, "break") || strings.Contains(line, "SUM")) && line[0] != '\\' || strings.Contains(line, "\x1b") {
			t.Errorf("a name is in the model: %q", line)
		}
	}
}

func TestCBCFindsOurOptima(t *testing.T) {
	cbc, dir := shoptest.Tool(t, "cbc"), t.TempDir()
	for seed := range shoptest.Rounds(192) {
		in, objective := shoptest.Random(kindOf(seed), seed), shoptest.Objectives[seed/32]
		if seed%3 == 0 {
			in.Decimals, in.WeightDecimals = 1, 1
		}
		model, answer := filepath.Join(dir, "model.lp"), filepath.Join(dir, fmt.Sprint(seed))
		if err := format.Save(model, []byte(written(t, in, format.WriteOptions{Format: "lp", Objective: objective}))); err != nil {
			t.Fatal(err)
		}
		log, err := exec.CommandContext(t.Context(), cbc, model, "solve", "solu", answer).CombinedOutput()
		text, _ := os.ReadFile(answer)
		var got float64
		if _, scanErr := fmt.Sscanf(string(text), "Optimal - objective value %g", &got); err != nil || scanErr != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, log)
		}
		if want := shoptest.Optimum(in, objective); math.Abs(got*math.Pow10(objective.Decimals(in))-float64(want)) > 0.01 {
			t.Errorf("%+v, seed %d, %s: CBC finds %v, brute force %d", kindOf(seed), seed, objective, got, want)
		}
	}
}

func TestSaveKeepsLinksAndModes(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "plan"), filepath.Join(dir, "link")
	if err := os.WriteFile(target, []byte("old"), 0o600); err != nil || os.Symlink(target, link) != nil {
		t.Skip("no links here:", err)
	}
	if err := format.Save(link, []byte("new")); err != nil || format.CheckWritable(link) != nil {
		t.Fatal(err)
	}
	text, _ := os.ReadFile(target)
	stat, _ := os.Stat(target)
	if left, _ := os.ReadDir(dir); string(text) != "new" || stat.Mode().Perm() != 0o600 || len(left) != 2 {
		t.Errorf("%q with mode %v, among %v", text, stat.Mode(), left)
	}
	if format.CheckWritable(dir) == nil || format.CheckWritable(filepath.Join(dir, "no", "plan")) == nil {
		t.Error("a folder or a missing one counts as writable")
	}
}
