//go:build unix

package main

import (
	"encoding/csv"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// call runs a program, which must succeed, and returns its output.
func call(t *testing.T, program string, args ...string) string {
	t.Helper()
	cmd, log := exec.CommandContext(t.Context(), program, args...), &strings.Builder{}
	cmd.Stderr = log
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s%s", program, args, err, out, log)
	}
	return string(out)
}

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for patience := time.Now().Add(2 * time.Minute); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(patience) {
			t.Fatal("gave up waiting for", what)
		}
	}
}

func stored(dir string) []string {
	files, _ := filepath.Glob(filepath.Join(dir, "runs/*/*/[0-9]*.json"))
	return files
}

// twelve is a campaign of 12 runs.
func twelve(dir string, flags ...string) []string {
	return append([]string{"bench", "ta21-ta23", "--seeds", "2", "--algorithm", "auto,tabu", "--iterations", "100000", "--out", dir}, flags...)
}

// checkTwelve wants a row for each run, none of them cut short.
func checkTwelve(t *testing.T, dir string) {
	t.Helper()
	call(t, "shopkern", "report", dir)
	text, err := os.ReadFile(filepath.Join(dir, "results.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	runs := map[[3]string]bool{}
	for _, row := range rows[1:] {
		runs[[3]string(row)] = true
		if iterations := row[slices.Index(rows[0], "iterations")]; iterations != "100000" {
			t.Errorf("%s has %s iterations", row[:3], iterations)
		}
	}
	if len(rows) != 13 || len(runs) != 12 {
		t.Errorf("%d rows of %d runs, want 12 of 12", len(rows)-1, len(runs))
	}
}

func TestCampaignResumesAfterASignal(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGINT} {
		dir := t.TempDir()
		first := exec.CommandContext(t.Context(), "shopkern", twelve(dir, "--jobs", "1")...)
		first.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
		if err := first.Start(); err != nil {
			t.Fatal(err)
		}
		await(t, "three runs", func() bool { return len(stored(dir)) >= 3 })
		if err := syscall.Kill(-first.Process.Pid, signal); err != nil || first.Wait() == nil {
			t.Fatal("the campaign was not stopped:", err)
		}
		before := map[string]os.FileInfo{}
		for _, path := range stored(dir) {
			before[path], _ = os.Stat(path)
		}
		call(t, "shopkern", twelve(dir)...)
		for path, old := range before {
			if now, err := os.Stat(path); err != nil || !os.SameFile(old, now) {
				t.Errorf("%s was done again", path)
			}
		}
		checkTwelve(t, dir)
	}
}

// A limit on the size of files makes writes fail halfway, as a full disk does.
func TestCampaignResumesAfterAFullDisk(t *testing.T) {
	dir := t.TempDir()
	call(t, "shopkern", twelve(dir, "--shard", "1/3")...)
	out, err := exec.CommandContext(t.Context(), "sh", append([]string{"-c", `ulimit -f 8; exec shopkern "$@"`, "sh"}, twelve(dir)...)...).CombinedOutput()
	if err == nil || !strings.Contains(string(out), "file too large") || len(stored(dir)) != 4 {
		t.Fatalf("%v, %d runs stored:\n%s", err, len(stored(dir)), out)
	}
	if out := call(t, "shopkern", twelve(dir)...); !strings.Contains(out, "8 new") {
		t.Error(out)
	}
	checkTwelve(t, dir)
}

// The folder in testdata/v1 must stay as it is: every later release has to open and resume it.
func TestCampaignOfVersion1(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/v1/campaign")); err != nil {
		t.Fatal(err)
	}
	if out := call(t, "shopkern", "bench", "testdata/v1/small.jsp", "--iterations", "50", "--seeds", "2", "--out", dir); !strings.Contains(out, "2 of 2 runs stored: 1 new") {
		t.Error(out)
	}
	if out := call(t, "shopkern", "report", dir); !regexp.MustCompile(`small +\| shopkern +\| +7\\\* \| +2/2`).MatchString(out) {
		t.Error(out)
	}
	if err := os.WriteFile(stored(dir)[0], []byte(`{"campaign_version": 2}`), 0o600); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.CommandContext(t.Context(), "shopkern", "report", dir).CombinedOutput(); err == nil || !strings.Contains(string(out), "upgrade") {
		t.Errorf("a later version was read: %s", out)
	}
}

func TestReportInChromium(t *testing.T) {
	chromium, dir := tool(t, "chromium"), t.TempDir()
	const name = `<img><b>&"`
	call(t, "shopkern", "bench", "ta01-ta02", "--iterations", "20000", "--config", name+"=", "--config", "tabu=--algorithm tabu", "--out", dir)
	call(t, "shopkern", "report", dir)
	page, err := os.ReadFile(filepath.Join(dir, "report.html"))
	if err != nil {
		t.Fatal(err)
	}
	// The page forbids scripts, so the probe takes the place of that rule.
	probe := regexp.MustCompile(`<meta http-equiv[^>]*>`).ReplaceAllLiteral(page, []byte(`<script>onload = () => {
const all = s => [...document.querySelectorAll(s)];
document.body.textContent = "[" + [document.images.length, all("td")[0].textContent, all("figure").length,
  all("figure .curve").filter(c => c.getBoundingClientRect().width > 0).length, document.documentElement.scrollWidth <= innerWidth].join("|") + "]"; }</script>`))
	if err := os.WriteFile(filepath.Join(dir, "probe.html"), probe, 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	dom := call(t, chromium, append(args, "--user-data-dir="+t.TempDir(), "--window-size=900,800", "--dump-dom", "file://"+filepath.Join(dir, "probe.html"))...)
	if _, body, _ := strings.Cut(html.UnescapeString(dom), "<body>"); !strings.HasPrefix(body, "[0|"+name+"|5|10|true]") {
		t.Errorf("%.200s", body)
	}
}

func TestSolveWritesItsBestScheduleOnASignal(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		dir := t.TempDir()
		instance, plan := filepath.Join(dir, "pipe"), filepath.Join(dir, "plan.json")
		call(t, "shopkern", "convert", "ta41", "--out", filepath.Join(dir, "ta41.jsp"))
		if err := syscall.Mkfifo(instance, 0o600); err != nil {
			t.Fatal(err)
		}
		cmd := exec.CommandContext(t.Context(), "shopkern", "solve", instance, "--time", "1h", "--out", plan)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		call(t, "cp", filepath.Join(dir, "ta41.jsp"), instance) // ends once solve reads
		time.Sleep(500 * time.Millisecond)
		if err := cmd.Process.Signal(signal); err != nil || cmd.Wait() != nil {
			t.Fatal(err, cmd.ProcessState)
		}
		call(t, "shopkern", "verify", "ta41", plan)
	}
}
