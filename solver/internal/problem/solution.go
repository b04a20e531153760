package problem

import (
	"slices"

	"github.com/shopkern/shopkern/kernels"
)

// Solution is a schedule and its value. Once it is shared, nobody changes it.
type Solution struct {
	kernels.Solution
	Value int64
	End   []int64 // by operation
}

// Evaluate starts each operation as early as its sequences allow. It keeps the slices.
func (p *Problem) Evaluate(sequences kernels.Solution) *Solution {
	s := &Solution{Solution: sequences, End: make([]int64, p.Size())}
	times := make([]int64, len(p.Jobs)+p.Machines)
	jobEnd, free := times[:len(p.Jobs)], times[len(p.Jobs):]
	for j := range p.Jobs {
		jobEnd[j] = p.Jobs[j].Release
	}
	var last []int32
	if p.HasSetups {
		last = slices.Repeat([]int32{kernels.None}, p.Machines)
	}
	for _, op := range s.Order {
		j, k := p.Job[op], s.Machine[op]
		if last != nil {
			free[k] += p.Setup(k, last[k], op)
			last[k] = op
		}
		end := max(jobEnd[j], free[k]) + p.Duration(op, k)
		s.End[op], jobEnd[j], free[k] = end, end, end
	}
	s.Value = p.Model.Value(jobEnd)
	return s
}

// Start is the start of an operation in a solution.
func (p *Problem) Start(s *Solution, op int32) int64 {
	return s.End[op] - p.Duration(op, s.Machine[op])
}
