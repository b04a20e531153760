package dispatch

import (
	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver/internal/problem"
)

// First is a quick first schedule, by the rule that suits the objective.
func First(p *problem.Problem) *problem.Solution {
	return Build(p, func(op int32, now, workLeft int64) int64 {
		switch job := &p.Jobs[p.Job[op]]; p.Objective {
		case kernels.Makespan:
			return p.Shortest[op] - workLeft
		case kernels.FlowTime:
			return workLeft
		default: // the modified due date, weighted (Kanet and Li 2004)
			return max(workLeft, job.Due-now) / max(job.Weight, 1)
		}
	})
}
