package kernels

// None is what a method returns for an operation or a job that does not exist.
const None = -1

// Value returns the objective's value for the schedule.
func (g *Graph) Value() int64 { return g.value }

// Evaluations returns the number of neighbours estimated or evaluated so far.
func (g *Graph) Evaluations() int64 { return g.s.evaluations }

func (g *Graph) node(op int) (v int32, ok bool) {
	if op < 0 || op >= len(g.s.position) {
		return 0, false
	}
	return g.s.position[op], true
}

// operation is the operation of a node, or None for a sentinel.
func (g *Graph) operation(v int32) int {
	if int64(v) >= g.s.ops {
		return None
	}
	return int(g.s.op[v])
}

// Head returns the start of an operation.
func (g *Graph) Head(op int) int64 {
	v, ok := g.node(op)
	if !ok {
		return None
	}
	return g.s.end[v] - g.s.duration[v]
}

// End returns the end of an operation.
func (g *Graph) End(op int) int64 {
	v, ok := g.node(op)
	if !ok {
		return None
	}
	return g.s.end[v]
}

// JobEnd returns the end of a job.
func (g *Graph) JobEnd(job int) int64 {
	if job < 0 || job >= g.model.jobs {
		return None
	}
	return g.s.end[g.lastOf(job)]
}

func (g *Graph) lastOf(job int) int32 { return g.s.pred[2*(int(g.s.sentinel)+job)+1] }

// Tail returns the length of the longest path from the end of an operation to
// the end of any job.
func (g *Graph) Tail(op int) int64 {
	v, ok := g.node(op)
	if !ok {
		return None
	}
	g.needTails()
	return g.s.tail[v] - g.s.duration[v]
}

// JobTail returns the length of the longest path from the end of an operation
// to the end of a job, or None if there is no path. The first call allocates
// a table of operations × jobs; beyond 2²⁵ entries the result is always None.
func (g *Graph) JobTail(op, job int) int64 {
	s := &g.s
	v, ok := g.node(op)
	if !ok || job < 0 || job >= g.model.jobs || !g.needJobTails() {
		return None
	}
	q := view{g.width, s.jobTail16, s.jobTail32, s.jobTail64}.at(int(v)*int(s.jobTailLen) + job)
	if q == 0 {
		return None
	}
	return q - 1 - s.duration[v]
}

// Place is where an operation stands. A neighbour that does not exist is None.
type Place struct {
	Machine                  int
	MachinePred, MachineSucc int
	JobPred, JobSucc         int
}

// Place returns the machine and the neighbours of an operation.
func (g *Graph) Place(op int) Place {
	s := &g.s
	v, ok := g.node(op)
	if !ok {
		return Place{None, None, None, None, None}
	}
	return Place{
		int(s.resource[2*v]) - g.model.jobs,
		g.operation(s.pred[2*v]), g.operation(s.succ[2*v]),
		g.operation(s.pred[2*v+1]), g.operation(s.succ[2*v+1]),
	}
}
