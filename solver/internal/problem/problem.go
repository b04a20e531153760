// Package problem is an instance as the search methods see it: operations in
// one flat list, and nothing of its name.
package problem

import (
	"math/bits"
	"slices"

	"github.com/shopkern/shopkern/kernels"
)

// Problem is a shop and an objective. Operations are numbered job by job, and
// every arc leads to a higher number. A job is Partial only if its order leaves
// a choice. It never changes, so all workers share it.
type Problem struct {
	kernels.Shop
	Objective kernels.Objective
	Model     *kernels.Model

	Operations []kernels.Operation
	Job        []int32 // by operation
	First      []int32 // by job, and one more: its first operation
	Shortest   []int64 // by operation: its least duration
	// Before and After hold the arcs of partial jobs, by operation.
	Before, After [][]int32

	Flexible, Partial, HasSetups bool
	Permutation                  bool
}

// New takes a shop whose arcs all lead to higher numbers.
func New(shop kernels.Shop, objective kernels.Objective) (*Problem, error) {
	model, err := kernels.Compile(shop, objective)
	if err != nil {
		return nil, err
	}
	n := model.Operations()
	p := &Problem{Shop: shop, Objective: objective, Model: model, HasSetups: len(shop.Setups) > 0}
	p.Operations, p.Job, p.Shortest = make([]kernels.Operation, 0, n), make([]int32, 0, n), make([]int64, 0, n)
	for j, job := range shop.Jobs {
		first := int32(len(p.Operations))
		p.First, p.Operations = append(p.First, first), append(p.Operations, job.Operations...)
		for _, o := range job.Operations {
			shortest := o.Options[0].Duration
			for _, option := range o.Options {
				shortest = min(shortest, option.Duration)
			}
			p.Job, p.Shortest = append(p.Job, int32(j)), append(p.Shortest, shortest)
			p.Flexible = p.Flexible || len(o.Options) > 1
		}
		if job.Partial && !p.Partial {
			p.Partial, p.Before, p.After = true, make([][]int32, n), make([][]int32, n)
		}
		for _, arc := range job.Arcs {
			from, to := first+int32(arc[0]), first+int32(arc[1])
			p.Before[to], p.After[from] = append(p.Before[to], from), append(p.After[from], to)
		}
	}
	p.First = append(p.First, int32(n))
	return p, nil
}

// Size is the number of operations.
func (p *Problem) Size() int { return len(p.Operations) }

// Duration is that of an operation on one of its machines.
func (p *Problem) Duration(op, machine int32) int64 {
	if p.Flexible {
		for _, option := range p.Operations[op].Options {
			if option.Machine == int(machine) {
				return option.Duration
			}
		}
	}
	return p.Shortest[op]
}

// Setup is the time that a machine needs between two operations. From may be kernels.None.
func (p *Problem) Setup(machine, from, to int32) int64 {
	if !p.HasSetups {
		return 0
	}
	switch s, family := &p.Setups[machine], p.Operations[to].Family; {
	case from == kernels.None && s.Initial != nil:
		return s.Initial[family]
	case from != kernels.None && s.Between != nil:
		return s.Between[p.Operations[from].Family][family]
	}
	return 0
}

// Linked reports whether an arc leads from one operation to another.
func (p *Problem) Linked(from, to int32) bool {
	j := p.Job[from]
	return j == p.Job[to] && (!p.Jobs[j].Partial && to == from+1 || p.Jobs[j].Partial && slices.Contains(p.After[from], to))
}

// Slope returns the due date and the weight of the tardiness that best stands
// for a job's share of the objective. Under all but LateJobs it is exact.
func (p *Problem) Slope(j int) (due, weight int64) {
	switch job := &p.Jobs[j]; p.Objective {
	case kernels.Makespan, kernels.FlowTime:
		return 0, 1
	case kernels.WeightedFlowTime:
		return 0, job.Weight
	case kernels.MaxTardiness:
		return job.Due, 1
	default:
		return job.Due, job.Weight
	}
}

// Bottleneck reports whether the largest share is the value, not their sum.
func (p *Problem) Bottleneck() bool {
	return p.Objective == kernels.Makespan || p.Objective == kernels.MaxTardiness
}

// JobShop reports whether only the orders on the machines are open, and there are no setups.
func (p *Problem) JobShop() bool { return !p.Flexible && !p.Partial && !p.HasSetups && !p.Permutation }

// Margins returns for each operation the least time from 0 to its start, and
// from its end to the end of its job, as far as the job's own order shows.
func (p *Problem) Margins() (head, tail []int64) {
	head, tail = make([]int64, p.Size()), make([]int64, p.Size())
	for j, job := range p.Jobs {
		first, stop := p.First[j], p.First[j+1]
		if job.Partial {
			p.margin(head, p.Before, first, stop, 1)
			p.margin(tail, p.After, stop-1, first-1, -1)
		}
		for op := first + 1; op < stop && !job.Partial; op++ {
			back := first + stop - 1 - op
			head[op], tail[back] = head[op-1]+p.Shortest[op-1], tail[back+1]+p.Shortest[back+1]
		}
		for op := first; op < stop; op++ {
			head[op] += job.Release
		}
	}
	return head, tail
}

// margin follows the arcs of one partial job in one direction. As its operations
// never overlap, the work of all that an operation depends on counts, which a
// mask of the first 64 finds.
func (p *Problem) margin(margin []int64, arcs [][]int32, from, to, step int32) {
	var masks []uint64
	for op := from; op != to; op += step {
		mask, work := uint64(0), int64(0)
		for _, u := range arcs[op] {
			margin[op], mask = max(margin[op], margin[u]+p.Shortest[u]), mask|masks[(u-from)*step]|1<<((u-from)*step)
		}
		for masks = append(masks, mask); mask != 0; mask &= mask - 1 {
			work += p.Shortest[from+step*int32(bits.TrailingZeros64(mask))]
		}
		margin[op] = max(margin[op], work)
	}
}

// Work returns the sum of the least durations of each job.
func (p *Problem) Work() []int64 {
	work := make([]int64, len(p.Jobs))
	for op, j := range p.Job {
		work[j] += p.Shortest[op]
	}
	return work
}
