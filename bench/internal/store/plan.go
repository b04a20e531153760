// Package store is the folder of a campaign. Every file is written once and
// atomically, under a name that follows from its content, so any number of
// processes can share a folder without a lock.
//
//	plans/ID.json                           what one command has asked for
//	instances/INSTANCE/…                    the instances, as JSON and as they came
//	runs/CONFIGURATION/INSTANCE/SEED.json   the runs
package store

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopkern/shopkern/solver/format"
	"github.com/shopkern/shopkern/solver/shop"
)

// Version is that of the folder's files. A reader refuses later ones.
const Version = 1

// Instance is an instance under an objective.
type Instance struct {
	Name      string         `json:"name"`
	Source    string         `json:"source"`
	Hash      string         `json:"hash"`
	Objective shop.Objective `json:"objective"`
	DueFactor string         `json:"due_factor,omitempty"`
	// File names the copy that peers get.
	File      string      `json:"file"`
	BestKnown json.Number `json:"best_known,omitempty"`
}

// Configuration is a solver and its settings.
type Configuration struct {
	Name string `json:"name"`
	// Flags are those of solve. A peer has a Command too.
	Flags      []string `json:"flags"`
	Command    []string `json:"command,omitempty"`
	Seconds    float64  `json:"time,omitempty"`
	Iterations int64    `json:"iterations,omitempty"`
	Threads    int      `json:"threads"`
	Target     string   `json:"target,omitempty"`
	StartHash  string   `json:"start_hash,omitempty"`
	Profile    bool     `json:"profile,omitempty"`
}

// Settings writes all that tells two configurations apart.
func (c *Configuration) Settings() string {
	words := slices.Concat(c.Command, c.Flags)
	for i, word := range words {
		if word == "" || strings.ContainsAny(word, " \t\n\"") {
			words[i] = strconv.Quote(word)
		}
	}
	if c.Command != nil {
		words = slices.Insert(words, len(c.Command), "; under")
	}
	if c.StartHash != "" {
		words = append(words, "(a start schedule with the hash "+c.StartHash+")")
	}
	if c.Profile {
		words = append(words, "--profile")
	}
	return strings.Join(words, " ")
}

// Plan asks for a run of each configuration on each instance with each seed.
type Plan struct {
	Version        int              `json:"campaign_version"`
	Shopkern       string           `json:"shopkern"`
	FirstSeed      uint64           `json:"first_seed"`
	Seeds          int              `json:"seeds"`
	Configurations []*Configuration `json:"configurations"`
	Instances      []*Instance      `json:"instances"`
}

// MaxRuns bounds the runs of a plan.
const MaxRuns = 10_000_000

// Run is a run that a plan asks for.
type Run struct {
	Configuration *Configuration
	Instance      *Instance
	Seed          uint64
}

// Size is the number of runs.
func (p *Plan) Size() int { return p.Seeds * len(p.Instances) * len(p.Configurations) }

// Run returns the i-th run. Seeds change last, so an unfinished campaign covers everything evenly.
func (p *Plan) Run(i int) Run {
	c, n := len(p.Configurations), len(p.Instances)
	return Run{p.Configurations[i%c], p.Instances[i/c%n], p.FirstSeed + uint64(i/c/n)}
}

// Folder is the path of a campaign's folder.
type Folder string

// Path joins names to the folder's path.
func (f Folder) Path(names ...string) string {
	return filepath.Join(string(f), filepath.Join(names...))
}

// Hash is the SHA-256 of some data.
func Hash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

