package bench

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopkern/shopkern/bench/internal/store"
)

// Slurm says how to submit a campaign.
type Slurm struct {
	// Program is the path of the shopkern command on the nodes.
	Program string
	// Options go to sbatch after ours, so they prevail. Of --array, only a limit such as --array=%20 is allowed.
	Options []string
	// Tasks bounds the tasks of the array. By default each core of a task gets one run, as far as MaxArraySize allows.
	Tasks int
}

// Submission is what Submit has done.
type Submission struct {
	// Job is Slurm's ID of the array, or empty if there was nothing to submit.
	Job string
	// Runs were submitted in Tasks. Found were stored already, and Queued are in tasks that wait or run.
	Runs, Tasks, Found, Queued int
}

// array is the file of a submission: the runs of each task, by their numbers in a plan.
type array struct {
	Version int     `json:"campaign_version"`
	Plan    string  `json:"plan"`
	Retry   bool    `json:"retry"`
	Tasks   [][]int `json:"tasks"`
}

// Submit hands Slurm a job array with the runs that are neither stored nor in its queue.
func (c *Campaign) Submit(ctx context.Context, s Slurm) (done Submission, err error) {
	limit, err := arrayLimit(ctx)
	if err != nil {
		return done, err
	}
	options, throttle, cores, err := parseOptions(s.Options)
	if err != nil {
		return done, InputError{err}
	}
	absolute := *c
	if absolute.Dir, err = filepath.Abs(c.Dir); err != nil {
		return done, err
	}
	p, err := absolute.prepare()
	if err != nil {
		return done, err
	}
	queued, err := p.queued(ctx) // before the survey, so that a task that ends in between is seen by one of them
	if err != nil {
		return done, err
	}
	missing, tally, err := p.survey(p.share(0, 1), c.Retry, c.note)
	missing = slices.DeleteFunc(missing, func(i int) bool { return queued[p.folder.RunPath(p.Run(i), "")] })
	if done = (Submission{Runs: len(missing), Found: tally.Found, Queued: tally.Runs - tally.Found - len(missing)}); err != nil || done.Runs == 0 {
		return done, err
	}
	atOnce := max(1, cores/p.threads())
	if done.Tasks = min((done.Runs+atOnce-1)/atOnce, limit); s.Tasks > 0 {
		done.Tasks = min(done.Tasks, s.Tasks)
	}
	script, err := p.writeArray(s.Program, array{Version: store.Version, Plan: p.id, Retry: c.Retry, Tasks: deal(missing, done.Tasks)})
	if err != nil {
		return done, err
	}
	done.Job, err = slurm(ctx, "sbatch", slices.Concat([]string{
		"--parsable", "--job-name=shopkern", "--requeue", "--open-mode=append", "--ntasks=1", "--cpus-per-task=" + strconv.Itoa(p.threads()),
		"--output=" + filepath.Join(strings.ReplaceAll(p.folder.Path("slurm"), "%", "%%"), "%A_%a.log"),
	}, options, []string{fmt.Sprintf("--array=0-%d%s", done.Tasks-1, throttle), script})...)
	done.Job, _, _ = strings.Cut(strings.TrimSpace(done.Job), ";")
	return done, err
}

func deal(runs []int, n int) [][]int {
	tasks := make([][]int, n)
	for i := range tasks {
		tasks[i] = runs[i*len(runs)/n : (i+1)*len(runs)/n]
	}
	return tasks
}

func (p *prepared) writeArray(program string, a array) (script string, err error) {
	base := p.folder.Path("slurm", strings.ToLower(rand.Text()[:12]))
	data, err := json.Marshal(a)
	if err == nil {
		err = store.Write(base+".json", data)
	}
	if err != nil {
		return "", err
	}
	quoted := func(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }
	return base + ".sh", store.Write(base+".sh", fmt.Appendf(nil, "#!/bin/sh\nexec %s bench-task %s \"$SLURM_ARRAY_TASK_ID\"\n", quoted(program), quoted(base+".json")))
}

