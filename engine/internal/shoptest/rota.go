package shoptest

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

// Rota is shifts that come round in a fixed time. Tests work from it directly, with no [shop.Hours].
type Rota struct {
	Shifts []shop.Period
	Repeat float64
}

// Hours lays a rota out, counting from a time.
func (r Rota) Hours(zero float64) *shop.Hours {
	const laidOut = 2
	// Rounding puts an edge that is all but at the new time zero onto it.
	shifted := func(t float64) float64 { return math.Round((t-math.Mod(zero, r.Repeat))*1e9) / 1e9 }
	var periods []shop.Period
	for round := range laidOut + 1 {
		for _, shift := range r.Shifts {
			from := float64(round) * r.Repeat
			periods = append(periods, shop.Period{From: shifted(from + shift.From), To: shifted(from + shift.To)})
		}
	}
	hours, err := shop.NewHours(periods, laidOut*r.Repeat, r.Repeat)
	if err != nil {
		panic(err)
	}
	return hours
}

// Works reports whether a time is in a shift. The zero Rota always works.
func (r Rota) Works(t float64) bool {
	return r.Shifts == nil || slices.ContainsFunc(r.Shifts, func(shift shop.Period) bool {
		return math.Mod(t, r.Repeat) >= shift.From && math.Mod(t, r.Repeat) < shift.To
	})
}

// Timeline is when several rotas all work, outside some outages. It finds everything by going through the edges.
type Timeline struct {
	Rotas   []Rota
	Outages []shop.Period
}

// Works reports whether work goes on at a time.
func (l Timeline) Works(t float64) bool {
	return !slices.ContainsFunc(l.Rotas, func(r Rota) bool { return !r.Works(t) }) &&
		!slices.ContainsFunc(l.Outages, func(o shop.Period) bool { return o.From <= t && t < o.To })
}

// Between returns the working time between two times. All time before zero is.
func (l Timeline) Between(from, to float64) (work float64) {
	if from < 0 {
		return min(0, to) - from + l.Between(0, max(0, to))
	}
	edges := []float64{from, to}
	for _, outage := range l.Outages {
		edges = append(edges, outage.From, outage.To)
	}
	for _, r := range l.Rotas {
		for round := math.Floor(from / r.Repeat); r.Shifts != nil && round*r.Repeat < to; round++ {
			for _, shift := range r.Shifts {
				edges = append(edges, round*r.Repeat+shift.From, round*r.Repeat+shift.To)
			}
		}
	}
	slices.Sort(edges)
	for i, edge := range edges[1:] {
		if edges[i] >= from && edge <= to && l.Works((edges[i]+edge)/2) {
			work += edge - edges[i]
		}
	}
	return work
}
