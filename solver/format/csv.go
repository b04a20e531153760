package format

import (
	"bufio"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"
)

// record is a row of a sheet, with its cells trimmed.
type record struct {
	line  int
	cells []string
}

func trim(cell string) string { return strings.TrimFunc(cell, isSpace) }

// scanner splits CSV text into records. encoding/csv does not serve: strictly it
// refuses a space beside a quote and an inch mark in a name, and leniently it
// takes the rest of the file for a cell whose quote is not closed.
type scanner struct {
	text      string
	delimiter byte
	line      int
}

func (s *scanner) next() (r record, err error) {
	s.line++
	for r.line = s.line; ; {
		end := strings.IndexAny(s.text, string([]byte{s.delimiter, '\n'}))
		if end < 0 {
			end = len(s.text)
		}
		cell := trim(s.text[:end])
		if strings.HasPrefix(cell, `"`) {
			if cell, end, err = s.quoted(); err != nil {
				return r, err
			}
		}
		r.cells = append(r.cells, trim(cell))
		last := end == len(s.text) || s.text[end] == '\n'
		if s.text = s.text[min(end+1, len(s.text)):]; last {
			return r, nil
		}
	}
}

// quoted reads a cell in quotes, and returns the place of the delimiter behind it.
func (s *scanner) quoted() (cell string, end int, err error) {
	start := strings.IndexByte(s.text, '"') + 1
	for end = start; ; end += 2 {
		at := strings.IndexByte(s.text[end:], '"')
		if at < 0 {
			return "", 0, faultAt(s.line, "a quote is opened and never closed")
		}
		if end += at; !strings.HasPrefix(s.text[end:], `""`) {
			break
		}
	}
	cell = strings.ReplaceAll(s.text[start:end], `""`, `"`)
	rest := strings.TrimLeftFunc(s.text[end+1:], func(r rune) bool { return isSpace(r) && r != '\n' && r != rune(s.delimiter) })
	if rest != "" && rest[0] != '\n' && rest[0] != s.delimiter {
		return "", 0, faultAt(s.line, "text follows the closing quote of %s; write a quote inside a cell twice", quote(cell))
	}
	s.line += strings.Count(cell, "\n")
	return cell, len(s.text) - len(rest), nil
}

// csvSheet returns the sheet of a text that has a header of some kind near its top, or nil.
func csvSheet(text string, k *sheetKind) (*sheet, error) {
	best, most := byte(0), 1
	for _, delimiter := range []byte(",;\t|") {
		s := scanner{text: text[:min(len(text), 1<<16)], delimiter: delimiter}
		for s.text != "" && s.line < titleRows {
			r, err := s.next()
			if err != nil {
				break
			}
			if n := k.matches(r.cells); n > most {
				best, most = delimiter, n
			}
		}
	}
	if best == 0 {
		return nil, nil
	}
	out := &sheet{kind: k, decimalMark: map[byte]byte{',': '.', ';': ','}[best]}
	for s := (scanner{text: text, delimiter: best}); s.text != ""; {
		r, err := s.next()
		if err != nil {
			return nil, err
		}
		out.records = append(out.records, r)
	}
	if err := out.findHeader(); err != nil {
		return nil, err
	}
	return out, out.checkLastRow(strings.HasSuffix(text, "\n"))
}

// checkLastRow looks for a file that is cut off inside its last row.
func (s *sheet) checkLastRow(ended bool) error {
	n := len(s.records)
	if ended || n < 2 || len(s.records[n-1].cells) >= len(s.header.cells) {
		return nil
	}
	for _, r := range s.records[:n-1] {
		if len(r.cells) < len(s.header.cells) {
			return nil
		}
	}
	return faultAt(s.records[n-1].line, "the file seems cut off: its last row has %d cells, and all others have %d", len(s.records[n-1].cells), len(s.header.cells))
}

// A spreadsheet runs a cell that starts like this as a formula, unless an apostrophe comes first.
var formula = regexp.MustCompile(`^'*[\s\p{Z}]*[-=+@\t\r＝＋－＠]`)

// Shield makes a name safe as a cell of a CSV file: if a spreadsheet would run it
// as a formula, it gets an apostrophe in front. The readers here take that off again.
func Shield(name string) string {
	if formula.MatchString(name) {
		return "'" + name
	}
	return name
}

func unshield(cell string) string {
	if strings.HasPrefix(cell, "'") && formula.MatchString(cell) {
		return cell[1:]
	}
	return cell
}

// writeCSV writes rows of shielded cells. It quotes any cell that another
// delimiter would split, and marks text beyond ASCII as UTF-8 for Excel.
func writeCSV(w io.Writer, rows [][]string) error {
	out, plain := bufio.NewWriter(w), true // keeps the first error for Flush
	for _, cells := range rows {
		for _, cell := range cells {
			plain = plain && utf8.RuneCountInString(cell) == len(cell)
		}
	}
	if !plain {
		_, _ = out.WriteString(byteOrderMark)
	}
	for _, cells := range rows {
		for i, cell := range cells {
			if cells[i] = Shield(cell); strings.ContainsAny(cell, "\",;\t\r\n|") {
				cells[i] = `"` + strings.ReplaceAll(cells[i], `"`, `""`) + `"`
			}
		}
		_, _ = out.WriteString(strings.Join(cells, ",") + "\n")
	}
	return out.Flush()
}
