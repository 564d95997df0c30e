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

// axis is a chart's. It is the engine's time from 0 to the end of the plan, less the pauses in which no machine works.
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

func common(a, b []shop.Period) (both []shop.Period) {
	for len(a) > 0 && len(b) > 0 {
		if from, to := max(a[0].From, b[0].From), min(a[0].To, b[0].To); from < to {
			both = append(both, shop.Period{From: from, To: to})
		}
		if a[0].To < b[0].To {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return both
}

func (p *page) newAxis() (x axis) {
	for j, job := range p.shop.Jobs {
		if job.Open() {
			x.end = max(x.end, p.completion(j))
		}
	}
	pauses, seen := []shop.Period{{To: x.end}}, map[*shop.Hours]bool{}
	for _, step := range p.Plan {
		if hours := p.shop.MachineClock(step.Machine).Hours; !seen[hours] {
			pauses, seen[hours] = common(pauses, pausesOf(hours, x.end)), true
		}
	}
	if breaks := p.Clock.Breaks(x.end); len(seen) == 0 || len(breaks) > 0 {
		pauses = nil
		for i := 0; i < len(breaks) && len(breaks) <= mostPauses; i++ {
			pauses = append(pauses, shop.Period{From: breaks[i], To: breaks[i]})
		}
	}
	for _, pause := range pauses {
		x.cuts = append(x.cuts, cut{pause, x.place(pause.From)})
	}
	return x
}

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
	// Major ticks are the few that fit on paper or a phone.
	Major bool
}

// ticks returns about so many. They count from time zero, and afresh from the end of each pause.
func (p *page) ticks(x axis, count float64) (ticks []tick) {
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
