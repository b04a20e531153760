package shop

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// JobError is a fault that lies in one job. A reader turns Job into a line of its file.
type JobError struct {
	Job int
	Err error
}

// Error returns the text of Err, which names the job.
func (e *JobError) Error() string { return e.Err.Error() }

// Unwrap returns Err.
func (e *JobError) Unwrap() error { return e.Err }

// Validate returns the first fault of an instance, or nil.
func (in *Instance) Validate() error {
	switch {
	case len(in.Jobs) == 0:
		return errors.New("the instance has no jobs")
	case len(in.Jobs) > MaxOperations || in.Operations() > MaxOperations:
		return fmt.Errorf("more than %d jobs or operations", MaxOperations)
	case len(in.Machines) > MaxMachines:
		return fmt.Errorf("more than %d machines", MaxMachines)
	case min(in.Decimals, in.WeightDecimals) < 0 || max(in.Decimals, in.WeightDecimals) > MaxDecimals:
		return fmt.Errorf("decimal places must be from 0 to %d", MaxDecimals)
	}
	t := totals{Instance: in}
	if err := t.addSetups(); err != nil {
		return err
	}
	for j := range in.Jobs {
		for _, check := range []func(int) error{t.addJob, in.checkArcs, in.checkRoute} {
			if err := check(j); err != nil {
				return &JobError{j, err}
			}
		}
	}
	return nil
}

// totals adds up an instance while it checks the numbers.
type totals struct {
	*Instance
	longestSetup, latestRelease, work int64
	options                           int
}

func outOfRange(n int64) bool { return n < 0 || n > MaxTime }

func rangeError(place, what string, n int64) error {
	if n < 0 {
		return fmt.Errorf("%s: the %s is negative", place, what)
	}
	return fmt.Errorf("%s: the %s is too large for totals to fit in 64 bits", place, what)
}

func (t *totals) addSetups() error {
	entries, seen := 0, map[*[]int64]int{}
	for k := range t.Machines {
		m := &t.Machines[k]
		rows := [][]int64{m.Initial}
		if len(m.Setup) > 0 && seen[&m.Setup[0]] != len(m.Setup) {
			seen[&m.Setup[0]] = len(m.Setup)
			rows = append(rows, m.Setup...)
		}
		for i, row := range rows {
			if i > 0 && len(row) != len(m.Setup) {
				return fmt.Errorf("%s: setup row %d has %d entries, not %d", t.machine(k), i-1, len(row), len(m.Setup))
			}
			if entries += len(row); entries > MaxSetups {
				return fmt.Errorf("the setup tables have more than %d entries", MaxSetups)
			}
			for _, s := range row {
				if outOfRange(s) {
					return rangeError(t.machine(k), "setup time "+t.time(s), s)
				}
				t.longestSetup = max(t.longestSetup, s)
			}
		}
	}
	return nil
}

func (t *totals) addJob(j int) error {
	job := &t.Jobs[j]
	for i, n := range [...]*int64{&job.Release, job.Due, job.Weight} {
		if n != nil && outOfRange(*n) {
			return rangeError(t.job(j), [...]string{"release date", "due date", "weight"}[i], *n)
		}
	}
	t.latestRelease = max(t.latestRelease, job.Release)
	for i := range job.Operations {
		longest, err := t.checkOptions(j, i)
		if err != nil {
			return err
		}
		if t.work += longest + t.longestSetup; t.work > MaxTime {
			break
		}
	}
	if t.latestRelease+t.work > MaxTime {
		return fmt.Errorf("%s: the times up to here add up to more than 2^60, too large for totals to fit in 64 bits", t.job(j))
	}
	return nil
}

