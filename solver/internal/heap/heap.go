// Package heap is a binary heap of items by integer keys. It is hot, and
// container/heap would box each entry.
package heap

// Entry is an item and its key.
type Entry struct {
	Key  int64
	Item int32
}

func (e Entry) before(f Entry) bool { return e.Key < f.Key || e.Key == f.Key && e.Item < f.Item }

// Heap has its least entry first. Ties go to the lower item.
type Heap []Entry

// Push adds an entry.
func (h *Heap) Push(key int64, item int32) {
	*h = append(*h, Entry{})
	h.up(len(*h)-1, Entry{key, item})
}

// Pop removes the least entry.
func (h *Heap) Pop() Entry { return h.Remove(0) }

// Remove removes the entry at an index.
func (h *Heap) Remove(i int) Entry {
	removed, n := (*h)[i], len(*h)-1
	last := (*h)[n]
	if *h = (*h)[:n]; i == n {
		return removed
	}
	s := *h
	for child := 2*i + 1; child < n; child = 2*i + 1 {
		if child+1 < n && s[child+1].before(s[child]) {
			child++
		}
		s[i], i = s[child], child
	}
	h.up(i, last)
	return removed
}

func (h *Heap) up(i int, e Entry) {
	s := *h
	for ; i > 0 && e.before(s[(i-1)/2]); i = (i - 1) / 2 {
		s[i] = s[(i-1)/2]
	}
	s[i] = e
}
