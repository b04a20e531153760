package gantt

import (
	_ "embed"
	"html/template"
	"io"

	"github.com/shopkern/shopkern/solver/shop"
)

var (
	//go:embed page.html
	pageText string
	//go:embed page.js
	script string
)

// point is a moment of the convergence curve.
type point struct {
	Seconds float64 `json:"t"`
	Value   float64 `json:"value"`
	Bound   float64 `json:"bound"`
}

// HTML writes a page with the schedule of a result, which must be feasible, and with its convergence curve.
func HTML(w io.Writer, in *shop.Instance, r *shop.Result, o Options) error {
	c, err := newChart(in, r, o)
	if err != nil {
		return err
	}
	page, err := template.New("page").Parse(pageText)
	if err != nil {
		return err
	}
	curve, decimals := []point{}, r.Objective.Decimals(in)
	for i := 0; i <= len(r.Trace) && len(r.Trace) > 0; i++ {
		p := r.Progress
		if i < len(r.Trace) {
			p = r.Trace[i]
		}
		curve = append(curve, point{p.Elapsed.Seconds(), units(p.Value, decimals), units(p.LowerBound, decimals)})
	}
	return page.Execute(w, struct {
		Chart  *chart
		Curve  []point
		Script template.JS
	}{c, curve, template.JS(script)})
}
