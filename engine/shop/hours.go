package shop

import (
	"errors"
	"iter"
	"math"

	"github.com/shopplan/shopplan/engine/internal/near"
)

// Period is the time from From up to To.
type Period struct{ From, To float64 }

// Hours is when something works. All time before zero counts as working time, and a nil Hours never stops.
type Hours struct {
	periods []stretch
	// From end on, the last repeat before it comes round for ever. total is the working time up to end, and cycle that of one repeat.
	end, repeat, total, cycle float64
	byTime, byWork            index
}

// stretch is a period, with the working time before it.
type stretch struct {
	Period
	worked float64
}

// index has, for each of many equal steps, a period from which a search may start.
type index struct {
	first []int32
	scale float64
}

func (x *index) start(v float64) int { return int(x.first[min(int(v*x.scale), len(x.first)-1)]) }

// RoundTheClock returns hours that never stop, for a model in which nil stands for the shop's.
func RoundTheClock() *Hours {
	h := &Hours{end: 1, repeat: 1}
	h.add(0, 1)
	h.finish()
	return h
}

// NewHours lays out periods that are in order of their starts. They may overlap, and count only between 0 and end.
// From end on, the last repeat before it comes round for ever. All the hours of a model must agree on those two.
func NewHours(periods []Period, end, repeat float64) (*Hours, error) {
	if !(repeat > 0 && end >= repeat) || math.IsInf(end, 0) {
		return nil, errors.New("the part that repeats must lie between time zero and the end")
	}
	h, last := &Hours{end: end, repeat: repeat}, math.Inf(-1)
	for _, p := range periods {
		if !(p.From >= last) {
			return nil, errors.New("the periods are out of order")
		}
		last = p.From
		h.add(max(0, p.From), min(end, p.To))
	}
	if h.finish(); h.cycle == 0 {
		return nil, errors.New("it has no working time in the long run")
	}
	return h, nil
}

// Periods returns the hours as [NewHours] takes them, with those that touched joined. Nil hours have none.
func (h *Hours) Periods() (periods []Period, end, repeat float64) {
	if h == nil {
		return nil, 0, 0
	}
	for _, p := range h.periods {
		periods = append(periods, p.Period)
	}
	return periods, h.end, h.repeat
}

func (h *Hours) add(from, to float64) {
	switch n := len(h.periods); {
	case !near.Less(from, to):
	case n > 0 && from <= h.periods[n-1].To:
		h.periods[n-1].To = max(h.periods[n-1].To, to)
	default:
		h.periods = append(h.periods, stretch{Period: Period{from, to}})
	}
}

func (h *Hours) finish() {
	for i, p := range h.periods {
		h.periods[i].worked = h.total
		h.total += p.To - p.From
		h.cycle += max(0, p.To-max(p.From, h.end-h.repeat))
	}
	h.byTime = h.indexBy(h.end, func(p stretch) float64 { return p.To })
	h.byWork = h.indexBy(h.total, func(p stretch) float64 { return p.worked + p.To - p.From })
}

func (h *Hours) indexBy(length float64, upTo func(stretch) float64) index {
	x, i := index{make([]int32, 2*len(h.periods)), float64(2*len(h.periods)) / length}, 0
	for step := range x.first {
		for i+1 < len(h.periods) && near.Less(upTo(h.periods[i])*x.scale, float64(step)) {
			i++
		}
		x.first[step] = int32(i)
	}
	return x
}

