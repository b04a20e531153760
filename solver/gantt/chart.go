package gantt

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/shopkern/shopkern/solver/shop"
)

// Options says how to draw.
type Options struct {
	// ByJob gives each job a row, instead of each machine. A page starts that way.
	ByJob bool
}

// chart is what both forms show. Its times are in the user's units.
type chart struct {
	Title    string   `json:"title"`
	Subtitle string   `json:"subtitle"`
	ByJob    bool     `json:"byJob"`
	Horizon  float64  `json:"horizon"`
	Machines []string `json:"machines"`
	Jobs     []job    `json:"jobs"`
	Bars     []bar    `json:"bars"`
	// Path is the job that the critical path leads to.
	Path int `json:"path"`
}

type job struct {
	Name    string   `json:"name"`
	Release float64  `json:"release"`
	End     float64  `json:"end"`
	Due     *float64 `json:"due"`
	Late    float64  `json:"late"`
}

// bar is an operation. Its keys are short because there may be a million.
type bar struct {
	Job      int     `json:"j"`
	Machine  int     `json:"m"`
	Name     string  `json:"n"`
	Start    float64 `json:"s"`
	End      float64 `json:"e"`
	Setup    float64 `json:"u,omitempty"`
	Critical bool    `json:"c,omitempty"`
}

// label is a name without the characters that XML or a reader cannot take.
func label(name, fallback string, index int) string {
	if name == "" {
		return fmt.Sprint(fallback, index)
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, name)
}

func units(n int64, decimals int) float64 { return float64(n) / math.Pow10(decimals) }

func newChart(in *shop.Instance, r *shop.Result, o Options) (*chart, error) {
	if err := shop.Verify(in, r.Schedule); err != nil {
		return nil, err
	}
	objective, err := r.Objective.For(in)
	if err != nil {
		return nil, err
	}
	value, err := objective.Value(in, r.Schedule)
	if err != nil {
		return nil, err
	}
	c := &chart{Title: label(cmp.Or(in.Name, "Schedule"), "", 0), ByJob: o.ByJob, Machines: []string{}, Bars: []bar{}}
	c.Subtitle = fmt.Sprint(objective, " ", shop.Decimal(value, objective.Decimals(in)))
	if value == r.LowerBound {
		c.Subtitle += ", optimal"
	} else {
		c.Subtitle += ", lower bound " + shop.Decimal(r.LowerBound, objective.Decimals(in))
	}
	for k, m := range in.Machines {
		c.Machines = append(c.Machines, label(m.Name, "M", k))
	}
	c.addJobs(in, r.Schedule.JobEnds(in), objective)
	c.addBars(in, r.Schedule)
	return c, nil
}

// addJobs leads the path to the job that is most late, or under an objective without due dates to the last.
func (c *chart) addJobs(in *shop.Instance, ends []int64, objective shop.Objective) {
	late, worst := 0, 0
	for j, source := range in.Jobs {
		entry := job{Name: label(source.Name, "J", j), Release: units(source.Release, in.Decimals), End: units(ends[j], in.Decimals)}
		if source.Due != nil {
			entry.Due, entry.Late = new(units(*source.Due, in.Decimals)), units(max(0, ends[j]-*source.Due), in.Decimals)
		}
		if c.Jobs, c.Horizon = append(c.Jobs, entry), max(c.Horizon, entry.End); entry.End > c.Jobs[c.Path].End {
			c.Path = j
		}
		if entry.Late > c.Jobs[worst].Late {
			worst = j
		}
		if entry.Late > 0 {
			late++
		}
	}
	if late > 0 && slices.Contains([]shop.Objective{shop.Tardiness, shop.MaxTardiness, shop.LateJobs}, objective) {
		c.Path = worst
	}
	if slices.ContainsFunc(c.Jobs, func(j job) bool { return j.Due != nil }) {
		c.Subtitle += fmt.Sprintf("; %d of %d jobs late", late, len(c.Jobs))
	}
	c.Horizon = cmp.Or(c.Horizon, 1)
}

// addBars lists the operations in the order of time.
func (c *chart) addBars(in *shop.Instance, schedule shop.Schedule) {
	sorted := slices.SortedStableFunc(slices.Values(schedule), func(a, b shop.Placement) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
	onMachine, inJob := slices.Repeat([]int{-1}, len(in.Machines)), slices.Repeat([]int{-1}, len(in.Jobs))
	cause := make([]int, len(sorted)) // the operation that each one has waited for, or −1
	for i, p := range sorted {
		o, from, before := in.Jobs[p.Job].Operations[p.Operation], -1, onMachine[p.Machine]
		if before >= 0 {
			from = in.Jobs[sorted[before].Job].Operations[sorted[before].Operation].Family
		}
		setup := in.Machines[p.Machine].SetupTime(from, o.Family)
		switch cause[i] = -1; {
		case inJob[p.Job] >= 0 && sorted[inJob[p.Job]].End == p.Start:
			cause[i] = inJob[p.Job]
		case before >= 0 && sorted[before].End+setup == p.Start:
			cause[i] = before
		}
		onMachine[p.Machine], inJob[p.Job] = i, i
		c.Bars = append(c.Bars, bar{
			Job: p.Job, Machine: p.Machine, Name: label(o.Name, "", p.Operation),
			Start: units(p.Start, in.Decimals), End: units(p.End, in.Decimals), Setup: units(setup, in.Decimals),
		})
	}
	for i := inJob[c.Path]; i >= 0; i = cause[i] {
		c.Bars[i].Critical = true
	}
}
