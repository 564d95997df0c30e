package learn

import (
	"math"
	"slices"
)

const (
	// A gap is a silence of more than gapWeeks, in which the log's usual pace would have given gapBookings.
	gapWeeks, gapBookings = 0.6, 20
)

// findGaps finds the stretches for which the log is missing, or in which the shop was closed and its calendar does not say so.
func (h *history) findGaps() {
	var busy []interval
	for _, g := range h.groups {
		busy = append(busy, g.busy...)
	}
	bookings, covered := float64(len(busy)), union(busy)
	h.silences = between(covered)
	h.silences = h.silences[:len(h.silences)-1]
	// The pace is taken without the long silences, or a gap of a year would hide itself.
	logged := h.end
	for _, silence := range h.silences {
		logged -= max(0, silence.length()-gapWeeks*h.week)
	}
	for _, silence := range h.silences {
		if silence.length() > max(gapWeeks*h.week, gapBookings*logged/bookings) {
			h.gaps = append(h.gaps, silence)
		}
	}
}

// nextGap returns when the first gap that ends after a time begins, and infinity if there is none.
func (h *history) nextGap(t float64) float64 {
	if i := slices.IndexFunc(h.gaps, func(gap interval) bool { return gap.until > t }); i >= 0 {
		return h.gaps[i].from
	}
	return math.Inf(1)
}

// endsEarly reports whether nothing is booked for longer before a time than the log was ever silent, its gaps aside.
func (h *history) endsEarly(t float64) bool {
	usual := h.day
	for _, silence := range h.silences {
		if !slices.Contains(h.gaps, silence) {
			usual = max(usual, silence.length())
		}
	}
	return t-h.end > usual
}

// loggedBefore returns the working time that the log covers up to a time.
func (h *history) loggedBefore(t float64) float64 {
	logged := min(t, h.end)
	for _, gap := range h.gaps {
		logged -= max(0, min(t, gap.until)-gap.from)
	}
	return logged
}

// logStartBefore returns when the log began, or last took up again after a gap, before a time.
func (h *history) logStartBefore(t float64) (start float64) {
	for _, gap := range h.gaps {
		if gap.until < t {
			start = gap.until
		}
	}
	return start
}
