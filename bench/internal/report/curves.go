package report

import (
	"math"
	"slices"
	"sort"
)

// samples is the number of points of a curve.
const samples = 160

// plots returns the plots of the whole campaign, and the convergence on each of the first instances.
func (r *Report) plots() (overall, each []*plot) {
	const most = 24
	first, last := math.Inf(1), 0.0
	for k := range r.configurations {
		_, good := r.runs(k)
		for _, x := range good {
			if last = max(last, x.Seconds); len(x.Trace) > 0 {
				first = min(first, x.Trace[0][0])
			}
		}
	}
	if last == 0 {
		return nil, nil
	}
	seconds := axis{Label: "seconds", low: min(max(first, last/1e3), last/10), high: last * 1.1, log: true}
	common := slices.DeleteFunc(r.common(), func(in *instance) bool { return in.reference == 0 })
	overall = append(overall, newPlot("Convergence", seconds, "mean gap, %", r.lines(func(k int) []point {
		return seconds.sample(func(t float64) float64 {
			gaps := make([]float64, len(common))
			for i, in := range common {
				gaps[i] = in.gap(in.cells[k].at(t))
			}
			return mean(gaps)
		})
	})), r.qualityProfile(), newPlot("Time to target", seconds, "runs on target, %", r.lines(func(k int) []point {
		stored, _ := r.runs(k)
		return seconds.sample(shareUpTo(collect(stored, func(x *run) float64 { return x.toTarget })))
	})))
	for _, in := range r.instances[:min(len(r.instances), most)] {
		each = append(each, newPlot(in.Name, seconds, "mean "+string(in.Objective), r.lines(func(k int) []point { return seconds.sample(in.cells[k].at) })))
	}
	empty := func(p *plot) bool { return p == nil }
	return slices.DeleteFunc(overall, empty), slices.DeleteFunc(each, empty)
}

// at is the mean value at a moment, or NaN until every run has one.
func (c *cell) at(seconds float64) float64 {
	total := 0.0
	for _, x := range c.good {
		n := sort.Search(len(x.Trace), func(i int) bool { return x.Trace[i][0] > seconds })
		if n == 0 {
			return math.NaN()
		}
		total += x.Trace[n-1][1]
	}
	return total / float64(len(c.good))
}

// shareUpTo is the empirical distribution of some values, in percent.
func shareUpTo(values []float64) func(float64) float64 {
	slices.Sort(values)
	return func(limit float64) float64 {
		return 100 * float64(sort.Search(len(values), func(i int) bool { return values[i] > limit })) / float64(len(values))
	}
}

// qualityProfile is the performance profile of Dolan and Moré (2002), of the mean values.
func (r *Report) qualityProfile() *plot {
	excess, worst := make([][]float64, len(r.configurations)), 0.1
	for _, in := range r.common() {
		best := math.Inf(1)
		for _, c := range in.cells {
			if c.good != nil {
				best = min(best, c.mean)
			}
		}
		for k, c := range in.cells {
			percent := math.Inf(1)
			if c.mean == best {
				percent = 0
			} else if best > 0 && c.good != nil {
				percent = 100 * (c.mean/best - 1)
				worst = max(worst, percent)
			}
			excess[k] = append(excess[k], percent)
		}
	}
	above := axis{Label: "% above the best configuration's mean", high: worst * 1.05}
	return newPlot("Performance profile", above, "instances, %", r.lines(func(k int) []point { return above.sample(shareUpTo(excess[k])) }))
}
