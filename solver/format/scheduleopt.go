package format

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/shopkern/shopkern/solver/shop"
)

// readJSON reads our own format, or one of the two of ScheduleOpt/benchmarks.
func readJSON(text string) (r reading, err error) {
	var members map[string]json.RawMessage
	if err := unmarshal(text, &members, false); err != nil {
		return r, err
	}
	var kind string
	var version int
	_ = json.Unmarshal(members["format"], &kind) // it may be missing
	switch r.format = "json"; {
	case kind == nativeFormat && members["version"] != nil && json.Unmarshal(members["version"], &version) != nil:
		err = fmt.Errorf("the version %s is not a plain whole number", quote(string(members["version"])))
	case kind == nativeFormat:
		r.summary = "shopkern's JSON format"
		r.instance, err = readNative(text, version)
	case members["data"] != nil || members["operations"] != nil && members["precedences"] != nil:
		r.summary = "ScheduleOpt's JSON layout, machines counted from 0"
		r.instance, err = readScheduleOpt(text)
	case members["operations"] != nil:
		err = errors.New("this is a schedule, not an instance")
	default:
		err = fmt.Errorf(`this JSON is no instance: ours has "format": %q, and those of ScheduleOpt have "data", or "operations" and "precedences"`, nativeFormat)
	}
	if err != nil {
		return r, err
	}
	return r, r.instance.Validate()
}

type scheduleOptRow struct {
	Job, Operation, Option, Machine *int
	Duration                        *int64
}

// scheduleOptFile names every member, because one that we do not know may be a constraint.
type scheduleOptFile struct {
	Instance, Family, Format string
	FamilyLong               string `json:"family_long"`
	Year                     json.RawMessage
	Machines, Jobs           *int
	Data, Operations         []scheduleOptRow
	Precedences              []struct{ Before, After, Job *int }
}

// step names an operation: by its job and its number there, or in a flexible shop by its number alone.
type step struct{ job, number int }

func readScheduleOpt(text string) (*shop.Instance, error) {
	var file scheduleOptFile
	if err := unmarshal(text, &file, true); err != nil {
		return nil, err
	}
	options, machines := map[step][]shop.Option{}, *cmp.Or(file.Machines, new(int))
	for i, row := range append(file.Data, file.Operations...) {
		if row.Operation == nil || row.Machine == nil || row.Duration == nil || (row.Job == nil) != (file.Data == nil) {
			return nil, fmt.Errorf("entry %d lacks one of its job, operation, machine and duration", i+1)
		}
		key := step{*cmp.Or(row.Job, new(int)), *row.Operation}
		if options[key] = append(options[key], shop.Option{Machine: *row.Machine, Duration: *row.Duration}); file.Machines == nil {
			machines = max(machines, min(*row.Machine, shop.MaxMachines)+1)
		}
	}
	if machines < 0 || machines > shop.MaxMachines {
		return nil, fmt.Errorf("the number of machines must be from 0 to %d", shop.MaxMachines)
	}
	steps := slices.SortedFunc(maps.Keys(options), func(a, b step) int { return cmp.Or(cmp.Compare(a.job, b.job), cmp.Compare(a.number, b.number)) })
	chains, err := file.chains(steps, options)
	in := &shop.Instance{Name: file.Instance, Machines: make([]shop.Machine, machines), Jobs: make([]shop.Job, len(chains))}
	for j, chain := range chains {
		for _, s := range chain {
			in.Jobs[j].Operations = append(in.Jobs[j].Operations, shop.Operation{Options: options[s]})
		}
	}
	if err == nil && file.Jobs != nil && *file.Jobs != len(chains) {
		err = fmt.Errorf("the file promises %d jobs, but has %d", *file.Jobs, len(chains))
	}
	return in, err
}

// chains lists the steps of each job.
func (f *scheduleOptFile) chains(steps []step, options map[step][]shop.Option) (chains [][]step, err error) {
	next, follows := map[step]step{}, map[step]bool{}
	for i := 1; i < len(steps) && f.Data != nil; i++ {
		if steps[i].job == steps[i-1].job {
			next[steps[i-1]], follows[steps[i]] = steps[i], true
		}
	}
	for i, p := range f.Precedences {
		if p.Before == nil || p.After == nil || options[step{0, *p.Before}] == nil || options[step{0, *p.After}] == nil {
			return nil, fmt.Errorf("precedence %d names an operation that has no machine", i+1)
		}
		before, after := step{0, *p.Before}, step{0, *p.After}
		if _, forks := next[before]; forks || follows[after] {
			return nil, fmt.Errorf("precedence %d makes a job fork or join, but here the operations of a job never run at once", i+1)
		}
		next[before], follows[after] = after, true
	}
	listed := 0
	for _, s := range steps {
		if follows[s] {
			continue
		}
		var chain []step
		for goesOn := true; goesOn; s, goesOn = next[s] {
			chain = append(chain, s)
		}
		chains, listed = append(chains, chain), listed+len(chain)
	}
	if listed < len(steps) {
		return nil, errors.New("the precedences form a cycle")
	}
	return chains, nil
}
