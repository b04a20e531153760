package format

import "github.com/shopkern/shopkern/solver/shop"

// readPartial reads Zubaran and Ritt's layout: durations by machine, the arcs
// of each job, and perhaps the number of identical copies of each machine.
func readPartial(c *cursor) {
	c.wrapped = true
	c.expect("TotalJobs:")
	n := c.jobCount()
	c.expect("TotalMachines:")
	m := c.machineCount()
	first := make([]int, m+1) // of each stage's copies
	parallel := c.keyword("Replications:")
	for k := range m {
		if first[k+1] = first[k] + 1; parallel {
			first[k+1] += c.count("number of copies", 1, shop.MaxMachines-first[k]) - 1
		}
	}
	if parallel {
		c.summary += ", with parallel machines"
	}
	c.expect("Costs:")
	if int64(n)*int64(first[m]) > shop.MaxOperations {
		c.fail("%d jobs on %d machines make more than %d options", n, first[m], shop.MaxOperations)
	}
	c.endRow()
	c.byJob(n, m, true)
	for j := 0; j < n && c.ok(); j++ {
		job := &c.instance.Jobs[j]
		c.expect("Job:")
		c.jobLines[j] = c.line()
		for count := c.count("number of arcs", 0, shop.MaxOperations); len(job.Arcs) < count && c.ok(); {
			from := c.count("machine", 0, m-1)
			c.expect("->")
			job.Arcs = append(job.Arcs, [2]int{from, c.count("machine", 0, m-1)})
		}
		for k := 0; k < m && parallel; k++ {
			duration := job.Operations[k].Options[0].Duration
			job.Operations[k].Options = nil
			for machine := first[k]; machine < first[k+1]; machine++ {
				job.Operations[k].Options = append(job.Operations[k].Options, shop.Option{Machine: machine, Duration: duration})
			}
		}
	}
	if c.ok() {
		c.instance.Machines = make([]shop.Machine, first[m])
	}
}
