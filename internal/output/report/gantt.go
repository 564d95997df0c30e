package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/dispatch"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	// The chart by machine is as wide as a bar of mean length needs to be read, and scrolls.
	barPixels, leastPixels, mostPixels = 70, 640, 30000
	tickPixels                         = 130
	// jobRows is how many jobs have a row for their risk, and mostJobRows how many with their parts.
	jobRows, mostJobRows = 40, 80
	// mostStops bounds the bars for time off in a chart, and mostPieces those of one operation.
	mostStops, mostPieces = 20_000, 20
)

// gantt is a chart of the winner's plan. Its axis goes from 0 to Span.
type gantt struct {
	axis
	Span float64
	// Pixels is the least width, or 0 for a chart that fits any page.
	Pixels int
	Ticks  []tick
	// Breaks are where work resumes after a pause that is left out.
	Breaks []float64
	Rows   []ganttRow
	// Omitted counts the rows that are left out.
	Omitted int
	// Prefix is what all labels begin with. A bar too short for its label drops that first, and then the rest.
	Prefix string
	// Has says which classes of bar the chart has.
	Has map[string]bool
}

type ganttRow struct {
	Label string
	Bars  []bar
	// Due is set for a job's row.
	Due *dueMark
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
func (g *gantt) add(row *ganttRow, b bar) {
	instant := b.From == b.To
	if b.From, b.To = g.place(b.From), min(g.Span, g.place(b.To)); b.From < b.To || instant {
		row.Bars, g.Has[b.Class] = append(row.Bars, b), true
	}
}

// newGantt returns an empty chart of some width.
func (p *page) newGantt(x axis, pixels int) gantt {
	g := gantt{axis: x, Span: x.place(x.end), Ticks: p.ticks(x, float64(pixels)/tickPixels), Has: map[string]bool{}}
	for _, cut := range x.cuts {
		if cut.at > 0 {
			g.Breaks = append(g.Breaks, cut.at)
		}
	}
	return g
}

// addWork draws an operation in pieces, between which it pauses. The longest has the label.
func (p *page) addWork(g *gantt, row *ganttRow, o int, label string) {
	op, step := p.shop.Ops[o], p.Plan[o]
	job, clock, class := &p.shop.Jobs[op.Job], p.clockOf(o), "work"
	if job.Late(p.completion(op.Job)) {
		class = "late"
	}
	title := fmt.Sprintf("%s, step %d, on %s: %s to %s", job.Name, op.Step, p.MachineName(step.Machine), p.Clock.Start(step.Start), p.Clock.End(step.End))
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

// MachineName numbers a machine only if its group has several.
func (p *page) MachineName(m int) string {
	group := p.shop.Groups[p.shop.GroupOf[m]]
	if group.End-group.First == 1 {
		return group.Name
	}
	return fmt.Sprint(group.Name, " #", m-group.First+1)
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
func (p *page) addStops(g *gantt, row *ganttRow, m int, offToo bool) {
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
		stop("down", "Down", outage)
	}
	if until := p.start.Machines[m].DownUntil; until > 0 {
		g.add(row, bar{To: until, Class: "down", Title: "Down until " + p.Clock.End(until)})
	}
}

// ByMachine has a row for each machine that has work, or is down.
func (p *page) ByMachine() gantt {
	x, work := p.newAxis(), 1e-9
	for o, step := range p.Plan {
		work += p.clockOf(o).Done(step.Start, step.End) / float64(len(p.Plan))
	}
	pixels := int(max(leastPixels, min(barPixels*x.place(x.end)/work, mostPixels)))
	g, steps, stops := p.newGantt(x, pixels), p.steps(), 0
	g.Pixels, g.Prefix = pixels, commonPrefix(p.shop.Jobs)
	for m, sequence := range dispatch.Sequences(p.shop, steps) {
		row := ganttRow{Label: p.MachineName(m)}
		if p.addStops(&g, &row, m, false); len(row.Bars)+len(sequence) == 0 {
			g.Omitted++
			continue
		}
		row.Bars = nil
		p.addStops(&g, &row, m, stops < mostStops)
		stops += len(row.Bars)
		for _, o := range sequence {
			if time := dispatch.Changeover(p.shop, o, steps[o].Visit); time > 0 {
				p.addChangeover(&g, &row, o, time)
			}
			p.addWork(&g, &row, o, strings.TrimPrefix(p.shop.Jobs[p.shop.Ops[o].Job].Name, g.Prefix))
		}
		g.Rows = append(g.Rows, row)
	}
	return g
}

// addChangeover draws one up to its first pause, if it has any, and from its last.
func (p *page) addChangeover(g *gantt, row *ganttRow, o int, time float64) {
	step := p.Plan[o]
	clock, title := p.clockOf(o), "Changeover of "+text.Number(time)
	from := clock.Opens(step.Loaded)
	to := min(clock.Closes(from), step.Start)
	rest := step.Start - (time - (to - from))
	g.add(row, bar{From: from, To: to, Class: "changeover", Title: title})
	if to < step.Start {
		g.add(row, bar{From: to, To: rest, Class: "paused", Title: title})
		g.add(row, bar{From: rest, To: step.Start, Class: "changeover", Title: title})
	}
}

// ByJob has a row, with its due date, for each of the jobs most at risk, in the order of those dates. Their parts stand above them.
func (p *page) ByJob() gantt {
	g, risks, atRisk := p.newGantt(p.newAxis(), leastPixels), convert.ByRisk(p.study, p.Winner.Jobs), map[string]bool{}
	for _, risk := range risks[:min(len(risks), jobRows)] {
		atRisk[risk.Name] = true
	}
	var jobs []int
	for j, job := range p.shop.Jobs {
		if atRisk[job.Name] {
			jobs = append(jobs, j)
		}
	}
	slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(p.shop.Jobs[a].Due, p.shop.Jobs[b].Due) })
	seen, spare := map[int]bool{}, mostJobRows-len(jobs)
	var draw func(j int)
	draw = func(j int) {
		seen[j] = true
		for _, part := range p.shop.Parts(j) {
			if !seen[part] && !atRisk[p.shop.Jobs[part].Name] && spare > 0 {
				spare--
				draw(part)
			}
		}
		g.Rows = append(g.Rows, p.jobRow(&g, j))
	}
	for _, j := range jobs {
		draw(j)
	}
	g.Omitted = len(risks) - len(jobs)
	return g
}

