// Package auto chooses and tunes the search by the shape of a problem.
package auto

import (
	"slices"

	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver/internal/dispatch"
	"github.com/shopkern/shopkern/solver/internal/evolve"
	"github.com/shopkern/shopkern/solver/internal/flowshop"
	"github.com/shopkern/shopkern/solver/internal/knob"
	"github.com/shopkern/shopkern/solver/internal/problem"
	"github.com/shopkern/shopkern/solver/internal/run"
	"github.com/shopkern/shopkern/solver/internal/tabu"
	"github.com/shopkern/shopkern/solver/internal/vary"
)

// Solve runs the strongest search.
func Solve(r *run.Run, memory int64, prove bool) {
	if r.Permutation {
		flowshop.IteratedGreedy(r)
		return
	}
	sum := r.Objective != kernels.Makespan
	if r.Size() > knob.I("LARGE", 2500) {
		large(r)
		return
	}
	pick := func(a, b float64) float64 {
		if sum {
			return b
		}
		return a
	}
	params := tabu.Params{Patience: int64(knob.F("PAT", pick(6000, 40))), Tenure: int(knob.F("TEN", pick(4, 6))), Depth: knob.I("DEPTH", 1)}
	splice, shifts, span, solo, active := knob.F("SPLICE", pick(0.4, 0)), int(knob.F("SHIFTS", pick(0, 2))), knob.F("SPAN", 0.4), knob.F("SOLO", pick(0, 0.6)), knob.F("ACTIVE", pick(0, 0.5))
	swap, order := knob.F("SWAP", 0.3), knob.F("ORDER", 0)
	ramp, tenSpread := knob.F("RAMP", 0), knob.I("TSPREAD", int(pick(2, 0)))
	race, margin, reroute := int64(knob.I("RACE", 1)), knob.F("MARGIN", 0.003), knob.F("REROUTE", 0)
	noise := knob.F("NOISE", pick(0.3, 0))
	start := r.Best
	kit := run.NewLocal(r, func(w *run.Worker) *vary.Kit { return vary.NewKit(w.Problem) }).Of
	evolve.Solve(r, evolve.Plan{
		Size: int(knob.F("POP", pick(16, 30))), Founding: knob.F("FOUND", 0.2), Radius: knob.F("RAD", pick(0.4, 0.25)),
		Side: sideProof(r, memory, prove),
		Found: func(w *run.Worker, first bool) *problem.Solution {
			if first {
				return tabu.Improve(w, start.Solution, params)
			}
			if noise > 0 {
				return tabu.Improve(w, dispatch.Build(w.Problem, dispatch.Noisy(w.Problem, w.Rand, noise)).Solution, params)
			}
			k := kit(w)
			k.Random(w.Rand, sum)
			k.Activate(vary.AnyMachine)
			return tabu.Improve(w, k.Solution, params)
		},
		Breed: func(w *run.Worker, a, b *problem.Solution, share float64) *problem.Solution {
			params := params
			params.Patience = int64(float64(params.Patience) * (1 + ramp*(2*share-1)))
			params.Tenure += w.Rand.IntN(tenSpread + 1)
			k := kit(w)
			n := w.Rand.IntN(shifts + 1)
			if w.Rand.Float64() < solo {
				b, n = a, 1+w.Rand.IntN(max(1, shifts))
			}
			if a != b && w.Rand.Float64() < splice {
				k.Splice(a, b, w.Rand)
			} else {
				k.Blend(a, b, w.Rand)
				reach := int64(float64(slices.Max(k.Key)) * span)
				for range n {
					j := w.Rand.IntN(len(w.Jobs))
					by := w.Rand.Int64N(2*reach+1) - reach
					if w.Rand.Float64() < swap && slices.IndexFunc(w.Jobs, func(j kernels.Job) bool { return len(j.Operations) == 0 }) < 0 {
						var other int
						var gap int64
						for try := range 4 {
							o := w.Rand.IntN(len(w.Jobs))
							g := k.Key[w.First[o+1]-1] - k.Key[w.First[j+1]-1]
							if o != j && (try == 0 || max(g, -g) > reach == false) {
								other, gap = o, g
							}
						}
						k.Shift(other, -gap)
						by = gap
					}
					k.Shift(j, by)
				}
				if w.Rand.Float64() < order {
					f := w.Rand.Int64N(17)
					for j := range w.Jobs {
						last := k.Key[w.First[j+1]-1]
						for op := w.First[j]; op < w.First[j+1]; op++ {
							k.Key[op] += (last - k.Key[op]) * f / 32
						}
					}
				}
				k.Sort()
			}
			if w.Rand.Float64() < active {
				if w.Rand.Float64() < reroute {
					k.Activate(vary.AnyMachine)
				} else {
					k.Activate(vary.TwinMachine)
				}
			}
			s := tabu.Start(w, w.Problem, w.Graph(), k.Solution, params)
			s.Run(w, w.Goal)
			if _, v := s.Best(); race > 1 && float64(v) <= float64(max(a.Value, b.Value))*(1+margin) {
				s.Patience *= race
				s.Run(w, w.Goal)
			}
			best, _ := s.Best()
			return w.Evaluate(best)
		},
	})
}
