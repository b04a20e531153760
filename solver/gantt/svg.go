package gantt

import (
	"bufio"
	"fmt"
	"html"
	"io"
	"math"
	"strconv"

	"github.com/shopkern/shopkern/solver/shop"
)

// The picture's measures, in pixels.
const (
	pictureWidth = 1200
	top          = 76
	letter       = 6.6 // the mean width of one
	// detailed is the most operations that get outlines and details on hover.
	detailed = 20_000
)

type picture struct {
	*chart
	out               *bufio.Writer // keeps the first error
	rows              []string
	left, scale, step float64
}

// put takes fmt's verbs. Text must be escaped already.
func (p *picture) put(format string, args ...any) { _, _ = fmt.Fprintf(p.out, format+"\n", args...) }

func (p *picture) x(t float64) float64 { return p.left + t*p.scale }
func (p *picture) y(row int) float64   { return top + float64(row)*p.step }

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// fit shortens a name to a width, and escapes it.
func fit(name string, width float64) string {
	if runes, most := []rune(name), int(width/letter); len(runes) > most {
		name = string(runes[:max(0, most-1)]) + "…"
	}
	return html.EscapeString(name)
}

// colour spreads the hues by the golden angle, so that neighbours differ. page.js does the same.
func colour(i int) string {
	hue, light := math.Mod(210+137.508*float64(i), 360), 0.72+0.06*float64(i%3)
	channel := func(n float64) int {
		k := math.Mod(n+hue/30, 12)
		return int(255 * (light - 0.62*(1-light)*max(-1, min(k-3, 9-k, 1))))
	}
	return fmt.Sprintf("#%02x%02x%02x", channel(0), channel(8), channel(4))
}

