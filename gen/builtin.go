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
	}
}
