package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// ByJob has a row for every order at risk, in the order of their due dates. With none at risk it has a row for every order.
func (p *Page) ByJob() *Gantt {
	orders := slices.Clone(p.Plan.AtRisk())
	if len(orders) == 0 {
		orders = slices.Clone(p.Plan.Orders)
	}
	slices.SortStableFunc(orders, func(a, b *advise.Order) int { return cmp.Compare(a.Due, b.Due) })
	return p.Timeline(orders...)
}

// Timeline draws some orders at the times that the plan expects, each below its parts. It is nil if the result has no such times.
func (p *Page) Timeline(orders ...*advise.Order) *Gantt {
	if len(orders) == 0 || p.Forecast == nil && !p.HasPreview() {
		return nil
	}
	seen, end := map[int]bool{}, 0.0
	var jobs []int
	var list func(j int)
	list = func(j int) {
		if seen[j] {
			return
		}
		seen[j], end = true, max(end, p.completion(j))
		for _, part := range p.shop.Parts(j) {
			list(part)
		}
		jobs = append(jobs, j)
	}
	for _, order := range orders {
		list(order.Index())
	}
	g := p.newGantt(p.newAxis(p.expected, end), leastPixels)
	for _, j := range jobs {
		g.Rows = append(g.Rows, p.jobRows(&g, j)...)
	}
	return &g
}

// jobRows returns a job's row, and below it as many more as it takes to show steps that overlap.
func (p *Page) jobRows(g *Gantt, j int) []ganttRow {
	job := p.shop.Jobs[j]
	order, rows, ends := p.Plan.Order(job.Name), []ganttRow{{Label: job.Name}}, []float64{0}
	row := &rows[0]
	if order.Dated() {
		row.Due = &dueMark{g.place(job.Due), "Due " + order.ShowDue(p.Clock)}
	}
	wait := func(from, to float64, why string) {
		if from < to {
			g.add(row, bar{From: from, To: to, Class: "wait", Title: why + " until " + p.Clock.End(to)})
		}
	}
	if last := p.lastPart(j); last != shop.None {
		wait(0, p.completion(last), fmt.Sprintf("%s waits for %s", job.Name, text.Few(order.WaitsFor, partsShown)))
	} else {
		wait(0, p.start.Jobs[j].Ready, order.Position())
	}
	var route []string
	reached := 0.0
	for o := job.First; o < job.End; o++ {
		step := p.expected[o]
		group := p.shop.Groups[p.shop.GroupOf[step.Machine]].Name
		name := convert.StepName(p.shop.Ops[o].Step, p.Input.Operation(p.shop, o).Label)
		wait(max(reached, p.start.Jobs[j].Ready), p.shop.Ops[o].NotBefore, "Step "+name+" waits for material or a tool")
		lane := slices.IndexFunc(ends, func(end float64) bool { return end <= step.Loaded })
		if lane < 0 {
			lane, rows, ends = len(rows), append(rows, ganttRow{Label: "↳ " + job.Name}), append(ends, 0)
		}
		row, ends[lane], reached = &rows[lane], step.End, step.End+p.shop.Ops[o].Wait.Mean
		route = append(route, fmt.Sprintf("%s %s: %s", name, group, p.Clock.Start(step.Loaded)))
		g.add(row, bar{From: step.Loaded, To: step.End, Class: workClass(order), Label: group, Title: route[len(route)-1] + " to " + p.Clock.End(step.End)})
		wait(step.End, reached, "It waits after step "+name)
	}
	rows[len(rows)-1].Route = strings.Join(route, " → ")
	return rows
}
