package tabu

import (
	"slices"

	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver/internal/problem"
	"github.com/shopkern/shopkern/solver/internal/run"
)

// Solve is one plain run from the best solution on each thread. A task takes a
// run a few milliseconds further.
func Solve(r *run.Run) {
	from, quota := r.Best.Solution, int64(max(256, 1<<22/(r.Size()+100)))
	idle := make([]*Search, r.Threads)
	r.Drive(func() *run.Task {
		if len(idle) == 0 {
			return nil
		}
		s := idle[0]
		idle = idle[1:]
		var found *problem.Solution
		incumbent := r.Best.Value
		return &run.Task{
			Quota: quota,
			Work: func(w *run.Worker) {
				if s == nil {
					s = Start(w, w.Problem, w.NewGraph(w.Problem), from, Plain(w.Problem))
				}
				if s.Run(w, w.Goal); s.value < incumbent {
					found = w.Evaluate(kernels.Solution{Order: slices.Clone(s.best.Order), Machine: slices.Clone(s.best.Machine)})
				}
			},
			Merge: func() {
				r.Offer(found)
				idle = append(idle, s)
			},
		}
	})
}