func readArray(path string) (*array, *prepared, error) {
	a, p := &array{}, &prepared{folder: store.Folder(filepath.Dir(filepath.Dir(path)))}
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, a)
	}
	if err == nil {
		p.Plan, err = store.ReadPlan(p.folder.PlanPath(a.Plan))
	}
	if err == nil && slices.ContainsFunc(slices.Concat(a.Tasks...), func(i int) bool { return i < 0 || i >= p.Size() }) {
		err = errors.New("it names a run that its plan lacks")
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	return a, p, nil
}

// RunTask does the missing runs of a task of an array, whose file [Campaign.Submit] has written.
func RunTask(ctx context.Context, file string, task int, w Worker, note func(string)) (Tally, error) {
	a, p, err := readArray(file)
	if err == nil && (task < 0 || task >= len(a.Tasks)) {
		err = fmt.Errorf("%s has no task %d", file, task)
	}
	if err != nil {
		return Tally{}, InputError{err}
	}
	return p.work(ctx, w, a.Tasks[task], a.Retry, (&Campaign{Note: note}).note)
}

// queued returns the paths of the runs in this folder's tasks that wait or run.
func (p *prepared) queued(ctx context.Context) (map[string]bool, error) {
	list, err := slurm(ctx, "squeue", "--noheader", "--all", "--array", "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED", "--format=%K %o")
	tasks, runs := map[string][]int{}, map[string]bool{}
	for line := range strings.Lines(list) {
		index, script, _ := strings.Cut(strings.TrimSpace(line), " ")
		if task, err := strconv.Atoi(index); err == nil && strings.HasSuffix(script, ".sh") {
			file := strings.TrimSuffix(filepath.Base(script), ".sh") + ".json"
			tasks[file] = append(tasks[file], task)
		}
	}
	for file, indices := range tasks {
		a, other, err := readArray(p.folder.Path("slurm", file))
		for _, task := range indices {
			for i := 0; err == nil && task >= 0 && task < len(a.Tasks) && i < len(a.Tasks[task]); i++ { // else it is not one of ours
				runs[p.folder.RunPath(other.Run(a.Tasks[task][i]), "")] = true
			}
		}
	}
	return runs, err
}

func slurm(ctx context.Context, program string, args ...string) (string, error) {
	var log bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stderr = &log
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", program, err, bytes.TrimSpace(log.Bytes()))
	}
	return string(out), err
}

var arraySize = regexp.MustCompile(`(?m)(?:^MaxArraySize\s*|max_array_tasks)=\s*(\d+)`)

// arrayLimit is the most tasks of an array whose indices start at 0.
func arrayLimit(ctx context.Context) (int, error) {
	config, err := slurm(ctx, "scontrol", "show", "config")
	limit := 1001 // Slurm's default
	for i, match := range arraySize.FindAllStringSubmatch(config, -1) {
		if n, _ := strconv.Atoi(match[1]); i == 0 || n < limit {
			limit = n
		}
	}
	if err == nil && limit == 0 {
		err = errors.New("this cluster allows no job arrays: submit jobs that each run a --shard")
	}
	return limit, err
}

var (
	arrayOption = regexp.MustCompile(`^(?:-a|--array=?)(.*)$`)
	coresOption = regexp.MustCompile(`(?:^| )(?:-c ?|--cpus-per-task[= ])(\d+)`)
	onlyLimit   = regexp.MustCompile(`^%\d+$`)
)

// parseOptions takes the limit on running tasks out of the user's options, and finds the cores of a task.
func parseOptions(given []string) (options []string, throttle string, cores int, err error) {
	for _, option := range given {
		if match := arrayOption.FindStringSubmatch(option); match == nil {
			options = append(options, option)
		} else if throttle = match[1]; !onlyLimit.MatchString(throttle) {
			return nil, "", 0, errors.New("shopkern sets the indices of the array; only a limit such as --array=%20 can be added")
		}
	}
	if match := coresOption.FindStringSubmatch(strings.Join(options, " ")); match != nil {
		cores, _ = strconv.Atoi(match[1])
	}
	return options, throttle, cores, nil
}

// allottedCores is the number of cores within those that Slurm has given, which it need not enforce.
func allottedCores(cores int) int {
	for _, name := range []string{"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"} {
		if n, err := strconv.Atoi(os.Getenv(name)); err == nil && n > 0 {
			return min(cores, n)
		}
	}
	return cores
}
