package bench

import (
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/shopkern/shopkern/bench/internal/store"
	"github.com/shopkern/shopkern/solver"
	"github.com/shopkern/shopkern/solver/format"
	"github.com/shopkern/shopkern/solver/shop"
)

// Campaign is a run of each configuration on each instance with each seed, stored in a folder.
type Campaign struct {
	Dir string
	// Sources are files, folders, built-in names, and ranges such as ta01-ta50.
	Sources   []string
	Input     format.Options
	Objective shop.Objective
	// The seeds are FirstSeed and those after it.
	FirstSeed      uint64
	Seeds          int
	Configurations []Configuration
	// Profile takes a CPU profile of each run that is not a peer's.
	Profile bool
	// Retry repeats the runs that have failed.
	Retry bool
	// Note, unless nil, gets remarks for the user, one at a time.
	Note func(string)
}

// Configuration is a solver and its settings.
type Configuration struct {
	Name string
	// Flags are those of shopkern solve that steer the search. They must agree with the fields below.
	Flags []string
	// Peer, unless nil, is the command of another solver. In its arguments, {file},
	// {json}, {time}, {iterations}, {seed}, {objective} and {due_factor} are replaced.
	Peer       []string
	Time       time.Duration
	Iterations int64
	Threads    int
	Target     string
	// Start is the file of a start schedule.
	Start string
}

// InputError is an error in what a campaign or a report was given, as opposed to one in carrying it out.
type InputError struct{ Err error }

func (e InputError) Error() string { return e.Err.Error() }
func (e InputError) Unwrap() error { return e.Err }

func (c *Campaign) note(text string) {
	if c.Note != nil {
		c.Note(text)
	}
}

// prepared is a campaign that stands in its folder.
type prepared struct {
	folder store.Folder
	id     string
	*store.Plan
}

// prepare checks a campaign, and enters it in its folder.
func (c *Campaign) prepare() (*prepared, error) {
	folder := store.Folder(c.Dir)
	plan, files, err := c.plan(folder)
	if err == nil {
		err = folder.Check(plan)
	}
	if err == nil {
		err = os.MkdirAll(c.Dir, 0o777)
	}
	if err != nil {
		return nil, InputError{err}
	}
	plans, _ := folder.Plans() // Check has read them
	if i := slices.IndexFunc(plans, func(p *store.Plan) bool { return p.Shopkern != plan.Shopkern }); i >= 0 {
		c.note(fmt.Sprintf("%s was begun with shopkern %s, and this is %s. Each run stores its version, and the report lists them.", c.Dir, plans[i].Shopkern, plan.Shopkern))
	}
	for path, data := range files {
		if old, _ := os.ReadFile(path); !slices.Equal(old, data) {
			if err := store.Write(path, data); err != nil {
				return nil, err
			}
		}
	}
	id, err := folder.Enter(plan)
	return &prepared{folder, id, plan}, err
}

// plan also returns the files that the runs need, by path.
func (c *Campaign) plan(folder store.Folder) (*store.Plan, map[string][]byte, error) {
	if c.Dir == "" || c.Seeds < 1 || len(c.Configurations) == 0 || c.FirstSeed > math.MaxUint64-uint64(c.Seeds) {
		return nil, nil, errors.New("a campaign needs a folder, a configuration, and at least one seed below 2⁶⁴ − 1")
	}
	plan, files := &store.Plan{Version: store.Version, Shopkern: solver.Version(), FirstSeed: c.FirstSeed, Seeds: c.Seeds}, map[string][]byte{}
	for _, given := range c.Configurations {
		if strings.TrimSpace(given.Name) == "" || slices.ContainsFunc(plan.Configurations, func(o *store.Configuration) bool { return o.Name == given.Name }) {
			return nil, nil, fmt.Errorf("each configuration and peer needs a name of its own, which %q is not", given.Name)
		}
		stored := &store.Configuration{
			Name: given.Name, Flags: given.Flags, Command: given.Peer, Seconds: given.Time.Seconds(), Iterations: given.Iterations,
			Threads: max(1, given.Threads), Target: given.Target, Profile: c.Profile && given.Peer == nil,
		}
		if given.Peer != nil {
			if err := checkPeer(stored); err != nil {
				return nil, nil, fmt.Errorf("peer %s: %w", given.Name, err)
			}
		} else if given.Start != "" {
			data, err := os.ReadFile(given.Start)
			if err != nil {
				return nil, nil, err
			}
			stored.StartHash = store.Hash(data)[:16]
			files[startPath(folder, stored)] = data
		}
		plan.Configurations = append(plan.Configurations, stored)
	}
	var err error
	if plan.Instances, err = c.instances(folder, files); err == nil && (c.Seeds > store.MaxRuns || plan.Size() > store.MaxRuns) {
		err = fmt.Errorf("one command can ask for at most %d runs", store.MaxRuns)
	}
	return plan, files, err
}

func startPath(folder store.Folder, c *store.Configuration) string {
	return folder.Path("starts", store.Slug(c.StartHash))
}

// survey sorts some runs of a plan into those that are missing, and those that are done.
func (p *prepared) survey(runs []int, retry bool, note func(string)) (missing []int, tally Tally, err error) {
	tally.Runs = len(runs)
	damaged, err := p.folder.LoadAll(len(runs), func(i int) store.Run { return p.Run(runs[i]) }, func(i int, record *store.Record) {
		switch {
		case record == nil || retry && record.Status == store.Failed:
			missing = append(missing, runs[i])
		case record.Status == store.Failed:
			tally.Failed++
			fallthrough
		default:
			tally.Found++
		}
	})
	for _, path := range damaged {
		note(path + " is damaged, so its run is repeated.")
	}
	if slices.Sort(missing); err != nil {
		err = InputError{err}
	}
	return missing, tally, err
}

// share deals the runs to n shards, and returns those of the i-th. Each round
// starts one shard further, so that no shard keeps to one configuration.
func (p *prepared) share(i, n int) (runs []int) {
	for run := range p.Size() {
		if (run+run/n)%n == i {
			runs = append(runs, run)
		}
	}
	return runs
}