func (t *totals) checkOptions(j, i int) (longest int64, err error) {
	o := &t.Jobs[j].Operations[i]
	if len(o.Options) == 0 {
		return 0, fmt.Errorf("%s: no machine can run it", t.operation(j, i))
	}
	if t.options += len(o.Options); t.options > MaxOperations {
		return 0, fmt.Errorf("%s: more than %d options in all", t.operation(j, i), MaxOperations)
	}
	for _, option := range o.Options {
		if option.Machine < 0 || option.Machine >= len(t.Machines) {
			return 0, fmt.Errorf("%s: machine %d is out of range: there are %d", t.operation(j, i), option.Machine, len(t.Machines))
		}
		if outOfRange(option.Duration) {
			return 0, rangeError(t.operation(j, i), "duration "+t.time(option.Duration), option.Duration)
		}
		m := &t.Machines[option.Machine]
		if o.Family < 0 || o.Family > MaxOperations || len(m.Initial) > 0 && o.Family >= len(m.Initial) || len(m.Setup) > 0 && o.Family >= len(m.Setup) {
			return 0, fmt.Errorf("%s: %s has no setups for family %d", t.operation(j, i), t.machine(option.Machine), o.Family)
		}
		longest = max(longest, option.Duration)
	}
	return longest, nil
}

func (in *Instance) checkArcs(j int) error {
	job := &in.Jobs[j]
	if len(job.Arcs) == 0 {
		return nil
	}
	if !job.Partial {
		return fmt.Errorf("%s has arcs, but is not marked as partial", in.job(j))
	}
	for _, arc := range job.Arcs {
		if min(arc[0], arc[1]) < 0 || max(arc[0], arc[1]) >= len(job.Operations) {
			return fmt.Errorf("%s: the arc %d -> %d is out of range: there are %d operations", in.job(j), arc[0], arc[1], len(job.Operations))
		}
	}
	var names []string
	for _, i := range job.cycle() {
		names = append(names, label("operation", job.Operations[i].Name, i))
	}
	if names != nil {
		return fmt.Errorf("%s: its order has a cycle: %s", in.job(j), strings.Join(names, " -> "))
	}
	return nil
}

// cycle returns a cycle of the arcs, with its first operation repeated at the end, or nil.
func (j *Job) cycle() []int {
	waiting, next := make([]int, len(j.Operations)), make([][]int, len(j.Operations))
	j.eachArc(func(from, to int) { waiting[to]++; next[from] = append(next[from], to) })
	var free []int
	for i, n := range waiting {
		if n == 0 {
			free = append(free, i)
		}
	}
	for k := 0; k < len(free); k++ {
		for _, i := range next[free[k]] {
			if waiting[i]--; waiting[i] == 0 {
				free = append(free, i)
			}
		}
	}
	if len(free) == len(waiting) {
		return nil
	}
	// Each operation that still waits has a predecessor that does, so a walk backwards closes.
	back, at := make([]int, len(waiting)), 0
	j.eachArc(func(from, to int) {
		if waiting[from] > 0 {
			back[to], at = from, to
		}
	})
	for range waiting {
		at = back[at]
	}
	cycle := []int{at}
	for i := back[at]; i != at; i = back[i] {
		cycle = append(cycle, i)
	}
	cycle = append(cycle, at)
	slices.Reverse(cycle)
	return cycle
}

// checkRoute checks that a job fits a permutation flow shop.
func (in *Instance) checkRoute(j int) error {
	if !in.Permutation {
		return nil
	}
	const need = "a permutation flow shop needs one route for all jobs"
	job, route := &in.Jobs[j], in.Jobs[0].Operations
	switch {
	case job.Partial:
		return fmt.Errorf("%s, but %s has a partial order", need, in.job(j))
	case len(job.Operations) != len(route):
		return fmt.Errorf("%s, but %s has %d operations and %s has %d", need, in.job(j), len(job.Operations), in.job(0), len(route))
	}
	var visited map[int]bool
	if j == 0 {
		visited = map[int]bool{}
	}
	for i, o := range job.Operations {
		machine := o.Options[0].Machine
		switch {
		case len(o.Options) > 1:
			return fmt.Errorf("%s, but %s has a choice of machines", need, in.operation(j, i))
		case machine != route[i].Options[0].Machine:
			return fmt.Errorf("%s, but %s runs on %s, and that of %s on %s",
				need, in.operation(j, i), in.machine(machine), in.job(0), in.machine(route[i].Options[0].Machine))
		case visited[machine]:
			return fmt.Errorf("a permutation flow shop visits each machine once, but %s returns to %s", in.job(j), in.machine(machine))
		case j == 0:
			visited[machine] = true
		}
	}
	return nil
}
