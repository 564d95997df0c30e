package shoptest

import (
	"fmt"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/shop"
)

// Real is a model with the rotas behind its hours.
type Real struct {
	shop.Model
	Rotas map[*shop.Hours]Rota
}

// Lay lays a rota out, and notes it.
func (m *Real) Lay(r Rota) *shop.Hours {
	if m.Rotas == nil {
		m.Rotas = map[*shop.Hours]Rota{}
	}
	hours := r.Hours(0)
	m.Rotas[hours] = r
	return hours
}

// rotas all have the time from 30 to 40 in common. The second is closed at time zero, and the third works through the end of its round.
var rotas = [][]shop.Period{{{From: 0, To: 40}}, {{From: 10, To: 50}, {From: 60, To: 77.5}}, {{From: 0, To: 5}, {From: 30, To: 100}}}

// RandomReal draws a live model with any of the features of a real shop.
func RandomReal(t *rapid.T) Real {
	m := Real{Model: RandomLinked(t)}
	hours := []*shop.Hours{nil, shop.RoundTheClock()}
	for _, shifts := range rotas {
		hours = append(hours, m.Lay(Rota{shifts, 100}))
	}
	anyHours := func() *shop.Hours { return hours[rapid.IntRange(0, len(hours)-1).Draw(t, "hours")] }
	if m.Hours = anyHours(); sometimes(t, "moves in other hours") {
		m.MoveHours = anyHours()
	}
	for p := range rapid.IntRange(0, 2).Draw(t, "pools") {
		m.Pools = append(m.Pools, shop.PoolModel{Name: fmt.Sprint("p", p), Size: rapid.SampledFrom([]float64{1, 2, 1.5}).Draw(t, "size"), Hours: anyHours()})
	}
	needs := func() []shop.NeedModel {
		needs := []shop.NeedModel{}
		for _, pool := range m.Pools {
			if rapid.Bool().Draw(t, "needed") {
				needs = append(needs, shop.NeedModel{Pool: pool.Name, Count: rapid.SampledFrom([]float64{1, 0.5, 1.0 / 3, 0}).Draw(t, "count")})
			}
		}
		return needs
	}
	for g := range m.Groups {
		group := &m.Groups[g]
		group.Hours, group.Needs = anyHours(), needs()
		for sometimes(t, "outage") && len(group.Planned) < 3 {
			from := rapid.SampledFrom([]float64{20, 0, 35, 130, -5}).Draw(t, "from")
			group.Planned = append(group.Planned, shop.PlannedOutage{
				Machine: rapid.IntRange(0, group.Machines).Draw(t, "machine"), From: from, Until: from + rapid.SampledFrom([]float64{15, 120}).Draw(t, "length"),
			})
		}
	}
	for j := range m.Jobs {
		for i := range m.Jobs[j].Operations {
			if sometimes(t, "own needs") {
				m.Jobs[j].Operations[i].Needs = needs()
			}
		}
	}
	// Steps are taken off their machines until the pools have enough for the rest.
	for j := range m.Jobs {
		if _, err := shop.New(m.Model); err != nil {
			m.Jobs[j].Running = nil
		}
	}
	return m
}

// RandomLinked draws a live model with waits, assemblies, holds and families for single steps. Nothing in it pauses.
func RandomLinked(t *rapid.T) shop.Model {
	m := RandomFreshModel(t)
	addRouting(t, &m)
	if rapid.Bool().Draw(t, "live") {
		addWorkInProgress(t, &m)
	}
	for j := range m.Jobs {
		job := &m.Jobs[j]
		for i := range job.Operations {
			op := &job.Operations[i]
			if op.Family = rapid.SampledFrom([]string{"", "", "white", "primer"}).Draw(t, "step's family"); sometimes(t, "wait") {
				op.WaitTime = rapid.SampledFrom([]float64{12, 130.5}).Draw(t, "waitTime")
				op.WaitStdDev = op.WaitTime * rapid.SampledFrom([]float64{0, 0.3}).Draw(t, "wait's cv")
			}
		}
		if job.OnHold = rapid.IntRange(0, 11).Draw(t, "held") == 11; job.Completed == len(job.Operations) && sometimes(t, "in its last wait") {
			job.Arrival = new(45.0)
		}
	}
	// Jobs follow only those before them in a random order, so there is no cycle.
	order := make([]int, len(m.Jobs))
	for j := range order {
		order[j] = j
	}
	order = rapid.Permutation(order).Draw(t, "order")
	for i, j := range order {
		for _, p := range order[:i] {
			if job, part := &m.Jobs[j], &m.Jobs[p]; job.Completed == 0 && job.Running == nil && sometimes(t, "after") {
				job.After, part.Undated = append(job.After, part.Name), rapid.Bool().Draw(t, "undated")
			}
		}
	}
	return m
}
