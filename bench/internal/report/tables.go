package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/shopkern/shopkern/bench/internal/store"
)

// table is text in rows. The first Labels columns hold words, the others numbers.
type table struct {
	Title, Caption string
	Labels         int
	Head           []string
	Rows           [][]string
}

// fixed writes a number, or a dash if there is none.
func fixed(v float64, decimals int) string {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return "-"
	}
	return strconv.FormatFloat(v, 'f', decimals, 64)
}

// significant writes at least three digits.
func significant(v float64) string {
	if v == 0 || math.IsNaN(v) || math.IsInf(v, 0) {
		return fixed(v, 0)
	} else if v < 1e-4 {
		return strconv.FormatFloat(v, 'e', 1, 64)
	}
	return fixed(v, max(0, 2-int(math.Floor(math.Log10(v)))))
}

// onTarget gives the runs that have reached the target, and the median time of all runs, a miss counting as never.
func onTarget(runs []*run) []string {
	times := collect(runs, func(x *run) float64 { return x.toTarget })
	hits := len(slices.DeleteFunc(slices.Clone(times), func(t float64) bool { return math.IsInf(t, 1) }))
	return []string{fmt.Sprintf("%d/%d", hits, len(runs)), significant(median(times))}
}

func rates(runs []*run) (cells []string) {
	for _, count := range []func(*run) int64{func(x *run) int64 { return x.Iterations }, func(x *run) int64 { return x.Evaluations }} {
		rate := sum(collect(runs, func(x *run) float64 { return float64(count(x)) })) / sum(collect(runs, func(x *run) float64 { return x.Seconds }))
		if rate == 0 {
			rate = math.NaN()
		}
		cells = append(cells, fixed(rate, 0))
	}
	return cells
}

// runs returns all stored runs of a configuration, and the good ones.
func (r *Report) runs(k int) (stored, good []*run) {
	for _, in := range r.instances {
		stored, good = append(stored, in.cells[k].stored...), append(good, in.cells[k].good...)
	}
	return stored, good
}

func (c *cell) best() *run {
	return slices.MinFunc(c.good, func(a, b *run) int { return cmp.Compare(a.value, b.value) })
}

func (r *Report) summary() table {
	common := slices.DeleteFunc(r.common(), func(in *instance) bool { return in.reference == 0 })
	t := table{
		Title: "Summary", Labels: 1,
		Caption: fmt.Sprintf("Gaps are to the reference, and are means over the %d of %d instances that have a result from each configuration and a reference above 0. "+
			"A run is on target within %g%% of the reference, or at its own target. The time to target is the median, with a miss counted as never.", len(common), len(r.instances), r.within),
		Head: []string{"Configuration", "Runs", "Failed", "Optimal", "Gap of mean %", "Gap of best %", "On target", "Time to target s", "Iterations/s", "Evaluations/s"},
	}
	for k, c := range r.configurations {
		stored, good := r.runs(k)
		optimal := len(slices.DeleteFunc(slices.Clone(good), func(x *run) bool { return x.Status != "optimal" }))
		gaps := []string{"-", "-"}
		if good != nil {
			gaps[0] = fixed(mean(collect(common, func(in *instance) float64 { return in.gap(in.cells[k].mean) })), 3)
			gaps[1] = fixed(mean(collect(common, func(in *instance) float64 { return in.gap(in.cells[k].best().value) })), 3)
		}
		t.Rows = append(t.Rows, slices.Concat([]string{c.Name, strconv.Itoa(len(stored)), strconv.Itoa(len(stored) - len(good)), strconv.Itoa(optimal)}, gaps, onTarget(stored), rates(good)))
	}
	return t
}

