package format

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"

	"github.com/shopkern/shopkern/solver/shop"
)

// Our own JSON format holds the whole model. Times and weights are decimals in the user's units.
const (
	nativeFormat  = "shopkern-instance"
	nativeVersion = 1
)

type nativeHead struct {
	Format      string   `json:"format"`
	Version     int      `json:"version"`
	Name        string   `json:"name,omitempty"`
	Permutation bool     `json:"permutation,omitempty"`
	Families    []string `json:"families,omitempty"`
}

type nativeFile struct {
	nativeHead
	Setups   [][][]json.Number `json:"setups"`
	Machines []nativeMachine   `json:"machines"`
	Jobs     []nativeJob       `json:"jobs"`
}

type nativeMachine struct {
	Name    string        `json:"name,omitempty"`
	Initial []json.Number `json:"initial,omitempty"`
	Setup   *int          `json:"setup,omitempty"` // an index into the setups
}

type nativeJob struct {
	Name       string            `json:"name,omitempty"`
	Release    json.Number       `json:"release,omitempty"`
	Due        json.Number       `json:"due,omitempty"`
	Weight     json.Number       `json:"weight,omitempty"`
	Partial    bool              `json:"partial,omitempty"`
	Arcs       [][]int           `json:"arcs,omitempty"`
	Operations []nativeOperation `json:"operations"`
}

type nativeOperation struct {
	Name    string         `json:"name,omitempty"`
	Family  int            `json:"family,omitempty"`
	Options []nativeOption `json:"options"`
}

type nativeOption struct {
	Machine  *int        `json:"machine"`
	Duration json.Number `json:"duration"`
}

// deferred collects numbers with the places that they go to, until their unit is known.
type deferred struct {
	scale
	values  []decimal
	targets []*int64
}

func (d *deferred) read(text json.Number, target *int64, what func() string) *int64 {
	value, err := parseDecimal(string(text))
	if text == "" && d.err == nil {
		d.err = fmt.Errorf("%s is missing", what())
	} else if err != nil && d.err == nil {
		d.err = fmt.Errorf("%s, %s, %w", what(), quote(string(text)), err)
	}
	d.admit(value)
	d.values, d.targets = append(d.values, value), append(d.targets, target)
	return target
}

func (d *deferred) row(texts []json.Number, what func() string) (row []int64) {
	row = append(row, make([]int64, len(texts))...)
	for i, text := range texts {
		d.read(text, &row[i], what)
	}
	return row
}

func (d *deferred) settle() (places int) {
	for i, value := range d.values {
		*d.targets[i] = d.count(value, 0)
	}
	return d.places
}

func readNative(text string, version int) (*shop.Instance, error) {
	if version == 0 {
		return nil, faultAt(0, `the instance has no "version"; write %d`, nativeVersion)
	}
	var file nativeFile
	if err := cmp.Or(checkVersion("instance", version, nativeVersion), unmarshal(text, &file, true)); err != nil {
		return nil, err
	}
	in := &shop.Instance{Name: file.Name, Permutation: file.Permutation, Families: file.Families, Jobs: make([]shop.Job, len(file.Jobs))}
	var times, weights deferred
	setups := make([][][]int64, len(file.Setups))
	for i, matrix := range file.Setups {
		for _, row := range matrix {
			setups[i] = append(setups[i], times.row(row, func() string { return fmt.Sprint("a time of setup matrix ", i) }))
		}
	}
	for k, m := range file.Machines {
		machine := shop.Machine{Name: m.Name, Initial: times.row(m.Initial, func() string { return fmt.Sprint("an initial setup of machine ", k) })}
		if m.Setup != nil && (*m.Setup < 0 || *m.Setup >= len(setups)) {
			return nil, fmt.Errorf("machine %d: there is no setup matrix %d", k, *m.Setup)
		} else if m.Setup != nil {
			machine.Setup = setups[*m.Setup]
		}
		in.Machines = append(in.Machines, machine)
	}
	for j, source := range file.Jobs {
		if err := source.build(&in.Jobs[j], j, &times, &weights); err != nil {
			return nil, err
		}
	}
	in.Decimals, in.WeightDecimals = times.settle(), weights.settle()
	return in, cmp.Or(times.err, weights.err)
}

