package format_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/shopkern/shopkern/solver/format"
)

// Each sample in the manual names its layout after the opening fence.
func TestSamplesOfTheManual(t *testing.T) {
	text, err := os.ReadFile("../../docs/formats.md")
	if err != nil {
		t.Fatal(err)
	}
	samples := regexp.MustCompile("(?s)```\\w+ ([\\w-]+)\n(.*?)```").FindAllStringSubmatch(string(text), -1)
	if len(samples) < 12 {
		t.Fatalf("only %d samples", len(samples))
	}
	for _, sample := range samples {
		if in, _, err := format.Read(sample[1], strings.NewReader(sample[2]), format.Options{Format: sample[1]}); err != nil || len(in.Jobs) != 2 {
			t.Errorf("%s: %v", sample[2], err)
		}
	}
}
