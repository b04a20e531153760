package gantt_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/shopkern/shopkern/solver"
	"github.com/shopkern/shopkern/solver/gantt"
	"github.com/shopkern/shopkern/solver/internal/shoptest"
	"github.com/shopkern/shopkern/solver/shop"
)

const hostile = `</script><img src=x onerror="document.title='run'">&` + "\x01"

// sample has a setup, a late job, and a critical path through all but its last operation.
func sample() (*shop.Instance, *shop.Result) {
	step := func(machine int, duration int64) shop.Operation {
		return shop.Operation{Options: []shop.Option{{Machine: machine, Duration: duration}}}
	}
	in := &shop.Instance{Name: hostile, Machines: []shop.Machine{{Name: "saw", Initial: []int64{1}}, {Name: hostile}}, Jobs: []shop.Job{
		{Name: hostile, Due: new(int64(8)), Operations: []shop.Operation{step(0, 5), step(1, 4)}},
		{Operations: []shop.Operation{step(0, 1)}},
	}}
	return in, &shop.Result{Trace: []shop.Progress{{Value: 5}}, Schedule: shop.Schedule{
		{Start: 1, End: 6}, {Operation: 1, Machine: 1, Start: 6, End: 10}, {Job: 1, Start: 6, End: 7},
	}}
}

func ExampleSVG() {
	in, result := sample()
	var picture strings.Builder
	if err := gantt.SVG(&picture, in, result, gantt.Options{}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(picture.String(), "tardiness 2, lower bound 0; 1 of 2 jobs late"))
	// Output: true
}

func TestSVGIsWellFormedAndKeepsNamesAsText(t *testing.T) {
	in, result := sample()
	for _, options := range []gantt.Options{{}, {ByJob: true}} {
		var picture bytes.Buffer
		if err := gantt.SVG(&picture, in, result, options); err != nil {
			t.Fatal(err)
		}
		outlines, text := strings.Count(picture.String(), `fill="none" stroke="#000"`), ""
		for decoder := xml.NewDecoder(&picture); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if start, ok := token.(xml.StartElement); err != nil || ok && start.Name.Local == "img" {
				t.Fatal(token, err)
			} else if data, ok := token.(xml.CharData); ok {
				text += string(data)
			}
		}
		if outlines != 2 || !strings.Contains(text, hostile[:len(hostile)-1]+" , operation 0, on saw: 1 to 6") {
			t.Errorf("%d critical operations, and the text %q", outlines, text)
		}
	}
	if result.Schedule[0].End++; gantt.SVG(io.Discard, in, result, gantt.Options{}) == nil {
		t.Error("an infeasible schedule was drawn")
	}
}

// browse opens a page in Chromium, and returns what a script that runs there notes.
func browse(t *testing.T, in *shop.Instance, result *shop.Result, script string) string {
	chromium, path := shoptest.Tool(t, "chromium"), filepath.Join(t.TempDir(), "plan.html")
	var page bytes.Buffer
	if err := gantt.HTML(&page, in, result, gantt.Options{}); err != nil {
		t.Fatal(err)
	}
	page.WriteString(`<script>
const notes = [], canvas = $("chart");
const point = (t, row) => {
  const box = canvas.getBoundingClientRect();
  canvas.dispatchEvent(new MouseEvent("mousemove", { clientX: box.left + x(t), clientY: box.top + AXIS + (row + 0.5) * step }));
  notes.push($("tip").hidden ? "nothing" : $("tip").textContent);
};
const painted = () => canvas.getContext("2d").getImageData(left, AXIS, width - left, height - AXIS).data.filter((v, i, d) => i % 4 == 0 && v != d[i + 2]).length;
` + script + `
document.body.textContent = "[" + notes.join("|") + "]";
</script>`)
	if err := os.WriteFile(path, page.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	dom, err := exec.CommandContext(t.Context(), chromium, append(args, "--user-data-dir="+t.TempDir(), "--window-size=1200,800", "--dump-dom", "file://"+path)...).Output()
	notes := regexp.MustCompile(`(?s)<body>\[(.*)\]`).FindSubmatch(dom)
	if err != nil || notes == nil {
		t.Fatalf("the page's script has failed: %v", err)
	}
	return html.UnescapeString(string(notes[1]))
}

func TestPageInChromium(t *testing.T) {
	in, result := sample()
	name := hostile[:len(hostile)-1] + " "
	got := browse(t, in, result, `point(3, 0); point(3, 1); $("by-job").click(); point(6.5, 1); $("zoom-in").click();
notes.push(span, painted() > 1000, document.images.length, $("late").hidden, $("convergence").hidden, document.title != "run");`)
	want := name + ", operation 0\non saw from 1 to 6\nafter a setup of 1\njob ends at 10, due at 8: late by 2\non the critical path|nothing|" +
		"J1, operation 0\non saw from 6 to 7\njob ends at 7|5|true|0|false|false|true"
	if got != want {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestPageOpensWith100000Operations(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	in := shoptest.Random(shoptest.Kind{Jobs: 1000, Machines: 100, Length: 100}, 1)
	result, err := solver.Solve(t.Context(), in, solver.Options{Algorithm: "tabu", Iterations: 1, Objective: shop.Makespan})
	if err != nil {
		t.Fatal(err)
	}
	if got := browse(t, in, result, `notes.push(chart.bars.length, painted() > 100000);`); got != "100000|true" {
		t.Error(got)
	}
}