func (p *page) jobRow(g *gantt, j int) ganttRow {
	job := p.shop.Jobs[j]
	row := ganttRow{Label: job.Name}
	if !job.Undated {
		row.Due = &dueMark{g.place(job.Due), "Due " + p.due(job)}
	}
	wait := func(from, to float64, why string) {
		if from < to {
			g.add(&row, bar{From: from, To: to, Class: "wait", Title: why + " until " + p.Clock.End(to)})
		}
	}
	if last := p.lastPart(j); last != shop.None {
		wait(0, p.completion(last), fmt.Sprintf("%s waits for %s", job.Name, text.Few(convert.PartsOf(p.shop, job.First), partsShown)))
	} else if done := p.Input.Model.Jobs[j].Progress; done != nil && done.Completed > 0 && p.Input.Model.Jobs[j].Operations[done.Completed-1].WaitTime > 0 {
		wait(0, p.start.Jobs[j].Ready, fmt.Sprintf("%s waits after step %d", job.Name, done.Completed))
	}
	for o := job.First; o < job.End; o++ {
		p.addWork(g, &row, o, "")
		wait(p.Plan[o].End, p.Plan[o].End+p.shop.Ops[o].Wait.Mean, fmt.Sprintf("%s waits after step %d", job.Name, p.shop.Ops[o].Step))
	}
	return row
}
