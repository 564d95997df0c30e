package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/dispatch"
)

const (
	// The chart by machine is as wide as a bar of mean length needs to be read, and scrolls.
	barPixels, leastPixels = 70, 640
	tickPixels             = 130
	// It reaches as far as so many bars of mean length: on a screen, and on paper, where it cannot scroll. Further on, the real shop has drifted from it.
	barsOnScreen, barsOnPaper = 50, 12
	// mostStops bounds the bars for time off in a chart, and mostPieces those of one operation.
	mostStops, mostPieces = 20_000, 20
)

// Gantt is a chart of the plan. Its axis goes from 0 to Span.
type Gantt struct {
	axis
	Span float64
	// Pixels is the least width, or 0 for a chart that fits any page.
	Pixels int
	Ticks  []tick
	// Breaks says that pauses are left out.
	Breaks bool
	Rows   []ganttRow
	// Omitted counts the rows that are left out, and Until says where the chart ends if the work goes on.
	Omitted int
	Until   string
	// Prefix is what all labels begin with. A bar too short for its label drops that first, and then the rest.
	Prefix string
	// Has says which classes of bar the chart has, and whether any is a "batch".
	Has map[string]bool
}

type ganttRow struct {
	Label string
	Bars  []bar
	// Due and Route are set for a job's row. Route has its steps in words, since a short bar has no room for a label.
	Due   *dueMark
	Route string
}

type dueMark struct {
	At    float64
	Title string
}

// bar is work, work of a job that the plan has late, a pause in either, a changeover, a wait, time off or an outage: its Class says which.
type bar struct {
	From, To            float64
	Class, Label, Title string
}

// add puts a bar in the engine's time onto a row, unless all of it is left out.
func (g *Gantt) add(row *ganttRow, b bar) {
	instant := b.From == b.To && b.From <= g.end
	if b.From, b.To = g.place(b.From), min(g.Span, g.place(b.To)); b.From < b.To || instant {
		row.Bars, g.Has[b.Class] = append(row.Bars, b), true
	}
}

// newGantt returns an empty chart of some width.
func (p *Page) newGantt(x axis, pixels int) Gantt {
	return Gantt{axis: x, Span: x.place(x.end), Ticks: p.ticks(x, float64(pixels)/tickPixels), Breaks: len(x.cuts) > 0, Has: map[string]bool{}}
}

// addWork draws a load in pieces, between which it pauses. The longest has the label. A batch is one bar, which names one order and counts the rest.
func (p *Page) addWork(g *Gantt, row *ganttRow, load study.Load) {
	var orders []*advise.Order
	var names []string
	for _, o := range load {
		op := p.shop.Ops[o]
		order := p.Plan.Order(p.shop.Jobs[op.Job].Name)
		orders, names = append(orders, order), append(names, order.Job+", step "+convert.StepName(op.Step, p.Input.Operation(p.shop, o).Label))
	}
	step, clock, class, label := p.Preview[load[0]], p.clockOf(p.Preview, load[0]), workClass(orders...), strings.TrimPrefix(orders[0].Job, g.Prefix)
	if len(load) > 1 {
		label += fmt.Sprintf(" +%d", len(load)-1)
		g.Has["batch"] = true
	}
	title := fmt.Sprintf("%s, on %s: %s to %s", strings.Join(names, " + "), p.MachineName(step.Machine), p.Clock.Start(step.Start), p.Clock.End(step.End))
	var pieces []bar
	for t, turns := step.Start, 0; turns == 0 || t < step.End; turns++ {
		from := min(clock.Opens(t), step.End)
		to := min(clock.Closes(from), step.End)
		if turns == mostPieces || to <= from {
			to = step.End
		}
		if g.place(from) > g.place(t) {
			g.add(row, bar{From: t, To: from, Class: "paused", Title: title + ". It pauses until " + p.Clock.Start(from)})
		} else if n := len(pieces); n > 0 {
			from, pieces = pieces[n-1].From, pieces[:n-1]
		}
		pieces, t = append(pieces, bar{From: from, To: to, Class: class, Title: title}), to
	}
	longest := slices.MaxFunc(pieces, func(a, b bar) int { return cmp.Compare(g.place(a.To)-g.place(a.From), g.place(b.To)-g.place(b.From)) })
	for _, piece := range pieces {
		if piece == longest {
			piece.Label = label
		}
		g.add(row, piece)
	}
}

