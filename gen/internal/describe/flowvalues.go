package describe

import "github.com/shopkern/shopkern/gen/internal/ir"

// flowValues serves any objective, release dates and setups. It runs the rest
// of the sequence once for each vector of places, and each lane lets the new job
// in at its own. The jobs before the vector run once, in prefix.
func flowValues(k kit) {
	job, free := k.Param("job"), front[k.Bits]
	k.For("stage", zero, stages, 1, func(stage *ir.Expr) { k.Set(prefix.At(stage), zero) })
	k.Set(prefix.At(stages), zero) // the value of the prefix
	inLanes := func(stage *ir.Expr) *ir.Expr { return free.Vec(stage.Times(k.lanes())) }
	k.For("base", zero, placed.Plus(1), k.lanes(), func(base *ir.Expr) {
		k.For("stage", zero, stages, 1, func(stage *ir.Expr) { k.Set(inLanes(stage), prefix.At(stage)) })
		total, place := k.Var("total", prefix.At(stages).Splat(k.Bits)), k.Let("place", ir.Iota(k.Bits).Add(base))
		k.For("i", base, placed.Plus(1), 1, func(i *ir.Expr) {
			here := k.Let("here", place.Eq(i))
			previous := k.Let("previous", sequence.At(i)) // entry 0 is a job whose families are 0
			k.If(i.Lt(base.Plus(k.lanes())), func() {
				share := k.flowJob(job, k.Bits, inLanes, k.flowSetup(previous, job), func(end, old *ir.Expr) *ir.Expr { return here.Select(end, old) })
				k.Set(total, here.Select(k.Objective.combine(total, share), total))
			})
			k.If(i.Lt(placed), func() {
				next := k.Let("next", sequence.At(i.Plus(1)))
				setup := k.flowSetup(previous, next)
				if plain := setup; k.Setups {
					setup = func(stage *ir.Expr) *ir.Expr {
						return here.Select(k.Let("behindNew", k.flowSetup(job, next)(stage).Splat(k.Bits)), k.Let("plain", plain(stage).Splat(k.Bits)))
					}
				}
				k.Set(total, k.Objective.combine(total, k.flowJob(next, k.Bits, inLanes, setup, nil)))
			})
		})
		k.storePlaces(base, total)
		k.For("i", base, base.Plus(k.lanes()).Min(placed), 1, func(i *ir.Expr) {
			previous, next := k.Let("previous", sequence.At(i)), k.Let("next", sequence.At(i.Plus(1)))
			share := k.flowJob(next, 0, prefix.At, k.flowSetup(previous, next), nil)
			k.Set(prefix.At(stages), k.Objective.combine(prefix.At(stages), share))
		})
	})
}

func (k kit) flowSetup(from, to *ir.Expr) func(stage *ir.Expr) *ir.Expr {
	return func(stage *ir.Expr) *ir.Expr {
		return k.setupBetween(stage, from.Mul(stages).Add(stage), to.Mul(stages).Add(stage))
	}
}

// flowJob runs a job through the stages, in lanes of the given width or with 0
// as a scalar, and returns its share. keep, if set, says what the stages retain.
func (k kit) flowJob(job *ir.Expr, bits int, free, setup func(stage *ir.Expr) *ir.Expr, keep func(end, old *ir.Expr) *ir.Expr) *ir.Expr {
	start, d, w := release.At(job), due[64].At(job), weight[64].At(job)
	if bits > 0 {
		start, d, w = start.Splat(bits), due[bits].At(job).Splat(bits), weight[bits].At(job).Splat(bits)
	}
	done := k.Var("done", start)
	k.For("stage", zero, stages, 1, func(stage *ir.Expr) {
		k.Set(done, done.Max(free(stage).Add(setup(stage))).Add(duration.At(job.Mul(stages).Add(stage))))
		if keep != nil {
			k.Set(free(stage), keep(done, free(stage)))
		} else {
			k.Set(free(stage), done)
		}
	})
	return k.Let("share", k.Objective.Term(done, d, w))
}
