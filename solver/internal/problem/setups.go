package problem

import (
	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver/shop"
)

// usedSetups copies the setups that can occur, and returns the longest; nil if
// that is 0. Files mark the others with huge times, which would cost narrow lanes.
// Machines that share a matrix still do.
func usedSetups(in *shop.Instance) (setups []kernels.Setups, longest int64) {
	if !in.HasSetups() {
		return nil, 0
	}
	users := make([]map[int]int, len(in.Machines)) // by machine: operations by family
	for _, job := range in.Jobs {
		for _, o := range job.Operations {
			for _, option := range o.Options {
				if users[option.Machine] == nil {
					users[option.Machine] = map[int]int{}
				}
				users[option.Machine][o.Family]++
			}
		}
	}
	type identity struct {
		first *[]int64
		size  int
	}
	copies := map[identity][][]int64{}
	setups = make([]kernels.Setups, len(in.Machines))
	for k, m := range in.Machines {
		if len(m.Initial) > 0 {
			setups[k].Initial = m.Initial
			for family := range users[k] {
				longest = max(longest, m.Initial[family])
			}
		}
		if len(m.Setup) == 0 {
			continue
		}
		key := identity{&m.Setup[0], len(m.Setup)}
		for len(copies[key]) < len(m.Setup) {
			copies[key] = append(copies[key], make([]int64, len(m.Setup)))
		}
		setups[k].Between = copies[key]
		for a, count := range users[k] {
			for b := range users[k] {
				if a != b || count > 1 {
					setups[k].Between[a][b], longest = m.Setup[a][b], max(longest, m.Setup[a][b])
				}
			}
		}
	}
	if longest == 0 {
		return nil, 0
	}
	return setups, longest
}
