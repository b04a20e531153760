package format

import (
	"slices"
	"strings"

	"github.com/shopkern/shopkern/solver/shop"
)

// page is a text layout in the making. The writers put down what their layout
// has room for; WriteInstance reads it back to see whether that was all.
type page struct {
	*shop.Instance
	strings.Builder
	midLine bool
}

func (p *page) word(word string) {
	if p.midLine {
		p.WriteByte(' ')
	}
	p.WriteString(word)
	p.midLine = true
}

func (p *page) counts(numbers ...int) {
	for _, n := range numbers {
		p.word(shop.Decimal(int64(n), 0))
	}
}

func (p *page) times(times ...int64) {
	for _, t := range times {
		p.word(shop.Decimal(t, p.Decimals))
	}
}

func (p *page) pairs(base int, options ...shop.Option) {
	for _, option := range options {
		p.counts(option.Machine + base)
		p.times(option.Duration)
	}
}

func (p *page) endLine() {
	p.WriteByte('\n')
	p.midLine = false
}

func (p *page) header(numbers ...int) {
	p.counts(numbers...)
	p.endLine()
}

// jobLines writes a line for each job: what start puts, and then what each puts for its operations in their order.
func (p *page) jobLines(start func(j int, job *shop.Job), each func(shop.Operation)) {
	for j := range p.Jobs {
		job := &p.Jobs[j]
		start(j, job)
		for _, level := range levels(job) {
			for _, i := range level {
				each(job.Operations[i])
			}
		}
		if len(job.Operations) == 0 && !p.midLine {
			p.word("-1 -1")
		}
		p.endLine()
	}
}

func (p *page) length(_ int, job *shop.Job) { p.counts(len(job.Operations)) }

// levels groups a job's operations by the longest chain of arcs that leads to them.
func levels(job *shop.Job) (levels [][]int) {
	waiting, next := make([]int, len(job.Operations)), make([][]int, len(job.Operations))
	for _, arc := range arcsOf(job) {
		waiting[arc[1]]++
		next[arc[0]] = append(next[arc[0]], arc[1])
	}
	var level []int
	for i, n := range waiting {
		if n == 0 {
			level = append(level, i)
		}
	}
	for level != nil {
		slices.Sort(level)
		levels, level = append(levels, level), nil
		for _, from := range levels[len(levels)-1] {
			for _, to := range next[from] {
				if waiting[to]--; waiting[to] == 0 {
					level = append(level, to)
				}
			}
		}
	}
	return levels
}

func arcsOf(job *shop.Job) [][2]int {
	arcs := slices.Clip(job.Arcs)
	for i := 1; i < len(job.Operations) && !job.Partial; i++ {
		arcs = append(arcs, [2]int{i - 1, i})
	}
	return arcs
}

func (p *page) jobShop() {
	p.header(len(p.Jobs), len(p.Machines))
	p.jobLines(func(int, *shop.Job) {}, func(o shop.Operation) { p.pairs(0, o.Options[0]) })
}

func (p *page) dueDates() {
	p.header(len(p.Jobs), len(p.Machines), p.Operations())
	p.jobLines(func(j int, job *shop.Job) {
		due := int64(0)
		if job.Due != nil {
			due = *job.Due
		}
		p.times(job.Release, due)
		p.word(shop.Decimal(p.WeightOf(j), p.WeightDecimals))
		p.length(j, job)
	}, func(o shop.Operation) { p.pairs(1, o.Options[0]) })
}

// setupMatrix writes a machine's setups between some families, where −1 is the start. It has 0 for a family that the machine lacks.
func (p *page) setupMatrix(m *shop.Machine, rows, columns []int) {
	for _, from := range rows {
		for _, to := range columns {
			if from < 0 && to < len(m.Initial) || from >= 0 && max(from, to) < len(m.Setup) {
				p.times(m.SetupTime(from, to))
			} else {
				p.times(0)
			}
		}
		p.endLine()
	}
}

func (p *page) families() {
	list := []int{-1, 0}
	for _, job := range p.Jobs {
		for _, o := range job.Operations {
			for len(list) < o.Family+2 {
				list = append(list, len(list)-1)
			}
		}
	}
	p.header(len(p.Machines), len(p.Jobs), len(list)-1)
	p.jobLines(p.length, func(o shop.Operation) {
		p.times(o.Options[0].Duration)
		p.counts(o.Options[0].Machine+1, o.Family+1)
	})
	if len(list)*len(list) <= shop.MaxSetups {
		p.setupMatrix(&p.Machines[0], list, list[1:])
	}
}

func (p *page) flexible() {
	var families []int
	options := 0
	for _, job := range p.Jobs {
		for _, o := range job.Operations {
			options += len(o.Options)
		}
	}
	p.counts(len(p.Jobs), len(p.Machines))
	p.word(shop.Decimal(int64(100*options/max(1, p.Operations())), 2))
	p.endLine()
	p.jobLines(p.length, func(o shop.Operation) {
		p.counts(len(o.Options))
		p.pairs(1, o.Options...)
		families = append(families, o.Family)
	})
	for k := 0; k < len(p.Machines) && p.HasSetups() && len(families)*len(families) <= shop.MaxSetups/len(p.Machines); k++ {
		p.endLine()
		p.setupMatrix(&p.Machines[k], families, families)
	}
}

func (p *page) groups() {
	p.header(len(p.Jobs), len(p.Machines))
	for j := range p.Jobs {
		groups := levels(&p.Jobs[j])
		p.counts(len(groups))
		for _, group := range groups {
			p.counts(len(group))
			for _, i := range group {
				p.pairs(0, p.Jobs[j].Operations[i].Options[0])
			}
		}
		p.endLine()
	}
}

// byMachine lists a job's operations in the order of their first machines.
func byMachine(job *shop.Job) []int {
	order := make([]int, len(job.Operations))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return job.Operations[a].Options[0].Machine - job.Operations[b].Options[0].Machine })
	return order
}

func (p *page) durations() {
	for j := range p.Jobs {
		for _, i := range byMachine(&p.Jobs[j]) {
			p.times(p.Jobs[j].Operations[i].Options[0].Duration)
		}
		p.endLine()
	}
}

func (p *page) openShop() {
	p.header(len(p.Jobs), len(p.Machines))
	p.durations()
}

// flowShop has zeros for Taillard's seed and bounds, which tell his layout from an open shop's.
func (p *page) flowShop() {
	p.header(len(p.Jobs), len(p.Machines), 0, 0, 0)
	for i := range p.Jobs[0].Operations {
		for _, job := range p.Jobs {
			if i < len(job.Operations) {
				p.times(job.Operations[i].Options[0].Duration)
			}
		}
		p.endLine()
	}
}

func (p *page) partial() {
	first := &p.Jobs[0]
	p.word("#START#\n\nTotalJobs:")
	p.counts(len(p.Jobs))
	p.word("TotalMachines:")
	p.header(len(first.Operations))
	if len(first.Operations) < len(p.Machines) {
		p.word("Replications:")
		for _, i := range byMachine(first) {
			p.counts(len(first.Operations[i].Options))
		}
		p.endLine()
	}
	p.WriteString("Costs:\n")
	p.durations()
	for j := range p.Jobs {
		arcs, stage := arcsOf(&p.Jobs[j]), make([]int, len(p.Jobs[j].Operations))
		for k, i := range byMachine(&p.Jobs[j]) {
			stage[i] = k
		}
		p.word("\nJob:")
		p.header(len(arcs))
		for _, arc := range arcs {
			p.counts(stage[arc[0]])
			p.word("->")
			p.header(stage[arc[1]])
		}
	}
}
