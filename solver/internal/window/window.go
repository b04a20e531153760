// Package window improves a long schedule a stretch of time at a time, so that
// a move costs what the window holds, not what the shop does.
package window

import (
	"slices"

	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver/internal/knob"
	"github.com/shopkern/shopkern/solver/internal/problem"
	"github.com/shopkern/shopkern/solver/internal/run"
	"github.com/shopkern/shopkern/solver/internal/tabu"
	"github.com/shopkern/shopkern/solver/internal/vary"
)

// Solve works in rounds. Each sorts the operations by time, and gives each
// thread a section, which it improves window by window. A round that brings
// little makes the next one search for longer.
func Solve(r *run.Run, size int, params tabu.Params) {
	kit, current := vary.NewKit(r.Problem), r.Best
	for !r.Done() {
		b := newBoard(kit, current)
		width := size/2 + r.Rand.IntN(size)
		sections := max(1, min(r.Threads, r.Size()/width))
		cuts := []int{0}
		for i := 1; i < sections; i++ {
			cuts = append(cuts, (r.Size()*i+r.Rand.IntN(r.Size()/4+1)-r.Size()/8)/sections)
		}
		cuts = append(cuts, r.Size())
		next := kernels.Solution{Order: slices.Clone(b.Order), Machine: slices.Clone(b.Machine)}
		r.Each(sections, func(i int) *run.Task {
			return &run.Task{Work: func(w *run.Worker) { b.improve(w, cuts[i], cuts[i+1], width, params, next) }, Merge: func() {}}
		})
		found := r.Evaluate(next)
		if float64(current.Value-found.Value) < float64(float64(current.Value)*slow) {
			params.Patience += min(params.Patience/3, 1<<20)
		}
		if knob.I("DEBUG", 0) > 0 {
			println(current.Value, found.Value, params.Patience, width)
		}
		if r.Offer(found); found.Value <= current.Value {
			current = found
		}
	}
}

var slow = knob.F("SLOW", 0.001)

// board is a schedule in the order of time, and the times that hold at the borders between sections.
type board struct {
	*problem.Solution
	// Under the makespan, border is halfway between an operation's earliest and
	// latest start. Otherwise it is the start. No section lets the one before it
	// end later than that, so their gains add up.
	border []int64
}

func newBoard(kit *vary.Kit, s *problem.Solution) *board {
	p := kit.Problem
	b := &board{border: make([]int64, p.Size())}
	behind := newEdge(p)
	for _, op := range slices.Backward(s.Order) {
		if b.border[op] = p.Start(s, op); p.Objective == kernels.Makespan {
			b.border[op] = (b.border[op] + s.Value - behind.pushBack(op, s.Machine[op])) / 2
		}
		kit.Key[op] = 2*b.border[op] + p.Duration(op, s.Machine[op])
	}
	kit.Copy(s.Solution)
	kit.Sort()
	b.Solution = &problem.Solution{Solution: kit.Solution, Value: s.Value, End: s.End}
	return b
}

// improve writes the new order and machines of one section into out.
func (b *board) improve(w *run.Worker, from, to, width int, params tabu.Params, out kernels.Solution) {
	p := w.Problem
	ahead, behind := newEdge(p), newEdge(p)
	for j := range p.Jobs {
		ahead.job[j] = p.Jobs[j].Release
	}
	for _, op := range b.Order[:from] {
		ahead.set(op, b.Machine[op], b.border[op]+p.Duration(op, b.Machine[op]))
	}
	// The edge behind moves forwards by undoing these steps.
	undo := make([]mark, to-from)
	for i, op := range slices.Backward(b.Order[from:]) {
		k := b.Machine[op]
		if i < len(undo) {
			undo[i] = behind.mark(op, k)
		}
		if i < len(undo) && p.Objective == kernels.Makespan {
			behind.pushBack(op, k)
		} else {
			behind.set(op, k, b.horizon(p)-b.border[op])
		}
	}
	for at := from; at < to && !w.Stopped(); {
		stop := at + width
		if at == from {
			stop -= w.Rand.IntN(width/2 + 1)
		}
		if stop > to-width/4 {
			stop = to
		}
		ops := out.Order[at:stop]
		for i, op := range ops {
			behind.restore(op, b.Machine[op], undo[at-from+i])
		}
		f := frame{Problem: p, ahead: ahead, behind: behind, horizon: b.horizon(p)}
		f.improve(w, ops, out.Machine, params)
		for _, op := range ops {
			ahead.push(op, out.Machine[op])
		}
		at = stop
	}
}

// horizon is the moment from which the edge behind counts backwards.
func (b *board) horizon(p *problem.Problem) int64 {
	if p.Objective == kernels.Makespan {
		return b.Value
	}
	return 0
}
