package bound

import (
	"cmp"
	"slices"

	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver/internal/heap"
	"github.com/shopkern/shopkern/solver/internal/problem"
)

// item is an operation on a machine that is taken alone.
type item struct{ head, duration, tail int64 }

func machines(p *problem.Problem) (bound int64) {
	if p.Objective != kernels.Makespan {
		return 0
	}
	head, tail := p.Margins()
	items := make([][]item, p.Machines)
	for op, o := range p.Operations {
		if k := o.Options[0].Machine; len(o.Options) == 1 {
			items[k] = append(items[k], item{head[op], p.Shortest[op], tail[op]})
		}
	}
	for _, list := range items {
		bound = max(bound, jackson(list))
	}
	return bound
}

// jackson is the makespan of Jackson's preemptive schedule (Carlier 1982): at
// each moment, the released item with the longest tail runs. It uses up the items.
func jackson(items []item) (makespan int64) {
	slices.SortFunc(items, func(a, b item) int { return cmp.Compare(a.head, b.head) })
	var ready heap.Heap
	for now, next := int64(0), 0; next < len(items) || len(ready) > 0; {
		if len(ready) == 0 {
			now = max(now, items[next].head)
		}
		for ; next < len(items) && items[next].head <= now; next++ {
			ready.Push(-items[next].tail, int32(next))
		}
		running := &items[ready[0].Item]
		if next < len(items) && items[next].head < now+running.duration {
			running.duration -= items[next].head - now
			now = items[next].head
			continue
		}
		ready.Pop()
		now += running.duration
		makespan = max(makespan, now+running.tail)
	}
	return makespan
}
