package report

import (
	"bytes"
	_ "embed"
	"html/template"
	"io"
	"path/filepath"
	"slices"

	"github.com/shopkern/shopkern/solver/format"
)

//go:embed page.html
var pageText string

// Write saves results.csv and report.html, and prints the tables.
func (r *Report) Write(w io.Writer, inLaTeX bool) error {
	phases, err := r.phases()
	if err != nil {
		return err
	}
	tables := slices.DeleteFunc([]table{r.summary(), r.comparisons(), phases, r.byInstance(), r.settings(), r.failures()}, func(t table) bool { return t.Rows == nil })
	results, err := r.results()
	if err == nil {
		err = format.Save(r.folder.Path("results.csv"), results)
	}
	if err == nil {
		err = r.savePage(tables)
	}
	if err != nil {
		return err
	}
	text := markdown
	if inLaTeX {
		text = latex
	}
	_, err = io.WriteString(w, text(r.notes, tables))
	return err
}

func (r *Report) savePage(tables []table) error {
	page, err := template.New("page").Parse(pageText)
	if err != nil {
		return err
	}
	name, _ := filepath.Abs(string(r.folder))
	overall, each := r.plots()
	var out bytes.Buffer
	if err = page.Execute(&out, struct {
		Title         string
		Notes         []string
		Summary       table
		Legend        []line
		Overall, Each []*plot
		Tables        []table
	}{filepath.Base(name), r.notes, tables[0], r.lines(nil), overall, each, tables[1:]}); err != nil {
		return err
	}
	return format.Save(r.folder.Path("report.html"), out.Bytes())
}
