// Package report sums up the folder of a campaign.
package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/shopkern/shopkern/bench/internal/store"
	"github.com/shopkern/shopkern/solver/format"
	"github.com/shopkern/shopkern/solver/shop"
)

// Report is the stored runs of a campaign.
type Report struct {
	folder         store.Folder
	within         float64
	configurations []*store.Configuration
	instances      []*instance
	notes          []string
}

type instance struct {
	*store.Instance
	cells []cell // by configuration
	// reference is the best known value or, without one, the best of the campaign.
	reference float64
}

// cell is the runs of one configuration on one instance.
type cell struct {
	planned int
	stored  []*run
	good    []*run // those that have not failed
	mean    float64
}

type run struct {
	*store.Record
	value    float64
	toTarget float64 // seconds, or +Inf
}

func float(n json.Number) float64 {
	f, _ := n.Float64() // the readers have checked it, and an empty one is 0
	return f
}

// planned lists each run of all plans once, by instance, configuration and seed.
func (r *Report) planned() (runs []store.Run, cells []*cell, err error) {
	plans, err := r.folder.Plans()
	if err != nil {
		return nil, nil, err
	} else if plans == nil {
		return nil, nil, fmt.Errorf("%s is no folder of a campaign: shopkern bench --out makes one", r.folder)
	}
	seeds, seen := map[[2]string][]uint64{}, map[string]bool{}
	for _, p := range plans {
		for _, c := range p.Configurations {
			if !slices.ContainsFunc(r.configurations, func(o *store.Configuration) bool { return o.Name == c.Name }) {
				r.configurations = append(r.configurations, c)
			}
		}
		for _, in := range p.Instances {
			if !seen[in.Name] {
				seen[in.Name], r.instances = true, append(r.instances, &instance{Instance: in})
			}
		}
		for i := range p.Size() {
			run := p.Run(i)
			key := [2]string{run.Instance.Name, run.Configuration.Name}
			seeds[key] = append(seeds[key], run.Seed)
		}
	}
	for _, in := range r.instances {
		in.cells = make([]cell, len(r.configurations))
		for k, c := range r.configurations {
			for _, seed := range slices.Compact(slices.Sorted(slices.Values(seeds[[2]string{in.Name, c.Name}]))) {
				runs, cells = append(runs, store.Run{Configuration: c, Instance: in.Instance, Seed: seed}), append(cells, &in.cells[k])
				in.cells[k].planned++
			}
		}
	}
	return runs, cells, r.folder.Check(plans[0])
}

// Read loads a folder. Within is the gap in percent at which a run is on target.
func Read(folder store.Folder, known []format.Known, within float64) (*Report, error) {
	r := &Report{folder: folder, within: within}
	runs, cells, err := r.planned()
	if err != nil {
		return nil, err
	}
	records := make([]*store.Record, len(runs))
	damaged, err := folder.LoadAll(len(runs), func(i int) store.Run { return runs[i] }, func(i int, record *store.Record) { records[i] = record })
	if err != nil {
		return nil, err
	}
	for i, record := range records {
		if c := cells[i]; record != nil {
			one := &run{Record: record, value: float(record.Value), toTarget: math.Inf(1)}
			if c.stored = append(c.stored, one); record.Status != store.Failed {
				c.good = append(c.good, one)
			}
		}
	}
	r.describe(records, damaged)
	r.match(known)
	for _, in := range r.instances {
		r.measure(in)
	}
	return r, nil
}

// describe notes what a reader has to know to trust the tables.
func (r *Report) describe(records []*store.Record, damaged []string) {
	stored, cpus, versions := 0, map[string]bool{}, map[string]bool{}
	for _, record := range records {
		if record != nil {
			stored++
			cpus[record.CPU], versions[record.Shopkern] = true, true
		}
	}
	if stored < len(records) {
		r.notes = append(r.notes, fmt.Sprintf("The campaign is unfinished: %d of %d runs are missing.", len(records)-stored, len(records)))
	}
	if damaged != nil {
		r.notes = append(r.notes, fmt.Sprintf("Damaged files count as missing: %d, such as %s.", len(damaged), slices.Min(damaged)))
	}
	if list := func(set map[string]bool) string { return strings.Join(slices.Sorted(maps.Keys(set)), " and ") }; stored > 0 {
		r.notes = append(r.notes, fmt.Sprintf("%d runs by shopkern %s on %s.", stored, list(versions), list(cpus)))
	}
	if len(cpus) > 1 || len(versions) > 1 {
		r.notes = append(r.notes, "The runs differ in CPU or version, so compare them with care; results.csv has both for each.")
	}
}

