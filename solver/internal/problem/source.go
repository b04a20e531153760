package problem

import (
	"cmp"
	"slices"

	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver/internal/heap"
	"github.com/shopkern/shopkern/solver/shop"
)

var objectives = map[shop.Objective]kernels.Objective{
	shop.Makespan: kernels.Makespan, shop.FlowTime: kernels.FlowTime, shop.Tardiness: kernels.Tardiness,
	shop.WeightedFlowTime: kernels.WeightedFlowTime, shop.MaxTardiness: kernels.MaxTardiness, shop.LateJobs: kernels.LateJobs,
}

// Source ties a problem to the instance that it was made of.
type Source struct {
	*Problem
	index []int32 // by operation: its place in the instance's job
}

// Translate returns a valid instance and a known objective in the kernels' terms, numbered alike.
func Translate(in *shop.Instance, objective shop.Objective) (kernels.Shop, kernels.Objective) {
	out := kernels.Shop{Machines: len(in.Machines), Jobs: make([]kernels.Job, len(in.Jobs))}
	operations, options := make([]kernels.Operation, 0, in.Operations()), make([]kernels.Option, 0, in.Operations())
	horizon := int64(0)
	for j, job := range in.Jobs {
		first := len(operations)
		for _, o := range job.Operations {
			start := len(options)
			for _, option := range o.Options {
				options = append(options, kernels.Option(option))
			}
			operations = append(operations, kernels.Operation{Options: slices.Clip(options[start:]), Family: o.Family})
			horizon += slices.MaxFunc(o.Options, func(a, b shop.Option) int { return cmp.Compare(a.Duration, b.Duration) }).Duration
		}
		out.Jobs[j] = kernels.Job{
			Release: job.Release, Weight: in.WeightOf(j),
			Operations: slices.Clip(operations[first:]), Partial: job.Partial, Arcs: job.Arcs,
		}
	}
	var longest int64
	out.Setups, longest = usedSetups(in)
	horizon += longest*int64(len(operations)) + slices.MaxFunc(out.Jobs, func(a, b kernels.Job) int { return cmp.Compare(a.Release, b.Release) }).Release
	for j, job := range in.Jobs { // no job ends after the horizon
		if out.Jobs[j].Due = horizon; job.Due != nil {
			out.Jobs[j].Due = min(*job.Due, horizon)
		}
	}
	return out, objectives[objective]
}

// FromInstance takes a valid instance and a known objective.
func FromInstance(in *shop.Instance, objective shop.Objective) (*Source, error) {
	s := &Source{index: make([]int32, 0, in.Operations())}
	translated, target := Translate(in, objective)
	for j := range translated.Jobs {
		job := &translated.Jobs[j]
		s.index = sortJob(job, s.index)
		for i, o := range job.Operations {
			if len(o.Options) > 1 { // of two options on one machine, the shorter serves
				slices.SortFunc(o.Options, func(a, b kernels.Option) int { return cmp.Or(a.Machine-b.Machine, cmp.Compare(a.Duration, b.Duration)) })
				job.Operations[i].Options = slices.CompactFunc(o.Options, func(a, b kernels.Option) bool { return a.Machine == b.Machine })
			}
		}
	}
	var err error
	if s.Problem, err = New(translated, target); err != nil {
		return nil, err
	}
	s.Permutation = in.Permutation
	return s, nil
}

// sortJob puts a job's operations in a topological order, and appends their old places to index.
func sortJob(job *kernels.Job, index []int32) []int32 {
	n, first := len(job.Operations), len(index)
	if !job.Partial {
		for i := range n {
			index = append(index, int32(i))
		}
		return index
	}
	waiting, next, place := make([]int, n), make([][]int, n), make([]int, n)
	for _, arc := range job.Arcs {
		waiting[arc[1]]++
		next[arc[0]] = append(next[arc[0]], arc[1])
	}
	var free heap.Heap
	for i := range n {
		if waiting[i] == 0 {
			free.Push(0, int32(i))
		}
	}
	old, arcs := slices.Clone(job.Operations), job.Arcs
	job.Partial, job.Arcs = false, nil
	for at := range n {
		job.Partial = job.Partial || len(free) > 1
		i := free.Pop().Item
		index, job.Operations[at], place[i] = append(index, i), old[i], len(index)-first
		for _, k := range next[i] {
			if waiting[k]--; waiting[k] == 0 {
				free.Push(0, int32(k))
			}
		}
	}
	for i := 0; i < len(arcs) && job.Partial; i++ {
		job.Arcs = append(job.Arcs, [2]int{place[arcs[i][0]], place[arcs[i][1]]})
	}
	return index
}

// Schedule lists a solution job by job. Where operations of duration 0 meet
// setups their turns matter, so it lists them in the order of time.
func (s *Source) Schedule(solution *Solution) shop.Schedule {
	schedule := make(shop.Schedule, s.Size())
	byTime := s.HasSetups && slices.Contains(s.Shortest, 0)
	for at, op := range solution.Order {
		j := s.Job[op]
		if !byTime {
			at = int(s.First[j] + s.index[op])
		}
		schedule[at] = shop.Placement{
			Job: int(j), Operation: int(s.index[op]), Machine: int(solution.Machine[op]),
			Start: s.Start(solution, op), End: solution.End[op],
		}
	}
	if byTime {
		slices.SortStableFunc(schedule, bySpan)
	}
	return schedule
}

func bySpan(a, b shop.Placement) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
}

// Solution takes the sequences of a verified schedule. Operations of duration 0
// may be listed against their job's order, so each waits for its predecessors.
func (s *Source) Solution(schedule shop.Schedule) *Solution {
	number := make([]int32, s.Size())
	for op, j := range s.Job {
		number[s.First[j]+s.index[op]] = int32(op)
	}
	if s.Permutation {
		return s.Sequenced(jobOrder(schedule, len(s.Jobs)))
	}
	out, placed := kernels.Solution{Machine: make([]int32, s.Size())}, make([]bool, s.Size())
	var place func(op int32)
	place = func(op int32) {
		if placed[op] {
			return
		}
		if j := s.Job[op]; s.Jobs[j].Partial {
			for _, u := range s.Before[op] {
				place(u)
			}
		} else if op > s.First[j] {
			place(op - 1)
		}
		out.Order, placed[op] = append(out.Order, op), true
	}
	for _, p := range slices.SortedStableFunc(slices.Values(schedule), bySpan) {
		op := number[int(s.First[p.Job])+p.Operation]
		out.Machine[op] = int32(p.Machine)
		place(op)
	}
	return s.Evaluate(out)
}

// jobOrder sorts the jobs of a permutation schedule by their spans on all machines, and then as they are listed.
func jobOrder(schedule shop.Schedule, n int) (jobs []int32) {
	spans := make([][]shop.Placement, n)
	for _, p := range schedule {
		if spans[p.Job] == nil {
			jobs, spans[p.Job] = append(jobs, int32(p.Job)), make([]shop.Placement, len(schedule)/n)
		}
		spans[p.Job][p.Operation] = p
	}
	slices.SortStableFunc(jobs, func(a, b int32) int { return slices.CompareFunc(spans[a], spans[b], bySpan) })
	return jobs
}

// Renumbered gives a solution's operations the numbers of the instance.
func (s *Source) Renumbered(solution *Solution) kernels.Solution {
	out := kernels.Solution{Order: make([]int32, s.Size()), Machine: make([]int32, s.Size())}
	for at, op := range solution.Order {
		out.Order[at] = s.First[s.Job[op]] + s.index[op]
		out.Machine[out.Order[at]] = solution.Machine[op]
	}
	return out
}
