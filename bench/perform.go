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

// attempt is a run that has ended, and is neither verified nor stored yet.
type attempt struct {
	store.Run
	record          *store.Record
	output, profile []byte
	fault           error
}

// perform does a run. An error is one of the campaign, not of the run.
func (p *prepared) perform(ctx context.Context, on *core, r store.Run) (a *attempt, err error) {
	c, path := r.Configuration, p.folder.InstancePath(r.Instance, store.Native)
	record := &store.Record{
		Version: store.Version, Configuration: c.Name, Settings: c.Settings(), Instance: r.Instance.Name, Hash: r.Instance.Hash,
		Objective: r.Instance.Objective, DueFactor: r.Instance.DueFactor, Seed: r.Seed, Shopkern: solver.Version(),
		CPU: cmp.Or(strings.TrimSpace(cpuid.CPU.BrandName), runtime.GOARCH), Started: time.Now().UTC().Format(time.RFC3339),
	}
	command := slices.Concat([]string{"--objective", string(record.Objective), "--seed", strconv.FormatUint(r.Seed, 10)}, c.Flags)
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
	a, began := &attempt{Run: r, record: record}, time.Now()
	a.output, a.fault = on.run(ctx, command, c.Command != nil, time.Duration(c.Seconds*float64(time.Second)))
	if record.WallSeconds = float64(time.Since(began).Microseconds()) / 1e6; ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if a.fault == nil && c.Profile {
		a.profile, err = os.ReadFile(filepath.Join(scratch, string(pprof.CPU)))
	}
	return a, err
}

// keep verifies a run, and stores it.
func (p *prepared) keep(a *attempt) error {
	in, err := load(p.folder.InstancePath(a.Instance, store.Native), a.Instance.Hash)
	if err != nil {
		return err
	}
	var operations json.RawMessage
	if a.fault == nil {
		operations, a.fault = accept(a.record, in, a.output)
	}
	if a.fault != nil {
		a.record.Outcome, a.record.Error = store.Outcome{Status: store.Failed}, a.fault.Error()
	} else if a.profile != nil {
		if err := store.Write(p.folder.RunPath(a.Run, ".pprof"), a.profile); err != nil {
			return err
		}
	}
	return p.folder.Save(a.Run, a.record, operations)
}

func load(path, hash string) (*shop.Instance, error) {
	data, err := os.ReadFile(path)
	if err != nil || store.Hash(data) != hash {
		return nil, fmt.Errorf("%s is missing or changed: repeat the command that began the campaign", path)
	}
	in, _, err := format.Read(path, bytes.NewReader(data), format.Options{Format: "json"})
	return in, err
}

// accept verifies what a solver has printed, and fills in the record's outcome.
func accept(record *store.Record, in *shop.Instance, output []byte) (json.RawMessage, error) {
	output = jsonIn(output)
	var said struct {
		store.Outcome
		Operations json.RawMessage `json:"operations"`
	}
	if err := json.Unmarshal(output, &said); err != nil {
		return nil, fmt.Errorf("the output is not the JSON of a result: %w", err)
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
