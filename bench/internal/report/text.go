package report

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shopkern/shopkern/bench/internal/store"
	"github.com/shopkern/shopkern/solver/format"
)

// oneLine turns what a terminal would act on into spaces.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return ' '
		}
		return r
	}, text)
}

var (
	markdownText = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "<", `\<`, "&", `\&`, "~", `\~`, "$", `\$`)
	latexText    = strings.NewReplacer(`\`, `\textbackslash{}`, "&", `\&`, "%", `\%`, "$", `\$`, "#", `\#`, "_", `\_`, "{", `\{`, "}", `\}`, "[", "{[}", "*", "{*}", "--", "-{}-",
		"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`)
)

// padded escapes the head and the rows, and makes each column equally wide.
func (t table) padded(escape *strings.Replacer) (rows [][]string) {
	widths := make([]int, len(t.Head))
	for _, row := range append([][]string{t.Head}, t.Rows...) {
		cells := make([]string, len(row))
		for i, text := range row {
			cells[i] = escape.Replace(oneLine(text))
			widths[i] = min(60, max(widths[i], 3, utf8.RuneCountInString(cells[i])))
		}
		rows = append(rows, cells)
	}
	for _, cells := range rows {
		for i, width := range widths {
			if i < t.Labels {
				width = -width
			}
			cells[i] = fmt.Sprintf("%*s", width, cells[i])
		}
	}
	return rows
}

func markdown(notes []string, tables []table) string {
	var out strings.Builder
	for _, note := range notes {
		fmt.Fprintln(&out, markdownText.Replace(oneLine(note)))
	}
	for _, t := range tables {
		fmt.Fprintf(&out, "\n## %s\n\n", t.Title)
		for i, cells := range t.padded(markdownText) {
			fmt.Fprintf(&out, "| %s |\n", strings.Join(cells, " | "))
			for k := 0; i == 0 && k < len(cells); k++ {
				rule, end := strings.Repeat("-", utf8.RuneCountInString(cells[k])+1), ":"
				if k < t.Labels {
					end = "-"
				}
				out.WriteString("|" + rule + end)
			}
			if i == 0 {
				out.WriteString("|\n")
			}
		}
		if t.Caption != "" {
			fmt.Fprintf(&out, "\n%s\n", markdownText.Replace(t.Caption))
		}
	}
	return out.String()
}

func latex(notes []string, tables []table) string {
	var out strings.Builder
	out.WriteString("% These tables need \\usepackage{booktabs}.\n")
	for _, note := range notes {
		fmt.Fprintln(&out, "%", oneLine(note))
	}
	for _, t := range tables {
		fmt.Fprintf(&out, "\n\\begin{table}\n\\centering\\footnotesize\n\\caption{%s}\n\\begin{tabular}{%s%s}\n\\toprule\n",
			latexText.Replace(strings.TrimSpace(t.Title+". "+t.Caption)), strings.Repeat("l", t.Labels), strings.Repeat("r", len(t.Head)-t.Labels))
		for i, cells := range t.padded(latexText) {
			if fmt.Fprintf(&out, "%s \\\\\n", strings.Join(cells, " & ")); i == 0 {
				out.WriteString("\\midrule\n")
			}
		}
		out.WriteString("\\bottomrule\n\\end{tabular}\n\\end{table}\n")
	}
	return out.String()
}

// results writes a row for each stored run.
func (r *Report) results() ([]byte, error) {
	rows := [][]string{{
		"instance", "configuration", "seed", "objective", "value", "lower_bound", "status", "best_known", "gap_percent", "seconds", "wall_seconds", "seconds_to_target",
		"iterations", "evaluations", "algorithm", "kernel", "settings", "instance_hash", "shopkern", "cpu", "started", "error",
	}}
	optional := func(v float64, decimals int) string { return strings.TrimSuffix(fixed(v, decimals), "-") }
	for _, in := range r.instances {
		for _, c := range in.cells {
			for _, x := range c.stored {
				gap := ""
				if in.BestKnown != "" && x.Status != store.Failed {
					gap = optional(in.gap(x.value), 4)
				}
				rows = append(rows, []string{
					format.Shield(x.Instance), format.Shield(x.Configuration), strconv.FormatUint(x.Seed, 10), string(x.Objective), string(x.Value), string(x.LowerBound), format.Shield(x.Status),
					string(in.BestKnown), gap, fixed(x.Seconds, -1), fixed(x.WallSeconds, -1), optional(x.toTarget, -1), strconv.FormatInt(x.Iterations, 10), strconv.FormatInt(x.Evaluations, 10),
					format.Shield(x.Algorithm), format.Shield(x.Kernel), format.Shield(x.Settings), x.Hash, format.Shield(x.Shopkern), format.Shield(x.CPU), format.Shield(x.Started), format.Shield(oneLine(x.Error)),
				})
			}
		}
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(rows)
	return out.Bytes(), err
}