// SVG draws the schedule of a result, which must be feasible.
func SVG(w io.Writer, in *shop.Instance, r *shop.Result, o Options) error {
	c, err := newChart(in, r, o)
	if err != nil {
		return err
	}
	p := &picture{chart: c, out: bufio.NewWriter(w), rows: c.Machines, left: 50}
	if c.ByJob {
		p.rows = nil
		for _, j := range c.Jobs {
			p.rows = append(p.rows, j.Name)
		}
	}
	for _, name := range p.rows {
		p.left = max(p.left, min(220, 26+letter*float64(len([]rune(name)))))
	}
	p.scale, p.step = (pictureWidth-p.left-30)/c.Horizon, max(14, min(34, 520/float64(len(p.rows)+1)))
	height := p.y(len(p.rows)) + 30
	p.put(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%.0f" viewBox="0 0 %[1]d %.0[2]f" font-family="Helvetica, Arial, sans-serif" font-size="11" fill="#222">`, pictureWidth, height)
	p.put(`<title>%s</title><rect width="100%%" height="100%%" fill="#fff"/>`, html.EscapeString(c.Title))
	p.put(`<text x="14" y="24" font-size="16" font-weight="bold">%s</text><text x="14" y="43" font-size="13">%s</text>`, fit(c.Title, 700), c.Subtitle)
	p.frame()
	p.bars()
	p.dueDates()
	p.put(`</svg>`)
	return p.out.Flush()
}

// frame draws the legend, the grid and the names of the rows.
func (p *picture) frame() {
	legend := [][2]string{{`fill="#fff" stroke="#000" stroke-width="2"`, "critical path to " + fit(p.Jobs[p.Path].Name, 110)}}
	setups, late, due := false, false, false
	for _, b := range p.Bars {
		setups, late, due = setups || b.Setup > 0, late || p.Jobs[b.Job].Late > 0, due || p.Jobs[b.Job].Due != nil
	}
	for i, shown := range []bool{setups, late, due} {
		if shown {
			legend = append(legend, [][2]string{{`fill="#8a8f98"`, "setup"}, {`fill="#d11"`, "past its due date"}, {`fill="none"`, "▼ due date"}}[i])
		}
	}
	x := float64(pictureWidth - 20)
	for _, entry := range legend {
		x -= 24 + 0.9*letter*float64(len([]rune(entry[1])))
		p.put(`<rect x="%.0f" y="33" width="11" height="11" %s/><text x="%.0f" y="43">%s</text>`, x, entry[0], x+16, entry[1])
	}
	tick := math.Pow10(int(math.Floor(math.Log10(p.Horizon / 10))))
	for _, factor := range []float64{2, 2.5, 2} {
		if p.Horizon/tick > 12 {
			tick *= factor
		}
	}
	bottom := p.y(len(p.rows))
	for i := 0.0; i*tick <= p.Horizon; i++ {
		t, _ := strconv.ParseFloat(strconv.FormatFloat(i*tick, 'g', 12, 64), 64)
		p.put(`<path d="M%.1f %dV%.0f" stroke="#ddd"/><text x="%.1[1]f" y="%.0[4]f" text-anchor="middle">%s</text>`, p.x(t), top-4, bottom+4, bottom+17, number(t))
	}
	for row, name := range p.rows {
		fill := "#222"
		if p.ByJob && p.Jobs[row].Late > 0 {
			fill = "#d11"
		}
		p.put(`<text x="%.0f" y="%.1f" text-anchor="end" fill="%s">%s</text>`, p.left-8, p.y(row)+p.step/2+4, fill, fit(name, p.left-12))
	}
}

func (p *picture) bars() {
	box := func(from, to, y, height float64) string {
		return fmt.Sprintf(`<rect x="%.2f" y="%.1f" width="%.2f" height="%.1f"`, p.x(from), y, max((to-from)*p.scale, 0.5), height)
	}
	var critical []string
	for _, b := range p.Bars {
		j := p.Jobs[b.Job]
		row, other, name := b.Machine, b.Job, j.Name
		if p.ByJob {
			row, other, name = b.Job, b.Machine, p.Machines[b.Machine]
		}
		y, height := p.y(row)+0.1*p.step, 0.8*p.step
		if b.Setup > 0 && !p.ByJob {
			p.put(`%s fill="#8a8f98"/>`, box(b.Start-b.Setup, b.Start, y+height/4, height/2))
		}
		if len(p.Bars) > detailed {
			p.put(`%s fill="%s"/>`, box(b.Start, b.End, y, height), colour(other))
		} else {
			details := fmt.Sprintf("%s, operation %s, on %s: %s to %s", j.Name, b.Name, p.Machines[b.Machine], number(b.Start), number(b.End))
			p.put(`%s fill="%s" stroke="#fff" stroke-width="0.5"><title>%s</title></rect>`, box(b.Start, b.End, y, height), colour(other), html.EscapeString(details))
		}
		if j.Due != nil && b.End > *j.Due {
			p.put(`%s fill="#d11"/>`, box(max(b.Start, *j.Due), b.End, y+0.85*height, 0.15*height))
		}
		if width := (b.End - b.Start) * p.scale; width > letter*float64(min(len([]rune(name)), 5))+1 {
			p.put(`<text x="%.1f" y="%.1f" text-anchor="middle" pointer-events="none">%s</text>`, p.x((b.Start+b.End)/2), y+height/2+3.5, fit(name, width))
		}
		if b.Critical {
			critical = append(critical, box(b.Start, b.End, y, height))
		}
	}
	for _, outline := range critical {
		p.put(`%s fill="none" stroke="#000" stroke-width="1.5"/>`, outline)
	}
}

// dueDates marks each in its job's row, or else above all rows.
func (p *picture) dueDates() {
	for i, j := range p.Jobs {
		if j.Due == nil || *j.Due > p.Horizon {
			continue
		}
		y, fill, stroke := float64(top-12), colour(i), "#222"
		if p.ByJob {
			y, fill = p.y(i)-2, "#222"
		}
		if j.Late > 0 {
			stroke = "#d11"
		}
		p.put(`<path d="M%.1f %.1fh9l-4.5 8z" fill="%s" stroke="%s"><title>%s is due at %s</title></path>`, p.x(*j.Due)-4.5, y, fill, stroke, html.EscapeString(j.Name), number(*j.Due))
	}
}
