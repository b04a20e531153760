package format

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/shopkern/shopkern/solver/shop"
)

// fault is an error at a line of a file; line 0 is the file as a whole.
type fault struct {
	line int
	text string
}

func (f *fault) Error() string { return f.text }

// faultAt takes fmt's verbs.
func faultAt(line int, format string, args ...any) error {
	return &fault{line, fmt.Sprintf(format, args...)}
}

// named is an error that says which file it is about.
type named struct{ error }

func (n named) Unwrap() error { return n.error }

// several is the error about a file with several instances. A campaign asks it for their number.
type several struct {
	error
	count int
}

func (s several) Instances() int { return s.count }

// inFile puts the name of the file, and the line if it is known, before an error that lacks them.
func inFile(name string, err error) error {
	if _, done := errors.AsType[named](err); done || err == nil {
		return err
	}
	if f, ok := errors.AsType[*fault](err); ok && f.line > 0 {
		return named{fmt.Errorf("%s: line %d: %w", name, f.line, err)}
	}
	return named{fmt.Errorf("%s: %w", name, err)}
}

// validate checks an instance, and gives a job's fault the line of that job.
func validate(in *shop.Instance, jobLines []int) error {
	err := in.Validate()
	if e, ok := errors.AsType[*shop.JobError](err); ok && e.Job < len(jobLines) {
		return faultAt(jobLines[e.Job], "%v", err)
	}
	return err
}

// quote shows a piece of a file in a message: short, and without control characters.
func quote(text string) string {
	const most = 60
	if runes := []rune(text[:min(len(text), 4*most+1)]); len(runes) > most {
		text = string(runes[:most]) + "…"
	}
	return strconv.Quote(text)
}
