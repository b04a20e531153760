package format

import (
	"cmp"
	"slices"

	"github.com/shopkern/shopkern/solver/shop"
)

// readLists reads what flexible shops and group shops have in common: for each
// job a count of lists, and for each list a count and "machine duration" pairs.
// Each list becomes an operation.
func readLists(c *cursor, list, entry string) {
	n, _ := c.jobCount(), c.machineCount()
	c.skipRow()
	c.jobs(n, func(job *shop.Job) {
		for count := c.count("number of "+list, 0, shop.MaxOperations); len(job.Operations) < count && c.ok(); {
			var o shop.Operation
			for size := c.count("number of "+entry, 0, shop.MaxOperations); len(o.Options) < size && c.ok(); {
				o.Options = append(o.Options, shop.Option{Machine: c.machine(), Duration: c.whole("duration")})
			}
			job.Operations = append(job.Operations, o)
		}
	})
}

func readFlexible(c *cursor) {
	c.header(2, 3, "jobs machines [options for each operation]")
	short := c.left() == 2
	readLists(c, "operations", "machines of an operation")
	c.rebase(1)
	if !c.ok() {
		return
	}
	if c.atEnd() || c.wrapped {
		complete, _, varied := grouping(c.instance)
		c.doubtful = short && c.zeroLine > 0 && complete && varied
		return
	}
	c.setupMatrices()
}

// setupMatrices reads a matrix for each machine, by operation or by job.
func (c *cursor) setupMatrices() {
	in := c.instance
	size, byJob := in.Operations(), false
	switch c.left() {
	case size:
		c.summary += ", with setups from operation to operation"
	case len(in.Jobs):
		size, byJob = len(in.Jobs), true
		c.summary += ", with setups from job to job"
	default:
		c.fail("the file goes on after the %d jobs of its header, but not with a row of %d or %d setup times", len(in.Jobs), size, len(in.Jobs))
	}
	family := 0
	for j, job := range in.Jobs {
		for i := range job.Operations {
			if byJob {
				family = j
			}
			job.Operations[i].Family = family
			family++
		}
	}
	for k := range in.Machines {
		in.Machines[k].Setup = c.matrix(size, size, "setup time")
	}
}

// grouping tells the lists of a group shop from those of a flexible shop. It
// reports whether each job lists each machine exactly once, whether none lists
// one twice, and whether the jobs split the machines in different ways.
func grouping(in *shop.Instance) (complete, distinct, varied bool) {
	complete, distinct = true, true
	first := map[int]int{} // by machine: the lowest machine of its list in the first job that has it
	for j := range in.Jobs {
		listed := 0
		for _, o := range in.Jobs[j].Operations {
			if listed += len(o.Options); len(o.Options) == 0 {
				return false, false, false
			}
			lowest := slices.MinFunc(o.Options, func(a, b shop.Option) int { return cmp.Compare(a.Machine, b.Machine) }).Machine
			for _, option := range o.Options {
				if known, ok := first[option.Machine]; ok {
					varied = varied || known != lowest
				} else {
					first[option.Machine] = lowest
				}
			}
		}
		if visits(&in.Jobs[j]) < listed {
			return false, false, false
		}
		complete = complete && listed == len(in.Machines)
	}
	return complete, distinct, varied
}

// readGroups reads a group shop: the groups of a job run in turn, and the operations of a group in any order.
func readGroups(c *cursor) {
	c.header(2, 2, "jobs machines")
	readLists(c, "groups", "operations of a group")
	if c.rebase(0); !c.ok() {
		return
	}
	_, distinct, _ := grouping(c.instance)
	c.doubtful = !distinct || c.zeroLine == 0
	arcs := 0
	for j := range c.instance.Jobs {
		job := &c.instance.Jobs[j]
		groups, previous := job.Operations, 0
		job.Operations = nil
		for _, group := range groups {
			first := len(job.Operations)
			if arcs += (first - previous) * len(group.Options); arcs > shop.MaxOperations || len(group.Options) == 0 {
				c.err = faultAt(c.jobLines[j], "a group is empty, or the groups order more than %d pairs of operations", shop.MaxOperations)
				return
			}
			for i := range group.Options {
				for before := previous; before < first; before++ {
					job.Arcs = append(job.Arcs, [2]int{before, first + i})
				}
				job.Operations = append(job.Operations, shop.Operation{Options: group.Options[i : i+1 : i+1]})
			}
			previous = first
		}
		if job.Partial = len(job.Operations) > len(groups); !job.Partial {
			job.Arcs = nil
		}
	}
}
