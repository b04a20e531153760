package format

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// titleRows is the number of rows in which a header is looked for.
const titleRows = 100

// sheetKind is a table that we read.
type sheetKind struct {
	required, optional []string
	numeric            []string
	synonyms           map[string]string // beside those of all tables
}

var (
	orderSheet    = &sheetKind{[]string{"job", "machine", "duration"}, []string{"operation", "release", "due", "weight", "family"}, []string{"duration", "release", "due", "weight"}, nil}
	setupSheet    = &sheetKind{[]string{"from", "to", "duration"}, []string{"machine"}, []string{"duration"}, nil}
	scheduleSheet = &sheetKind{[]string{"job", "operation", "machine", "start", "end"}, []string{"job_name", "operation_name", "machine_name"}, []string{"start", "end"}, nil}
)

// versionColumn would name a later version of a table. Without it, that is 1.
const versionColumn = "shopkern_version"

var (
	headerNoise = regexp.MustCompile(`\(.*\)|\[.*\]|[^\p{L}\p{N}]`)
	synonyms    = map[string]string{
		"duedate": "due", "duetime": "due", "releasedate": "release", "releasetime": "release",
		"processingtime": "duration", "setuptime": "duration", "setupfamily": "family",
		"jobname": "job_name", "operationname": "operation_name", "machinename": "machine_name", "shopkernversion": versionColumn,
	}
)

// column is the name that a header cell stands for: case, spaces and a unit in brackets do not count.
func (k *sheetKind) column(cell string) string {
	if len(cell) > 100 {
		return ""
	}
	name := headerNoise.ReplaceAllString(strings.ToLower(cell), "")
	return cmp.Or(k.synonyms[name], synonyms[name], name)
}

// matches counts the required columns among some cells.
func (k *sheetKind) matches(cells []string) (n int) {
	for _, name := range k.required {
		if slices.ContainsFunc(cells, func(cell string) bool { return len(cell) >= min(len(name), 4) && k.column(cell) == name }) {
			n++
		}
	}
	return n
}

// sheet is a table from a CSV file or a workbook.
type sheet struct {
	kind    *sheetKind
	name    string
	header  record
	records []record // below the header, and not empty
	columns map[string]int
	notes   []string
	// What 1,234 or 1.234 is depends on the decimal mark that goes with the
	// delimiter, if any does, and on those that other numbers show.
	decimalMark byte
	shownMarks  string
}

// findHeader takes the first of the rows with the most required columns, and drops all above it.
func (s *sheet) findHeader() error {
	at, most := 0, 0
	for i := 0; i < min(titleRows, len(s.records)) && most < len(s.kind.required); i++ {
		if n := s.kind.matches(s.records[i].cells); n > most {
			at, most = i, n
		}
	}
	s.header, s.columns = s.records[at], map[string]int{}
	s.records = slices.DeleteFunc(s.records[at+1:], func(r record) bool {
		return !slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" })
	})
	var unread []string
	for i, cell := range s.header.cells {
		name := s.kind.column(cell)
		switch _, twice := s.columns[name]; {
		case twice:
			return faultAt(s.header.line, "two columns are called %s", quote(name))
		case slices.Contains(s.kind.required, name), slices.Contains(s.kind.optional, name), name == versionColumn:
			s.columns[name] = i
		case cell != "":
			unread = append(unread, quote(cell))
		}
	}
	for _, name := range s.kind.required {
		if !s.has(name) {
			return faultAt(s.header.line, "the header has no column %q; it needs %s", name, strings.Join(s.kind.required, ", "))
		}
	}
	if unread != nil {
		s.notes = append(s.notes, "These columns were not read: "+strings.Join(unread[:min(len(unread), 20)], ", ")+".")
	}
	return s.checkRows()
}

func (s *sheet) checkRows() error {
	for _, r := range s.records {
		if extra := r.cells[min(len(r.cells), len(s.header.cells)):]; strings.Join(extra, "") != "" {
			return faultAt(r.line, "the row has more cells than the header; put quotes around a name or a number that has the delimiter in it")
		}
		if version := s.cell(r, versionColumn); version != "" && version != "1" {
			return faultAt(r.line, "this table has format version %s, but this shopkern knows only 1: upgrade it", quote(version))
		}
	}
	s.learnDecimalMark()
	return nil
}

func (s *sheet) has(name string) bool {
	_, ok := s.columns[name]
	return ok
}

func (s *sheet) cell(r record, name string) string {
	if i, ok := s.columns[name]; ok && i < len(r.cells) {
		return unshield(r.cells[i])
	}
	return ""
}

// text reads a cell that must not be empty.
func (s *sheet) text(r record, name string) (string, error) {
	if cell := s.cell(r, name); cell != "" {
		return cell, nil
	}
	return "", faultAt(r.line, "the cell %q is empty", name)
}
