package format

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/shopkern/shopkern/solver/shop"
)

// resultVersion is that of the JSON result. A reader refuses later ones.
const resultVersion = 1

// number writes a time or a value in the user's units.
func number(n int64, decimals int) json.Number { return json.Number(shop.Decimal(n, decimals)) }

// resultHead is a JSON result without its operations.
type resultHead struct {
	Version     int            `json:"version"`
	Instance    string         `json:"instance,omitempty"`
	DueFactor   string         `json:"due_factor,omitempty"`
	Objective   shop.Objective `json:"objective"`
	Value       json.Number    `json:"value"`
	LowerBound  json.Number    `json:"lower_bound"`
	Status      string         `json:"status"`
	Seconds     float64        `json:"seconds"`
	Iterations  int64          `json:"iterations"`
	Evaluations int64          `json:"evaluations"`
	Nodes       int64          `json:"nodes,omitempty"`
	Algorithm   string         `json:"algorithm"`
	Kernel      string         `json:"kernel"`
	Seed        uint64         `json:"seed"`
	Threads     int            `json:"threads"`
}

// WriteResult writes a result of an instance as JSON, an operation to a line.
func WriteResult(w io.Writer, in *shop.Instance, r *shop.Result) error {
	if err := checkIndices(in, r.Schedule); err != nil {
		return err
	}
	decimals := r.Objective.Decimals(in)
	head, err := json.MarshalIndent(resultHead{
		Version: resultVersion, Instance: in.Name, DueFactor: in.DueFactor(), Objective: r.Objective,
		Value: number(r.Value, decimals), LowerBound: number(r.LowerBound, decimals), Status: r.Status(),
		Seconds: float64(r.Elapsed.Microseconds()) / 1e6, Iterations: r.Iterations, Evaluations: r.Evaluations, Nodes: r.Nodes,
		Algorithm: r.Algorithm, Kernel: r.Kernel, Seed: r.Seed, Threads: r.Threads,
	}, "", "  ")
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 1<<16) // keeps the first error for Flush
	_, _ = out.Write(append(head[:len(head)-len("\n}")], ",\n  \"operations\": ["...))
	for i, p := range r.Schedule {
		line := out.AvailableBuffer()
		if i > 0 {
			line = append(line, ',')
		}
		_, _ = out.Write(appendPlacement(line, in, p))
	}
	_, _ = out.WriteString("\n  ]\n}\n")
	return out.Flush()
}

// appendPlacement is written out by hand because a run's time limit includes it.
func appendPlacement(line []byte, in *shop.Instance, p shop.Placement) []byte {
	line = strconv.AppendInt(append(line, "\n    {\"job\": "...), int64(p.Job), 10)
	line = strconv.AppendInt(append(line, `, "operation": `...), int64(p.Operation), 10)
	line = strconv.AppendInt(append(line, `, "machine": `...), int64(p.Machine), 10)
	line = append(append(line, `, "start": `...), shop.Decimal(p.Start, in.Decimals)...)
	line = append(append(line, `, "end": `...), shop.Decimal(p.End, in.Decimals)...)
	job := &in.Jobs[p.Job]
	for i, name := range [...]string{job.Name, job.Operations[p.Operation].Name, in.Machines[p.Machine].Name} {
		if name != "" {
			text, _ := json.Marshal(name) // a string always encodes
			line = append(append(line, [...]string{`, "job_name": `, `, "operation_name": `, `, "machine_name": `}[i]...), text...)
		}
	}
	return append(line, '}')
}

func checkIndices(in *shop.Instance, schedule shop.Schedule) error {
	for _, p := range schedule {
		if min(p.Job, p.Operation, p.Machine) < 0 || p.Job >= len(in.Jobs) || p.Operation >= len(in.Jobs[p.Job].Operations) || p.Machine >= len(in.Machines) {
			return fmt.Errorf("the instance has no job %d, operation %d, or no machine %d", p.Job, p.Operation, p.Machine)
		}
	}
	return nil
}