// match gives each instance the value of the row that fits it best.
func (r *Report) match(known []format.Known) {
	stem := func(name string) string { return strings.ToLower(strings.TrimSuffix(name, path.Ext(name))) }
	rows := map[string][]format.Known{}
	for _, k := range known {
		k.Instance = strings.ReplaceAll(k.Instance, `\`, "/")
		base := path.Base(k.Instance)
		for _, key := range slices.Compact([]string{strings.ToLower(base), stem(base)}) {
			rows[key] = append(rows[key], k)
		}
	}
	matched := 0
	for _, in := range r.instances {
		rank, values := 0, map[float64]json.Number{}
		for _, k := range slices.Concat(rows[strings.ToLower(in.Name)], rows[strings.ToLower(path.Base(in.Source))]) {
			fit := 1
			if strings.HasSuffix("/"+in.Source, "/"+k.Instance) {
				fit += len(k.Instance)
			}
			needsDue := in.Objective != shop.Makespan && in.Objective != shop.FlowTime
			if cmp.Or(k.Objective, in.Objective) != in.Objective || fit < rank || needsDue && k.DueFactor != "" && in.DueFactor != "" && float(k.DueFactor) != float(json.Number(in.DueFactor)) {
				continue
			}
			if fit > rank {
				rank, values = fit, map[float64]json.Number{}
			}
			values[float(k.Value)] = k.Value
		}
		if len(values) > 1 {
			r.notes = append(r.notes, fmt.Sprintf("The table of best known values has several for %s, so none of them is used.", in.Name))
		} else if len(values) == 1 {
			matched++
			in.BestKnown = slices.Collect(maps.Values(values))[0]
		}
	}
	if known != nil && matched < len(r.instances) {
		r.notes = append(r.notes, fmt.Sprintf("The table of best known values covers %d of the %d instances.", matched, len(r.instances)))
	}
}

func (r *Report) measure(in *instance) {
	least := math.Inf(1)
	for k := range in.cells {
		c := &in.cells[k]
		c.mean = mean(collect(c.good, func(x *run) float64 { return x.value }))
		for _, x := range c.good {
			least = min(least, x.value)
		}
	}
	if in.reference = least; in.BestKnown != "" {
		in.reference = float(in.BestKnown)
	}
	for k, c := range in.cells {
		target := in.reference + in.reference*r.within/100
		if own := r.configurations[k].Target; own != "" {
			target = float(json.Number(own))
		}
		for _, x := range c.stored {
			if i := slices.IndexFunc(x.Trace, func(p [2]float64) bool { return p[1] <= target }); i >= 0 {
				x.toTarget = x.Trace[i][0]
			}
			if x.Status == "optimal" && x.value > min(least, in.reference) {
				r.notes = append(r.notes, fmt.Sprintf("%s calls %s optimal on %s with seed %d, but a lower value is known.", x.Configuration, x.Value, in.Name, x.Seed))
			}
		}
	}
}

// gap is a value's distance from the reference, in percent, or NaN if that is 0.
func (in *instance) gap(value float64) float64 {
	if in.reference == 0 {
		return math.NaN()
	}
	return 100 * (value/in.reference - 1)
}

// common returns the instances on which every configuration that has any result has one.
func (r *Report) common() []*instance {
	list := slices.Clone(r.instances)
	for k := range r.configurations {
		if lacks := func(in *instance) bool { return in.cells[k].good == nil }; slices.ContainsFunc(r.instances, func(in *instance) bool { return !lacks(in) }) {
			list = slices.DeleteFunc(list, lacks)
		}
	}
	return list
}
