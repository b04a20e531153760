package bench

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"
)

// capture keeps the start of what a process prints.
type capture struct {
	data  []byte
	limit int
	full  func()
}

func (c *capture) Write(data []byte) (int, error) {
	if c.data = append(c.data, data[:min(len(data), c.limit-len(c.data))]...); len(c.data) == c.limit && c.full != nil {
		c.full()
	}
	return len(data), nil
}

// execute runs a solver, and returns its output. Unless limit is 0, it is killed at twice the limit plus 5 seconds.
func execute(campaign context.Context, command []string, limit time.Duration) ([]byte, error) {
	ctx, kill := context.WithCancelCause(campaign)
	defer kill(nil)
	if limit > 0 {
		limit = 2*min(limit, 1<<61) + 5*time.Second
		defer time.AfterFunc(limit, func() { kill(fmt.Errorf("it was killed after %v", limit)) }).Stop()
	}
	out := &capture{limit: 1 << 29, full: func() { kill(errors.New("it has printed more than 512 MB")) }}
	log := &capture{limit: 2000}
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = out, log, time.Second
	err := runApart(cmd)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && !exit.Exited() {
		select { // a scheduler signals all processes of a job, and the campaign may be next
		case <-ctx.Done():
		case <-time.After(time.Second):
		}
	}
	switch {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case err == nil || errors.Is(err, exec.ErrWaitDelay):
		return out.data, nil
	case len(log.data) > 0:
		return nil, fmt.Errorf("%w: %s", err, strings.TrimSpace(string(log.data)))
	}
	return nil, err
}
