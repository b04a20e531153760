package solver_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver"
	"github.com/shopkern/shopkern/solver/internal/shoptest"
	"github.com/shopkern/shopkern/solver/shop"
)

func solve(t *testing.T, in *shop.Instance, options solver.Options) *shop.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), in, options)
	if err != nil {
		t.Fatal(err)
	}
	if err := shop.Verify(in, result.Schedule); err != nil {
		t.Fatal(err)
	}
	return result
}

// reachesOptimum also shows that no bound is too high.
func reachesOptimum(t *testing.T, in *shop.Instance, algorithm string) {
	t.Helper()
	for _, objective := range shoptest.Objectives {
		want := shoptest.Optimum(in, objective)
		r := solve(t, in, solver.Options{Objective: objective, Algorithm: algorithm, Iterations: 500_000, Target: &want, Threads: 1})
		if r.Value != want || r.LowerBound > want {
			t.Errorf("%s, %s: value %d and bound %d, but the optimum is %d", algorithm, objective, r.Value, r.LowerBound, want)
		}
	}
}

// tinyKinds covers each combination of the model's features.
func tinyKinds() (kinds []shoptest.Kind) {
	for bits := range 16 {
		k := shoptest.Kind{Jobs: 3, Machines: 3, Length: 3, Setups: bits&1 != 0, Flexible: bits&2 != 0, Partial: bits&4 != 0}
		if k.Messy, k.Releases = bits&8 != 0, bits&8 != 0; !k.Flexible && !k.Partial {
			k.Jobs = 4
		}
		kinds = append(kinds, k)
	}
	return kinds
}

func TestTinyInstancesReachTheOptimum(t *testing.T) {
	for _, kind := range tinyKinds() {
		for seed := range shoptest.Rounds(10) {
			t.Run(fmt.Sprintf("%+v/%d", kind, seed), func(t *testing.T) {
				for _, algorithm := range []string{"tabu", "auto"} {
					reachesOptimum(t, shoptest.Random(kind, seed), algorithm)
				}
			})
		}
	}
}

