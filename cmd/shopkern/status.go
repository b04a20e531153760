package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/shopkern/shopkern/solver"
	"github.com/shopkern/shopkern/solver/shop"
)

// statusLine keeps one line of a terminal up to date, and is silent elsewhere.
// It returns the function that wipes the line.
func statusLine(text func() string) (stop func()) {
	fd := int(os.Stderr.Fd())
	if !term.IsTerminal(fd) {
		return func() {}
	}
	done, shown := make(chan struct{}), 0
	show := func(line string) {
		runes := []rune(line)
		if width, _, err := term.GetSize(fd); err == nil && width > 1 {
			runes = runes[:min(len(runes), width-1)]
		}
		fmt.Fprint(os.Stderr, "\r", string(runes), strings.Repeat(" ", max(0, shown-len(runes))), "\r")
		shown = len(runes)
	}
	var painter sync.WaitGroup
	painter.Go(func() {
		for tick := time.Tick(200 * time.Millisecond); ; {
			select {
			case <-tick:
				show(text())
			case <-done:
				show("")
				return
			}
		}
	})
	return func() {
		close(done)
		painter.Wait()
	}
}

// showProgress makes a search report to the status line.
func showProgress(options *solver.Options, decimals int) (stop func()) {
	var lock sync.Mutex
	var latest *shop.Progress
	options.OnProgress = func(p shop.Progress) {
		lock.Lock()
		defer lock.Unlock()
		latest = &p
	}
	note := options.OnProgress
	options.OnImprovement = func(p shop.Progress, _ func() (shop.Schedule, error)) { note(p) }
	began := time.Now()
	return statusLine(func() string {
		lock.Lock()
		defer lock.Unlock()
		line := fmt.Sprintf("%6.1f s", time.Since(began).Seconds())
		if p := latest; p != nil {
			line += fmt.Sprintf("   best %s   bound %s   %s iterations/s", shop.Decimal(p.Value, decimals), shop.Decimal(p.LowerBound, decimals), rate(p.Iterations, *p))
		}
		return line
	})
}
