package tabu

import (
	"math/rand/v2"

	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver/internal/problem"
	"github.com/shopkern/shopkern/solver/internal/run"
)

// cycleDetector notices a search that keeps to a few schedules. A random tenure
// breaks exact periods, so it asks only whether each step was seen lately.
type cycleDetector struct {
	seen    [256]uint16
	repeats int
}

// closed takes a step, and reports whether a long stretch has held nothing new.
func (c *cycleDetector) closed(op int, value int64) bool {
	const stretch = 100
	hash := (uint64(value)<<20 + uint64(op) + 1) * 0x9e3779b97f4a7c15
	slot, mark := &c.seen[hash>>56], uint16(hash>>40)
	if c.repeats++; *slot != mark {
		c.repeats = 0
	}
	if *slot = mark; c.repeats < stretch {
		return false
	}
	c.repeats = 0
	return true
}

// kick makes a few random moves, critical or not, and reports whether there was any.
func (s *Search) kick(w *run.Worker) (moved bool) {
	const tries = 100
	for left, try := 1+w.Rand.IntN(min(s.problem.Size(), 12)+1), 0; left > 0 && try < tries && !w.Stopped(); try++ {
		if move, ok := RandomMove(s.problem, s.graph, w.Rand); ok && s.graph.Apply(move) == nil {
			moved = true
			left--
			w.Iterations++
			s.note(w)
		}
	}
	return moved
}

// RandomMove draws a swap on a machine or in a job, or a change of machine. It may be infeasible.
func RandomMove(p *problem.Problem, g *kernels.Graph, r *rand.Rand) (move kernels.Move, ok bool) {
	if p.Size() == 0 {
		return move, false
	}
	op := r.IntN(p.Size())
	place, options := g.Place(op), p.Operations[op].Options
	if p.Jobs[p.Job[op]].Partial && r.IntN(2) == 0 {
		return kernels.Move{Op: op, After: place.JobSucc, Machine: kernels.InJob}, place.JobSucc != kernels.None
	}
	machine := options[r.IntN(len(options))].Machine
	if machine == place.Machine {
		return kernels.Move{Op: op, After: place.MachineSucc, Machine: machine}, place.MachineSucc != kernels.None
	}
	move = kernels.Move{Op: op, After: kernels.None, Machine: machine}
	for other := range p.Size() { // go behind an operation there that ends just before
		if g.End(other) <= g.Head(op) && g.End(other) >= g.End(move.After) && g.Place(other).Machine == machine {
			move.After = other
		}
	}
	return move, true
}
