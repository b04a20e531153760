// Package describe holds the one description of each kernel.
//
// A node is numbered by its place in a topological order of the schedule's
// graph, so sweeps run through memory in sequence and "before" is a
// comparison. Each job and each machine is a resource with a sentinel node
// behind the operations, and its sequence is a ring through that sentinel.
// Side 0 of a node is its machine, side 1 its job; 2×node + side is a link.
package describe

import (
	"math"

	"github.com/shopkern/shopkern/gen/internal/ir"
)

// State is the memory of all kernels.
var State = &ir.State{}

var (
	ops      = State.Scalar("ops", "operations; nodes from here on are not operations")
	jobs     = State.Scalar("jobs", "")
	sentinel = State.Scalar("sentinel", "node of resource 0: ops, rounded up to sweepUnroll")
	spare    = State.Scalar("spare", "first node past the sentinels, where a move parks nodes")
	backward = State.Scalar("backward", "pred[backward+link] is succ[link]")
	random   = State.Scalar("random", "fresh random bits, which break ties")
	coin     = State.Scalar("coin", "one of them: 1 if ties between paths go to the machine")

	pred     = State.Array("pred", 32, "by link")
	succ     = State.Array("succ", 32, "by link")
	resource = State.Array("resource", 32, "by link: jobs first, then machines")
	op       = State.Array("op", 32, "by node: the operation")
	position = State.Array("position", 32, "by operation: the node")
	duration = State.Array("duration", 64, "by node")
	end      = State.Array("end", 64, "by node: head + duration; a job's sentinel ends at its release")
	tail     = State.Array("tail", 64, "by node: duration + the longest path behind it")
	mark     = State.Array("mark", 32, "by node: scratch, zero between kernels")
	nodes    = State.Array("nodes", 32, "a scratch list")
	listed   = State.Scalar("listed", "entries in nodes")
	low      = State.Scalar("low", "the last move changed no head before this node")
	high     = State.Scalar("high", "and no tail behind this one")

	family     = State.Array("family", 32, "by node: setup family + 1; 0 for a sentinel")
	setup      = State.Array("setup", 64, "by node: the setup that precedes it")
	setupTable = State.Array("setupTable", 64, "square matrices by family; column 0 is zero")
	setupBase  = State.Array("setupBase", 64, "by resource: the start of its matrix")
	setupWidth = State.Scalar("setupWidth", "")
	bias       = State.Scalar("bias", "the longest setup")

	optionStart    = State.Array("optionStart", 32, "by operation")
	optionResource = State.Array("optionResource", 32, "")
	optionDuration = State.Array("optionDuration", 64, "")
	arcStart       = State.Array("arcStart", 32, "2×operation: those it must follow; +1: those it must precede")
	arcs           = State.Array("arcs", 32, "")

	due      = State.Lanes("due", "by job")
	weight   = State.Lanes("weight", "by job")
	wait     = State.Array("wait", 64, "by node, under a sum: job ready − machine ready, made odd; negative if it waits for its machine")
	claim    = State.Array("claim", 64, "by node: wait if it is critical, else 0; positive for the sentinel of a job that matters")
	makespan = State.Scalar("makespan", "")
	sink     = State.Scalar("sink", "a node that ends at the makespan")
	finals   = State.Array("finals", 32, "twice over: links whose predecessors can end last")
	finalLen = State.Scalar("finalLen", "")

	path    = State.Lanes("path", "rows of pathStride lanes that describe the critical blocks, last operation first")
	pathLen = State.Scalar("pathLen", "")
	keepAll = State.Scalar("keepAll", "1 to list critical operations outside blocks too")
	strict  = State.Scalar("strict", "1 if a path can have length 0")

	lineEnd   = State.Lanes("lineEnd", "each machine's sequence, between two sentinels")
	lineTail  = State.Lanes("lineTail", "")
	lineNode  = State.Lanes("lineNode", "")
	lineStart = State.Array("lineStart", 32, "by resource")
	cursor    = State.Array("cursor", 32, "by resource: scratch")
	resources = State.Scalar("resources", "")

	mover       = State.Lanes("mover", "by move: 4×node + 2×side")
	anchor      = State.Lanes("anchor", "by move: 4×node + 2×side, +1 to go before that node instead of behind it")
	value       = State.Lanes("value", "by move; all ones where there is no move")
	banned      = State.Lanes("banned", "by move: all ones if it is known to be tabu, else 0")
	moves       = State.Scalar("moves", "")
	capacity    = State.Scalar("capacity", "the most moves that fit")
	evaluations = State.Scalar("evaluations", "")

	batch   = State.Lanes("batch", "rows of batchStride lanes that describe moves to the sweep")
	ends    = State.Lanes("ends", "by node, a vector: its end in each lane")
	current = State.Scalar("current", "before this node, every lane of ends is the present end")

	jobTail    = State.Lanes("jobTail", "by node, a row by job: tail + 1, or 0 without a path")
	jobTailLen = State.Scalar("jobTailLen", "lanes in a row")
	jobEnd     = State.Lanes("jobEnd", "by job: scratch")
	reached    = State.Array("reached", 64, "beside nodes: scratch")

	stages   = State.Scalar("stages", "machines on the route of a permutation flow shop")
	placed   = State.Scalar("placed", "jobs in its sequence")
	sequence = State.Array("sequence", 32, "the job at place i is entry i+1")
	release  = State.Array("release", 64, "by job")
	rowLen   = State.Scalar("rowLen", "lanes in a row of load, front or back; stage k has row k+1, between rows of zeros")
	load     = State.Lanes("load", "by stage, a row: entry i+1 is its work from place i on, and entry 0 equals entry 1")
	front    = State.Lanes("front", "by stage: when it has done the jobs before each place")
	back     = State.Lanes("back", "by stage: the tail from each place on")
	prefix   = State.Array("prefix", 64, "by stage: scratch")

	tabu = State.Array("tabu", 32, "hash table of arcs: the iteration until which each is forbidden")
	lock = State.Array("lock", 32, "by node: the entry of tabu for coming before its machine predecessor, or 0")
	now  = State.Scalar("now", "")
)

