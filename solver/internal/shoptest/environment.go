package shoptest

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Data returns the path of a file of the public benchmark sets, which lie
// beside a checkout, not in it. Without them it skips the test.
func Data(t testing.TB, name string) string {
	t.Helper()
	root := "."
	for range 5 {
		if _, err := os.Stat(filepath.Join(root, "go.mod")); err != nil {
			root = filepath.Join(root, "..")
		}
	}
	path := filepath.Join(root, "../shared/data", name)
	if _, err := os.Stat(path); err != nil {
		t.Skip("the benchmark data is not here:", name)
	}
	return path
}

// Rounds is the number of random trials: n, or a tenth of that under -short.
func Rounds(n uint64) uint64 {
	if testing.Short() {
		return max(1, n/10)
	}
	return n
}

// Tool finds a program of a system package. Without it the test is skipped, but under CI=true it fails.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(name, "is not installed")
	}
	return path
}
