package format

import (
	"fmt"
	"strings"

	"github.com/shopkern/shopkern/solver/shop"
)

// cursor reads rows in one layout, and builds the instance. After the first
// fault every read gives 0, so loops need only watch ok.
type cursor struct {
	section
	rows    []row
	r, i    int  // the next word
	wrapped bool // a record may run over several lines
	words   int  // read so far
	err     error

	reading
	jobLines []int
	options  []shop.Option // a pool
	// The machines count from 0 or 1, as the file shows. These are the first lines with a 0 and with the last number.
	zeroLine, topLine int
}

// reading is an instance as one layout sees a file.
type reading struct {
	instance *shop.Instance
	format   string
	summary  string
	notes    []string
	// doubtful marks a reading that fits, but that no published file has.
	doubtful bool
}

func (c *cursor) ok() bool { return c.err == nil }

func (c *cursor) line() int { return c.rows[min(c.r, len(c.rows)-1)].line }

// fail takes fmt's verbs.
func (c *cursor) fail(format string, args ...any) {
	if c.ok() {
		c.err = faultAt(c.line(), format, args...)
	}
}

// left is the number of words left in the row.
func (c *cursor) left() int {
	if !c.ok() || c.r == len(c.rows) {
		return 0
	}
	return len(c.rows[c.r].numbers) - c.i
}

func (c *cursor) atEnd() bool { return c.r == len(c.rows) || c.r == len(c.rows)-1 && c.left() == 0 }

// advance steps over a word, and returns it as a number, or notWhole.
func (c *cursor) advance(what string) int64 {
	if c.wrapped && c.left() == 0 && !c.atEnd() && c.ok() {
		c.r, c.i = c.r+1, 0
	}
	switch {
	case c.atEnd():
		c.fail("the file is cut off: it ends where a %s belongs", what)
	case c.left() == 0:
		c.fail("the line ends where a %s belongs", what)
	default:
		c.i++
		c.words++
		return c.rows[c.r].numbers[c.i-1]
	}
	return 0
}

// last is the word that advance has stepped over.
func (c *cursor) last() string { return c.rows[c.r].words()[c.i-1] }

// decimal reads a number that is not negative.
func (c *cursor) decimal(what string) decimal {
	d := decimal{units: c.advance(what)}
	if d.units == notWhole {
		var err error
		if d, err = parseDecimal(strings.Replace(c.last(), ",", ".", 1)); err != nil {
			c.fail("the %s %s %v", what, quote(c.last()), err)
		}
	}
	if d.units < 0 {
		c.fail("the %s %s is negative", what, c.last())
	}
	if !c.ok() {
		return decimal{}
	}
	return d
}

func (c *cursor) whole(what string) int64 {
	d := c.decimal(what)
	if c.ok() && c.rows[c.r].numbers[c.i-1] == notWhole {
		c.fail("the %s %s must be a whole number in this layout; the CSV and JSON formats take fractions", what, quote(c.last()))
		return 0
	}
	return d.units
}

func (c *cursor) count(what string, least, most int) int {
	n := c.whole(what)
	if n < int64(least) || n > int64(most) {
		c.fail("the %s is %d, but must be from %d to %d", what, n, least, most)
		return 0
	}
	return int(n)
}

// keyword steps over a word if it comes next.
func (c *cursor) keyword(word string) bool {
	saved := *c
	if c.advance(word) == notWhole && strings.EqualFold(c.last(), word) {
		return true
	}
	*c = saved
	return false
}

func (c *cursor) expect(word string) {
	if !c.keyword(word) {
		if c.advance(quote(word)); c.ok() {
			c.fail("%s stands where %s belongs", quote(c.last()), quote(word))
		}
	}
}

// endRow ends a record. Unless records may wrap, its line ends with it.
func (c *cursor) endRow() {
	if n := c.left(); n > 0 && !c.wrapped {
		c.fail("the line goes on for %d more words than its counts promise, from %s", n, quote(c.rows[c.r].words()[c.i]))
	} else if n == 0 && c.ok() && c.r < len(c.rows) {
		c.r, c.i = c.r+1, 0
	}
}

