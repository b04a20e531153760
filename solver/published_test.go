package solver_test

import (
	"encoding/csv"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/shopkern/shopkern/solver"
	"github.com/shopkern/shopkern/solver/format"
	"github.com/shopkern/shopkern/solver/internal/shoptest"
	"github.com/shopkern/shopkern/solver/shop"
)

func load(t *testing.T, name string, options format.Options) *shop.Instance {
	t.Helper()
	in, _, err := format.Load(shoptest.Data(t, name), options)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// table returns the rows below the header of a CSV file that has at least so many lines.
func table(t *testing.T, path string, least int) [][]string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || len(rows) < least {
		t.Fatal(path, len(rows), err)
	}
	return rows[1:]
}

func reaches(t *testing.T, in *shop.Instance, objective shop.Objective, want int64) {
	t.Helper()
	if r := solve(t, in, solver.Options{Objective: objective, Iterations: 20_000_000, Target: &want, Threads: 1}); r.Value != want {
		t.Errorf("%s, %s: %d, want %d", in.Name, objective, r.Value, want)
	}
}

func TestFilesAsPublished(t *testing.T) {
	if testing.Short() {
		t.Skip("it searches for seconds")
	}
	for _, c := range []struct {
		name    string
		options format.Options
		want    int64
	}{
		{"orb07", format.Options{}, 397}, {"jobshop1.txt", format.Options{Instance: "la01"}, 666},
		{"tai15_15.txt", format.Options{Instance: "1"}, 1231}, {"tai20_5.txt", format.Options{Instance: "1"}, 1278},
		{"Ta001.txt", format.Options{}, 1278}, {"car6.txt", format.Options{Permutation: new(true)}, 8505},
		{"gp03-01.txt", format.Options{Format: "openshop"}, 1168}, {"mk01-zero-based.txt", format.Options{}, 40},
		{"Fattahi_setup_10.fjs", format.Options{}, 541}, {"t2-ps05.dat", format.Options{DueFactor: "1.3"}, 3795},
		{"la18-1.5.txt", format.Options{}, 34}, {"ft10_9.gss", format.Options{}, 655},
		{"la01.json", format.Options{}, 666}, {"mk01.json", format.Options{}, 40},
	} {
		reaches(t, load(t, "as-published/"+c.name, c.options), "", c.want)
	}
	for setups, values := range map[string][]int64{"": {200, 825, 80}, shoptest.Data(t, "planner/setups.csv"): {205, 855, 195}} {
		for i, want := range values {
			reaches(t, load(t, "planner/orders.csv", format.Options{Setups: setups}), shoptest.Objectives[i], want)
		}
	}
}

func TestNoBoundExceedsABestKnownValue(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads a thousand files")
	}
	for _, row := range table(t, shoptest.Data(t, "best-known.csv"), 100) {
		upper, err := strconv.ParseInt(row[4], 10, 64)
		if err != nil {
			continue
		}
		in := load(t, row[0], format.Options{DueFactor: row[2], Permutation: new(strings.HasPrefix(row[0], "flowshop/"))})
		if r := solve(t, in, solver.Options{Objective: shop.Objective(row[1]), Algorithm: "auto", Iterations: 1, Threads: 1}); r.LowerBound > upper {
			t.Errorf("%v: the bound is %d", row, r.LowerBound)
		}
	}
}

func TestRecordsHaveTheirValues(t *testing.T) {
	const folder = "../bench/records/"
	for _, row := range table(t, folder+"index.csv", 2) {
		in := load(t, row[1], format.Options{DueFactor: row[2]})
		claim, err := format.LoadSchedule(folder+row[0], in)
		if err != nil {
			t.Fatal(err)
		}
		if claim.DueFactor != row[2] {
			t.Errorf("%s: due factor %q, want %q", row[0], claim.DueFactor, row[2])
		}
		if value, err := claim.Check(in, claim.Objective); err != nil || strconv.FormatInt(value, 10) != row[3] {
			t.Errorf("%s: %d, want %s: %v", row[0], value, row[3], err)
		}
	}
}
