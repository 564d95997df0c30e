package shop

import (
	"cmp"
	"slices"
)

// Off returns the pauses within a period. It leaves out any from the part that repeats on, where no single day can differ.
func (h *Hours) Off(within Period) (pauses []Period) {
	if h == nil {
		return nil
	}
	for t, until := max(0, within.From), min(within.To, h.end-h.repeat); t < until; {
		next := h.period(t)
		if next.From > t {
			pauses = append(pauses, Period{t, min(next.From, until)})
		}
		t = next.To
	}
	return pauses
}

// With returns the hours with some pauses worked, as [Hours.Off] gives them.
func (h *Hours) With(worked []Period) *Hours {
	periods, end, repeat := h.Periods()
	periods = append(periods, worked...)
	slices.SortFunc(periods, func(a, b Period) int { return cmp.Compare(a.From, b.From) })
	longer, _ := NewHours(periods, end, repeat) // They are in order, and the part that repeats is as it was.
	return longer
}
