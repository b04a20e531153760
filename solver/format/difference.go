package format

import (
	"math/big"
	"slices"

	"github.com/shopkern/shopkern/solver/shop"
)

// comparison finds what an instance has lost on its way through a file. Machines
// may be renumbered, and the operations of a job listed in another order.
type comparison struct {
	a, b     *shop.Instance
	machine  []int // of b, by machine of a
	setups   bool
	families []map[[2]int]bool // by machine of a: the families of its operations, in a and in b
}

// lost names the first thing of a that b lacks, or returns "".
func lost(a, b *shop.Instance, machine []int) string {
	c := comparison{a, b, machine, a.HasSetups(), make([]map[[2]int]bool, len(a.Machines))}
	switch {
	case a.Permutation != b.Permutation:
		return "whether it is a permutation flow shop"
	case len(a.Jobs) != len(b.Jobs):
		return "its empty jobs"
	}
	for j := range a.Jobs {
		if what := c.job(j); what != "" {
			return what
		}
	}
	if len(a.Machines) != len(b.Machines) {
		return "its unused machines"
	}
	for k, pairs := range c.families {
		x, y := &a.Machines[k], &b.Machines[machine[k]]
		for to := range pairs {
			same := c.sameTime(x.SetupTime(-1, to[0]), y.SetupTime(-1, to[1]))
			for from := range pairs {
				same = same && c.sameTime(x.SetupTime(from[0], to[0]), y.SetupTime(from[1], to[1]))
			}
			if !same {
				return "its setups"
			}
		}
	}
	return ""
}

func (c *comparison) sameTime(x, y int64) bool {
	return x == y && c.a.Decimals == c.b.Decimals || shop.Decimal(x, c.a.Decimals) == shop.Decimal(y, c.b.Decimals)
}

func (c *comparison) job(j int) string {
	x, y := &c.a.Jobs[j], &c.b.Jobs[j]
	switch {
	case !c.sameTime(x.Release, y.Release):
		return "its release dates"
	case x.Due == nil && y.Due != nil:
		return "its jobs without a due date"
	case x.Due != nil && (y.Due == nil || !c.sameTime(*x.Due, *y.Due)):
		return "its due dates"
	case shop.Decimal(c.a.WeightOf(j), c.a.WeightDecimals) != shop.Decimal(c.b.WeightOf(j), c.b.WeightDecimals):
		return "its weights"
	case len(x.Operations) != len(y.Operations):
		return "the routes of its jobs"
	}
	what := ""
	for _, pairing := range pairings(x, y) {
		if what = c.operations(x, y, pairing); what == "" {
			break
		}
	}
	return what
}

// pairings lists the ways in which the writers may have mapped the operations of one job to another's.
func pairings(x, y *shop.Job) (list [][]int) {
	for _, orders := range [][2][]int{{byMachine(x), byMachine(y)}, {slices.Concat(levels(x)...), slices.Concat(levels(y)...)}} {
		pairing := make([]int, len(x.Operations))
		for at, i := range orders[0] {
			pairing[i] = orders[1][at]
		}
		list = append(list, pairing)
	}
	return list
}

func (c *comparison) operations(x, y *shop.Job, pairing []int) string {
	for i, o := range x.Operations {
		other := y.Operations[pairing[i]].Options
		if len(o.Options) != len(other) {
			return "its choices of machines"
		}
		for n, option := range o.Options {
			if c.machine[option.Machine] != other[n].Machine || !c.sameTime(option.Duration, other[n].Duration) {
				return "the routes of its jobs"
			}
		}
	}
	arcs := slices.Clone(arcsOf(x))
	for n, arc := range arcs {
		arcs[n] = [2]int{pairing[arc[0]], pairing[arc[1]]}
	}
	if mapped := (&shop.Job{Operations: y.Operations, Partial: true, Arcs: arcs}); !slices.Equal(arcs, arcsOf(y)) &&
		!slices.EqualFunc(closure(mapped), closure(y), func(p, q big.Int) bool { return p.Cmp(&q) == 0 }) {
		return "the order of the operations in its jobs"
	}
	for i := 0; i < len(x.Operations) && c.setups; i++ {
		for _, option := range x.Operations[i].Options {
			if c.families[option.Machine] == nil {
				c.families[option.Machine] = map[[2]int]bool{}
			}
			c.families[option.Machine][[2]int{x.Operations[i].Family, y.Operations[pairing[i]].Family}] = true
		}
	}
	return ""
}

// closure gives each operation the set of those that it must follow.
func closure(job *shop.Job) []big.Int {
	sets, before := make([]big.Int, len(job.Operations)), make([][]int, len(job.Operations))
	for _, arc := range arcsOf(job) {
		before[arc[1]] = append(before[arc[1]], arc[0])
	}
	for _, i := range slices.Concat(levels(job)...) {
		for _, u := range before[i] {
			sets[i].SetBit(sets[i].Or(&sets[i], &sets[u]), u, 1)
		}
	}
	return sets
}