// width checks the length of the next row before anything is allocated for it.
func (c *cursor) width(n int, what string) bool {
	if c.atEnd() {
		c.fail("the file is cut off: it ends where a row of %s belongs", what)
	} else if c.left() != n {
		c.fail("the line has %d words, but a row of %s has %d", c.left(), what, n)
	}
	return c.ok()
}

func (c *cursor) matrix(rows, columns int, what string) (matrix [][]int64) {
	for len(matrix) < rows && c.width(columns, what+"s") {
		values := make([]int64, columns)
		for i := range values {
			values[i] = c.whole(what)
		}
		matrix = append(matrix, values)
		c.endRow()
	}
	return matrix
}

// header checks the length of the first row.
func (c *cursor) header(least, most int, layout string) {
	if n := c.left(); n < least || n > most {
		c.fail("the header has %d words, but should be %q", n, layout)
	}
}

func (c *cursor) jobCount() int { return c.count("number of jobs", 1, shop.MaxOperations) }

func (c *cursor) machineCount() int {
	m := c.count("number of machines", 1, shop.MaxMachines)
	c.instance.Machines = make([]shop.Machine, m)
	return m
}

// skipRow steps over the numbers that only inform, such as seeds and bounds.
func (c *cursor) skipRow() {
	for c.left() > 0 {
		word := c.advance("number")
		if word == notWhole && strings.Trim(c.last(), "0123456789.,") != "" {
			c.fail("%s in the header is not a number", quote(c.last()))
		}
	}
	c.endRow()
}

// jobs reads a record for each job.
func (c *cursor) jobs(n int, read func(*shop.Job)) {
	for len(c.instance.Jobs) < n && c.ok() {
		if c.atEnd() {
			c.fail("the file is cut off: it ends after %d of its %d jobs", len(c.instance.Jobs), n)
			return
		}
		c.jobLines, c.instance.Jobs = append(c.jobLines, c.line()), append(c.instance.Jobs, shop.Job{})
		read(&c.instance.Jobs[len(c.instance.Jobs)-1])
		c.endRow()
	}
}

// machine reads a machine's number, in a base that rebase settles.
func (c *cursor) machine() int {
	m, k := len(c.instance.Machines), c.whole("machine")
	switch {
	case !c.ok():
	case k > int64(m):
		c.fail("machine %d is out of range: the header gives %d machines", k, m)
		return 0
	case k == 0 && c.zeroLine == 0:
		c.zeroLine = c.line()
	case k == int64(m) && c.topLine == 0:
		c.topLine = c.line()
	}
	return int(k)
}

// single makes an operation with one option.
func (c *cursor) single(machine int, duration int64) shop.Operation {
	if len(c.options) == 0 {
		c.options = make([]shop.Option, min(1024, 1+c.words))
	}
	own := c.options[:1:1]
	own[0], c.options = shop.Option{Machine: machine, Duration: duration}, c.options[1:]
	return shop.Operation{Options: own}
}

func (c *cursor) pair() shop.Operation { return c.single(c.machine(), c.whole("duration")) }

// rebase makes the machines count from 0. Where the numbers allow both bases, the layout's usual one holds.
func (c *cursor) rebase(usual int) {
	m, base := len(c.instance.Machines), usual
	switch {
	case !c.ok():
		return
	case c.zeroLine > 0 && c.topLine > 0:
		c.err = faultAt([]int{c.topLine, c.zeroLine}[usual], "machine %d is out of range: the %d machines count from %d, as line %d shows",
			[]int{m, 0}[usual], m, usual, []int{c.zeroLine, c.topLine}[usual])
		return
	case c.zeroLine > 0:
		base = 0
	case c.topLine > 0:
		base = 1
	}
	c.summary += fmt.Sprint(", machines counted from ", base)
	for _, job := range c.instance.Jobs {
		for _, o := range job.Operations {
			for i := range o.Options {
				o.Options[i].Machine -= base
			}
		}
	}
}

// finish checks that nothing is left over, and that the instance is valid.
func (c *cursor) finish() {
	if c.ok() && !c.atEnd() {
		if c.left() == 0 {
			c.endRow()
		}
		c.fail("the file goes on after the %d jobs of its header", len(c.instance.Jobs))
	}
	if c.ok() {
		c.err = validate(c.instance, c.jobLines)
	}
}
