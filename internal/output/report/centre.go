package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/output/dispatch"
	"github.com/shopplan/shopplan/internal/text"
)

// Centre is what a foreman needs to know of one work centre.
type Centre struct {
	Notices []string
	Rule    string
	// Running has the machines that are working, down or off shift. Free has the others.
	Running, Free []Machine
	// Today has the lines that are expected to start before the day ends, apart from those to load now. All has every line.
	Today, All Rows
}

// Machine is what one does at time zero.
type Machine struct {
	Name string
	dispatch.Machine
	// Until is when its work, or its stop, is expected to end.
	Until string
	// KeptFree says that it stays empty although work is there. Why says what its next order waits for.
	KeptFree bool
	Why      string
}

// MachineName numbers a machine only if its group has several.
func (p *Page) MachineName(m int) string {
	group := p.shop.Groups[p.shop.GroupOf[m]]
	if group.End-group.First == 1 {
		return group.Name
	}
	return fmt.Sprint(group.Name, " #", m-group.First+1)
}

// step returns an open order's step in the shop. It is the zero value for one that the plan does not have.
func (p *Page) step(job string, number int) advise.Step {
	if order := p.Plan.Order(job); order != nil {
		if i := slices.IndexFunc(order.Steps, func(s advise.Step) bool { return s.Step == number }); i >= 0 {
			return order.Steps[i]
		}
	}
	return advise.Step{}
}

// Machines returns what each machine of a group does at time zero, or with no name each that has work.
func (p *Page) Machines(group string) (machines []Machine) {
	for m, entry := range p.dispatchList().Machines {
		if group != entry.Group && (group != "" || entry.Action == dispatch.Idle && entry.Reason == "") {
			continue
		}
		machine := Machine{Name: p.MachineName(m), Machine: entry, Until: p.Clock.Show(entry.End, entry.EndAt)}
		if step := p.step(entry.Job, entry.Step); step.Expected != nil && entry.Action != dispatch.Down {
			machine.Until = p.Clock.Show(step.End, step.EndAt)
		}
		machines = append(machines, machine)
	}
	return machines
}

// Centre returns that of a group. It is empty for a name that no group has.
func (p *Page) Centre(group string) Centre {
	list := p.Lists.Of(group)
	rows := Rows{Clock: p.Clock, Linked: p.Back != ""}
	c := Centre{Notices: list.Notices, Rule: list.Rule(), Today: rows, All: rows}
	c.All.Rows = numbered(list.Lines)
	type key struct {
		job  string
		step int
	}
	loaded := map[key]bool{}
	// An order that stands on several lists may be loaded at another work centre.
	for _, machine := range p.dispatchList().Machines {
		if machine.Action == dispatch.Load && p.HasPreview() {
			for _, e := range machine.Members() {
				loaded[key{e.Job, e.Step}] = true
			}
		}
	}
	left := slices.DeleteFunc(slices.Clone(c.All.Rows), func(r Row) bool { return loaded[key{r.Job, r.Step}] })
	for _, machine := range p.Machines(group) {
		switch machine.Action {
		case dispatch.Running, dispatch.Down, dispatch.Closed:
			c.Running = append(c.Running, machine)
		case dispatch.Wait:
			p.explainWait(&machine, left)
			fallthrough
		default:
			c.Free = append(c.Free, machine)
		}
	}
	endOfDay := p.endOfDay(group)
	c.Today.Rows = slices.DeleteFunc(left, func(r Row) bool {
		if step := p.step(r.Job, r.Step); step.Expected != nil {
			return step.Group != group || p.Forecast.Steps[p.operation(r.Job, r.Step)].Start >= endOfDay
		}
		return r.Arrival >= p.Clock.Number(endOfDay)
	})
	return c
}

// operation returns the engine's index of a step that the plan has.
func (p *Page) operation(job string, step int) int {
	first := p.shop.Jobs[p.Plan.Order(job).Index()].First
	return first + step - p.shop.Ops[first].Step
}

// endOfDay returns the engine's time at which the group's first working day ends.
func (p *Page) endOfDay(group string) float64 {
	opens := 0.0
	for _, g := range p.shop.Groups {
		if g.Name == group {
			opens = g.Hours().Opens(0)
		}
	}
	const longestClosure = 400
	for day := 1; ; day++ {
		if midnight, _ := p.Clock.NextDay(day); midnight > opens || day == longestClosure {
			return midnight
		}
	}
}

// explainWait says why a free machine loads nothing, given the lines that no machine loads now.
func (p *Page) explainWait(m *Machine, left []Row) {
	if m.WaitsFor != nil {
		m.Why = fmt.Sprintf("It needs %s.", text.Few(m.WaitsFor, partsShown))
	}
	i := slices.IndexFunc(left, func(r Row) bool { return r.Job == m.Job && r.Step == m.Step })
	if i < 0 || left[i].Here {
		return
	}
	m.KeptFree = m.Reason == "" && slices.ContainsFunc(left, func(r Row) bool { return r.Here && r.Needs == nil }) && (left[i].Near || p.WorkLists == nil)
	m.Why = cmp.Or(m.Why, fmt.Sprintf("%s now, here at about %s.", p.Plan.Order(m.Job).Position(), left[i].Expected(p.Clock)))
}
