// Package agenda keeps things in order of time.
package agenda

// Entry is a number, such as an operation's, with its time.
type Entry struct {
	Time float64
	Item int
}

// Agenda is a binary heap. Its first entry has the earliest time.
type Agenda []Entry

// Push adds an item.
func (a *Agenda) Push(time float64, item int) {
	*a = append(*a, Entry{})
	heap, i := *a, len(*a)-1
	for ; i > 0 && time < heap[(i-1)/2].Time; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = Entry{time, item}
}

// Pop removes the first entry, and returns it.
func (a *Agenda) Pop() Entry {
	heap, size := *a, len(*a)-1
	first, last, i := heap[0], heap[size], 0
	for child := 1; child < size; i, child = child, 2*child+1 {
		if child+1 < size && heap[child+1].Time < heap[child].Time {
			child++
		}
		if last.Time <= heap[child].Time {
			break
		}
		heap[i] = heap[child]
	}
	heap[i], *a = last, (*a)[:size]
	return first
}