// Sizes that kernels and the code around them agree on.
const (
	sweepUnroll = 4
	maxLanes    = 32
	pathLimit   = 2048
	pathStride  = pathLimit + 3*maxLanes
	batchLimit  = 64 * maxLanes
	batchStride = batchLimit + maxLanes
	tabuSize    = 1 << 13
)

// Constant is a size that the generated package needs by name.
type Constant struct {
	Name  string
	Value int
}

// Constants lists them.
var Constants = []Constant{
	{"sweepUnroll", sweepUnroll}, {"maxLanes", maxLanes}, {"pathLimit", pathLimit}, {"pathStride", pathStride},
	{"pathRows", pathRows}, {"batchLimit", batchLimit}, {"batchStride", batchStride}, {"batchRows", batchRows},
	{"tabuSize", tabuSize},
}

var (
	zero = ir.Int(0)
	one  = ir.Int(1)

	machineSide = zero
	jobSide     = one
)

// none is the largest value of a lane. It stands for "no move" and "no node".
func none(bits int) *ir.Expr {
	if bits == 64 {
		return ir.Int(int64(math.MaxInt64))
	}
	return ir.Int(int64(1)<<bits - 1)
}

// tabuValue is the value that choose gives a tabu move.
func tabuValue(bits int) *ir.Expr { return none(bits).Plus(-1) }

func link(v, side *ir.Expr) *ir.Expr   { return v.Times(2).Add(side) }
func predOf(v, side *ir.Expr) *ir.Expr { return pred.At(link(v, side)) }
func succOf(v, side *ir.Expr) *ir.Expr { return succ.At(link(v, side)) }

func hoisting(arrays ...*ir.Field) []*ir.Field { return arrays }
