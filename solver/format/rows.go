package format

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// row is a line of a text layout, without its comment.
type row struct {
	line    int
	text    string
	numbers []int64 // one for each word
}

// notWhole stands in numbers for a word that is no whole number.
const notWhole = math.MinInt64

func isSpace(r rune) bool { return r == ' ' || unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

func (r *row) words() []string { return strings.FieldsFunc(r.text, isSpace) }

// wholes counts the words that are whole numbers.
func (r *row) wholes() (n int) {
	for _, number := range r.numbers {
		if number != notWhole {
			n++
		}
	}
	return n
}

func wholeNumber(word string) int64 {
	n := int64(0)
	for i := range len(word) {
		if word[i] < '0' || word[i] > '9' || i == 18 {
			if d, err := parseDecimal(word); err == nil && d.places == 0 {
				return d.units
			}
			return notWhole
		}
		n = 10*n + int64(word[i]-'0')
	}
	return n
}

// section is the text of one instance.
type section struct {
	name      string
	text      string
	firstLine int
}

// rows splits a section into its rows that are not empty.
func (s section) rows() (rows []row) {
	var pool []int64
	line := s.firstLine - 1
	for text := range strings.Lines(s.text) {
		line++
		text, _, _ = strings.Cut(text, "#")
		if most := len(text)/2 + 1; cap(pool)-len(pool) < most {
			pool = make([]int64, 0, max(most, min(len(s.text), 1<<16)))
		}
		pool = pool[len(pool):]
		for word := range strings.FieldsFuncSeq(text, isSpace) {
			pool = append(pool, wholeNumber(word))
		}
		if len(pool) > 0 {
			rows = append(rows, row{line, text, pool})
		}
	}
	return rows
}

var (
	// The OR-Library puts a name before each instance, and Taillard a line that explains the header.
	namedSection    = regexp.MustCompile(`(?i)^[#\s]*instance\s+(\S+)\s*$`)
	numberedSection = regexp.MustCompile(`(?i)^\s*(nb|number) of jobs\s*,`)
	// decoration matches the lines inside and behind an instance that hold no data.
	decoration = regexp.MustCompile(`(?i)^\s*((processing\s+)?times\s*:?|machines\s*:?|[-+=*]{3,}(\s*(eof|end of data)\s*[-+=*]*)?|eof)\s*$`)
)

// sections splits a text into its instances. What precedes the first of several is prose.
func sections(text string) (list []section) {
	offset, line := 0, 0
	var starts []int
	for l := range strings.Lines(text) {
		line++
		if first := strings.TrimLeft(l, "# \t"); first != "" && strings.ContainsAny(first[:1], "iInN") {
			if m := namedSection.FindStringSubmatch(l); m != nil {
				list, starts = append(list, section{name: m[1], firstLine: line}), append(starts, offset)
			} else if numberedSection.MatchString(l) {
				list, starts = append(list, section{firstLine: line}), append(starts, offset)
			}
		}
		offset += len(l)
	}
	if len(list) == 0 {
		return []section{{text: text, firstLine: 1}}
	}
	for i, end := range append(starts[1:], len(text)) {
		list[i].text = text[starts[i]:end]
	}
	// An instance without a heading may come first.
	if lead := (section{text: text[:starts[0]], firstLine: 1}); len(numeric(lead.rows())) > 1 && lead.endsInNumbers() {
		list = append([]section{lead}, list...)
	}
	return list
}

func (s section) endsInNumbers() bool {
	rows := numeric(s.rows())
	last := rows[len(rows)-1]
	return last.wholes() == len(last.numbers)
}

// numeric drops the prose before the header, and all decoration.
func numeric(rows []row) []row {
	var kept []row
	for _, r := range rows {
		if skip := kept == nil && r.prose() || r.wholes() == 0 && decoration.MatchString(r.text); !skip {
			kept = append(kept, r)
		}
	}
	return kept
}

// prose tells a title from a header, which may have a slip in it.
func (r *row) prose() bool {
	if r.wholes() == len(r.numbers) {
		return false
	}
	first := r.words()[0]
	if _, err := parseDecimal(first); errors.Is(err, errNotNumber) {
		return true
	}
	return len(r.numbers) > 3 && 2*r.wholes() < len(r.numbers)
}

// pick finds the section that a name, or a number from 1, stands for.
func pick(list []section, choice string) (section, error) {
	if choice == "" && len(list) == 1 {
		return list[0], nil
	}
	names := make([]string, len(list))
	for i, s := range list {
		if choice != "" && strings.EqualFold(s.name, choice) {
			return s, nil
		}
		if names[i] = strings.Trim(quote(s.name), `"`); s.name == "" {
			names[i] = strconv.Itoa(i + 1)
		}
	}
	if n, err := strconv.Atoi(choice); err == nil && n >= 1 && n <= len(list) {
		return list[n-1], nil
	}
	if choice == "" {
		return section{}, several{faultAt(0, "the file holds %d instances; choose one with --instance: %s", len(list), strings.Join(names, ", ")), len(list)}
	}
	return section{}, faultAt(0, "the file has no instance %s; --instance takes: %s", quote(choice), strings.Join(names, ", "))
}
