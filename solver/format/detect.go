package format

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/shopkern/shopkern/solver/shop"
)

// layout is one way to read rows of numbers.
type layout struct {
	format  string // its name for Options.Format
	summary string
	read    func(*cursor)
	wraps   bool // a job may run over several lines
}

// layouts is in the order of preference among errors that get equally far.
var layouts = []layout{
	{"jobshop", "job shop as machine and duration pairs", readPairs, true},
	{"twt", "job shop with due dates and weights", readDueDates, true},
	{"flexible", "flexible job shop", readFlexible, true},
	{"bt", "job shop with setups, in Brucker and Thiele's layout", readFamilies, false},
	{"groupshop", "group shop", readGroups, true},
	{"openshop", "open shop", readOpenShop, false},
	{"flowshop", "permutation flow shop with a row for each machine", readFlowShop, false},
	{"flowshop-jobs", "permutation flow shop with a row for each job", readFlowShopByJob, false},
	{"jobshop", "job shop as Taillard's matrices of times and machines", readTimesAndMachines, false},
}

var partialLayout = layout{"psi", "partial shop", readPartial, false}

func (l layout) try(s section, rows []row, wrapped bool) *cursor {
	c := &cursor{section: s, rows: rows, wrapped: wrapped}
	c.reading = reading{instance: &shop.Instance{Name: s.name}, format: l.format, summary: l.summary}
	l.read(c)
	c.finish()
	return c
}

// readText reads one section in the named format, or else in the one that
// fits. The format of the file's ending only decides between equal claims.
func readText(s section, format, ending string) (reading, error) {
	var rows []row
	candidates := slices.Clone(layouts)
	if format == "psi" || format == "" && strings.Contains(s.text, "TotalJobs:") {
		s.text = strings.NewReplacer(":", ": ", "->", " -> ").Replace(s.text)
		candidates, rows = []layout{partialLayout}, s.rows()
		rows = rows[max(0, slices.IndexFunc(rows, func(r row) bool { return strings.Contains(r.text, "TotalJobs:") })):]
	} else if rows = numeric(s.rows()); format != "" {
		candidates = slices.DeleteFunc(candidates, func(l layout) bool { return !strings.HasPrefix(l.format, format) })
	}
	if len(rows) == 0 {
		return reading{}, faultAt(s.firstLine, "no instance found: a text layout starts with the numbers of jobs and machines, "+
			"and a CSV file with a header that has the columns job, machine and duration")
	}
	var fits []reading
	var furthest *cursor
	for _, wrapped := range []bool{false, true} {
		for _, l := range candidates {
			if wrapped && !l.wraps {
				continue
			}
			switch c := l.try(s, rows, wrapped); {
			case c.ok():
				fits = append(fits, c.reading)
			case !wrapped && (furthest == nil || c.rank(ending) > furthest.rank(ending)):
				furthest = c
			}
		}
		if fits != nil {
			break
		}
	}
	if fits == nil {
		if f, ok := errors.AsType[*fault](furthest.err); ok && furthest.r > 0 {
			f.text += " (read as " + furthest.summary + ")"
		}
		return reading{}, furthest.err
	}
	return choose(fits, format, ending)
}

// rank says how well a failed reading explains the file: by the rows that it
// took, then by the ending.
func (c *cursor) rank(ending string) int {
	rank := 4 * c.r
	if c.r > 0 && c.doubtful && c.r < 3 {
		rank -= 2
	}
	if c.format == ending {
		rank += 3
	}
	return rank
}

func choose(fits []reading, format, ending string) (reading, error) {
	keep := func(wanted func(reading) bool) {
		if slices.ContainsFunc(fits, wanted) {
			fits = slices.DeleteFunc(fits, func(r reading) bool { return !wanted(r) })
		}
	}
	keep(func(r reading) bool { return r.format == format })
	keep(func(r reading) bool { return !r.doubtful || r.format == ending })
	keep(func(r reading) bool { return r.format == ending && !r.doubtful })
	if !slices.ContainsFunc(fits, func(r reading) bool { return !reflect.DeepEqual(r.instance, fits[0].instance) }) {
		return fits[0], nil
	}
	text := "the file can be read in more than one way; choose with"
	for _, r := range fits {
		text += fmt.Sprintf("\n  --format %-14s %s", r.format, r.summary)
	}
	return reading{}, errors.New(text)
}
