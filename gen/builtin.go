package gen

// Objectives returns the objectives of package kernels.
func Objectives() []Objective {
	return []Objective{
		{
			Name: "Makespan", Doc: "is the end of the last job.", Max: true,
			Term: func(j Job) Value { return j.End },
		},
		{
			Name: "FlowTime", Doc: "is the sum of the jobs' ends, ΣC.",
			Term: func(j Job) Value { return j.End },
		},
		{
			Name: "Tardiness", Doc: "is the total weighted tardiness, Σw·max(C − d, 0).",
			Term: func(j Job) Value { return j.End.Over(j.Due).Times(j.Weight) },
		},
		{
			Name: "WeightedFlowTime", Doc: "is the weighted sum of the jobs' ends, ΣwC.",
			Term: func(j Job) Value { return j.End.Times(j.Weight) },
		},
		{
			Name: "MaxTardiness", Doc: "is the largest tardiness, max(C − d, 0).", Max: true,
			Term: func(j Job) Value { return j.End.Over(j.Due) },
		},
		{
			Name: "LateJobs", Doc: "is the weighted number of jobs that end after their due dates, ΣwU.",
			Term: func(j Job) Value { return j.End.Over(j.Due).Min(Const(1)).Times(j.Weight) },
		},
	}
}
