package bench

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"os"

	"github.com/shopkern/shopkern/bench/internal/report"
	"github.com/shopkern/shopkern/bench/internal/store"
	"github.com/shopkern/shopkern/solver/format"
)

// ReportOptions steer [Report].
type ReportOptions struct {
	// LaTeX prints the tables for LaTeX, not in Markdown.
	LaTeX bool
	// BestKnown is the path of a table for [format.ReadKnown]. Its values come before the built-in ones.
	BestKnown string
	// Within is the gap, in percent, at which a run without a target of its own counts as on target.
	Within float64
}

// Report writes results.csv and report.html into the folder of a campaign, which may be unfinished, and prints the tables.
func Report(w io.Writer, dir string, o ReportOptions) (err error) {
	var known []format.Known
	if !(o.Within >= 0) || math.IsInf(o.Within, 0) {
		err = fmt.Errorf("the gap to the target must be a percentage from 0, not %v", o.Within)
	} else if o.BestKnown != "" {
		var data []byte
		if data, err = os.ReadFile(o.BestKnown); err == nil {
			known, err = format.ReadKnown(o.BestKnown, bytes.NewReader(data))
		}
	}
	if err != nil {
		return InputError{err}
	}
	r, err := report.Read(store.Folder(dir), known, o.Within)
	if err != nil {
		return InputError{err}
	}
	return r.Write(w, o.LaTeX)
}