func (r *Report) byInstance() table {
	t := table{
		Title: "Instances", Labels: 2,
		Caption: "The reference is the best known value or, marked with *, the best of this campaign. Runs are the verified ones of those planned. A reference of 0 has no gap.",
		Head:    []string{"Instance", "Configuration", "Reference", "Runs", "Best", "Mean", "Deviation", "Gap %", "On target", "Time to target s", "Iterations/s", "Evaluations/s"},
	}
	for _, in := range r.instances {
		reference := string(in.BestKnown)
		if reference == "" {
			reference = fixed(in.reference, -1) + "*"
		}
		for k, c := range in.cells {
			best, values := "-", collect(c.good, func(x *run) float64 { return x.value })
			if c.good != nil {
				best = string(c.best().Value)
			}
			if c.planned > 0 {
				t.Rows = append(t.Rows, slices.Concat([]string{
					in.Name, r.configurations[k].Name, reference, fmt.Sprintf("%d/%d", len(c.good), c.planned),
					best, fixed(c.mean, 2), fixed(deviation(values), 2), fixed(in.gap(c.mean), 3),
				}, onTarget(c.stored), rates(c.good)))
			}
		}
	}
	return t
}

// differences pairs two configurations by instance or, if there is only one, by seed.
func (r *Report) differences(a, b int) (list []float64) {
	for _, in := range r.instances {
		first, second := in.cells[a], in.cells[b]
		if len(r.instances) > 1 && first.good != nil && second.good != nil {
			list = append(list, (first.mean-second.mean)/cmp.Or(in.reference, 1))
		}
		for i := 0; len(r.instances) == 1 && i < len(first.good); i++ {
			if j, ok := slices.BinarySearchFunc(second.good, first.good[i].Seed, func(x *run, seed uint64) int { return cmp.Compare(x.Seed, seed) }); ok {
				list = append(list, first.good[i].value-second.good[j].value)
			}
		}
	}
	return list
}

func (r *Report) comparisons() table {
	t := table{
		Title: "Wilcoxon signed-rank tests", Labels: 2,
		Caption: "Two-sided, on each instance's mean value as a share of its reference (with one instance, on each seed's value). Ties are dropped. Holm's p allows for the number of rows.",
		Head:    []string{"A", "B", "A better", "Tied", "B better", "Ranks of A", "Ranks of B", "p", "p (Holm)"},
	}
	var values []float64
	for a, first := range r.configurations {
		for b := a + 1; b < len(r.configurations); b++ {
			d, counts := r.differences(a, b), [3]int{}
			for _, v := range d {
				counts[1+cmp.Compare(v, 0)]++
			}
			if negative, positive, p := wilcoxon(d); d != nil {
				values, t.Rows = append(values, p), append(t.Rows, []string{
					first.Name, r.configurations[b].Name, strconv.Itoa(counts[0]), strconv.Itoa(counts[1]), strconv.Itoa(counts[2]),
					fixed(negative, -1), fixed(positive, -1), significant(p),
				})
			}
		}
	}
	for i, p := range holm(values) {
		t.Rows[i] = append(t.Rows[i], significant(p))
	}
	return t
}

func (r *Report) settings() table {
	t := table{Title: "Settings", Labels: 2, Head: []string{"Configuration", "Settings"}}
	for _, c := range r.configurations {
		t.Rows = append(t.Rows, []string{c.Name, c.Settings()})
	}
	return t
}

func (r *Report) failures() table {
	const most = 50
	t := table{Title: "Failed runs", Labels: 4, Head: []string{"Instance", "Configuration", "Seed", "Cause"}}
	for k := range r.configurations {
		stored, _ := r.runs(k)
		for _, x := range stored {
			if x.Status == store.Failed && len(t.Rows) < most {
				cause := []rune(x.Error)
				t.Rows = append(t.Rows, []string{x.Instance, x.Configuration, strconv.FormatUint(x.Seed, 10), string(cause[:min(len(cause), 200)])})
			} else if x.Status == store.Failed {
				t.Caption = fmt.Sprintf("These are the first %d; results.csv has all.", most)
			}
		}
	}
	return t
}
