package bench

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"time"
)

// capture keeps the start of what a process prints, and tells of each addition.
type capture struct {
	data  []byte
	limit int
	grown func()
}

func (c *capture) Write(data []byte) (int, error) {
	if c.data = append(c.data, data[:min(len(data), c.limit-len(c.data))]...); c.grown != nil {
		c.grown()
	}
	return len(data), nil
}

// process is a solver. A peer prints one result and ends. Our own stays, since
// a start takes as long as a short run: it reads the arguments of each run as a
// line of JSON, and ends each result with a zero byte.
type process struct {
	ctx      context.Context
	kill     context.CancelCauseFunc
	requests io.Writer
	replies  chan []byte
	ended    chan struct{}
	out, log capture
	err      error // how it has ended
}

func start(ctx context.Context, command []string, stays bool) *process {
	p := &process{replies: make(chan []byte, 1), ended: make(chan struct{}), log: capture{limit: 2000}}
	p.ctx, p.kill = context.WithCancelCause(ctx)
	p.out = capture{limit: 1 << 29, grown: func() {
		if reply, whole := bytes.CutSuffix(p.out.data, []byte{0}); whole && stays {
			p.out.data = nil
			p.replies <- reply
		} else if len(p.out.data) == p.out.limit {
			p.kill(errors.New("it has printed more than 512 MB"))
		}
	}}
	cmd := exec.CommandContext(p.ctx, command[0], command[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &p.out, &p.log, time.Second
	if stays {
		p.requests, p.err = cmd.StdinPipe()
	}
	go func() {
		defer close(p.ended)
		if p.err == nil {
			p.err = runApart(cmd)
		}
	}()
	return p
}

func (p *process) stop() {
	if p != nil {
		p.kill(nil)
		<-p.ended
	}
}

func (p *process) ask(args []string) {
	if p.requests != nil {
		_ = json.NewEncoder(p.requests).Encode(args) // if the process has gone, result says why
	}
}

// result waits for a run's output. Unless limit is 0, it kills the process at twice the limit plus 5 seconds.
func (p *process) result(limit time.Duration) ([]byte, error) {
	if limit > 0 {
		limit = 2*min(limit, 1<<61) + 5*time.Second
		defer time.AfterFunc(limit, func() { p.kill(fmt.Errorf("it was killed after %v", limit)) }).Stop()
	}
	select {
	case reply := <-p.replies:
		return reply, nil
	case <-p.ended:
	}
	if exit, ok := errors.AsType[*exec.ExitError](p.err); ok && !exit.Exited() {
		select { // a scheduler signals all processes of a job, and the campaign may be next
		case <-p.ctx.Done():
		case <-time.After(time.Second):
		}
	}
	switch {
	case p.ctx.Err() != nil:
		return nil, context.Cause(p.ctx)
	case p.err == nil || errors.Is(p.err, exec.ErrWaitDelay):
		return p.out.data, nil
	case len(p.log.data) > 0:
		return nil, fmt.Errorf("%w: %s", p.err, strings.TrimSpace(string(p.log.data)))
	}
	return nil, p.err
}

// core does one run after another.
type core struct {
	program string
	own     *process
}

// run takes the command of a peer, or the arguments for our own solver.
func (c *core) run(ctx context.Context, words []string, peer bool, limit time.Duration) ([]byte, error) {
	if peer {
		p := start(ctx, words, false)
		defer p.stop()
		return p.result(limit)
	}
	if c.own == nil {
		c.own = start(ctx, []string{c.program, "bench-run"}, true)
	}
	c.own.ask(words)
	output, err := c.own.result(limit)
	if err != nil {
		c.own.stop()
		c.own = nil
	}
	return output, err
}
