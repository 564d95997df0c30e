package report

import (
	"cmp"
	"slices"

	"github.com/shopplan/shopplan/internal/advise"
)

// daysShown is how many working days the chart by day has.
const daysShown = 20

// LoadChart is one group's or pool's load, in hours.
type LoadChart struct {
	Name string
	Kind advise.Kind
	Bars []LoadBar
	// Top is where its axis ends, and Over the hours by which its periods need more than they have.
	Top, Over float64
}

// LoadBar is one period.
type LoadBar struct {
	Label                        string
	Needed, Available, NewOrders float64
}

// Over reports whether the open orders alone need more than there is.
func (b LoadBar) Over() bool { return b.Needed > 1.001*b.Available }

// Loads returns a chart for each resource that has work, the most overloaded first.
func (p *Page) Loads(byDay bool) (charts []LoadChart) {
	loads := p.Plan.WeeklyLoad
	if byDay {
		loads = p.Plan.Load
	}
	for _, own := range advise.ByResource(loads) {
		if chart := p.loadChart(own, byDay); slices.ContainsFunc(chart.Bars, func(b LoadBar) bool { return b.Needed > 0 }) {
			charts = append(charts, chart)
		}
	}
	slices.SortStableFunc(charts, func(a, b LoadChart) int { return cmp.Compare(b.Over, a.Over) })
	return charts
}

func (p *Page) loadChart(periods []advise.Load, byDay bool) LoadChart {
	chart := LoadChart{Name: periods[0].Group, Kind: periods[0].Kind}
	for i, load := range periods {
		if byDay && (load.Needed+load.Available == 0 || len(chart.Bars) == daysShown) {
			continue
		}
		bar := LoadBar{load.Period(p.Clock, i+1, byDay), p.Clock.InHours(load.Needed), p.Clock.InHours(load.Available), p.Clock.InHours(load.NewOrders)}
		// The last period may be any length, and would dwarf the others.
		if chart.Bars = append(chart.Bars, bar); !load.Beyond {
			chart.Top = max(chart.Top, bar.Needed+bar.NewOrders, bar.Available)
		}
		chart.Over += max(0, bar.Needed-bar.Available)
	}
	return chart
}

// Pairs is how many replications each bottleneck's gain rests on.
func (p *Page) Pairs() int { return int(p.Forecast.Pairs) }
