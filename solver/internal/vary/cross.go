package vary

import (
	"math/rand/v2"

	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver/internal/knob"
	"github.com/shopkern/shopkern/solver/internal/problem"
)

// Random draws a solution: any machines, and the jobs interleaved at random or, if whole, in turn.
func (k *Kit) Random(r *rand.Rand, whole bool) {
	const span = 1 << 20
	for j := range k.Jobs {
		first, stop := k.First[j], k.First[j+1]
		key := r.Int64N(span)
		for op := first; op < stop; op++ {
			if k.Jobs[j].Partial {
				k.Key[op] = r.Int64N(span)
				for _, u := range k.Before[op] {
					k.Key[op] = max(k.Key[op], k.Key[u]+r.Int64N(span/int64(stop-first)+1))
				}
			} else if k.Key[op] = key; !whole {
				if op == first {
					key /= int64(stop - first)
					k.Key[op] = key
				}
				key += r.Int64N(span/int64(stop-first) + 1)
			}
			options := k.Operations[op].Options
			k.Order[op], k.Machine[op] = op, int32(options[r.IntN(len(options))].Machine)
		}
	}
	k.Sort()
}

var mode, width = knob.I("MODE", 0), knob.I("WIDTH", 64)

// Blend sets the keys to a point between two parents: each job takes its own
// share of their end times, and its machines from the nearer one.
func (k *Kit) Blend(a, b *problem.Solution, r *rand.Rand) {
	const whole = 64
	k.Copy(a.Solution)
	centre := int64(whole / 2)
	if mode == 2 {
		centre = int64(width/2) + r.Int64N(int64(64-width+1))
	}
	for j := range k.Jobs {
		share := centre - int64(width/2) + r.Int64N(int64(width)+1)
		if mode == 1 {
			share = whole * r.Int64N(2)
		}
		for op := k.First[j]; op < k.First[j+1]; op++ {
			k.Key[op] = mix(a.End[op], b.End[op], share)
			if k.Flexible && 2*share > whole {
				k.Machine[op] = b.Machine[op]
			}
		}
	}
}

// mix is 8 × the point share/64 of the way from a to b.
func mix(a, b, share int64) int64 {
	if max(a, b) < 1<<56 {
		return (a*(64-share) + b*share) >> 3
	}
	return a
}

// Splice takes the first parent up to a moment, and the order of the second from there.
func (k *Kit) Splice(a, b *problem.Solution, r *rand.Rand) {
	k.Copy(a.Solution)
	cut := r.IntN(len(a.Order) + 1)
	clear(k.Key)
	for _, op := range a.Order[:cut] {
		k.Key[op] = 1
	}
	for _, op := range b.Order {
		if k.Key[op] == 0 {
			k.Order[cut], k.Machine[op] = op, b.Machine[op]
			cut++
		}
	}
}

// Shift adds to the keys of a job.
func (k *Kit) Shift(job int, by int64) {
	for op := k.First[job]; op < k.First[job+1]; op++ {
		k.Key[op] += by
	}
}

// Shuffle draws each permutation with repetition of chain jobs, and each choice of machines, with equal chance.
func (k *Kit) Shuffle(r *rand.Rand) {
	copy(k.Order, k.Job)
	r.Shuffle(len(k.Order), func(a, b int) { k.Order[a], k.Order[b] = k.Order[b], k.Order[a] })
	clear(k.ready)
	for i, j := range k.Order {
		op := k.First[j] + int32(k.ready[j])
		options := k.Operations[op].Options
		k.Order[i], k.Machine[op] = op, int32(options[r.IntN(len(options))].Machine)
		k.ready[j]++
	}
}

// JobOrderCrossover is JOX (Bierwirth 1995): the kept jobs stay where the first
// parent has them, and the others fill the rest in the order of the second.
// Each operation has the machine of the parent that it comes from.
func (k *Kit) JobOrderCrossover(a, b kernels.Solution, kept []bool) {
	k.Copy(a)
	at := 0
	for _, op := range b.Order {
		if kept[k.Job[op]] {
			continue
		}
		for kept[k.Job[a.Order[at]]] {
			at++
		}
		k.Order[at], k.Machine[op] = op, b.Machine[op]
		at++
	}
}