// overlap returns the time in which both work. Its cycle is 0 if that comes to an end.
func (h *Hours) overlap(other *Hours) *Hours {
	both := &Hours{end: h.end, repeat: h.repeat}
	for a, b := h.periods, other.periods; len(a) > 0 && len(b) > 0; {
		if both.add(max(a[0].From, b[0].From), min(a[0].To, b[0].To)); a[0].To < b[0].To {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	both.finish()
	return both
}

// stops reports whether there is any pause.
func (h *Hours) stops() bool { return h != nil && h.total < h.end }

// margin is how near to the edge of a period a time counts as on it.
func (h *Hours) margin(t float64) float64 { return min(near.Tolerance*t, 1e-6*h.cycle) }

// period returns the one that holds a time that is not negative, or else the next.
func (h *Hours) period(t float64) stretch {
	rounds := 0.0
	if t >= h.end {
		rounds = math.Floor((t-h.end)/h.repeat) + 1
		t = max(h.end-h.repeat, min(h.end, t-rounds*h.repeat))
	}
	i := h.byTime.start(t)
	for i < len(h.periods) && h.periods[i].To <= t {
		i++
	}
	if i == len(h.periods) {
		for rounds, i = rounds+1, h.byTime.start(h.end-h.repeat); h.periods[i].To <= h.end-h.repeat; {
			i++
		}
	}
	return h.repeated(i, rounds)
}

// repeated returns a period as it is so many repeats later.
func (h *Hours) repeated(i int, rounds float64) stretch {
	p := h.periods[i]
	if rounds == 0 {
		return p
	}
	from := max(p.From, h.end-h.repeat)
	return stretch{Period{from + rounds*h.repeat, p.To + rounds*h.repeat}, p.worked + from - p.From + rounds*h.cycle}
}

// when returns the time at which so much has been worked. If that is at a pause, side says which end of it: -1 or 1.
func (h *Hours) when(worked, side float64) float64 {
	if worked < 0 || worked == 0 && side < 0 {
		return worked
	}
	probe, rounds := worked+side*h.margin(worked), 0.0
	if probe >= h.total {
		rounds = math.Floor((probe-h.total)/h.cycle) + 1
		probe = max(h.total-h.cycle, min(h.total, probe-rounds*h.cycle))
	}
	i := h.byWork.start(probe)
	for i+1 < len(h.periods) && h.periods[i+1].worked <= probe {
		i++
	}
	p := h.repeated(i, rounds)
	return max(p.From, min(p.To, p.From+(worked-p.worked)))
}

// Worked returns the working time from time zero to t.
func (h *Hours) Worked(t float64) float64 {
	if h == nil || t <= 0 {
		return t
	}
	return h.worked(t)
}

func (h *Hours) worked(t float64) float64 {
	p := h.period(t)
	return p.worked + max(0, t-p.From)
}

// Between returns the working time from one time to another.
func (h *Hours) Between(from, to float64) float64 { return h.Worked(to) - h.Worked(from) }

// After returns the first time by which so much has been worked since t.
func (h *Hours) After(t, work float64) float64 {
	if h == nil || work == 0 {
		return t + work
	}
	return max(t, h.when(h.Worked(t)+work, -1))
}

// Before returns the last time from which so much can be worked by t.
func (h *Hours) Before(t, work float64) float64 {
	if h == nil || work == 0 {
		return t - work
	}
	return min(t, h.when(h.Worked(t)-work, 1))
}

// Opens returns t if that is working time, and else when work resumes. The instant at which a period ends is not.
func (h *Hours) Opens(t float64) float64 {
	if h == nil || t < 0 {
		return t
	}
	probe := t + h.margin(t)
	if p := h.period(probe); p.From > probe {
		return p.From
	}
	return t
}

// closes returns the end of the period that holds t, or of the next.
func (h *Hours) closes(t float64) float64 {
	if h == nil {
		return math.Inf(1)
	}
	return h.period(t + h.margin(t)).To
}

// unbroken reports whether two times are in one period, and clear of its end.
func (h *Hours) unbroken(from, to float64) bool {
	if h == nil || from < 0 {
		return h == nil
	}
	p := h.period(from)
	return p.From <= from && to+2*h.margin(to) < p.To
}

// Share returns the part of all time that is working time, in the long run.
func (h *Hours) Share() float64 {
	if h == nil {
		return 1
	}
	return h.cycle / h.repeat
}

// Pauses yields the time off between time zero and until, in order.
func (h *Hours) Pauses(until float64) iter.Seq[Period] {
	return func(yield func(Period) bool) {
		for t := 0.0; h != nil && t < until; {
			opens := h.Opens(t)
			if opens > t && !yield(Period{t, min(opens, until)}) {
				return
			}
			if t = h.closes(opens); t <= opens {
				return // So far off, a period is lost in rounding.
			}
		}
	}
}
