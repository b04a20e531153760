package format

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/shopkern/shopkern/solver/shop"
)

// maxPairs bounds the pairs of operations in an LP file.
const maxPairs = 5_000_000

// lpWriter writes the disjunctive model of Manne (1960), with machine options as
// in Zubaran's thesis (§4.3). Operation i of job j starts at sj_i and ends at ej_i.
type lpWriter struct {
	*shop.Instance
	out            *bufio.Writer // keeps the first error
	rows           int
	binaries       []string
	declared       map[string]bool
	horizon, ranks int64
	// ranked gives each operation a rank that rises along every arc. Without
	// that, operations of duration 0 could follow each other in a cycle and dodge a setup.
	ranked bool
}

// lpOption is an operation on a machine. Its literal says that it runs there.
type lpOption struct {
	job, family int
	id          string
	chosen      []literal
}

// literal is a binary variable or its complement.
type literal struct {
	name string
	is   bool
}

func operationID(j, i int) string { return fmt.Sprintf("%d_%d", j, i) }

func (l *lpWriter) time(t int64) string { return shop.Decimal(t, l.Decimals) }

func (l *lpWriter) line(text string) { _, _ = l.out.WriteString(text + "\n") }

// constraint breaks its line after a few terms, since readers limit the length.
func (l *lpWriter) constraint(terms []string, relation, right string) {
	l.rows++
	l.sum(fmt.Sprint(" r", l.rows, ":"), append(terms, relation+" "+right))
}

func (l *lpWriter) sum(label string, terms []string) {
	for some := range slices.Chunk(terms, 4) {
		l.line(label + " " + strings.Join(some, " "))
		label = "   "
	}
}

func (l *lpWriter) binary(name string) string {
	if !l.declared[name] {
		l.declared[name], l.binaries = true, append(l.binaries, name)
	}
	return name
}

// implies writes later − earlier ≥ gap for the case that all literals hold.
func (l *lpWriter) implies(when []literal, later, earlier string, gap, big int64, decimals int) {
	terms := []string{later}
	if earlier != "" {
		terms = append(terms, "- "+earlier)
	}
	for _, c := range when {
		sign := "+ "
		if c.is {
			sign, gap = "- ", gap-big
		}
		terms = append(terms, sign+shop.Decimal(big, decimals)+" "+c.name)
	}
	l.constraint(terms, ">=", shop.Decimal(gap, decimals))
}

func (l *lpWriter) precedes(when []literal, u, v string, setup int64) {
	if l.implies(when, "s"+v, "e"+u, setup, l.horizon+setup, l.Decimals); l.ranked {
		l.implies(when, "k"+v, "k"+u, 1, l.ranks, 0)
	}
}

// either lets a variable decide which of two operations comes first.
func (l *lpWriter) either(when []literal, name, u, v string) {
	l.precedes(append(slices.Clip(when), literal{l.binary(name), true}), u, v, 0)
	l.precedes(append(slices.Clip(when), literal{name, false}), v, u, 0)
}

func writeLP(w io.Writer, in *shop.Instance, objective shop.Objective) error {
	objective, err := objective.For(in)
	if err != nil {
		return err
	}
	l := &lpWriter{Instance: in, out: bufio.NewWriter(w), declared: map[string]bool{}, ranks: int64(in.Operations())}
	machines := l.measure()
	if pairs := l.pairs(machines); pairs > maxPairs {
		return fmt.Errorf("the model would order %d pairs of operations; the limit is %d", pairs, maxPairs)
	}
	l.legend(objective)
	l.objective(objective)
	for j := range in.Jobs {
		l.job(j, objective)
	}
	for k, options := range machines {
		l.machine(k, options)
	}
	if l.binaries != nil {
		l.line("Binaries")
		l.sum("", l.binaries)
	}
	l.line("End")
	return l.out.Flush()
}

// measure finds the horizon, and lists the options of each machine.
func (l *lpWriter) measure() [][]lpOption {
	machines, longestSetup, release := make([][]lpOption, len(l.Machines)), int64(0), int64(0)
	for _, m := range l.Machines {
		for _, row := range append([][]int64{m.Initial}, m.Setup...) {
			longestSetup = max(longestSetup, slices.Max(append(slices.Clip(row), 0)))
		}
	}
	for j, job := range l.Jobs {
		release = max(release, job.Release)
		for i, o := range job.Operations {
			longest := int64(0)
			for n, option := range o.Options {
				entry := lpOption{job: j, family: o.Family, id: operationID(j, i)}
				if len(o.Options) > 1 {
					entry.chosen = []literal{{l.binary(fmt.Sprint("a", entry.id, "_", n)), true}}
				}
				machines[option.Machine], longest = append(machines[option.Machine], entry), max(longest, option.Duration)
				l.ranked = l.ranked || option.Duration == 0 && longestSetup > 0
			}
			l.horizon += longest + longestSetup
		}
	}
	l.horizon += release
	return machines
}

func (l *lpWriter) pairs(machines [][]lpOption) (pairs int64) {
	for _, options := range machines {
		pairs += int64(len(options)) * int64(len(options)-1) / 2
	}
	for _, job := range l.Jobs {
		if n := int64(len(job.Operations)); job.Partial {
			pairs += n * (n - 1) / 2
		}
	}
	return pairs
}

