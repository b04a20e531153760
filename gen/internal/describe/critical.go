package describe

import "github.com/shopkern/shopkern/gen/internal/ir"

// critical marks one longest path to each job that matters, all in one pass
// backwards and without a branch. Ties go to the job. It lists the link of
// each marked node's tight arc, latest first; job links only with keepAll.
func critical(k kit) {
	k.Hoist(hoisting(pred, end, mark, nodes), func() {
		k.For("j", zero, jobs, 1, func(j *ir.Expr) {
			k.Set(mark.At(predOf(j.Add(sentinel), jobSide)), term.At(j).Ge(threshold).Flag())
		})
		n, all := k.Var("n", zero), k.Let("all", keepAll)
		k.For("v", ops.Plus(-1), zero, -1, func(v *ir.Expr) {
			byMachine, byJob := k.Let("byMachine", predOf(v, machineSide)), k.Let("byJob", predOf(v, jobSide))
			onMachine := k.Let("onMachine", end.At(byMachine).Add(k.setupOf(v)).Gt(end.At(byJob)).Flag())
			tight, marked := k.Let("tight", onMachine.Ne(zero).Select(byMachine, byJob)), k.Let("marked", mark.At(v))
			k.Set(mark.At(v), zero)
			k.Set(mark.At(tight), mark.At(tight).Or(marked))
			k.Set(nodes.At(n), v.Times(2).Plus(1).Sub(onMachine))
			k.increase(n, onMachine.Or(all).And(marked))
		})
		k.Set(listed, n)
		k.For("v", sentinel, spare, 1, func(v *ir.Expr) { k.Set(mark.At(v), zero) })
	})
}

// shifts lists moves for exact evaluation, earliest first: each critical node
// goes before each of up to depth tight predecessors, and, with keepAll, onto
// its other machines.
func shifts(k kit) {
	depth := k.Param("depth")
	n := k.Var("n", zero)
	add := func(node, target *ir.Expr) {
		k.Set(mover[k.Bits].At(n), node)
		k.Set(anchor[k.Bits].At(n), target)
		k.Set(n, n.Plus(1).Min(capacity))
	}
	k.Hoist(hoisting(pred), func() {
		k.For("i", listed.Plus(-1), zero, -1, func(i *ir.Expr) {
			own := k.Let("own", nodes.At(i))
			v, side := k.Let("v", own.Shr(1)), machineSide
			passes := func() { k.passes(v, side, depth, add) }
			if k.Partial {
				side = k.Let("side", own.And(one))
				passes()
			} else {
				k.If(own.And(one).Eq(machineSide), passes)
			}
		})
	})
	k.If(keepAll.Ne(zero), func() { k.transfers(add) })
	k.Set(moves, n)
}

// passes moves v before the nodes that lead up to it in its block.
func (k kit) passes(v, side, depth *ir.Expr, add func(node, target *ir.Expr)) {
	other := k.Let("other", predOf(v, side.Xor(one)))
	u, left := k.Var("u", predOf(v, side)), k.Var("left", depth)
	// No path leads from u to other if other comes first, or starts before u ends.
	apart := other.Lt(u).Or(other.Ge(ops)).Or(end.At(other).Sub(duration.At(other)).Lt(end.At(u)).And(other.Ne(u)))
	k.While(u.Lt(ops).And(apart), func() {
		if k.Partial {
			free := k.Var("free", one)
			k.If(side.Eq(jobSide), func() {
				list := k.Let("list", op.At(v).Times(2))
				k.For("arc", arcStart.At(list), arcStart.At(list.Plus(1)), 1, func(arc *ir.Expr) {
					k.Set(free, free.And(arcs.At(arc).Ne(op.At(u)).Flag()))
				})
			})
			k.If(free.Eq(zero), k.Break)
		}
		add(link(v, side).Times(2), link(u, side).Times(2).Plus(1))
		k.increase(left, ir.Int(-1))
		k.If(left.Eq(zero).Or(k.ready(u, side).Lt(k.ready(u, side.Xor(one)))), k.Break)
		k.Set(u, predOf(u, side))
	})
}

// transfers puts each listed node on its other machines: where the order has
// it (González, Vela and Varela 2013), and one place earlier if that is feasible.
func (k kit) transfers(add func(node, target *ir.Expr)) {
	k.For("r", jobs, resources, 1, func(r *ir.Expr) { k.Set(cursor.At(r), r.Add(sentinel)) })
	seen := k.Var("seen", zero)
	k.For("i", listed.Plus(-1), zero, -1, func(i *ir.Expr) {
		v := k.Let("v", nodes.At(i).Shr(1))
		k.While(seen.Lt(v), func() {
			k.Set(cursor.At(resource.At(link(seen, machineSide))), seen)
			k.increase(seen, one)
		})
		other := k.Let("other", predOf(v, jobSide))
		k.For("option", optionStart.At(op.At(v)), optionStart.At(op.At(v).Plus(1)), 1, func(option *ir.Expr) {
			r := k.Let("r", optionResource.At(option))
			k.If(r.Ne(resource.At(link(v, machineSide))), func() {
				z := k.Let("z", cursor.At(r))
				add(v.Times(4), z.Times(4))
				k.If(z.Lt(ops).And(other.Ge(ops).Or(end.At(other).Lt(end.At(z)))), func() {
					add(v.Times(4), predOf(z, machineSide).Times(4))
				})
			})
		})
	})
}
