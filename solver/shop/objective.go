package shop

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
)

// Objective is a function of the jobs' ends C, due dates d and weights w, to be minimised.
type Objective string

// The objectives.
const (
	// Makespan is max C.
	Makespan Objective = "makespan"
	// FlowTime is ΣC.
	FlowTime Objective = "flowtime"
	// Tardiness is Σw·max(C − d, 0).
	Tardiness Objective = "tardiness"
	// WeightedFlowTime is ΣwC.
	WeightedFlowTime Objective = "weighted-flowtime"
	// MaxTardiness is the largest max(C − d, 0).
	MaxTardiness Objective = "max-tardiness"
	// LateJobs is Σw over the jobs with C > d.
	LateJobs Objective = "late-jobs"
)

// definition says how an objective is made of the jobs' ends.
type definition struct {
	objective Objective
	late      bool // a job's share is its tardiness, not its end
	count     bool // a late job's share is 1
	weighted  bool
	largest   bool // the largest share counts, not the sum
}

var definitions = []definition{
	{objective: Makespan, largest: true},
	{objective: FlowTime},
	{objective: Tardiness, late: true, weighted: true},
	{objective: WeightedFlowTime, weighted: true},
	{objective: MaxTardiness, late: true, largest: true},
	{objective: LateJobs, late: true, count: true, weighted: true},
}

func (o Objective) definition() (definition, error) {
	var names []string
	for _, d := range definitions {
		if d.objective == o {
			return d, nil
		}
		names = append(names, string(d.objective))
	}
	return definition{}, fmt.Errorf("unknown objective %q: choose from %s", string(o), strings.Join(names, ", "))
}

// For returns the objective to use for an instance. The empty objective stands
// for Tardiness if a job has a due date, else for Makespan. It is an error to
// ask for lateness where no job has a due date.
func (o Objective) For(in *Instance) (Objective, error) {
	due := false
	for j := range in.Jobs {
		due = due || in.Jobs[j].Due != nil
	}
	switch {
	case o == "" && due:
		return Tardiness, nil
	case o == "":
		return Makespan, nil
	}
	d, err := o.definition()
	if err == nil && d.late && !due {
		err = fmt.Errorf("the objective %s needs due dates, but no job has one; a due factor sets them", o)
	}
	return o, err
}

// Decimals returns the decimal places of the objective's values on an instance.
func (o Objective) Decimals(in *Instance) int {
	switch d, _ := o.definition(); {
	case d.count:
		return in.WeightDecimals
	case d.weighted:
		return in.Decimals + in.WeightDecimals
	}
	return in.Decimals
}

// Value returns the value of a schedule that has passed [Verify].
func (o Objective) Value(in *Instance, schedule Schedule) (int64, error) {
	d, err := o.definition()
	if err != nil {
		return 0, err
	}
	total, share := new(big.Int), new(big.Int)
	for j, end := range schedule.JobEnds(in) {
		if due := in.Jobs[j].Due; d.late && due == nil {
			end = 0
		} else if d.late {
			end = max(0, end-*due)
		}
		if d.count {
			end = min(end, 1)
		}
		if share.SetInt64(end); d.weighted {
			share.Mul(share, big.NewInt(in.WeightOf(j)))
		}
		if !d.largest {
			total.Add(total, share)
		} else if share.Cmp(total) > 0 {
			total.Set(share)
		}
	}
	if !total.IsInt64() {
		return 0, errors.New("the value of the schedule does not fit in 64 bits")
	}
	return total.Int64(), nil
}
