package shop_test

import (
	"fmt"
	"log"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/shopkern/shopkern/solver/shop"
)

func step(machine int, duration int64, family int) shop.Operation {
	return shop.Operation{Options: []shop.Option{{Machine: machine, Duration: duration}}, Family: family}
}

// sample is feasible, with no slack on the saw.
func sample() (*shop.Instance, shop.Schedule) {
	in := &shop.Instance{
		Machines: []shop.Machine{{Name: "saw", Initial: []int64{1, 0}, Setup: [][]int64{{0, 2}, {5, 0}}}, {}},
		Jobs: []shop.Job{
			{Name: "frame", Due: new(int64(5)), Weight: new(int64(3)), Operations: []shop.Operation{step(0, 3, 0), step(1, 2, 0)}},
			{Release: 2, Operations: []shop.Operation{step(0, 4, 1), step(1, 1, 0)}},
		},
	}
	return in, shop.Schedule{
		{Start: 1, End: 4}, {Operation: 1, Machine: 1, Start: 4, End: 6},
		{Job: 1, Start: 6, End: 10}, {Job: 1, Operation: 1, Machine: 1, Start: 10, End: 11},
	}
}

func ExampleVerify() {
	in, schedule := sample()
	if err := shop.Verify(in, schedule); err != nil {
		log.Fatal(err)
	}
	schedule[2].Start, schedule[2].End = 5, 9
	fmt.Println(shop.Verify(in, schedule))
	// Output: setup: machine "saw" needs 2 before job 1, operation 0 (5 to 9), but has 1
}

func TestVerifyNamesEachViolation(t *testing.T) {
	shift := func(p *shop.Placement, by int64) { p.Start, p.End = p.Start+by, p.End+by }
	for want, spoil := range map[string]func(*shop.Instance, *shop.Schedule){
		"missing operation: job 1, operation 1": func(_ *shop.Instance, s *shop.Schedule) { *s = (*s)[:3] },
		"duplicate: ":                           func(_ *shop.Instance, s *shop.Schedule) { *s = append(*s, (*s)[0]) },
		"unknown operation: ":                   func(_ *shop.Instance, s *shop.Schedule) { *s = append(*s, shop.Placement{Job: 2}) },
		"must take 1 on machine 1":              func(_ *shop.Instance, s *shop.Schedule) { (*s)[3].End++ },
		"duration: ":                            func(_ *shop.Instance, s *shop.Schedule) { (*s)[3].Start, (*s)[3].End = math.MaxInt64, math.MinInt64 },
		`cannot run on machine "saw"`:           func(_ *shop.Instance, s *shop.Schedule) { (*s)[3].Machine = 0 },
		"machine -1, which does not exist":      func(_ *shop.Instance, s *shop.Schedule) { (*s)[3].Machine = -1 },
		"release date: ":                        func(in *shop.Instance, _ *shop.Schedule) { in.Jobs[1].Release = 7 },
		"precedence: ":                          func(_ *shop.Instance, s *shop.Schedule) { shift(&(*s)[3], -1) },
		"machine overlap: ":                     func(_ *shop.Instance, s *shop.Schedule) { shift(&(*s)[1], 6) },
		`setup: machine "saw" needs 1`:          func(_ *shop.Instance, s *shop.Schedule) { shift(&(*s)[0], -1) },
		"job overlap: ":                         func(in *shop.Instance, s *shop.Schedule) { in.Jobs[1].Partial = true; shift(&(*s)[3], -1) },
		"permutation: ":                         func(in *shop.Instance, s *shop.Schedule) { in.Permutation = true; shift(&(*s)[1], 7) },
		"(8 to 8) at once": func(in *shop.Instance, s *shop.Schedule) {
			in.Jobs[0].Operations[1], (*s)[1] = step(0, 0, 1), shop.Placement{Job: 0, Operation: 1, Start: 8, End: 8}
		},
	} {
		in, schedule := sample()
		spoil(in, &schedule)
		if err := shop.Verify(in, schedule); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("got %v, want just %q", err, want)
		}
	}
}

