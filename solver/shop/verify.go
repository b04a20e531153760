package shop

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// maxViolations is the number of violations that Verify describes; it counts the rest.
const maxViolations = 1000

// Verify returns nil if a schedule is feasible. Otherwise the error has a line
// for each violated constraint, or is that of [Instance.Validate].
func Verify(in *Instance, schedule Schedule) error {
	if err := in.Validate(); err != nil {
		return err
	}
	v := verifier{Instance: in, schedule: schedule}
	v.index()
	byMachine := make([][]int32, len(in.Machines))
	for j := range in.Jobs {
		v.checkJob(j)
	}
	for at, p := range schedule {
		if v.counts(at) && v.checkPlacement(p) {
			byMachine[p.Machine] = append(byMachine[p.Machine], int32(at))
		}
	}
	for k, sequence := range byMachine {
		v.checkMachine(k, sequence)
	}
	if in.Permutation && v.found == 0 {
		v.checkPermutation()
	}
	if v.found > maxViolations {
		v.faults = append(v.faults, fmt.Errorf("and %d more violations", v.found-maxViolations))
	}
	return errors.Join(v.faults...)
}

type verifier struct {
	*Instance
	schedule Schedule
	placed   [][]int32 // by job and operation: the index in the schedule, or −1
	faults   []error
	found    int
}

// violate takes the text as a function, because only the first few are wanted.
func (v *verifier) violate(constraint string, text func() string) {
	if v.found++; v.found <= maxViolations {
		v.faults = append(v.faults, fmt.Errorf("%s: %s", constraint, text()))
	}
}

func (v *verifier) known(p Placement) bool {
	return p.Job >= 0 && p.Job < len(v.Jobs) && p.Operation >= 0 && p.Operation < len(v.Jobs[p.Job].Operations)
}

// counts reports whether an entry of the schedule is the first for an operation that exists.
func (v *verifier) counts(at int) bool {
	p := v.schedule[at]
	return v.known(p) && int(v.placed[p.Job][p.Operation]) == at
}

func (v *verifier) describe(p Placement) string {
	return fmt.Sprintf("%s (%s to %s)", v.operation(p.Job, p.Operation), v.time(p.Start), v.time(p.End))
}

func (v *verifier) index() {
	all := slices.Repeat([]int32{-1}, v.Operations())
	v.placed = make([][]int32, len(v.Jobs))
	for j := range v.Jobs {
		n := len(v.Jobs[j].Operations)
		v.placed[j], all = all[:n], all[n:]
	}
	for at, p := range v.schedule {
		switch {
		case !v.known(p):
			v.violate("unknown operation", func() string { return fmt.Sprintf("the instance has no job %d, operation %d", p.Job, p.Operation) })
		case v.placed[p.Job][p.Operation] >= 0:
			v.violate("duplicate", func() string { return v.describe(p) + " is placed more than once" })
		default:
			v.placed[p.Job][p.Operation] = int32(at)
		}
	}
}

// checkPlacement reports whether the operation can run on its machine at all.
func (v *verifier) checkPlacement(p Placement) bool {
	job := &v.Jobs[p.Job]
	if p.Start < job.Release {
		v.violate("release date", func() string { return v.describe(p) + " starts before " + v.time(job.Release) })
	}
	want := int64(-1)
	for _, option := range job.Operations[p.Operation].Options {
		if option.Machine != p.Machine {
			continue
		}
		if want = option.Duration; p.End >= p.Start && p.End-p.Start == want {
			return true
		}
	}
	switch {
	case want >= 0:
		v.violate("duration", func() string { return v.describe(p) + " must take " + v.time(want) + " on " + v.machine(p.Machine) })
	case p.Machine >= 0 && p.Machine < len(v.Machines):
		v.violate("machine", func() string { return v.describe(p) + " cannot run on " + v.machine(p.Machine) })
	default:
		v.violate("machine", func() string {
			return fmt.Sprintf("%s is on machine %d, which does not exist", v.describe(p), p.Machine)
		})
	}
	return want >= 0
}

func (v *verifier) bySpan(a, b int32) int {
	p, q := &v.schedule[a], &v.schedule[b]
	return cmp.Or(cmp.Compare(p.Start, q.Start), cmp.Compare(p.End, q.End))
}

// overlaps sorts a sequence by time. It reports each operation that starts
// before an earlier one has ended, and visits the others with their predecessor, or nil.
func (v *verifier) overlaps(sequence []int32, report func(a, b Placement), visit func(before *Placement, p Placement)) {
	slices.SortFunc(sequence, func(a, b int32) int { return cmp.Or(v.bySpan(a, b), cmp.Compare(a, b)) })
	var latest *Placement
	for _, at := range sequence {
		p := &v.schedule[at]
		if latest != nil && p.Start < latest.End {
			report(*latest, *p)
		} else {
			visit(latest, *p)
		}
		if latest == nil || p.End >= latest.End {
			latest = p
		}
	}
}

func (v *verifier) checkJob(j int) {
	job, placed := &v.Jobs[j], v.placed[j]
	var sequence []int32
	for i, at := range placed {
		if at < 0 {
			v.violate("missing operation", func() string { return v.operation(j, i) + " is not placed" })
		} else if job.Partial {
			sequence = append(sequence, at)
		}
	}
	job.eachArc(func(from, to int) {
		if a, b := placed[from], placed[to]; a >= 0 && b >= 0 && v.schedule[b].Start < v.schedule[a].End {
			v.violate("precedence", func() string { return v.describe(v.schedule[b]) + " must follow " + v.describe(v.schedule[a]) })
		}
	})
	v.overlaps(sequence, func(a, b Placement) {
		v.violate("job overlap", func() string { return v.describe(a) + " and " + v.describe(b) + " run at once" })
	}, func(*Placement, Placement) {})
}

func (v *verifier) checkMachine(k int, sequence []int32) {
	family := func(p Placement) int { return v.Jobs[p.Job].Operations[p.Operation].Family }
	v.overlaps(sequence, func(a, b Placement) {
		v.violate("machine overlap", func() string { return v.machine(k) + " runs " + v.describe(a) + " and " + v.describe(b) + " at once" })
	}, func(before *Placement, p Placement) {
		gap, from := p.Start, -1
		if before != nil {
			gap, from = p.Start-before.End, family(*before)
		}
		if setup := v.Machines[k].SetupTime(from, family(p)); setup > 0 && gap < setup {
			v.violate("setup", func() string {
				return fmt.Sprintf("%s needs %s before %s, but has %s", v.machine(k), v.time(setup), v.describe(p), v.time(gap))
			})
		}
	})
}

// checkPermutation sorts the jobs by their spans on all machines, which leaves
// no doubt about operations of duration 0.
func (v *verifier) checkPermutation() {
	order := slices.Clone(v.placed)
	slices.SortFunc(order, func(a, b []int32) int { return slices.CompareFunc(a, b, v.bySpan) })
	for n := 1; n < len(order); n++ {
		for i, at := range order[n] {
			if a, b := v.schedule[order[n-1][i]], v.schedule[at]; b.Start < a.End {
				v.violate("permutation", func() string { return v.describe(b) + " overtakes " + v.job(a.Job) + " on " + v.machine(a.Machine) })
				break
			}
		}
	}
}
