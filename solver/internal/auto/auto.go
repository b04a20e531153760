// Package auto chooses and tunes the search by the shape of a problem.
package auto

import (
	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver/internal/evolve"
	"github.com/shopkern/shopkern/solver/internal/flowshop"
	"github.com/shopkern/shopkern/solver/internal/knob"
	"github.com/shopkern/shopkern/solver/internal/run"
	"github.com/shopkern/shopkern/solver/internal/tabu"
)

// largeSize is the number of operations beyond which a population cannot converge in seconds.
const largeSize = 2500

// Solve runs the strongest search. Unless prove is set, it tries no proof.
func Solve(r *run.Run, memory int64, prove bool) {
	switch {
	case r.Permutation:
		flowshop.IteratedGreedy(r)
	case r.Size() > largeSize:
		large(r)
	default:
		plan := recipeFor(r).plan(r)
		if prove {
			plan.Side = exactSide(r, memory)
		}
		evolve.Solve(r, plan)
	}
}

func recipeFor(r *run.Run) recipe {
	if r.Objective != kernels.Makespan {
		return recipe{
			Plan:   evolve.Plan{Size: knob.I("POP", 30), Radius: knob.F("RAD", 0.25)},
			search: tabu.Params{Patience: int64(knob.I("PAT", 40)), Tenure: 6, Depth: 1}, shifts: true,
		}
	}
	c := recipe{
		Plan:   evolve.Plan{Size: knob.I("POP", 16), Radius: knob.F("RAD", 0.4), Tournament: knob.I("TOUR", 1) == 1},
		search: tabu.Params{Patience: int64(knob.I("PAT", 2000)), Tenure: knob.I("TEN", 4), Depth: 1}, tenures: 2, dispatched: !r.Partial && knob.I("DISP", 1) == 1,
	}
	switch {
	case r.Partial:
		c.search.Patience, c.search.Tenure = int64(knob.I("PAT", 600)), knob.I("TEN", 3)
	case r.Flexible:
		c.search.Patience = int64(knob.I("PAT", 1000))
	case len(r.Jobs) > 30: // long blocks take long to put in order
		c.search.Patience = int64(knob.I("PAT", 10000))
	}
	return c
}
