package format

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"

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
	found := shop.Decimal(value, objective.Decimals(in))
	exact, _ := new(big.Rat).SetString(found)
	if stated, ok := new(big.Rat).SetString(string(c.value)); !ok || stated.Cmp(exact) != 0 {
		return value, fmt.Errorf("value: the file states %s %s, but the schedule has %s", objective, c.value, found)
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

// ReadSchedule reads a schedule of an instance. Errors start with the name.
func ReadSchedule(name string, r io.Reader, in *shop.Instance) (*Claim, error) {
	data, err := readAll(r)
	if err != nil {
		return nil, inFile(name, err)
	}
	text, _, err := decode(data)
	if err != nil {
		return nil, inFile(name, err)
	}
	claim, err := readResult(text, in)
	return claim, inFile(name, err)
}

func readResult(text string, in *shop.Instance) (*Claim, error) {
	var file struct {
		Version    int
		DueFactor  string `json:"due_factor"`
		Objective  shop.Objective
		Value      json.Number
		Operations []struct {
			Job, Operation, Machine *int
			Start, End              json.Number
		}
	}
	if err := unmarshal(text, &file, false); err != nil {
		return nil, err
	}
	if err := checkVersion("schedule", file.Version, resultVersion); err != nil {
		return nil, err
	}
	if file.Operations == nil {
		return nil, errors.New(`this is no schedule: it has no list "operations"`)
	}
	claim := &Claim{Schedule: make(shop.Schedule, len(file.Operations)), Objective: file.Objective, DueFactor: file.DueFactor, value: file.Value}
	for i, o := range file.Operations {
		if o.Job == nil || o.Operation == nil || o.Machine == nil || o.Start == "" || o.End == "" {
			return nil, fmt.Errorf("entry %d of the operations lacks one of job, operation, machine, start and end", i+1)
		}
		start, startErr := units(string(o.Start), in.Decimals)
		end, endErr := units(string(o.End), in.Decimals)
		if err := cmp.Or(startErr, endErr); err != nil {
			return nil, fmt.Errorf("entry %d of the operations, from %s to %s: a time %w", i+1, o.Start, o.End, err)
		}
		claim.Schedule[i] = shop.Placement{Job: *o.Job, Operation: *o.Operation, Machine: *o.Machine, Start: start, End: end}
	}
	return claim, nil
}