func TestValidate(t *testing.T) {
	for want, spoil := range map[string]func(*shop.Instance){
		"no jobs":                          func(in *shop.Instance) { in.Jobs = nil },
		`"frame", operation 1: no machine`: func(in *shop.Instance) { in.Jobs[0].Operations[1].Options = nil },
		"machine 2 is out of range":        func(in *shop.Instance) { in.Jobs[0].Operations[1] = step(2, 1, 0) },
		"duration -1 is negative":          func(in *shop.Instance) { in.Jobs[0].Operations[1] = step(1, -1, 0) },
		"no setups for family 2":           func(in *shop.Instance) { in.Jobs[0].Operations[1] = step(0, 1, 2) },
		"weight is negative":               func(in *shop.Instance) { *in.Jobs[0].Weight = -1 },
		"setup row 1 has 1 entries":        func(in *shop.Instance) { in.Machines[0].Setup[1] = []int64{1} },
		"64 bits": func(in *shop.Instance) {
			in.Jobs[1].Operations = slices.Repeat([]shop.Operation{step(1, 1<<60, 0)}, 16)
		},
		"not marked as partial":              func(in *shop.Instance) { in.Jobs[1].Arcs = [][2]int{{0, 1}} },
		"arc 0 -> 2 is out of range":         func(in *shop.Instance) { in.Jobs[1].Partial, in.Jobs[1].Arcs = true, [][2]int{{0, 2}} },
		"cycle: operation 0 -> operation 0":  func(in *shop.Instance) { in.Jobs[1].Partial, in.Jobs[1].Arcs = true, [][2]int{{0, 0}, {0, 1}} },
		"job 1, operation 0 runs on machine": func(in *shop.Instance) { in.Permutation = true; slices.Reverse(in.Jobs[1].Operations) },
	} {
		in, _ := sample()
		spoil(in)
		if err := in.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestValues(t *testing.T) {
	in, schedule := sample()
	in.Jobs = append(in.Jobs, shop.Job{Release: 7, Due: new(int64(2))})
	for objective, want := range map[shop.Objective]int64{
		shop.Makespan: 11, shop.FlowTime: 24, shop.Tardiness: 8,
		shop.WeightedFlowTime: 36, shop.MaxTardiness: 5, shop.LateJobs: 4,
	} {
		if got, err := objective.Value(in, schedule); got != want || err != nil {
			t.Errorf("%s is %d, want %d: %v", objective, got, want, err)
		}
	}
}

func TestDueFactorIsExact(t *testing.T) {
	in := &shop.Instance{Machines: make([]shop.Machine, 1)}
	for range 10 {
		in.Jobs = append(in.Jobs, shop.Job{Operations: []shop.Operation{step(0, 100, 0)}})
	}
	if err := in.SetDueFactor("1.15"); err != nil { // 114.99999999999999 in floating point
		t.Fatal(err)
	}
	for j, weight := range []int64{4, 4, 2, 2, 2, 2, 2, 2, 1, 1} {
		if *in.Jobs[j].Due != 115 || in.WeightOf(j) != weight {
			t.Errorf("job %d is due at %d and weighs %d", j, *in.Jobs[j].Due, in.WeightOf(j))
		}
	}
	for _, factor := range []string{"", "-1", "1e999999999", "NaN", "1/0", "999999999999999999"} {
		if in.SetDueFactor(factor) == nil {
			t.Errorf("the factor %q was taken", factor)
		}
	}
}

func TestDecimal(t *testing.T) {
	for want, n := range map[string]int64{"0": 0, "0.05": 5, "1.5": 150, "10": 1000, "-0.25": -25} {
		if got := shop.Decimal(n, 2); got != want {
			t.Errorf("%d is written %s, want %s", n, got, want)
		}
	}
}