// jobs makes an instance of "machine, duration" pairs.
func jobs(machines int, rows ...[]int64) *shop.Instance {
	in := &shop.Instance{Machines: make([]shop.Machine, machines)}
	for j, row := range rows {
		job := shop.Job{Due: new(int64(3 * j)), Weight: new(int64(1 + j))}
		for pair := range slices.Chunk(row, 2) {
			job.Operations = append(job.Operations, shop.Operation{Options: []shop.Option{{Machine: int(pair[0]), Duration: pair[1]}}, Family: j % 3})
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

func TestOrdinaryInstances(t *testing.T) {
	const big = 1<<31 - 1
	plain := func(change func(*shop.Instance)) *shop.Instance {
		in := jobs(2, []int64{0, 3, 1, 2}, []int64{1, 4, 0, 1}, []int64{0, 2, 1, 5})
		change(in)
		return in
	}
	for name, in := range map[string]*shop.Instance{
		"zero durations":   jobs(2, []int64{0, 0, 1, 2}, []int64{1, 0, 0, 0}, []int64{0, 2, 1, 0}),
		"only zeros":       jobs(2, []int64{0, 0, 1, 0}, []int64{1, 0, 0, 0}),
		"revisits":         jobs(2, []int64{0, 3, 1, 2, 0, 4}, []int64{1, 1, 1, 5, 0, 2}, []int64{0, 2, 0, 2}),
		"unequal lengths":  jobs(3, []int64{0, 3}, []int64{1, 4, 0, 1, 2, 6}, []int64{2, 2, 0, 5}),
		"an empty job":     jobs(2, []int64{0, 3, 1, 2}, nil, []int64{1, 2, 0, 5}),
		"only empty jobs":  jobs(0, nil, nil),
		"one job":          jobs(2, []int64{0, 3, 1, 2}),
		"one machine":      jobs(1, []int64{0, 5}, []int64{0, 1}, []int64{0, 3}),
		"unused machine":   jobs(3, []int64{0, 3, 2, 2}, []int64{2, 4, 0, 1}),
		"near 2^31":        jobs(2, []int64{0, big, 1, big + 2}, []int64{1, big - 1, 0, 1}, []int64{0, 2, 1, big}),
		"release dates":    plain(func(in *shop.Instance) { in.Jobs[1].Release, in.Jobs[2].Release = 6, 1 }),
		"a late empty job": plain(func(in *shop.Instance) { in.Jobs[1].Release, in.Jobs[1].Operations = 60, nil }),
		"zero weights":     plain(func(in *shop.Instance) { *in.Jobs[0].Weight, *in.Jobs[2].Weight = 0, 0 }),
		"initial setups":   plain(func(in *shop.Instance) { in.Machines[0].Initial = []int64{9, 0, 4} }),
		"no triangle":      plain(func(in *shop.Instance) { in.Machines[1].Setup = [][]int64{{0, 1, 50}, {50, 0, 1}, {50, 50, 0}} }),
	} {
		t.Run(name, func(t *testing.T) {
			for _, algorithm := range []string{"tabu", "auto"} {
				reachesOptimum(t, in, algorithm)
				solve(t, in, solver.Options{Algorithm: algorithm, Iterations: 300, Threads: 2})
			}
		})
	}
}

func TestOneSeedGivesOneScheduleInEveryTier(t *testing.T) {
	for i, kind := range tinyKinds()[:8] {
		kind.Jobs, kind.Machines, kind.Length, kind.Longest = 12, 8, 8, 99
		in := shoptest.Random(kind, 1)
		for n, objective := range shoptest.Objectives {
			options := solver.Options{Objective: objective, Algorithm: []string{"auto", "tabu"}[(i/2+n)%2], Iterations: int64(shoptest.Rounds(6000)), Threads: 1 + i%3}
			first := solve(t, in, options)
			if first.Iterations > options.Iterations {
				t.Errorf("%d iterations under a limit of %d", first.Iterations, options.Iterations)
			}
			for _, options.Kernel = range kernels.Tiers() {
				r := solve(t, in, options)
				if !slices.Equal(r.Schedule, first.Schedule) || r.Evaluations != first.Evaluations || r.Kernel != options.Kernel.String() {
					t.Errorf("%+v, %s: %s gives %d, %s gives %d", kind, objective, first.Kernel, first.Value, r.Kernel, r.Value)
				}
			}
		}
	}
}

var hard = shoptest.Kind{Jobs: 15, Machines: 15, Length: 15, Longest: 99}

func TestEachLimitEndsARun(t *testing.T) {
	in := shoptest.Random(hard, 1)
	for name, options := range map[string]solver.Options{
		"time":   {Time: 20 * time.Millisecond},
		"stall":  {Time: time.Hour, Stall: 20 * time.Millisecond},
		"target": {Time: time.Hour, Target: new(int64(1400))},
	} {
		options.Objective = shop.Makespan
		if r := solve(t, in, options); r.Optimal() || options.Target != nil && r.Value > *options.Target {
			t.Errorf("%s: value %d, bound %d", name, r.Value, r.LowerBound)
		}
	}
	if r := solve(t, in, solver.Options{Objective: shop.Makespan, Algorithm: "tabu", Iterations: 1234, Threads: 2}); r.Iterations != 1234 {
		t.Errorf("%d iterations", r.Iterations)
	}
	if r := solve(t, jobs(1, []int64{0, 5}, []int64{0, 1}), solver.Options{Objective: shop.Makespan, Time: time.Hour}); r.Status() != "optimal" {
		t.Errorf("status %s at the lower bound", r.Status())
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r, err := solver.Solve(ctx, in, solver.Options{Time: time.Hour}); err != nil || len(r.Schedule) != in.Operations() {
		t.Errorf("no schedule after the context has ended: %v", err)
	}
}

func TestStartAndCallback(t *testing.T) {
	for _, kind := range tinyKinds() {
		kind.Jobs, kind.Length = 8, 4
		in := shoptest.Random(kind, 3)
		var values []int64
		first := solve(t, in, solver.Options{Iterations: int64(shoptest.Rounds(10_000)), Threads: 2, OnImprovement: func(p shop.Progress, build func() (shop.Schedule, error)) {
			schedule, err := build()
			if value, _ := shop.Tardiness.Value(in, schedule); err != nil || value != p.Value || len(values) > 0 && value >= values[len(values)-1] {
				t.Errorf("after %v came %d with a schedule of %d: %v", values, p.Value, value, err)
			}
			values = append(values, p.Value)
		}})
		if values[len(values)-1] != first.Value || first.Trace[len(first.Trace)-1].Value != first.Value {
			t.Errorf("reported %v and %v, returned %d", values, first.Trace, first.Value)
		}
		if again := solve(t, in, solver.Options{Iterations: 1, Start: first.Schedule}); again.Value > first.Value {
			t.Errorf("%+v: from %d to %d", kind, first.Value, again.Value)
		}
	}
}

func TestBadOptions(t *testing.T) {
	in := jobs(1, []int64{0, 1 << 58}, []int64{0, 1 << 58})
	*in.Jobs[0].Weight = 1 << 10
	for want, options := range map[string]solver.Options{
		"unknown objective": {Objective: "speed"},
		"unknown algorithm": {Objective: shop.Makespan, Algorithm: "magic"},
		"negative":          {Time: -1},
		"threads":           {Threads: -1},
		"not in this build": {Kernel: 99},
		"missing operation": {Start: shop.Schedule{}},
		"64 bits":           {Objective: shop.Tardiness},
	} {
		if _, err := solver.Solve(t.Context(), in, options); !errors.Is(err, solver.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestSchedulesPassToGraphsAndBack(t *testing.T) {
	for seed, kind := range tinyKinds() {
		in := shoptest.Random(kind, uint64(seed))
		result := solve(t, in, solver.Options{Iterations: 100})
		model, err := solver.Compile(in, "")
		if err != nil {
			t.Fatal(err)
		}
		g, _ := model.NewGraph(kernels.Auto)
		solution, err := solver.Sequences(in, result.Schedule)
		if err = errors.Join(err, g.Load(solution)); err != nil {
			t.Fatal(err)
		}
		schedule, err := solver.Schedule(in, g)
		if value, _ := shop.Tardiness.Value(in, schedule); err != nil || value != result.Value || g.Value() != value {
			t.Errorf("%+v: %d in the graph, %d from it, want %d: %v", kind, g.Value(), value, result.Value, err)
		}
	}
}
