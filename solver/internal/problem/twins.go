package problem

import (
	"hash/maphash"
	"reflect"
	"slices"
)

// Twins returns for each machine the first that is just like it: the same
// operations can run there, as fast, and with the same setups.
func (p *Problem) Twins() []int32 {
	type use struct{ op, duration int64 }
	uses := make([][]use, p.Machines)
	for op := 0; op < p.Size() && p.Flexible; op++ {
		for _, option := range p.Operations[op].Options {
			uses[option.Machine] = append(uses[option.Machine], use{int64(op), option.Duration})
		}
	}
	twins, seen, seed := make([]int32, p.Machines), map[uint64][]int32{}, maphash.MakeSeed()
	for k, list := range uses {
		twins[k] = int32(k)
		if len(list) == 0 {
			continue
		}
		key := uint64(0)
		for _, u := range list {
			key += maphash.Comparable(seed, u)
		}
		if i := slices.IndexFunc(seen[key], func(other int32) bool {
			return slices.Equal(uses[other], list) && (!p.HasSetups || reflect.DeepEqual(p.Setups[other], p.Setups[k]))
		}); i >= 0 {
			twins[k] = seen[key][i]
		} else {
			seen[key] = append(seen[key], int32(k))
		}
	}
	return twins
}
