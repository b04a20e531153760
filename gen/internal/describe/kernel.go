package describe

import "github.com/shopkern/shopkern/gen/internal/ir"

// Objective is a function of the jobs' end times.
type Objective struct {
	Name, Doc string
	// Term is one job's share. It must serve for scalars and for vectors.
	Term func(end, due, weight *ir.Expr) *ir.Expr
	// Max takes the largest term instead of the sum.
	Max bool
	// Makespan says that one tail serves for all jobs.
	Makespan bool
}

func (o Objective) combine(a, b *ir.Expr) *ir.Expr {
	if o.Max {
		return a.Max(b)
	}
	return a.Add(b)
}

// Variant is one specialisation. A kernel sees only the fields of its axes.
type Variant struct {
	Objective Objective
	Setups    bool
	Partial   bool // job sequences can change
	Bits      int  // of a lane that holds a time
}

// Axes is the set of Variant fields that a kernel depends on.
type Axes uint8

// The axes.
const (
	ByObjective Axes = 1 << iota
	// ByTails tells the makespan from the objectives that need a tail for each job.
	ByTails
	BySetups
	ByOrder
	ByWidth
	// ByValueWidth is ByWidth for a kernel that treats 16-bit times like 32-bit ones.
	ByValueWidth
)

// Kernel is a description, and the axes along which it is specialised.
type Kernel struct {
	Name, Doc string
	Axes      Axes
	describe  func(kit)
}

// Kernels lists every kernel.
var Kernels = []Kernel{
	{"heads", "recomputes the ends from a node onwards.", ByTails | BySetups, heads},
	{"tails", "recomputes the tails from a node backwards.", BySetups, tails},
	{"both", "recomputes equally many ends and tails, until either are done, and returns how many.", BySetups, both},
	{"jobTails", "recomputes each job's tails from a node backwards.", BySetups | ByWidth, jobTails},
	{"cost", "returns the value of the schedule.", ByObjective, cost},
	{"reaches", "returns 1 if a path leads from one node to another.", 0, reaches},
	{"apply", "puts a node behind a link and repairs the order.", BySetups, apply},
	{"walk", "lists the blocks of one longest path.", BySetups | ByOrder | ByWidth, walk},
	{"gather", "fills the rows that setups and partial orders add to those of walk.", BySetups | ByOrder | ByWidth, gather},
	{"blocks", "lists and estimates the moves within the blocks.", BySetups | ByOrder | ByWidth, blocks},
	{"reassign", "adds the best place of each critical operation on each of its other machines.", BySetups | ByWidth, reassign},
	{"critical", "lists the nodes on a longest path to each job that matters.", 0, critical},
	{"shifts", "lists the moves of the nodes that critical listed.", BySetups | ByOrder | ByWidth, shifts},
	{"transfers", "lists the moves of those nodes to other machines.", ByValueWidth, transfers},
	{"estimate", "estimates the listed moves.", ByObjective | BySetups | ByWidth, estimate},
	{"prepare", "turns listed moves into the rows that sweep takes.", BySetups | ByOrder | ByWidth, prepare},
	{"sweep", "computes the job ends of one vector of moves.", BySetups | ByOrder | ByWidth, sweep},
	{"score", "turns the job ends of one vector of moves into values.", ByObjective | ByWidth, score},
	{"choose", "returns the best listed move that is allowed, or -1.", ByWidth, choose},
	{"forbid", "makes the reversal of a listed move tabu.", ByWidth, forbid},
	{"flowInsert", "adds a job to the loads of a sequence, at a place.", ByWidth, flowInsert},
	{"flowRemove", "takes the job at a place from the loads of a sequence.", ByWidth, flowRemove},
	{"flowMakespans", "computes the makespan for each place of a job in a sequence.", ByWidth, flowMakespans},
	{"flowValues", "computes the value for each place of a job in a sequence.", ByObjective | BySetups | ByValueWidth, flowValues},
	{"flowBest", "returns the first place of the least value from a place on, wrapping around.", ByWidth, flowBest},
}

// Build specialises the kernel for a variant, and for vectors of a size in bytes.
func (k Kernel) Build(name string, v Variant, vectorBytes int) *ir.Func {
	return ir.Build(name, k.Doc, vectorBytes, func(b *ir.Builder) { k.describe(kit{b, v}) })
}

// kit is what a description works with.
type kit struct {
	*ir.Builder
	Variant
}

func (k kit) lanes() int { return k.Lanes(k.Bits) }

// valueBits is the width of the values that exact evaluation gives.
func (k kit) valueBits() int { return max(32, k.Bits) }

func (k kit) increase(target, by *ir.Expr) { k.Set(target, target.Add(by)) }

// setupOf is the setup before node v.
func (k kit) setupOf(v *ir.Expr) *ir.Expr {
	if !k.Setups {
		return zero
	}
	return setup.At(v)
}

// setupBetween is the setup that resource r needs between nodes a and b.
func (k kit) setupBetween(r, a, b *ir.Expr) *ir.Expr {
	if !k.Setups {
		return zero
	}
	return setupTable.At(family.At(a).Mul(setupWidth).Add(setupBase.At(r)).Add(family.At(b)))
}

// sideSetup is the setup before node v if side is the machine's, else 0.
func (k kit) sideSetup(v, side *ir.Expr) *ir.Expr {
	switch {
	case !k.Setups || side.Is(1):
		return zero
	case side.Is(0):
		return setup.At(v)
	}
	return setup.At(v).And(side.Plus(-1))
}

// ready is the earliest start that one side of v allows.
func (k kit) ready(v, side *ir.Expr) *ir.Expr {
	return end.At(predOf(v, side)).Add(k.sideSetup(v, side))
}

// behind is the longest path from the end of v through its successor on one side.
func (k kit) behind(v, side *ir.Expr) *ir.Expr {
	if !k.Setups || side.Is(1) {
		return tail.At(succOf(v, side))
	}
	next := k.Let("next", succOf(v, side))
	return tail.At(next).Add(k.sideSetup(next, side))
}

// durationOn is the duration of node x on resource r, which is on the given link's side.
func (k kit) durationOn(x, xLink, r *ir.Expr) *ir.Expr {
	p := k.Var("p", duration.At(x))
	k.If(r.Ne(resource.At(xLink)), func() {
		option := k.Var("option", optionStart.At(op.At(x)))
		k.While(optionResource.At(option).Ne(r), func() { k.increase(option, one) })
		k.Set(p, optionDuration.At(option))
	})
	return p
}

// decode reads listed move i: node x goes behind node z on one side.
func (k kit) decode(bits int, i *ir.Expr, anySide bool) (x, z, side *ir.Expr) {
	x = k.Let("x", mover[bits].At(i).Shr(2))
	to := k.Let("to", anchor[bits].At(i))
	side = machineSide
	if anySide {
		side = k.Let("side", to.Shr(1).And(one))
	}
	return x, k.Let("z", to.And(one).Eq(zero).Select(to.Shr(2), pred.At(to.Shr(1)))), side
}
