package describe

import "github.com/shopkern/shopkern/gen/internal/ir"

// Exact evaluation sweeps the graph once in its present order, with a move in
// each lane. A move takes node x out of its sequence and puts it between z and
// y. Only x is out of order then, so its new end is worked out beforehand and
// forced into the sweep, at x and at y. If z comes after x, its end may change
// with x gone, and a short first sweep finds it.

// The rows of batch.
const (
	laneX      = iota
	laneY      //
	laneFirst  // the first node whose end can change
	laneForced // the new end of x; without the path through z if laneZ is set
	laneZ      // z if it comes after x
	laneLead   // from the end of z to the end of x
	laneGap    // the setup between x and y
	laneMend   // the change of the setup behind the place that x left
	laneSide   //
	batchRows
)

func (k kit) lane(r int) row { return row{batch[k.Bits], r * batchStride} }

// prepare handles the listed moves from first on, at most batchLimit of them.
func prepare(k kit) {
	first, count := k.Param("first"), k.Param("count")
	arrays := hoisting(batch[k.Bits], pred, end)
	if k.fenced() {
		arrays = arrays[:1]
	}
	k.Hoist(arrays, func() {
		k.For("i", zero, count, 1, func(i *ir.Expr) {
			x, z, side := k.decode(k.valueBits(), first.Add(i), k.Partial)
			y, r := k.Let("y", succOf(z, side)), k.Let("r", resource.At(link(z, side)))
			k.Set(k.lane(laneX).at(i), x)
			k.Set(k.lane(laneY).at(i), y)
			k.Set(k.lane(laneFirst).at(i), x.Min(y))
			if k.Partial {
				k.Set(k.lane(laneSide).at(i), side)
			}
			if k.Setups {
				k.Set(k.lane(laneGap).at(i), k.setupBetween(r, x, y))
				after := k.Let("after", succOf(x, side))
				mended := k.setupBetween(resource.At(link(x, side)), predOf(x, side), after)
				k.Set(k.lane(laneMend).at(i), mended.Sub(k.sideSetup(after, side)))
			}
			p := k.durationOn(x, link(x, side), r)
			lead := k.Let("lead", k.setupBetween(r, z, x).Add(p))
			forced := k.Let("forced", k.ready(x, side.Xor(one)).Add(p))
			later := k.Let("later", z.Lt(ops).Select(z, zero)).Gt(x)
			k.Set(k.lane(laneLead).at(i), lead)
			k.Set(k.lane(laneForced).at(i), later.Select(forced, forced.Max(end.At(z).Add(lead))))
			k.Set(k.lane(laneZ).at(i), later.Select(z, zero))
		})
		k.Comment("The rest of the last vector changes nothing.")
		for _, r := range []int{laneX, laneY, laneFirst} {
			k.Set(k.lane(r).vec(count), none(k.Bits))
		}
		k.Set(k.lane(laneZ).vec(count), zero)
	})
}

func (k kit) slotOf(r *ir.Expr) *ir.Expr { return slot[k.Bits].Vec(r.Times(k.lanes())) }

// sweep evaluates the prepared moves from base on. It starts at the first node
// that any of them touches, so moves in the order of the graph cost least.
func sweep(k kit) {
	base := k.Param("base")
	read := func(r int) *ir.Expr { return k.lane(r).vec(base) }
	k.Hoist(hoisting(resource, duration, slot[k.Bits], batch[k.Bits]), func() {
		start := k.Let("start", read(laneFirst).Lowest().First())
		k.advanceFrontier(start)
		l := laneMoves{forced: k.Var("forced", read(laneForced))}
		l.x[0], l.y[0] = k.Let("x", read(laneX)), k.Let("y", read(laneY))
		if k.Partial {
			onMachine, nobody := k.Let("onMachine", read(laneSide).Eq(machineSide)), none(k.Bits)
			l.x = [2]*ir.Expr{k.Let("xMachine", onMachine.Select(l.x[0], nobody)), k.Let("xJob", onMachine.Select(nobody, l.x[0]))}
			l.y = [2]*ir.Expr{k.Let("yMachine", onMachine.Select(l.y[0], nobody)), k.Let("yJob", onMachine.Select(nobody, l.y[0]))}
		}
		l.mend, l.floor = zero, l.forced
		if k.Setups {
			l.mend, l.floor = k.Let("mend", read(laneMend)), k.Var("floor", l.forced)
		}
		lastZ := k.Let("lastZ", none(k.Bits).Sub(none(k.Bits).Splat(k.Bits).Sub(read(laneZ)).Lowest().First()))
		k.If(lastZ.Gt(zero), func() {
			k.Comment("Find the end of z without x. Node 0 is never such a z.")
			lead := k.Let("lead", read(laneZ).Eq(zero).Select(zero, read(laneLead)))
			found := k.Var("found", zero.Splat(k.Bits))
			k.pass(l, start, lastZ.Plus(1), func(id, e *ir.Expr) { k.Set(found, id.Eq(read(laneZ)).Select(e, found)) })
			k.Set(l.forced, read(laneZ).Eq(zero).Select(l.forced, l.forced.Max(found.Add(lead))))
		})
		if k.Setups {
			k.Set(l.floor, l.forced.Add(read(laneGap)))
		}
		k.pass(l, start, k.Let("stop", ops), nil)
		if k.Partial {
			k.Comment("x may now be the last operation of its job.")
			k.For("j", zero, jobs, 1, func(j *ir.Expr) {
				k.Set(k.slotOf(j), l.y[1].Eq(j.Add(sentinel)).Select(l.forced, k.slotOf(j)))
			})
		}
	})
}

