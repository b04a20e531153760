package bench

import (
	"testing"

	"github.com/shopkern/shopkern/solver/shop"
)

func TestBestKnownGoesByContent(t *testing.T) {
	for name, want := range map[string]int64{"ta01": 1231, "ta80": 5183, "ta001": 1278} {
		in := builtin(t, name)
		in.Name = "mine"
		if got, ok := BestKnown(in, shop.Makespan); !ok || got != want {
			t.Errorf("%s: %d, want %d", name, got, want)
		}
		in.Name = name
		in.Jobs[3].Operations[2].Options[0].Duration++
		if got, ok := BestKnown(in, shop.Makespan); ok {
			t.Errorf("a changed %s has the best known value %d", name, got)
		}
	}
}
