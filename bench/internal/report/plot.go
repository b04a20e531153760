package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The frame of a plot, which page.html draws too.
const left, right, top, bottom = 62.0, 410.0, 12.0, 232.0

type point struct{ x, y float64 }

// line is one configuration's curve.
type line struct {
	Name, Color, Dashes, Path string
	EndX, EndY                string
	points                    []point
}

// lines gives each configuration a colour of Okabe and Ito, dashes for print, and its points.
func (r *Report) lines(points func(k int) []point) (list []line) {
	colors := []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}
	dashes := []string{"none", "7 3", "2 3", "9 3 2 3"}
	for k, c := range r.configurations {
		list = append(list, line{Name: c.Name, Color: colors[k%len(colors)], Dashes: dashes[k%len(dashes)]})
		if points != nil {
			list[k].points = points(k)
		}
	}
	return list
}

type tick struct{ At, Text string }

type axis struct {
	Label     string
	Ticks     []tick
	low, high float64
	log       bool
}

// sample takes a function at even steps, and leaves out where it has no value.
func (a axis) sample(f func(float64) float64) (points []point) {
	for i := range samples + 1 {
		x := a.low + (a.high-a.low)*float64(i)/samples
		if a.log {
			x = a.low * math.Pow(a.high/a.low, float64(i)/samples)
		}
		if y := f(x); !math.IsNaN(y) && !math.IsInf(y, 0) {
			points = append(points, point{x, y})
		}
	}
	return points
}

func (a *axis) place(v, from, to float64) string {
	share := (v - a.low) / (a.high - a.low)
	if a.log {
		share = math.Log(v/a.low) / math.Log(a.high/a.low)
	}
	return fixed(from+share*(to-from), 1)
}

// mark puts ticks at the powers of ten, or at round steps.
func (a *axis) mark(from, to float64) {
	step := math.Pow(10, math.Floor(math.Log10((a.high-a.low)/6)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (a.high-a.low)/step > 6 {
			step *= factor
		}
	}
	for i := range 20 {
		v := (math.Ceil(a.low/step) + float64(i)) * step
		if a.log {
			v = math.Pow(10, math.Ceil(math.Log10(a.low))+float64(i))
		}
		if v <= a.high {
			a.Ticks = append(a.Ticks, tick{a.place(v, from, to), strconv.FormatFloat(v, 'g', 7, 64)})
		}
	}
}

type plot struct {
	Title string
	X, Y  axis
	Lines []line
}

// newPlot draws steps. It returns nil if there are no points.
func newPlot(title string, x axis, yLabel string, lines []line) *plot {
	p := &plot{Title: title, X: x, Y: axis{Label: yLabel, low: math.Inf(1), high: math.Inf(-1)}}
	for _, l := range lines {
		for _, at := range l.points {
			p.Y.low, p.Y.high = min(p.Y.low, at.y), max(p.Y.high, at.y)
		}
	}
	if p.Y.low > p.Y.high {
		return nil
	}
	if strings.HasSuffix(yLabel, "%") {
		p.Y.low = min(p.Y.low, 0)
	}
	margin := max((p.Y.high-p.Y.low)/30, math.Abs(p.Y.high)*1e-6, 1e-3)
	p.Y.low, p.Y.high = p.Y.low-margin, p.Y.high+margin
	p.X.mark(left, right)
	p.Y.mark(bottom, top)
	for _, l := range lines {
		var path strings.Builder
		for i, at := range l.points {
			l.EndX, l.EndY = p.X.place(at.x, left, right), p.Y.place(at.y, bottom, top)
			if i == 0 {
				fmt.Fprintf(&path, "M%s %s", l.EndX, l.EndY)
			} else if at.y != l.points[i-1].y || i == len(l.points)-1 {
				fmt.Fprintf(&path, "H%sV%s", l.EndX, l.EndY)
			}
		}
		if l.Path = path.String(); l.points != nil {
			p.Lines = append(p.Lines, l)
		}
	}
	return p
}