func (n *nativeJob) build(job *shop.Job, j int, times, weights *deferred) error {
	of := func(what string) func() string { return func() string { return fmt.Sprintf("job %d: %s", j, what) } }
	job.Name, job.Partial = n.Name, n.Partial
	times.read(cmp.Or(n.Release, "0"), &job.Release, of("the release date"))
	if n.Due != "" {
		job.Due = times.read(n.Due, new(int64), of("the due date"))
	}
	if n.Weight != "" {
		job.Weight = weights.read(n.Weight, new(int64), of("the weight"))
	}
	for _, arc := range n.Arcs {
		if len(arc) != 2 {
			return fmt.Errorf("job %d: the arc %v is no pair", j, arc)
		}
		job.Arcs = append(job.Arcs, [2]int(arc))
	}
	for i, o := range n.Operations {
		options := make([]shop.Option, len(o.Options))
		for k, option := range o.Options {
			if option.Machine == nil {
				return fmt.Errorf("job %d, operation %d: an option has no machine", j, i)
			}
			options[k].Machine = *option.Machine
			times.read(option.Duration, &options[k].Duration, func() string { return fmt.Sprintf("job %d, operation %d: the duration", j, i) })
		}
		job.Operations = append(job.Operations, shop.Operation{Name: o.Name, Family: o.Family, Options: options})
	}
	return nil
}

// writeList writes a member of the file, an item to a line.
func writeList[T nativeJob | nativeMachine | [][]json.Number](out *bufio.Writer, name string, n int, item func(int) T) {
	_, _ = fmt.Fprintf(out, ",\n  %q: [", name) // out keeps the first error
	for i := range n {
		text, _ := json.Marshal(item(i)) // strings and valid numbers always encode
		_, _ = fmt.Fprintf(out, "%s\n    %s", ","[:min(i, 1)], text)
	}
	_, _ = out.WriteString("\n  ]")
}

func writeNative(w io.Writer, in *shop.Instance) error {
	row := func(times []int64) (row []json.Number) {
		for _, t := range times {
			row = append(row, number(t, in.Decimals))
		}
		return row
	}
	var setups [][][]json.Number
	machines, index := make([]nativeMachine, len(in.Machines)), map[string]int{}
	for k, m := range in.Machines {
		if machines[k] = (nativeMachine{Name: m.Name, Initial: row(m.Initial)}); len(m.Setup) == 0 {
			continue
		}
		identity := fmt.Sprintf("%p %d", m.Setup, len(m.Setup))
		if _, ok := index[identity]; !ok {
			index[identity], setups = len(setups), append(setups, nil)
			for _, times := range m.Setup {
				setups[len(setups)-1] = append(setups[len(setups)-1], row(times))
			}
		}
		machines[k].Setup = new(index[identity])
	}
	out := bufio.NewWriter(w)
	head, _ := json.MarshalIndent(nativeHead{nativeFormat, nativeVersion, in.Name, in.Permutation, in.Families}, "", "  ")
	_, _ = out.Write(head[:len(head)-len("\n}")])
	if setups != nil {
		writeList(out, "setups", len(setups), func(i int) [][]json.Number { return setups[i] })
	}
	writeList(out, "machines", len(machines), func(k int) nativeMachine { return machines[k] })
	writeList(out, "jobs", len(in.Jobs), func(j int) nativeJob { return nativeJobOf(in, &in.Jobs[j]) })
	_, _ = out.WriteString("\n}\n")
	return out.Flush()
}

func nativeJobOf(in *shop.Instance, job *shop.Job) nativeJob {
	n := nativeJob{Name: job.Name, Partial: job.Partial, Operations: []nativeOperation{}}
	if job.Release > 0 {
		n.Release = number(job.Release, in.Decimals)
	}
	if job.Due != nil {
		n.Due = number(*job.Due, in.Decimals)
	}
	if job.Weight != nil {
		n.Weight = number(*job.Weight, in.WeightDecimals)
	}
	for _, arc := range job.Arcs {
		n.Arcs = append(n.Arcs, arc[:])
	}
	for _, o := range job.Operations {
		operation := nativeOperation{Name: o.Name, Family: o.Family}
		for _, option := range o.Options {
			operation.Options = append(operation.Options, nativeOption{&option.Machine, number(option.Duration, in.Decimals)})
		}
		n.Operations = append(n.Operations, operation)
	}
	return n
}
