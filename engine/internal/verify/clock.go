package verify

import (
	"math"
	"sort"

	"github.com/shopplan/shopplan/engine/shop"
)

// calendar is the periods of some hours up to an end. From there the last repeat comes round for ever. With no periods it never stops.
type calendar struct {
	periods     []shop.Period
	end, repeat float64
}

func calendarOf(h *shop.Hours) calendar {
	periods, end, repeat := h.Periods()
	if len(periods) == 1 && periods[0] == (shop.Period{From: 0, To: end}) {
		return calendar{}
	}
	return calendar{periods, end, repeat}
}

// next returns the first period that ends after a time.
func (c calendar) next(t float64) shop.Period {
	if len(c.periods) == 0 {
		return shop.Period{From: t, To: math.Inf(1)}
	}
	for round := max(0, math.Floor((t-c.end)/c.repeat)); ; round++ {
		shift, first := round*c.repeat, c.end-c.repeat
		if round == 0 {
			first = 0
		}
		i := sort.Search(len(c.periods), func(i int) bool { return c.periods[i].To > first && c.periods[i].To+shift > t })
		if i < len(c.periods) {
			return shop.Period{From: max(first, c.periods[i].From) + shift, To: c.periods[i].To + shift}
		}
	}
}

// clock is when several calendars all work, and a machine is in none of its group's outages.
type clock struct {
	calendars []calendar
	outages   []shop.PlannedOutage
	machine   int
}

// stretch returns the next edge after a time, and whether work goes on until then. All time before zero is working time.
func (c clock) stretch(from float64) (edge float64, works bool) {
	if from < 0 {
		return 0, true
	}
	edge, works = math.Inf(1), true
	for _, calendar := range c.calendars {
		if p := calendar.next(from); p.From > from {
			works, edge = false, min(edge, p.From)
		} else {
			edge = min(edge, p.To)
		}
	}
	for _, outage := range c.outages {
		switch {
		case outage.Machine != 0 && outage.Machine != c.machine || outage.Until <= max(from, outage.From):
		case outage.From > from:
			edge = min(edge, outage.From)
		default:
			works, edge = false, min(edge, outage.Until)
		}
	}
	return edge, works
}

// worked returns the working time from one time to another, or 0 if that is no later.
func (c clock) worked(from, to float64) (work float64) {
	for from < to {
		edge, works := c.stretch(from)
		if works {
			work += min(edge, to) - from
		}
		from = edge
	}
	return work
}

// after returns the first time by which so much has been worked. What is left only by rounding does not wait out a pause.
func (c clock) after(from, work float64) float64 {
	for work > 0 {
		edge, works := c.stretch(from)
		if works && from+work <= edge+slack(edge)/10 {
			return from + work
		}
		if works {
			work -= edge - from
		}
		from = edge
	}
	return from
}

// unbroken reports whether so much work from a time on meets no pause.
func (c clock) unbroken(from, work float64) bool {
	return c.worked(from, from+work) >= work-slack(from+work)
}

// goesOn reports whether work can go on from a time.
func (c clock) goesOn(t float64) bool { return c.worked(t, t+slack(t)) > 0 }
