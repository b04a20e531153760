package auto

import (
	"math"

	"github.com/shopkern/shopkern/solver/internal/astar"
	"github.com/shopkern/shopkern/solver/internal/bound"
	"github.com/shopkern/shopkern/solver/internal/knob"
	"github.com/shopkern/shopkern/solver/internal/problem"
	"github.com/shopkern/shopkern/solver/internal/run"
	"github.com/shopkern/shopkern/solver/internal/tabu"
)

// sideProof gives a small job shop an exact search beside the population, with
// about a fifth of the work.
func sideProof(r *run.Run, memory int64, wanted bool) func() *run.Task {
	sets := 1.0
	for _, job := range r.Jobs {
		sets *= float64(1 + len(job.Operations))
	}
	if !r.JobShop() || sets > math.Exp2(36) || !wanted || knob.I("PROOF", 1) == 0 {
		return nil
	}
	// The rest is for the garbage of the other search, which the collector lets grow with the heap.
	proof := astar.NewProof(r, astar.Params{Memory: memory / 3, Dominance: true, Rules: bound.AllRules})
	return func() *run.Task {
		const headStart, cost = 5000, 10 // an expansion costs about as many tabu iterations
		if r.Progress().Iterations < headStart+4*cost*r.Nodes {
			return nil
		}
		return proof.Task()
	}
}

// Exact improves the first schedule for a while, and then searches for a proof.
func Exact(r *run.Run, params astar.Params) {
	from, search := r.Best, tabu.Plain(r.Problem)
	search.Patience = int64(min(100*r.Size(), 1<<24/(r.Size()+1)))
	r.Build(func(w *run.Worker) *problem.Solution { return tabu.Improve(w, from.Solution, search) })
	proof := astar.NewProof(r, params)
	r.Drive(proof.Task)
}
