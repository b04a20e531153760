// Package vary holds the operators that make new solutions of old ones.
package vary

import (
	"math/rand/v2"
	"slices"

	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver/internal/problem"
)

// Shake moves random operations to random places that their jobs' arcs allow,
// and to random machines. It works on the one order of all operations, so it
// can reach every schedule, which moves in one sequence at a time cannot.
func Shake(p *problem.Problem, s kernels.Solution, moves int, r *rand.Rand) {
	for ; moves > 0 && len(s.Order) > 0; moves-- {
		from := r.IntN(len(s.Order))
		op, low, high := s.Order[from], from, from
		for low > 0 && !p.Linked(s.Order[low-1], op) {
			low--
		}
		for high+1 < len(s.Order) && !p.Linked(op, s.Order[high+1]) {
			high++
		}
		_ = slices.Insert(slices.Delete(s.Order, from, from+1), low+r.IntN(high-low+1), op) // in place
		options := p.Operations[op].Options
		s.Machine[op] = int32(options[r.IntN(len(options))].Machine)
	}
}