func workClass(orders ...*advise.Order) string {
	if slices.ContainsFunc(orders, (*advise.Order).Late) {
		return "late"
	}
	return "work"
}

// commonPrefix returns what all jobs' names begin with, up to where their numbers do.
func commonPrefix(jobs []shop.Job) string {
	prefix := []rune(jobs[0].Name)
	for _, job := range jobs {
		for len(prefix) > 0 && (!strings.HasPrefix(job.Name, string(prefix)) || job.Name == string(prefix)) {
			prefix = prefix[:len(prefix)-1]
		}
	}
	return strings.TrimRightFunc(string(prefix), func(r rune) bool { return unicode.IsDigit(r) || unicode.IsLetter(r) })
}

// addStops draws when a machine does not work.
func (p *Page) addStops(g *Gantt, row *ganttRow, m int, offToo bool) {
	clock := p.shop.MachineClock(m)
	stop := func(class, why string, period shop.Period) {
		g.add(row, bar{From: period.From, To: period.To, Class: class, Title: fmt.Sprintf("%s from %s until %s", why, p.Clock.Start(period.From), p.Clock.End(period.To))})
	}
	if offToo {
		for _, pause := range pausesOf(clock.Hours, g.end) {
			stop("off", "Off shift", shop.Period{From: pause.From, To: clock.Hours.Opens(pause.From)})
		}
	}
	for _, outage := range clock.Outages[:min(len(clock.Outages), mostStops/len(p.shop.GroupOf))] {
		if !p.usualHours.StaysOff(m, outage) {
			stop("down", "Down", outage)
		} else if offToo {
			stop("off", "Off shift", outage)
		}
	}
	if until := p.start.Machines[m].DownUntil; until > 0 {
		g.add(row, bar{To: until, Class: "down", Title: "Down until " + p.Clock.End(until)})
	}
}

// ByMachine is the preview, with a row for each machine that has work or is down.
func (p *Page) ByMachine(onPaper bool) Gantt {
	work, last, bars := 1e-9, 0.0, float64(barsOnScreen)
	for o, step := range p.Preview {
		work += p.clockOf(p.Preview, o).Done(step.Start, step.End) / float64(len(p.Preview))
		last = max(last, step.End)
	}
	if onPaper {
		bars = barsOnPaper
	}
	x := p.newAxis(p.Preview, min(last, p.restingHours().After(0, bars*work)))
	pixels := leastPixels
	if !onPaper {
		pixels = int(max(leastPixels, min(x.place(x.end)/work, 2*bars)*barPixels))
	}
	g, steps, stops := p.newGantt(x, pixels), p.steps(), 0
	if x.end < last {
		g.Until = p.Clock.End(x.end)
	}
	g.Pixels, g.Prefix = pixels, commonPrefix(p.shop.Jobs)
	for m, sequence := range study.Loads(p.shop, steps) {
		row := ganttRow{Label: p.MachineName(m)}
		if p.addStops(&g, &row, m, false); len(row.Bars)+len(sequence) == 0 {
			g.Omitted++
			continue
		}
		row.Bars = nil
		p.addStops(&g, &row, m, stops < mostStops)
		stops += len(row.Bars)
		for _, load := range sequence {
			o := load[0]
			if steps[o].Loaded > x.end {
				break
			}
			if time := dispatch.Changeover(p.shop, o, steps[o].Visit); time > 0 {
				p.addChangeover(&g, &row, o, time)
			}
			p.addWork(&g, &row, load)
		}
		g.Rows = append(g.Rows, row)
	}
	return g
}

// addChangeover draws one up to its first pause, if it has any, and from its last.
func (p *Page) addChangeover(g *Gantt, row *ganttRow, o int, time float64) {
	step := p.Preview[o]
	clock, title := p.phasesOf(p.Preview, o).Setup, "Changeover of "+p.Clock.Work(time)
	from := clock.Opens(step.Loaded)
	to := min(clock.Closes(from), step.Start)
	rest := step.Start - (time - (to - from))
	g.add(row, bar{From: from, To: to, Class: "changeover", Title: title})
	if to < step.Start {
		g.add(row, bar{From: to, To: rest, Class: "paused", Title: title})
		g.add(row, bar{From: rest, To: step.Start, Class: "changeover", Title: title})
	}
}