func (l *lpWriter) legend(objective shop.Objective) {
	comment := func(what, name string) {
		if name != "" {
			text := strconv.QuoteToASCII(name)
			l.line(`\ ` + what + ": " + text[:min(len(text), 200)])
		}
	}
	comment("Instance", l.Name)
	l.line(`\ Objective: ` + string(objective) + ". Jobs, operations, options and machines count from 0.")
	l.line(`\ sJ_I, eJ_I: start and end of operation I of job J. aJ_I_N: it takes its option N. cJ: end of job J.`)
	l.line(`\ xU_V: U comes before V. yK_U_V: on machine K, its V-th option directly follows its U-th.`)
	for j, job := range l.Jobs {
		comment(fmt.Sprint("Job ", j), job.Name)
	}
	for k, m := range l.Machines {
		comment(fmt.Sprint("Machine ", k), m.Name)
	}
}

// objective has a variable tJ for each job's share before its weight, or one variable t for the largest.
func (l *lpWriter) objective(objective shop.Objective) {
	terms := []string{"t"}
	for j := range l.Jobs {
		switch objective {
		case shop.FlowTime:
			terms = append(terms, fmt.Sprint("+ t", j))
		case shop.Tardiness, shop.WeightedFlowTime, shop.LateJobs:
			terms = append(terms, fmt.Sprint("+ ", shop.Decimal(l.WeightOf(j), l.WeightDecimals), " t", j))
		}
	}
	l.line("Minimize")
	l.sum(" value:", terms)
	l.line("Subject To")
	l.constraint([]string{"t"}, ">=", "0")
}

func (l *lpWriter) job(j int, objective shop.Objective) {
	job, end := &l.Jobs[j], fmt.Sprint("c", j)
	l.constraint([]string{end}, ">=", l.time(job.Release))
	l.constraint([]string{end}, "<=", l.time(l.horizon))
	for i, o := range job.Operations {
		id := operationID(j, i)
		length, choice, fixed := []string{"e" + id, "- s" + id}, []string{}, o.Options[0].Duration
		for n := 0; n < len(o.Options) && len(o.Options) > 1; n++ {
			name := fmt.Sprint("a", id, "_", n)
			length, choice, fixed = append(length, "- "+l.time(o.Options[n].Duration)+" "+name), append(choice, "+ "+name), 0
		}
		if l.constraint(length, "=", l.time(fixed)); len(choice) > 0 {
			l.constraint(choice, "=", "1")
		}
		l.constraint([]string{"s" + id}, ">=", l.time(job.Release))
		l.constraint([]string{end, "- e" + id}, ">=", "0")
		for other := 0; other < i && job.Partial; other++ {
			l.either(nil, "x"+operationID(j, other)+"_"+id, operationID(j, other), id)
		}
	}
	for _, arc := range arcsOf(job) {
		l.precedes(nil, operationID(j, arc[0]), operationID(j, arc[1]), 0)
	}
	share, due := fmt.Sprint("t", j), int64(0)
	if objective == shop.Tardiness || objective == shop.MaxTardiness || objective == shop.LateJobs {
		if due = l.horizon; job.Due != nil {
			due = min(due, *job.Due)
		}
	}
	switch objective {
	case shop.Makespan, shop.MaxTardiness:
		share = "t"
	case shop.LateJobs:
		share = l.time(l.horizon) + " " + l.binary(share)
	}
	l.constraint([]string{share, "- " + end}, ">=", l.time(-due))
}

func (l *lpWriter) machine(k int, options []lpOption) {
	m := &l.Machines[k]
	setups := len(m.Initial)+len(m.Setup) > 0
	for b, v := range options {
		for _, u := range options[:b] {
			if name := "x" + u.id + "_" + v.id; l.Permutation {
				l.either(nil, fmt.Sprint("x", u.job, "_", v.job), u.id, v.id)
			} else if u.id != v.id {
				l.either(slices.Concat(u.chosen, v.chosen), name, u.id, v.id)
			}
		}
	}
	if setups && len(options) > 0 {
		l.successors(k, options)
	}
}

// successors also orders a machine by direct succession, because a setup holds only
// between neighbours, and need not obey the triangle inequality.
func (l *lpWriter) successors(k int, options []lpOption) {
	m, starts := &l.Machines[k], []string{}
	arc := func(a, b int) string { return l.binary(fmt.Sprint("y", k, "_", a, "_", b)) }
	for b, v := range options {
		first := l.binary(fmt.Sprint("y", k, "_start_", b))
		setup := m.SetupTime(-1, v.family)
		l.implies([]literal{{first, true}}, "s"+v.id, "", setup, setup, l.Decimals)
		in, out, used := []string{first}, []string{"0 " + first}, "1"
		for a, u := range options {
			if u.id != v.id {
				in, out = append(in, "+ "+arc(a, b)), append(out, "+ "+arc(b, a))
				l.precedes([]literal{{arc(a, b), true}}, u.id, v.id, m.SetupTime(u.family, v.family))
			}
		}
		for _, c := range v.chosen {
			in, out, used = append(in, "- "+c.name), append(out, "- "+c.name), "0"
		}
		l.constraint(in, "=", used)
		l.constraint(out, "<=", used)
		starts = append(starts, "+ "+first)
	}
	l.constraint(starts, "<=", "1")
}
