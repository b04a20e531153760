package format

import (
	"errors"
	"regexp"
	"strings"
)

var (
	// doubtful is a number whose one mark may set off decimals or thousands.
	doubtful = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	grouped  = regexp.MustCompile(`^([-+]?[1-9]\d{0,2}(?:(?:,\d{3})+|(?:\.\d{3})+|(?:[\p{Zs}'’]\d{3})+))([.,]\d+)?$`)
	calendar = regexp.MustCompile(`(?i)^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}\b|^\d{1,2}[-/]\d{1,4}$|\d:\d\d|\d.*\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*\d`)
)

// plain rewrites a number with a decimal point and without grouping. It also
// returns the decimal mark that the number shows, or 0.
func plain(cell string) (number string, mark byte) {
	if m := grouped.FindStringSubmatch(cell); m != nil {
		whole, fraction := m[1], m[2]
		switch at := strings.IndexAny(whole, ".,"); {
		case fraction != "" && at >= 0 && whole[at] == fraction[0]:
			return cell, 0
		case fraction != "":
			mark, fraction = fraction[0], "."+fraction[1:]
		case at >= 0:
			mark = '.' + ',' - whole[at]
		}
		return strings.Map(func(r rune) rune {
			if r == '-' || r >= '0' && r <= '9' {
				return r
			}
			return -1
		}, whole) + fraction, mark
	}
	if at := strings.IndexAny(cell, ".,"); at >= 0 {
		return cell[:at] + "." + cell[at+1:], cell[at]
	}
	return cell, 0
}

// learnDecimalMark collects the marks of the numbers that leave no doubt.
func (s *sheet) learnDecimalMark() {
	for _, r := range s.records {
		for _, name := range s.kind.numeric {
			if cell := s.cell(r, name); !allDigits(cell) && !doubtful.MatchString(cell) {
				if _, mark := plain(cell); mark != 0 && strings.IndexByte(s.shownMarks, mark) < 0 {
					s.shownMarks += string(mark)
				}
			}
		}
	}
}

// number reads a cell that holds a number which is not negative, or is empty.
func (s *sheet) number(r record, name string) (d decimal, given bool, err error) {
	cell := s.cell(r, name)
	text := cell
	switch {
	case cell == "":
		return d, false, nil
	case allDigits(cell):
	case doubtful.MatchString(cell):
		at := len(cell) - len(",000")
		switch mark := cell[at]; {
		case s.shownMarks == string(mark) || s.shownMarks != string('.'+','-mark) && mark == s.decimalMark:
			text = cell[:at] + "." + cell[at+1:]
		case len(s.shownMarks) == 1:
			text = cell[:at] + cell[at+1:]
		default:
			return d, true, faultAt(r.line, "the %s %s may have decimals or thousands: write %s0 or %s", name, cell, cell, cell[:at]+cell[at+1:])
		}
	default:
		text, _ = plain(cell)
	}
	switch d, err = parseDecimal(text); {
	case errors.Is(err, errNotNumber) && calendar.MatchString(cell):
		return d, true, faultAt(r.line, "the %s %s is a date or a time of day: write a number in the unit of the durations, "+
			"counted from the start of the plan, such as 480 for 8 hours in minutes", name, quote(cell))
	case err != nil:
		return d, true, faultAt(r.line, "the %s %s %v", name, quote(cell), err)
	case d.units < 0:
		return d, true, faultAt(r.line, "the %s %s is negative", name, cell)
	}
	return d, true, nil
}

// needed is number for a cell that must not be empty.
func (s *sheet) needed(r record, name string) (decimal, error) {
	d, given, err := s.number(r, name)
	if !given {
		_, err = s.text(r, name)
	}
	return d, err
}