// laneMoves is a vector of moves. x and y are by side.
type laneMoves struct {
	x, y                [2]*ir.Expr
	forced, floor, mend *ir.Expr
}

// advanceFrontier finds when each resource is free before node start.
func (k kit) advanceFrontier(start *ir.Expr) {
	k.Hoist(hoisting(frontier, end), func() {
		k.If(start.Lt(frontierAt), func() {
			k.For("r", zero, resources, 1, func(r *ir.Expr) { k.Set(frontier.At(r), end.At(r.Add(sentinel))) })
			k.Set(frontierAt, zero)
		})
		k.For("v", frontierAt, start, 1, func(v *ir.Expr) {
			e := k.Let("e", end.At(v))
			k.Set(frontier.At(resource.At(link(v, machineSide))), e)
			k.Set(frontier.At(resource.At(link(v, jobSide))), e)
		})
		k.Set(frontierAt, start)
	})
}

// pass sweeps the nodes from start to stop.
func (k kit) pass(l laneMoves, start, stop *ir.Expr, observe func(id, e *ir.Expr)) {
	k.Hoist(hoisting(frontier), func() {
		k.For("r", zero, resources, 1, func(r *ir.Expr) { k.Set(k.slotOf(r), frontier.At(r)) })
	})
	id := k.Var("id", start.Splat(k.Bits))
	k.For("v", start, stop, 1, func(v *ir.Expr) {
		machine := slot[k.Bits].Vec(k.Let("machine", resource.At(link(v, machineSide)).Times(k.lanes())))
		job := slot[k.Bits].Vec(k.Let("job", resource.At(link(v, jobSide)).Times(k.lanes())))
		free, jobReady := k.Let("free", machine), job
		if k.Partial {
			job := k.Let("jobFree", job)
			jobReady = id.Eq(l.y[1]).Select(l.forced, job)
		}
		e := k.Let("e", id.Eq(l.y[0]).Select(l.floor, free.Add(k.setupOf(v))).Max(jobReady).Add(duration.At(v)))
		moved := k.Let("moved", id.Eq(l.x[0]))
		machineNext, jobNext := moved.Select(free.Add(l.mend), e), moved.Select(l.forced, e)
		if k.Partial {
			movedInJob := k.Let("movedInJob", id.Eq(l.x[1]))
			machineNext, jobNext = movedInJob.Select(l.forced, machineNext), movedInJob.Select(job, jobNext)
		}
		k.Set(machine, machineNext)
		k.Set(job, jobNext)
		if observe != nil {
			observe(id, e)
		}
		k.increase(id, one)
	})
}

// halves is the number of value vectors that one vector of times fills.
func (k kit) halves() int { return k.lanes() / k.Lanes(k.valueBits()) }

// score stores the values of the last sweep from move first on.
func score(k kit) {
	first, bits := k.Param("first"), k.valueBits()
	totals := make([]*ir.Expr, k.halves())
	for i := range totals {
		totals[i] = k.Var("total", zero.Splat(bits))
	}
	k.Hoist(hoisting(slot[k.Bits], due[bits], weight[bits]), func() {
		k.For("j", zero, jobs, 1, func(j *ir.Expr) {
			c := k.Let("c", k.slotOf(j))
			d, w := k.Let("d", due[bits].At(j).Splat(bits)), k.Let("w", weight[bits].At(j).Splat(bits))
			for half, total := range totals {
				k.Set(total, k.Objective.combine(total, k.Objective.Term(k.Let("wide", c.Widen(half)), d, w)))
			}
		})
	})
	for half, total := range totals {
		k.Set(value[bits].Vec(first.Plus(half*k.Lanes(bits))), total)
	}
	k.Set(value[bits].Vec(moves), none(bits))
}
