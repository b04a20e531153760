// Package bound gives lower bounds from relaxations of a problem.
package bound

import (
	"github.com/shopkern/shopkern/solver/internal/problem"
)

// Lower returns a value that no schedule falls below.
func Lower(p *problem.Problem) int64 {
	ends := p.Work()
	for j := range ends {
		ends[j] += p.Jobs[j].Release
	}
	return max(p.Model.Value(ends), machines(p))
}
