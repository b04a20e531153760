package format

import (
	"fmt"
	"strings"

	"github.com/shopkern/shopkern/solver/shop"
)

// readPairs reads "jobs machines", then "machine duration" pairs for each job.
func readPairs(c *cursor) {
	c.header(2, 6, "jobs machines")
	c.doubtful = c.left() > 2
	n, m := c.jobCount(), c.machineCount()
	c.skipRow()
	c.jobs(n, func(job *shop.Job) {
		job.Operations = make([]shop.Operation, 0, c.left()/2)
		for c.ok() && (c.wrapped && len(job.Operations) < m || !c.wrapped && c.left() > 0) {
			if c.left() == 2 && c.rows[c.r].numbers[c.i] == -1 && c.rows[c.r].numbers[c.i+1] == -1 && !c.wrapped {
				c.i += 2
				break
			}
			job.Operations = append(job.Operations, c.pair())
		}
		if c.wrapped && visits(job) != m {
			c.fail("a job on several lines must visit each machine once")
		}
	})
	c.rebase(0)
	if c.ok() && !c.wrapped {
		c.checkLastJob(n, m)
	}
}

// checkLastJob looks for a file that is cut off between two pairs, which its counts cannot show.
func (c *cursor) checkLastJob(n, m int) {
	jobs, last := c.instance.Jobs, c.rows[c.r-1]
	if n < 3 || len(jobs[n-1].Operations) >= m || last.numbers[len(last.numbers)-1] == -1 {
		return
	}
	for _, job := range jobs[:n-1] {
		if len(job.Operations) != m {
			return
		}
	}
	doubt := fmt.Sprintf("the last job has %d operations, and all others have %d", len(jobs[n-1].Operations), m)
	if n > 4 && strings.HasSuffix(c.text, last.text) && !strings.HasSuffix(last.text, "\n") {
		c.err = faultAt(last.line, "the file seems cut off: %s; if that is meant, end the line with -1 -1", doubt)
	}
	c.notes = append(c.notes, "Check that the file is whole: "+doubt+".")
}

// visits counts the distinct machines of a job's options.
func visits(job *shop.Job) int {
	seen := map[int]bool{}
	for _, o := range job.Operations {
		for _, option := range o.Options {
			seen[option.Machine] = true
		}
	}
	return len(seen)
}

// readDueDates reads "jobs machines operations", then "release due weight count" and pairs for each job.
func readDueDates(c *cursor) {
	c.header(3, 3, "jobs machines operations")
	n, _, total := c.jobCount(), c.machineCount(), c.count("number of operations", 0, shop.MaxOperations)
	c.endRow()
	var weights []decimal
	c.jobs(n, func(job *shop.Job) {
		job.Release, job.Due = c.whole("release date"), new(c.whole("due date"))
		weights = append(weights, c.decimal("weight"))
		c.instance.WeightDecimals = max(c.instance.WeightDecimals, weights[len(weights)-1].places)
		for count := c.operationCount(); len(job.Operations) < count && c.ok(); {
			job.Operations = append(job.Operations, c.pair())
		}
	})
	c.rebase(1)
	for j, w := range weights {
		weight, err := w.scaled(c.instance.WeightDecimals)
		if c.instance.Jobs[j].Weight = &weight; err != nil && c.ok() {
			c.err = faultAt(c.jobLines[j], "the weight %v", err)
		}
	}
	if found := c.instance.Operations(); c.ok() && found != total {
		c.err = faultAt(c.rows[0].line, "the header promises %d operations, but the jobs have %d", total, found)
	}
}

func (c *cursor) operationCount() int { return c.count("number of operations", 0, shop.MaxOperations) }

// readFamilies reads Brucker and Thiele's "machines jobs families", then a count and
// "duration machine family" triples for each job, then the setups.
func readFamilies(c *cursor) {
	c.header(3, 3, "machines jobs families")
	_, n, families := c.machineCount(), c.jobCount(), c.count("number of families", 1, shop.MaxOperations)
	c.endRow()
	c.jobs(n, func(job *shop.Job) {
		for count := c.operationCount(); len(job.Operations) < count && c.ok(); {
			duration := c.whole("duration")
			o := c.single(c.machine(), duration)
			o.Family = c.count("family", 1, families) - 1
			job.Operations = append(job.Operations, o)
		}
	})
	c.rebase(1)
	setups := c.matrix(families+1, families, "setup time")
	if !c.ok() {
		return
	}
	for k := range c.instance.Machines {
		c.instance.Machines[k] = shop.Machine{Initial: setups[0], Setup: setups[1:]}
	}
	if !c.atEnd() {
		c.successorLists()
	}
}

// successorLists checks that the lists behind the setups only restate the jobs' chains.
func (c *cursor) successorLists() {
	c.wrapped = true
	number := int64(0)
	for _, job := range c.instance.Jobs {
		for i := range job.Operations {
			number++
			want := int64(min(1, len(job.Operations)-1-i))
			if c.whole("count of successors") != want || want == 1 && c.whole("successor") != number+1 {
				c.fail("the successors of operation %d are not just the next operation of its job", number)
			}
		}
	}
}