var (
	plain  = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,59}$`)
	unsafe = regexp.MustCompile(`[^a-z0-9_-]+`)
)

// Slug turns a name into one for a file, which no other name has, also where case does not count.
func Slug(name string) string {
	if plain.MatchString(name) {
		return name
	}
	slug := unsafe.ReplaceAllString(strings.ToLower(name), "_")
	return slug[:min(len(slug), 40)] + "~" + Hash([]byte(name))[:12]
}

// InstancePath is that of a file of an instance.
func (f Folder) InstancePath(in *Instance, file string) string {
	return f.Path("instances", Slug(in.Name)+"."+in.Hash[:12], file)
}

// Native names the file that holds an instance in our own format.
const Native = "instance.json"

// Write saves a file, and makes the folders that it needs.
func Write(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return format.Save(path, data)
}

func checkVersion(path string, version int) error {
	if version > Version {
		return fmt.Errorf("%s has format version %d, but this shopkern knows only %d: upgrade it", path, version, Version)
	}
	return nil
}

// ReadPlan reads the plan in a file.
func ReadPlan(path string) (*Plan, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	p := &Plan{}
	if err = json.Unmarshal(data, p); p.Version > Version {
		return nil, checkVersion(path, p.Version)
	}
	if err == nil && (p.Version < 1 || p.Seeds < 1 || p.Seeds > MaxRuns || p.Size() < 1 || p.Size() > MaxRuns || slices.Contains(p.Configurations, nil) ||
		slices.ContainsFunc(p.Instances, func(in *Instance) bool { return in == nil || len(in.Hash) != 2*sha256.Size })) {
		err = errors.New("a field is missing or out of range")
	}
	if err != nil {
		return nil, fmt.Errorf("%s is damaged (%w): delete it, and repeat the command that made it", path, err)
	}
	return p, nil
}

// Plans reads all plans, the oldest first.
func (f Folder) Plans() (plans []*Plan, err error) {
	entries, err := os.ReadDir(f.Path("plans"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	made := map[*Plan]time.Time{}
	for _, e := range entries {
		if info, err := e.Info(); err == nil && filepath.Ext(e.Name()) == ".json" && e.Name()[0] != '.' {
			p, err := ReadPlan(f.Path("plans", e.Name()))
			if err != nil {
				return nil, err
			}
			plans, made[p] = append(plans, p), info.ModTime()
		}
	}
	slices.SortStableFunc(plans, func(a, b *Plan) int { return made[a].Compare(made[b]) })
	return plans, nil
}

// Check fails if a name stands for something else in the folder than in a plan.
func (f Folder) Check(p *Plan) error {
	plans, err := f.Plans()
	configurations, instances := map[string]*Configuration{}, map[string]*Instance{}
	for _, other := range append(plans, p) {
		for _, c := range other.Configurations {
			if old := cmp.Or(configurations[c.Name], c); old.Settings() != c.Settings() {
				return fmt.Errorf("%s holds other settings under the name %s:\n  there: %s\n  here:  %s\nChoose another folder, or give these settings a new name with --config or --peer",
					f, c.Name, old.Settings(), c.Settings())
			}
			configurations[c.Name] = c
		}
		for _, in := range other.Instances {
			switch old := cmp.Or(instances[in.Name], in); {
			case old.Objective != in.Objective:
				return fmt.Errorf("%s holds %s with other settings: the objective there is %s, not %s. Choose another folder", f, in.Name, old.Objective, in.Objective)
			case old.Hash != in.Hash:
				return fmt.Errorf("%s holds a different instance called %s: its file or the settings that read it have changed. Choose another folder", f, in.Name)
			}
			instances[in.Name] = in
		}
	}
	return err
}

// Enter adds a plan that passes Check, and returns its ID.
func (f Folder) Enter(p *Plan) (id string, err error) {
	data, err := json.MarshalIndent(p, "", " ")
	if err != nil {
		return "", err
	}
	id = Hash(data)[:16]
	path := f.PlanPath(id)
	if old, _ := os.ReadFile(path); bytes.Equal(old, data) {
		return id, nil
	}
	if err = Write(path, data); err != nil {
		return "", err
	}
	if err = f.Check(p); err != nil { // another command has come at the same moment
		_ = os.Remove(path)
	}
	return id, err
}

// PlanPath is that of the plan with an ID.
func (f Folder) PlanPath(id string) string { return f.Path("plans", id+".json") }
