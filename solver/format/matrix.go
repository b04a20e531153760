package format

import (
	"regexp"
	"slices"

	"github.com/shopkern/shopkern/solver/shop"
)

// sizes reads a header of jobs and machines, which Taillard follows with seeds and bounds.
func (c *cursor) sizes() (n, m, words int) {
	c.header(2, 6, "jobs machines")
	words = c.left()
	n, m = c.jobCount(), c.machineCount()
	c.skipRow()
	return n, m, words
}

// byJob reads a row of durations for each job. Operation k runs on machine k.
func (c *cursor) byJob(n, m int, partial bool) {
	c.jobs(n, func(job *shop.Job) {
		job.Partial = partial
		for k, fits := 0, c.width(m, "durations"); k < m && fits; k++ {
			job.Operations = append(job.Operations, c.single(k, c.whole("duration")))
		}
	})
}

// routes reads Taillard's second matrix, which names the machine of each duration.
func (c *cursor) routes(m int) {
	for j := 0; j < len(c.instance.Jobs) && c.width(m, "machines"); j++ {
		job := &c.instance.Jobs[j]
		for _, o := range job.Operations {
			o.Options[0].Machine = c.machine()
		}
		if visits(job) != m {
			c.fail("the row names a machine twice")
		}
		c.endRow()
	}
	c.rebase(1)
}

// Taillard's job shops say "Times", and his open shops "processing times :".
var longLabel = regexp.MustCompile(`(?im)^\s*processing\s+times`)

func readTimesAndMachines(c *cursor) {
	n, m, _ := c.sizes()
	c.byJob(n, m, false)
	c.routes(m)
}

func readOpenShop(c *cursor) {
	n, m, words := c.sizes()
	c.byJob(n, m, true)
	if c.doubtful = words > 2; !c.ok() || c.atEnd() {
		return
	}
	c.routes(m)
	c.doubtful = c.ok() && !longLabel.MatchString(c.text)
	for _, job := range c.instance.Jobs {
		slices.SortFunc(job.Operations, func(a, b shop.Operation) int { return a.Options[0].Machine - b.Options[0].Machine })
	}
}

// readFlowShop reads Taillard's layout, with a row for each machine.
func readFlowShop(c *cursor) {
	n, m, _ := c.sizes()
	durations := c.matrix(m, n, "duration")
	if !c.ok() {
		return
	}
	c.instance.Jobs, c.instance.Permutation = make([]shop.Job, n), true
	c.jobLines = slices.Repeat([]int{c.line()}, n)
	for j := range n {
		for k := range m {
			c.instance.Jobs[j].Operations = append(c.instance.Jobs[j].Operations, c.single(k, durations[k][j]))
		}
	}
}

func readFlowShopByJob(c *cursor) {
	n, m, words := c.sizes()
	c.byJob(n, m, false)
	c.instance.Permutation, c.doubtful = true, words > 2
}
