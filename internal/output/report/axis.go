package report

import (
	"math"
	"slices"
	"sort"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert/calendar"
)

// mostPauses is how many a chart shows of any one calendar. Past that it shows none.
const mostPauses = 400

// axis is a chart's. It is the engine's time from 0 to an end, less the pauses in which no machine works.
type axis struct {
	end  float64
	cuts []cut
}

// cut is a pause that is left out, at its place on the axis. Where the engine has left it out already, it has no length.
type cut struct {
	shop.Period
	at float64
}

func pausesOf(hours *shop.Hours, until float64) (pauses []shop.Period) {
	for pause := range hours.Pauses(until) {
		if pauses = append(pauses, pause); len(pauses) > mostPauses {
			return nil
		}
	}
	return pauses
}

// newAxis returns one for some steps, up to a time.
func (p *Page) newAxis(steps []Step, end float64) axis {
	x := axis{end: end}
	if breaks := p.Clock.Breaks(x.end); len(breaks) <= mostPauses {
		for _, t := range breaks {
			x.cuts = append(x.cuts, cut{shop.Period{From: t, To: t}, t})
		}
	}
	for _, pause := range pausesOf(p.restingHours(), x.end) {
		if pause.From = p.quietFrom(steps, pause); pause.From < pause.To {
			x.cuts = append(x.cuts, cut{pause, x.place(pause.From)})
		}
	}
	return x
}

// restingHours returns the shop's or, if it never stops, those of the group that works longest among those that do. They take in every extra shift.
func (p *Page) restingHours() *shop.Hours {
	longest := p.shop.Hours()
	for g := 0; g < len(p.shop.Groups) && p.shop.Hours() == nil; g++ {
		if hours := p.shop.Groups[g].Hours(); hours != nil && (longest == nil || hours.Share() > longest.Share()) {
			longest = hours
		}
	}
	var extra []shop.Period
	for _, shift := range p.Input.Model.ExtraShifts {
		from, until := p.Clock.Calendar.Elapsed(p.Clock.Local(shift.FromAt)), p.Clock.Calendar.Elapsed(p.Clock.Local(shift.UntilAt))
		extra = append(extra, longest.Off(shop.Period{From: max(0, from), To: until})...)
	}
	if extra == nil {
		return longest
	}
	return longest.With(extra)
}

// quietFrom returns when the last work within a pause ends.
func (p *Page) quietFrom(steps []Step, pause shop.Period) float64 {
	from := pause.From
	for o, step := range steps {
		if until := min(step.End, pause.To); until > from && step.Loaded < pause.To && p.clockOf(steps, o).Done(max(step.Loaded, from), until) > 1e-9*until {
			from = until
		}
	}
	return from
}

// phasesOf returns the clocks of an operation on its machine.
func (p *Page) phasesOf(steps []Step, o int) shop.Phases {
	machine := steps[o].Machine
	return p.shop.Phases(p.shop.ModeOn(o, p.shop.GroupOf[machine]), machine)
}

func (p *Page) clockOf(steps []Step, o int) shop.Clock { return p.phasesOf(steps, o).Run }

// place returns where a time is on the axis.
func (x axis) place(t float64) float64 {
	i := sort.Search(len(x.cuts), func(i int) bool { return x.cuts[i].From > t })
	if i == 0 {
		return t
	}
	return x.cuts[i-1].at + max(0, t-x.cuts[i-1].To)
}

type tick struct {
	At    float64
	Label string
	// Major ticks are the few that fit on a phone.
	Major bool
}

// ticks returns about so many. They count from time zero, and afresh from the end of each pause.
func (p *Page) ticks(x axis, count float64) (ticks []tick) {
	span := x.place(x.end)
	gap := span / count
	step := roundUp(gap)
	if p.Clock.Calendar != nil {
		unit := calendar.Seconds(p.Input.Model.TimeUnit)
		step = clockStep(gap*unit) / unit
	}
	last, lastMajor := math.Inf(-1), math.Inf(-1)
	starts := slices.Concat([]cut{{}}, x.cuts, []cut{{at: span}})
	for i, from := range starts[:len(starts)-1] {
		if i == 0 && len(x.cuts) > 0 && x.cuts[0].at == 0 {
			continue
		}
		for at := from.at; at <= span-0.8*gap && (at == from.at || at <= starts[i+1].at-gap); at += step {
			if at-last < 0.9*gap {
				continue
			}
			t := tick{at, p.Clock.Start(from.To + at - from.at), at-lastMajor >= span/3.4 && at <= 0.75*span}
			if ticks, last = append(ticks, t), at; t.Major {
				lastMajor = at
			}
		}
	}
	return ticks
}
