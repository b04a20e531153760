package solver

import (
	"errors"
	"fmt"
	"strings"

	"github.com/shopkern/shopkern/solver/internal/astar"
	"github.com/shopkern/shopkern/solver/internal/auto"
	"github.com/shopkern/shopkern/solver/internal/bound"
	"github.com/shopkern/shopkern/solver/internal/memetic"
	"github.com/shopkern/shopkern/solver/internal/problem"
	"github.com/shopkern/shopkern/solver/internal/run"
	"github.com/shopkern/shopkern/solver/internal/tabu"
)

// algorithm is a search method. It starts from a run that has a solution and a bound.
type algorithm struct {
	name string
	// refuse says why the method does not apply, or returns nil.
	refuse func(*problem.Problem) error
	search func(*run.Run, *Options)
}

var algorithms = []algorithm{
	{"auto", notPermutation, func(r *run.Run, o *Options) {
		if o.NoProof {
			auto.Solve(r, 0)
		} else {
			auto.Solve(r, o.exact().Memory)
		}
	}},
	{"astar", jobShopOnly, func(r *run.Run, o *Options) { auto.Exact(r, o.exact()) }},
	{"astar-dw", jobShopOnly, func(r *run.Run, o *Options) { astar.Weighted(r, o.exact()) }},
	{"tabu", notPermutation, func(r *run.Run, _ *Options) { tabu.Solve(r) }},
	{"memetic", chainsOnly, func(r *run.Run, o *Options) {
		m := o.Memetic
		memetic.Solve(r, memetic.Params{
			Population: m.Population, Generations: m.Generations, TabuLength: m.TabuLength,
			Selection: memetic.Selection(m.Selection), Prune: m.Prune,
		})
	}},
}

func notPermutation(p *problem.Problem) error {
	if p.Permutation {
		return errors.New("it does not keep one order of the jobs on all machines")
	}
	return nil
}

func jobShopOnly(p *problem.Problem) error {
	switch {
	case p.HasSetups:
		return errors.New("with setups, the active schedules that it searches may miss the optimum")
	case p.Flexible:
		return errors.New("it cannot choose among machines")
	}
	return chainsOnly(p)
}

func (o *Options) exact() astar.Params {
	const program = 24 << 20 // what runs beside the search
	params := astar.Params{Memory: max(o.Memory-program, o.Memory/4), Dominance: !o.NoDominance, Rules: bound.AllRules}
	if o.NoEmmons {
		params.Rules = 0
	}
	return params
}

func chainsOnly(p *problem.Problem) error {
	if p.Partial {
		return errors.New("it needs jobs whose operations run in a fixed order")
	}
	return notPermutation(p)
}

// Algorithms returns the names that [Options] takes.
func Algorithms() (names []string) {
	for _, a := range algorithms {
		names = append(names, a.name)
	}
	return names
}

func algorithmFor(name string, p *problem.Problem) (algorithm, error) {
	for _, a := range algorithms {
		if a.name != name {
			continue
		}
		if err := a.refuse(p); err != nil {
			return a, fmt.Errorf("the algorithm %s does not apply: %w", name, err)
		}
		return a, nil
	}
	return algorithm{}, fmt.Errorf("unknown algorithm %q: choose from %s", name, strings.Join(Algorithms(), ", "))
}
