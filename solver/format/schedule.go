package format

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/shopkern/shopkern/solver/shop"
)

// Claim is a schedule from a file, and what the file says about it. None of it is verified.
type Claim struct {
	Schedule shop.Schedule
	// Objective and DueFactor are empty where the file is silent.
	Objective shop.Objective
	DueFactor string

	value json.Number
}

// Check verifies the schedule, and returns its value under an objective. If
// that is the file's own objective, the value must be the one that it states.
func (c *Claim) Check(in *shop.Instance, objective shop.Objective) (int64, error) {
	if err := shop.Verify(in, c.Schedule); err != nil {
		return 0, err
	}
	value, err := objective.Value(in, c.Schedule)
	if err != nil || objective != c.Objective || c.value == "" {
		return value, err
	}
	decimals := objective.Decimals(in)
	if !sameNumber(c.value, value, decimals) {
		return value, fmt.Errorf("value: the file states %s %s, but the schedule has %s", objective, c.value, shop.Decimal(value, decimals))
	}
	return value, nil
}

// LoadSchedule is ReadSchedule for a file, or for standard input if the path is "-".
func LoadSchedule(path string, in *shop.Instance) (*Claim, error) {
	file, name, err := open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return ReadSchedule(name, file, in)
}

// ReadSchedule reads a schedule of an instance from JSON, CSV or a workbook.
// Where it gives names, they count before the numbers. Errors start with the file's name.
func ReadSchedule(name string, r io.Reader, in *shop.Instance) (*Claim, error) {
	data, err := readAll(r)
	if err != nil {
		return nil, inFile(name, err)
	}
	var claim *Claim
	if text, _, _ := decode(data); isJSON(text) {
		claim, err = readResult(text, in)
	} else {
		claim, err = readScheduleSheet(data, in)
	}
	return claim, inFile(name, err)
}

// entry is a placement as a file has it.
type entry struct {
	Job, Operation, Machine *int
	Start, End              json.Number
	JobName                 string `json:"job_name"`
	OperationName           string `json:"operation_name"`
	MachineName             string `json:"machine_name"`
}

// directory finds the jobs, operations and machines of an instance.
type directory struct {
	*shop.Instance
	jobs, machines map[string]int
}

func newDirectory(in *shop.Instance) *directory {
	d := &directory{in, map[string]int{}, map[string]int{}}
	for j, job := range in.Jobs {
		d.jobs[nameKey(job.Name)] = j
	}
	for k, m := range in.Machines {
		d.machines[nameKey(m.Name)] = k
	}
	return d
}

// nameKey is what is left of a name after a spreadsheet has saved it.
func nameKey(name string) string { return norm.NFC.String(strings.Join(strings.Fields(name), " ")) }

// locate settles one number by the name beside it. nameOf knows the numbers below n.
func locate(kind string, number *int, name string, n int, nameOf func(int) string, find func(key string) (int, bool)) (int, error) {
	key := nameKey(name)
	if number != nil && (key == "" || *number >= 0 && *number < n && (nameOf(*number) == "" || nameKey(nameOf(*number)) == key)) {
		return *number, nil
	}
	if i, ok := find(key); ok && key != "" {
		return i, nil
	}
	return 0, fmt.Errorf("the instance has no %s %s", kind, quote(name))
}

func (d *directory) place(e entry) (p shop.Placement, err error) {
	if e.Start == "" || e.End == "" {
		return p, errors.New("the start or the end is missing")
	}
	in := func(index map[string]int) func(string) (int, bool) {
		return func(key string) (int, bool) { i, ok := index[key]; return i, ok }
	}
	var faults [5]error
	var operations []shop.Operation
	if p.Job, faults[0] = locate("job", e.Job, e.JobName, len(d.Jobs), func(j int) string { return d.Jobs[j].Name }, in(d.jobs)); p.Job >= 0 && p.Job < len(d.Jobs) {
		operations = d.Jobs[p.Job].Operations
	}
	p.Operation, faults[1] = locate("operation", e.Operation, e.OperationName, len(operations), func(i int) string { return operations[i].Name }, func(key string) (int, bool) {
		i := slices.IndexFunc(operations, func(o shop.Operation) bool { return nameKey(o.Name) == key })
		return i, i >= 0
	})
	p.Machine, faults[2] = locate("machine", e.Machine, e.MachineName, len(d.Machines), func(k int) string { return d.Machines[k].Name }, in(d.machines))
	p.Start, faults[3] = units(string(e.Start), d.Decimals)
	p.End, faults[4] = units(string(e.End), d.Decimals)
	return p, cmp.Or(faults[:]...)
}

func readResult(text string, in *shop.Instance) (*Claim, error) {
	var file struct {
		Version    int
		DueFactor  string `json:"due_factor"`
		Objective  shop.Objective
		Value      json.Number
		Operations []entry
	}
	if err := unmarshal(text, &file, false); err != nil {
		return nil, cmp.Or(checkVersion("schedule", file.Version, resultVersion), err)
	}
	if err := checkVersion("schedule", file.Version, resultVersion); err != nil {
		return nil, err
	}
	if file.Operations == nil {
		return nil, errors.New(`this is no schedule: it has no list "operations"`)
	}
	claim, d := &Claim{Schedule: shop.Schedule{}, Objective: file.Objective, DueFactor: file.DueFactor, value: file.Value}, newDirectory(in)
	for i, e := range file.Operations {
		p, err := d.place(e)
		if err != nil {
			return nil, fmt.Errorf("entry %d of the operations: %w", i+1, err)
		}
		claim.Schedule = append(claim.Schedule, p)
	}
	return claim, nil
}

func readScheduleSheet(data []byte, in *shop.Instance) (*Claim, error) {
	s, err := readSheet(data, scheduleSheet)
	if err != nil {
		return nil, err
	}
	claim, d := &Claim{Schedule: shop.Schedule{}}, newDirectory(in)
	for _, r := range s.records {
		start, startErr := s.needed(r, "start")
		end, endErr := s.needed(r, "end")
		if err := cmp.Or(startErr, endErr); err != nil {
			return nil, err
		}
		read := func(column string) (*int, string) {
			if n, err := strconv.Atoi(s.cell(r, column)); err == nil {
				return &n, s.cell(r, column+"_name")
			}
			return nil, cmp.Or(s.cell(r, column+"_name"), s.cell(r, column))
		}
		e := entry{Start: number(start.units, start.places), End: number(end.units, end.places)}
		e.Job, e.JobName = read("job")
		e.Operation, e.OperationName = read("operation")
		e.Machine, e.MachineName = read("machine")
		p, err := d.place(e)
		if err != nil {
			return nil, faultAt(r.line, "%v", err)
		}
		claim.Schedule = append(claim.Schedule, p)
	}
	return claim, nil
}
