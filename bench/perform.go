package bench

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/klauspost/cpuid/v2"

	"github.com/shopkern/shopkern/bench/internal/store"
	"github.com/shopkern/shopkern/pprof"
	"github.com/shopkern/shopkern/solver"
	"github.com/shopkern/shopkern/solver/format"
	"github.com/shopkern/shopkern/solver/shop"
)

// perform does a run, and stores it. An error is one of the campaign, not of the run.
func (p *prepared) perform(ctx context.Context, program string, r store.Run) (*store.Record, error) {
	c, path := r.Configuration, p.folder.InstancePath(r.Instance, store.Native)
	record := &store.Record{
		Version: store.Version, Configuration: c.Name, Settings: c.Settings(), Instance: r.Instance.Name, Hash: r.Instance.Hash,
		Objective: r.Instance.Objective, DueFactor: r.Instance.DueFactor, Seed: r.Seed, Shopkern: solver.Version(),
		CPU: cmp.Or(strings.TrimSpace(cpuid.CPU.BrandName), runtime.GOARCH), Started: time.Now().UTC().Format(time.RFC3339),
	}
	data, err := os.ReadFile(path)
	if err != nil || store.Hash(data) != r.Instance.Hash {
		return nil, fmt.Errorf("%s is missing or changed: repeat the command that began the campaign", path)
	}
	command := slices.Concat([]string{program, "bench-run", "--objective", string(record.Objective), "--seed", strconv.FormatUint(r.Seed, 10)}, c.Flags)
	if c.StartHash != "" {
		command = append(command, "--start", startPath(p.folder, c))
	}
	scratch := ""
	if c.Profile {
		if scratch, err = os.MkdirTemp("", "shopkern-"); err != nil {
			return nil, err
		}
		defer func() { _ = os.RemoveAll(scratch) }()
		command = append(command, "--profile", scratch)
	}
	if command = append(command, "--", path); c.Command != nil {
		command = peerCommand(p.folder, r)
	}
	began := time.Now()
	output, fault := execute(ctx, command, time.Duration(c.Seconds*float64(time.Second)))
	if record.WallSeconds = float64(time.Since(began).Microseconds()) / 1e6; ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	var operations json.RawMessage
	if fault == nil {
		operations, fault = accept(record, data, output)
	}
	if fault != nil {
		record.Outcome, record.Error, operations = store.Outcome{Status: store.Failed}, fault.Error(), nil
	} else if c.Profile {
		if data, err = os.ReadFile(filepath.Join(scratch, string(pprof.CPU))); err == nil {
			err = store.Write(p.folder.RunPath(r, ".pprof"), data)
		}
		if err != nil {
			return nil, err
		}
	}
	return record, p.folder.Save(r, record, operations)
}

// accept verifies what a solver has printed, and fills in the record's outcome.
func accept(record *store.Record, instance, output []byte) (json.RawMessage, error) {
	output = jsonIn(output)
	var said struct {
		store.Outcome
		Operations json.RawMessage `json:"operations"`
	}
	if err := json.Unmarshal(output, &said); err != nil {
		return nil, fmt.Errorf("the output is not the JSON of a result: %w", err)
	}
	in, _, err := format.Read("the instance", bytes.NewReader(instance), format.Options{Format: "json"})
	if err != nil {
		return nil, err
	}
	claim, err := format.ReadSchedule("the output", bytes.NewReader(output), in)
	if err != nil {
		return nil, err
	}
	if claim.Objective = cmp.Or(claim.Objective, record.Objective); claim.Objective != record.Objective {
		return nil, fmt.Errorf("the result is for %s, not for %s", claim.Objective, record.Objective)
	}
	value, err := claim.Check(in, record.Objective)
	if err != nil {
		return nil, fmt.Errorf("the schedule fails the check: %w", err)
	}
	said.Value = json.Number(shop.Decimal(value, record.Objective.Decimals(in)))
	exact, _ := said.Value.Float64()
	if bound, err := said.LowerBound.Float64(); err == nil && bound > exact {
		return nil, fmt.Errorf("the lower bound %s exceeds the value %s", said.LowerBound, said.Value)
	}
	if said.Status != "optimal" {
		said.Status = "feasible"
	}
	if said.Seconds <= 0 {
		said.Seconds = record.WallSeconds
	}
	if !slices.IsSortedFunc(said.Trace, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) }) || slices.ContainsFunc(said.Trace, func(p [2]float64) bool { return p[1] < exact }) {
		return nil, errors.New("the trace goes back in time, or below the value of the schedule")
	}
	if n := len(said.Trace); n == 0 || said.Trace[n-1][1] > exact {
		said.Trace = append(said.Trace, [2]float64{said.Seconds, exact})
	}
	record.Outcome = said.Outcome
	return said.Operations, nil
}

// jsonIn cuts away the lines that a solver logs around its result: the last object that starts a line.
func jsonIn(output []byte) []byte {
	if json.Valid(output) {
		return output
	}
	found := output
	for rest := output; len(rest) > 0; _, rest, _ = bytes.Cut(rest, []byte("\n")) {
		var object json.RawMessage
		if rest[0] == '{' && json.NewDecoder(bytes.NewReader(rest)).Decode(&object) == nil && bytes.Contains(object, []byte(`"operations"`)) {
			found, rest = object, rest[len(object):]
		}
	}
	return found
}
