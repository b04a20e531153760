package solver_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/shopkern/shopkern/solver"
	"github.com/shopkern/shopkern/solver/internal/shoptest"
	"github.com/shopkern/shopkern/solver/shop"
)

func TestLargeShopsImproveAndRepeat(t *testing.T) {
	for i, kind := range []shoptest.Kind{{}, {Setups: true, Releases: true}, {Flexible: true, Messy: true}, {Partial: true}} {
		for _, objective := range []shop.Objective{shop.Makespan, shop.Tardiness, shop.LateJobs} {
			if testing.Short() && i > 0 {
				break
			}
			kind.Jobs, kind.Machines, kind.Length, kind.Longest = 90, 45, 45, 99
			in := shoptest.Random(kind, 1)
			if err := in.SetDueFactor("2.5"); err != nil {
				t.Fatal(err)
			}
			options := solver.Options{Objective: objective, Iterations: 3000, Threads: 2, NoProof: true}
			first, second := solve(t, in, options), solve(t, in, options)
			if first.Value >= first.Trace[0].Value && first.Value > 0 || !reflect.DeepEqual(first.Schedule, second.Schedule) {
				t.Errorf("%+v, %s: from %d to %d, and the second time to %d", kind, objective, first.Trace[0].Value, first.Value, second.Value)
			}
		}
	}
}

// A schedule without idle time is cut into operations, which are chained into jobs at random (Da Col and Teppan 2022).
func TestLargeShopWithAKnownOptimum(t *testing.T) {
	const machines, each, makespan = 30, 100, 60_000
	r := rand.New(rand.NewPCG(1, 2))
	var pieces []shop.Placement
	for k := range machines {
		cuts := append([]int{-1, makespan - 1}, r.Perm(makespan - 1)[:each-1]...)
		slices.Sort(cuts)
		for i := range each {
			pieces = append(pieces, shop.Placement{Machine: k, Start: int64(cuts[i] + 1), End: int64(cuts[i+1] + 1)})
		}
	}
	slices.SortStableFunc(pieces, func(a, b shop.Placement) int { return int(a.Start - b.Start) })
	in := &shop.Instance{Machines: make([]shop.Machine, machines)}
	var ends []int64
	for _, p := range pieces {
		j := r.IntN(len(ends) + 1)
		for j < len(ends) && ends[j] > p.Start {
			j++
		}
		if j == len(ends) {
			in.Jobs, ends = append(in.Jobs, shop.Job{}), append(ends, 0)
		}
		ends[j], in.Jobs[j].Operations = p.End, append(in.Jobs[j].Operations, shop.Operation{Options: []shop.Option{{Machine: p.Machine, Duration: p.End - p.Start}}})
	}
	result := solve(t, in, solver.Options{Iterations: 20_000, Threads: 1})
	if result.LowerBound != makespan || 2*(result.Value-makespan) >= result.Trace[0].Value-makespan {
		t.Errorf("from %d to %d, with the bound %d", result.Trace[0].Value, result.Value, result.LowerBound)
	}
}
