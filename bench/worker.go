package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"

	"github.com/shopkern/shopkern/bench/internal/report"
	"github.com/shopkern/shopkern/bench/internal/store"
)

// Worker says how this process takes part in a campaign.
type Worker struct {
	// Program is the path of the shopkern command.
	Program string
	// Jobs is the number of runs at a time. The default fills the cores that the process may use.
	Jobs int
	// Unless Shards is 0, this process takes only share number Shard, from 1, of that many.
	Shard, Shards int
	// OnProgress, unless nil, is called at the start and after each run, one call at a time.
	OnProgress func(Tally)
}

// Tally counts the runs of a process.
type Tally struct {
	// Of all Runs, Found were stored already, and Done have been since.
	Runs, Found, Done int
	// Failed counts the failures among both.
	Failed int
	// Left is the expected time until all are done, or 0 if it is not known.
	Left time.Duration
}

// Run does the runs that the folder lacks. A run that fails is stored as such,
// and is no error. When ctx ends, the runs under way are dropped.
func (c *Campaign) Run(ctx context.Context, w Worker) (Tally, error) {
	if w.Shards < 0 || w.Shards > 0 && (w.Shard < 1 || w.Shard > w.Shards) {
		return Tally{}, InputError{errors.New("a shard is i/n, with i from 1 to n")}
	}
	p, err := c.prepare()
	if err != nil {
		return Tally{}, err
	}
	tally, err := p.work(ctx, w, p.share(max(1, w.Shard)-1, max(1, w.Shards)), c.Retry, c.note)
	if err == nil && c.Profile && w.Shards == 0 {
		err = report.MergeProfiles(p.folder)
	}
	return tally, err
}

// crew is the goroutines that run the missing runs.
type crew struct {
	*prepared
	Worker
	note  func(string)
	began time.Time
	lock  sync.Mutex
	queue []int
	tally Tally
}

func (p *prepared) work(ctx context.Context, w Worker, runs []int, retry bool, note func(string)) (Tally, error) {
	missing, tally, err := p.survey(runs, retry, note)
	if err != nil {
		return tally, err
	}
	w.Jobs = cmp.Or(w.Jobs, max(1, allottedCores(runtime.GOMAXPROCS(0))/p.threads()))
	c := &crew{prepared: p, Worker: w, note: note, began: time.Now(), queue: missing, tally: tally}
	c.progress()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var members sync.WaitGroup
	for range min(w.Jobs, len(missing)) {
		ended := make(chan *attempt) // a core does not wait for the disk
		members.Go(func() {
			defer close(ended)
			if err := c.serve(ctx, ended); err != nil {
				stop(err)
			}
		})
		members.Go(func() {
			for a := range ended {
				if err := c.keep(a); err != nil {
					stop(err)
				} else {
					c.count(a.record)
				}
			}
		})
	}
	members.Wait()
	if c.tally.Found+c.tally.Done == c.tally.Runs {
		return c.tally, nil
	}
	return c.tally, context.Cause(ctx)
}

// threads is the most that a run takes.
func (p *prepared) threads() (most int) {
	for _, c := range p.Configurations {
		most = max(most, c.Threads, 1)
	}
	return most
}

func (c *crew) take() (r store.Run, ok bool) {
	c.lock.Lock()
	defer c.lock.Unlock()
	if ok = len(c.queue) > 0; ok {
		r, c.queue = c.Run(c.queue[0]), c.queue[1:]
	}
	return r, ok
}

func (c *crew) serve(ctx context.Context, ended chan<- *attempt) error {
	on := &core{program: c.Program}
	defer func() { on.own.stop() }()
	for r, ok := c.take(); ok; r, ok = c.take() {
		if record, _ := c.folder.Load(r); record != nil && record.Status != store.Failed { // another process has done it meanwhile
			c.count(record)
			continue
		}
		a, err := c.perform(ctx, on, r)
		if err != nil {
			return err
		}
		ended <- a
	}
	return nil
}

func (c *crew) count(record *store.Record) {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.tally.Done++; record.Status == store.Failed {
		c.tally.Failed++
		c.note(fmt.Sprintf("%s on %s with seed %d has failed: %s", record.Configuration, record.Instance, record.Seed, record.Error))
	}
	c.progress()
}

// progress expects the pace so far or, until each core has ended a run, the time limit.
func (c *crew) progress() {
	t := &c.tally
	round := time.Duration(c.Configurations[0].Seconds * float64(time.Second))
	if t.Done >= c.Jobs {
		round = time.Since(c.began) / time.Duration(t.Done) * time.Duration(c.Jobs)
	}
	if t.Left = round * time.Duration((t.Runs-t.Found-t.Done+c.Jobs-1)/c.Jobs); c.OnProgress != nil {
		c.OnProgress(*t)
	}
}
