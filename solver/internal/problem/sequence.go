package problem

import (
	"cmp"
	"slices"

	"github.com/shopkern/shopkern/kernels"
)

// Sequenced is the solution in which the jobs of a permutation flow shop run in an order.
func (p *Problem) Sequenced(jobs []int32) *Solution {
	s := kernels.Solution{Order: make([]int32, 0, p.Size()), Machine: make([]int32, p.Size())}
	for _, j := range jobs {
		for op := p.First[j]; op < p.First[j+1]; op++ {
			s.Order, s.Machine[op] = append(s.Order, op), int32(p.Operations[op].Options[0].Machine)
		}
	}
	return p.Evaluate(s)
}

// Sequence is the reverse of Sequenced, for jobs that have operations.
func (p *Problem) Sequence(s *Solution) (jobs []int32) {
	for _, op := range s.Order {
		if j := p.Job[op]; op == p.First[j] {
			jobs = append(jobs, j)
		}
	}
	return jobs
}

// Ranking sorts the indices of some keys by those, and in rising order among equal ones.
func Ranking[K cmp.Ordered](keys []K) []int32 {
	indices := make([]int32, len(keys))
	for i := range indices {
		indices[i] = int32(i)
	}
	slices.SortFunc(indices, func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(a, b)) })
	return indices
}

// MeanDuration is that of all operations, each on its fastest machine.
func (p *Problem) MeanDuration() float64 {
	total := int64(0)
	for _, duration := range p.Shortest {
		total += duration
	}
	return float64(total) / float64(max(1, p.Size()))
}
