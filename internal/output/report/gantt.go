package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/output/dispatch"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	// The chart by machine is as wide as a bar of mean length needs to be read, and scrolls.
	barPixels, leastPixels, mostPixels = 70, 640, 30000
	tickPixels                         = 130
	jobRows                            = 40
	mostBreaks                         = 400
)

// gantt is a chart of the winner's plan. Its axis is working time from 0 to Span.
type gantt struct {
	Span float64
	// Pixels is the least width, or 0 for a chart that fits any page.
	Pixels int
	Ticks  []tick
	// Breaks are where work resumes after a pause.
	Breaks []float64
	Rows   []ganttRow
	// Omitted counts the rows that are left out.
	Omitted int
}

type tick struct {
	At    float64
	Label string
	// Major ticks are the few that fit on paper or a phone.
	Major bool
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

// bar is work, work of a job that the plan has late, a changeover or an outage: its Class says which.
type bar struct {
	From, To            float64
	Class, Label, Title string
}

func (p *page) makespan() (end float64) {
	for _, step := range p.Plan {
		end = max(end, step.End)
	}
	return end
}

// newGantt returns an empty chart with about so many ticks.
func (p *page) newGantt(ticks float64) gantt {
	g := gantt{Span: p.makespan()}
	gap := g.Span / ticks
	step := roundUp(gap)
	if p.Clock.Calendar != nil {
		if g.Breaks = p.Clock.Calendar.Breaks(g.Span); len(g.Breaks) > mostBreaks {
			g.Breaks = nil
		}
		unit := calendar.Seconds(p.Input.Model.TimeUnit)
		step = clockStep(gap*unit) / unit
	}
	// Ticks count from time zero, and afresh from the start of each shift.
	last, lastMajor := math.Inf(-1), math.Inf(-1)
	starts := slices.Concat([]float64{0}, g.Breaks, []float64{g.Span})
	for i, from := range starts[:len(starts)-1] {
		for at := from; at <= g.Span-0.8*gap && (at == from || at <= starts[i+1]-gap); at += step {
			if at-last < 0.9*gap {
				continue
			}
			t := tick{at, p.Clock.Start(at), at-lastMajor >= g.Span/3.4 && at <= 0.75*g.Span}
			if g.Ticks, last = append(g.Ticks, t), at; t.Major {
				lastMajor = at
			}
		}
	}
	return g
}

func (p *page) workBar(o int, label string) bar {
	op, step := p.shop.Ops[o], p.Plan[o]
	job := &p.shop.Jobs[op.Job]
	b := bar{From: step.Start, To: step.End, Class: "work", Label: label}
	if job.Late(p.Plan[job.End-1].End) {
		b.Class = "late"
	}
	b.Title = fmt.Sprintf("%s, step %d, on %s: %s to %s", job.Name, op.Step, p.MachineName(step.Machine), p.Clock.Start(step.Start), p.Clock.End(step.End))
	return b
}

// MachineName numbers a machine only if its group has several.
func (p *page) MachineName(m int) string {
	group := p.shop.Groups[p.shop.GroupOf[m]]
	if group.End-group.First == 1 {
		return group.Name
	}
	return fmt.Sprint(group.Name, " #", m-group.First+1)
}

// ByMachine has a row for each machine that has work, or is down.
func (p *page) ByMachine() gantt {
	sequences := dispatch.Sequences(p.shop, p.steps())
	work := 1e-9
	for _, step := range p.Plan {
		work += (step.End - step.Start) / float64(len(p.Plan))
	}
	pixels := int(max(leastPixels, min(barPixels*p.makespan()/work, mostPixels)))
	g := p.newGantt(float64(pixels) / tickPixels)
	g.Pixels = pixels
	for m, machine := range p.shop.Start().Machines {
		row := ganttRow{Label: p.MachineName(m)}
		if machine.DownUntil > 0 {
			row.Bars = append(row.Bars, bar{To: machine.DownUntil, Class: "down", Label: "down", Title: "Down until " + p.Clock.End(machine.DownUntil)})
		}
		for _, o := range sequences[m] {
			if step := p.Plan[o]; step.Start > step.Loaded {
				row.Bars = append(row.Bars, bar{From: step.Loaded, To: step.Start, Class: "changeover", Title: "Changeover of " + text.Number(step.Start-step.Loaded)})
			}
			row.Bars = append(row.Bars, p.workBar(o, p.shop.Jobs[p.shop.Ops[o].Job].Name))
		}
		if len(row.Bars) == 0 {
			g.Omitted++
			continue
		}
		g.Rows = append(g.Rows, row)
	}
	return g
}

// ByJob has a row, with its due date, for each of the jobs most at risk, in the order of those dates.
func (p *page) ByJob() gantt {
	g, risks := p.newGantt(float64(leastPixels)/tickPixels), convert.ByRisk(p.study, p.Winner.Jobs)
	shown := map[string]bool{}
	for _, risk := range risks[:min(len(risks), jobRows)] {
		shown[risk.Name] = true
	}
	for _, job := range p.shop.Jobs {
		if !shown[job.Name] {
			continue
		}
		row := ganttRow{Label: job.Name, Due: &dueMark{job.Due, "Due " + p.due(job)}}
		for o := job.First; o < job.End; o++ {
			row.Bars = append(row.Bars, p.workBar(o, ""))
		}
		g.Rows = append(g.Rows, row)
	}
	slices.SortStableFunc(g.Rows, func(a, b ganttRow) int { return cmp.Compare(a.Due.At, b.Due.At) })
	g.Omitted = len(risks) - len(g.Rows)
	return g
}
