package kernels

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestCompileRefusesBadShops(t *testing.T) {
	one := func(o Option) []Operation { return []Operation{{Options: []Option{o}}} }
	two := slices.Repeat(one(Option{0, 1}), 2)
	for want, shop := range map[string]Shop{
		"needs 1 to":            {},
		"no machine":            {Machines: 1, Jobs: []Job{{Operations: []Operation{{}}}}},
		"machine 1 is out":      {Machines: 1, Jobs: []Job{{Operations: one(Option{1, 1})}}},
		"duration -1":           {Machines: 1, Jobs: []Job{{Operations: one(Option{0, -1})}}},
		"negative release":      {Jobs: []Job{{Release: -1}}},
		"64 bits":               {Machines: 1, Jobs: []Job{{Operations: slices.Repeat(one(Option{0, math.MaxInt64}), 3)}}},
		"not marked as partial": {Machines: 1, Jobs: []Job{{Operations: two, Arcs: [][2]int{{0, 1}}}}},
		"out of range":          {Machines: 1, Jobs: []Job{{Operations: two, Partial: true, Arcs: [][2]int{{0, 2}}}}},
		"cycle":                 {Machines: 1, Jobs: []Job{{Operations: two, Partial: true, Arcs: [][2]int{{0, 1}, {1, 0}}}}},
		"setups for 2 machines": {Machines: 1, Jobs: []Job{{}}, Setups: make([]Setups, 2)},
		"no setups for family":  {Machines: 1, Jobs: []Job{{Operations: two}}, Setups: []Setups{{Initial: []int64{}}}},
		"row 0 has 2 entries":   {Machines: 1, Jobs: []Job{{Operations: two}}, Setups: []Setups{{Between: [][]int64{{1, 2}}}}},
		"negative setup":        {Machines: 1, Jobs: []Job{{Operations: two}}, Setups: []Setups{{Initial: []int64{-1}}}},
	} {
		if model, err := Compile(shop, 0); model != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if _, err := Compile(Shop{Jobs: []Job{{}}}, Objective(len(formulas))); err == nil {
		t.Error("an unknown objective was taken")
	}
}

func TestWrongNumbersChangeNothing(t *testing.T) {
	forObjectives(t, func(c *trial) {
		g, n := c.graphs[len(c.graphs)-1], len(c.ref.job)
		var valid Solution
		g.Snapshot(&valid)
		for _, wrong := range []int{math.MinInt, math.MinInt32, -2, n + c.jobs + c.machines, math.MaxInt32, math.MaxInt} {
			if g.Head(wrong)&g.End(wrong)&g.Tail(wrong)&g.JobEnd(wrong)&g.JobTail(wrong, 0)&g.JobTail(0, wrong) != None ||
				g.Place(wrong).Machine != None || g.CriticalPath(wrong, nil) != nil || g.CriticalBlocks([]int{wrong, wrong}, nil) != nil {
				c.Fatalf("%d was taken for an operation or a job", wrong)
			}
			for _, move := range []Move{{wrong, None, InJob}, {0, wrong, InJob}, {0, None, wrong}, {0, 0, InJob}} {
				moves, values := []Move{move}, []int64{0}
				if g.Feasible(move) || g.Apply(move) == nil || g.Evaluate(moves, values) == nil || g.Estimate(moves, values) == nil {
					c.Fatalf("%v was taken", move)
				}
			}
		}
		bad := []Solution{{Order: make([]int32, n+1)}, {Order: valid.Order, Machine: make([]int32, n+1)}}
		if n > 1 {
			bad = append(bad, Solution{Order: make([]int32, n)}, Solution{Order: slices.Repeat([]int32{-1}, n)},
				Solution{Order: valid.Order, Machine: slices.Repeat([]int32{math.MaxInt32}, n)})
		}
		for _, solution := range bad {
			if g.Load(solution) == nil {
				c.Fatalf("%v was loaded", solution)
			}
		}
		if g.Evaluate(make([]Move, 1), nil) == nil || g.model.Value(nil) != None {
			c.Fatal("a short slice was taken")
		}
		c.compare()
	})
}

func TestPathsBeyondTheLimit(t *testing.T) {
	for o := range formulas {
		var values []int64
		for _, tier := range Tiers() {
			g, f := classic(t, shape{jobs: pathLimit + 100, machines: 2, length: 2, scale: 9}, Objective(o), tier, 1)
			for range 3 {
				g.TabuStep(0, 5)
			}
			var solution Solution
			g.Snapshot(&solution)
			values = append(values, g.Value(), newReference(f.shop, f.objective, solution).value())
		}
		if len(slices.Compact(slices.Clone(values))) != 1 {
			t.Errorf("%v: the tiers and the reference give %v", Objective(o), values)
		}
	}
}
