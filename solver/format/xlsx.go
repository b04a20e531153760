package format

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

func isWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// maxCells bounds the cells of a sheet, the empty ones between others included.
const maxCells = 100_000_000

// workbook reads the sheets of an .xlsx file.
type workbook struct{ *excelize.File }

// workbookSheet returns the sheet of a kind that a choice picks, and whether there is also a sheet of setups.
func workbookSheet(data []byte, k *sheetKind, choice string) (s *sheet, hasSetups bool, err error) {
	defer func() { // the library trusts the indices in a file
		if p := recover(); p != nil {
			s, err = nil, fmt.Errorf("the workbook is damaged: %v", p)
		}
	}()
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxFileSize, UnzipXMLSizeLimit: maxFileSize})
	if err != nil || file.SheetCount == 0 {
		return nil, false, errors.Join(errors.New("this archive is no readable .xlsx workbook"), err)
	}
	defer func() { _ = file.Close() }()
	w, most := workbook{file}, 2
	var candidates []section
	for _, name := range file.GetSheetList() {
		top, err := w.rows(name, titleRows, false)
		if err != nil {
			continue // a chart
		}
		n := 0
		for _, r := range top {
			n = max(n, k.matches(r.cells))
			hasSetups = hasSetups || setupSheet.matches(r.cells) == len(setupSheet.required)
		}
		if n > most {
			most, candidates = n, nil
		}
		if n == most {
			candidates = append(candidates, section{name: name})
		}
	}
	if candidates == nil {
		return nil, false, fmt.Errorf("no sheet has a header with the columns %v", k.required)
	}
	picked, err := pick(candidates, choice)
	if err != nil {
		return nil, false, err
	}
	if s, err = w.sheet(picked.name, k); err == nil && len(candidates) > 1 {
		s.name = picked.name
	}
	return s, hasSetups, err
}

// rows reads the cells as they are shown, or as they are stored.
func (w workbook) rows(name string, most int, raw bool) (records []record, err error) {
	rows, err := w.Rows(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }()
	for total := 0; len(records) < most && rows.Next(); {
		cells, err := rows.Columns(excelize.Options{RawCellValue: raw})
		if total += len(cells); err != nil || total > maxCells {
			return nil, faultAt(len(records)+1, "the row cannot be read, or the sheet has more than %d cells: %v", maxCells, err)
		}
		for i := range cells {
			cells[i] = trim(cells[i])
		}
		records = append(records, record{len(records) + 1, cells})
	}
	return records, rows.Error()
}

func (w workbook) sheet(name string, k *sheetKind) (*sheet, error) {
	shown, err := w.rows(name, excelize.TotalRows, false)
	if err != nil {
		return nil, err
	}
	stored, err := w.rows(name, excelize.TotalRows, true)
	if err != nil {
		return nil, err
	}
	s, width := &sheet{kind: k, records: shown, decimalMark: '.'}, 0
	for _, r := range shown {
		width = max(width, len(r.cells))
	}
	for i := range shown[:min(len(shown), titleRows)] { // a remark beside the table is no cell too many
		shown[i].cells = append(shown[i].cells, make([]string, width-len(shown[i].cells))...)
	}
	if err := s.findHeader(); err != nil {
		return nil, err
	}
	if err := w.useStored(name, s, stored); err != nil {
		return nil, err
	}
	s.shownMarks = ""
	s.learnDecimalMark()
	return s, w.unmerge(name, s)
}

func (r *record) set(column int, cell string) {
	r.cells = append(r.cells, make([]string, max(0, column+1-len(r.cells)))...)
	r.cells[column] = cell
}

// useStored takes numbers as they are stored, since a format may round them. A
// date is stored as a number too, so it stays as it is shown, and is refused.
func (w workbook) useStored(name string, s *sheet, stored []record) error {
	for i := range s.records {
		r := &s.records[i]
		for _, column := range s.kind.numeric {
			if !s.has(column) {
				continue
			}
			shown, raw := s.cell(*r, column), s.cell(stored[r.line-1], column)
			if raw == "" && w.uncomputed(name, s.columns[column]+1, r.line) {
				return faultAt(r.line, "the %s is a formula without a stored result: open the workbook in a spreadsheet program and save it", column)
			}
			if x, err := strconv.ParseFloat(raw, 64); err == nil && !calendar.MatchString(shown) && (raw != shown || len(raw) > 15) {
				r.set(s.columns[column], strconv.FormatFloat(x, 'e', 14, 64)) // the digits that a spreadsheet keeps
			}
		}
	}
	return nil
}

// uncomputed tells a formula that a program has left without a result from one whose result is empty.
func (w workbook) uncomputed(name string, column, row int) bool {
	cell, _ := excelize.CoordinatesToCellName(column, row)
	formula, _ := w.GetCellFormula(name, cell)
	kind, _ := w.GetCellType(name, cell)
	return formula != "" && (kind != excelize.CellTypeFormula || !strings.Contains(formula, `""`))
}

// unmerge gives each row of a merged cell its value.
func (w workbook) unmerge(name string, s *sheet) error {
	merged, err := w.GetMergeCells(name, true)
	for _, area := range merged {
		column, top, _ := excelize.CellNameToCoordinates(area.GetStartAxis())
		_, bottom, _ := excelize.CellNameToCoordinates(area.GetEndAxis())
		first, found := slices.BinarySearchFunc(s.records, top, func(r record, line int) int { return r.line - line })
		for i := first + 1; found && i < len(s.records) && s.records[i].line <= bottom && column >= 1 && column <= len(s.records[first].cells); i++ {
			s.records[i].set(column-1, s.records[first].cells[column-1])
		}
	}
	return err
}
