package run

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"sync"
)

// Task is a piece of search. Work runs on some thread, and must not touch what
// others may change. Merge takes its result into the method's state.
type Task struct {
	Work  func(*Worker)
	Merge func()
	// Quota, unless 0, is the most iterations that Work may take.
	Quota int64

	seed                    uint64
	goal, incumbent         int64
	iterations, evaluations int64
	started, done           bool
	err                     error
}

// Drive runs tasks on all threads until the run is done, or until next has no
// task and none is under way.
//
// Under an iteration limit, tasks are merged in the order of their making, and
// each is made directly after a certain merge. The course of the search then
// does not depend on how fast any thread runs. Otherwise no thread ever waits
// for a slower one.
func (r *Run) Drive(next func() *Task) {
	d := &driver{Run: r, next: next, ordered: r.Iterations > 0}
	d.wake.L = &d.lock
	for len(r.workers) < r.Threads {
		w := &Worker{Problem: r.Problem, id: len(r.workers), run: r}
		w.Rand = rand.New(&w.source)
		r.workers = append(r.workers, w)
	}
	var threads sync.WaitGroup
	for _, w := range r.workers[1:] {
		threads.Go(func() { d.serve(w) })
	}
	d.serve(r.workers[0])
	threads.Wait()
}

// Each drives tasks 0 to n−1, or as many as the run's limits allow.
func (r *Run) Each(n int, task func(i int) *Task) {
	i := 0
	r.Drive(func() *Task {
		if i++; i > n {
			return nil
		}
		return task(i - 1)
	})
}

type driver struct {
	*Run
	next    func() *Task
	ordered bool
	lock    sync.Mutex
	wake    sync.Cond
	pending []*Task // made, and not merged
	primed  bool
}

// window is the number of pending tasks in an ordered run. The spare ones keep
// threads busy while the oldest task takes long.
func (d *driver) window() int { return 3*d.Threads - 2 }

func (d *driver) serve(w *Worker) {
	d.lock.Lock()
	defer d.lock.Unlock()
	defer d.wake.Broadcast()
	if d.ordered && !d.primed {
		d.primed = true
		d.fill(d.window())
	}
	for {
		if !d.ordered {
			d.fill(len(d.pending) + 1)
		}
		switch i := slices.IndexFunc(d.pending, func(t *Task) bool { return !t.started }); {
		case i >= 0:
			d.work(w, d.pending[i])
			d.wake.Broadcast()
		case len(d.pending) == 0:
			return
		default:
			d.wake.Wait()
		}
	}
}

func (d *driver) fill(size int) {
	for len(d.pending) < size && !d.Done() {
		free := d.Iterations - d.spent - d.reserved
		if d.ordered && free == 0 {
			return
		}
		var t *Task
		if d.Err = guard(func() { t = d.next() }); t == nil {
			return
		}
		if t.Quota == 0 {
			t.Quota = math.MaxInt64
		}
		if d.ordered {
			const worthwhile = 1000
			t.Quota = min(t.Quota, free, max(free/int64(d.window()), worthwhile))
			d.reserved += t.Quota
		}
		t.seed, t.goal, t.incumbent = d.Rand.Uint64(), d.goal(), math.MaxInt64
		if d.Best != nil {
			t.incumbent = d.Best.Value
		}
		d.pending = append(d.pending, t)
	}
}

func (d *driver) work(w *Worker, t *Task) {
	t.started = true
	d.lock.Unlock()
	w.source.Seed(t.seed, 0)
	w.Goal, w.incumbent, w.quota, w.Iterations, w.Evaluations = t.goal, t.incumbent, t.Quota, 0, 0
	t.err = guard(func() { t.Work(w) })
	t.iterations, t.evaluations = w.Iterations, w.Evaluations
	d.lock.Lock()
	if t.done = true; !d.ordered {
		d.merge(slices.Index(d.pending, t))
		return
	}
	for len(d.pending) > 0 && d.pending[0].done {
		d.merge(0)
		d.fill(d.window())
	}
}

func (d *driver) merge(i int) {
	t := d.pending[i]
	d.pending = slices.Delete(d.pending, i, i+1)
	if d.Err != nil || d.ordered && d.reached() { // how far such a task got is a matter of chance
		return
	}
	if d.ordered {
		d.reserved -= t.Quota
		d.spent += max(1, t.iterations)
	}
	d.iterations, d.evaluations = d.iterations+t.iterations, d.evaluations+t.evaluations
	if d.Err = t.err; d.Err == nil {
		d.Err = guard(func() {
			if t.Merge(); d.Best != nil {
				d.Report(d.Progress(), nil)
			}
		})
	}
	if d.reached() {
		d.stopped.Store(true)
	}
}

// guard turns a panic into an error, so that no goroutine of ours ends the caller's program.
func guard(f func()) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("%v\n%s", p, debug.Stack())
		}
	}()
	f()
	return nil
}
