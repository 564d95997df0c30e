// Package worklist turns WorkList's lists into what a floor reads: a list for each work centre, and the orders at risk.
package worklist

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// Rule is how to work from a list.
const Rule = "When a machine is free, read from the top and load the first order that is here, on the free machine that needs the least changeover. " +
	"If you first come to a HOLD whose order is on its previous step or on its way from it, keep one machine free for it, and read on for any others."

// Lists are a shop's. Reports store them as JSON, so a field may be added but never changed.
type Lists struct {
	Method   string `json:"method"`
	Scenario string `json:"scenario"`
	// AsOf is empty for a model without dates.
	AsOf     v1alpha1.DateTime `json:"asOf"`
	TimeUnit v1alpha1.TimeUnit `json:"timeUnit"`
	Groups   []Group           `json:"groups"`
	// NewOrders is how the simulated floor places an order that is on no list.
	NewOrders saved.NewOrders `json:"newOrders"`
	// Orders has the open ones, most at risk first, if the floor works from these lists.
	Orders     []Order `json:"orders"`
	Assumption string  `json:"assumption"`
}

// Group is a work centre's list.
type Group struct {
	Group string `json:"group"`
	Lines []Line `json:"lines"`
}

// Line is an operation on a list.
type Line struct {
	Job  string `json:"job"`
	Step int    `json:"step"`
	Hold bool   `json:"hold"`
	// New marks an order that has come, or changed, since the lists were tuned.
	New bool `json:"new,omitempty"`
	// From has the groups that may do the previous step, and AlsoOn the others that list this one.
	From   []string `json:"from,omitempty"`
	AlsoOn []string `json:"alsoOn,omitempty"`
	// Here says that the job is in the queue. Otherwise it is expected at Arrival.
	Here      bool              `json:"here"`
	Arrival   float64           `json:"arrival"`
	ArrivalAt v1alpha1.DateTime `json:"arrivalAt,omitempty"`
	// Time is the operation's mean.
	Time float64 `json:"time"`
	Deadline
}

// Deadline is when an order is due.
type Deadline struct {
	Due   float64           `json:"due"`
	DueAt v1alpha1.DateTime `json:"dueAt,omitempty"`
}

// Order is how an open order fares.
type Order struct {
	v1alpha1.JobRisk
	Deadline
}

// New names the lists of a cell, with its method's risks in that scenario.
func New(in *convert.Input, s *study.Study, c study.Cell, lists *study.Lists, samples *study.Samples) *Lists {
	seen := s.Scenarios[c.Scenario].Apply(s.Shop)
	n := &namer{in, convert.NewClock(in), seen, seen.Start(), s.Scenarios[c.Scenario].DueDateFactor == nil, make([][]string, len(seen.Ops))}
	result := &Lists{
		Method: s.Methods[c.Method].Name, Scenario: s.Scenarios[c.Scenario].Name, AsOf: n.clock.EndAt(0), TimeUnit: in.Model.TimeUnit,
		NewOrders: lists.NewOrders, Orders: []Order{}, Assumption: in.Assumption(),
	}
	n.findGroups(lists)
	for g, lines := range lists.Groups {
		group := Group{seen.Groups[g].Name, make([]Line, len(lines))}
		for i, line := range lines {
			group.Lines[i] = n.line(g, line)
		}
		result.Groups = append(result.Groups, group)
	}
	deadlines := map[string]Deadline{}
	for j, job := range seen.Jobs {
		deadlines[job.Name] = n.deadline(j)
	}
	jobs, _ := s.Detail(samples, c.Method, c.Scenario)
	for _, risk := range convert.ByRisk(s, in.JobRisks(s, jobs)) {
		result.Orders = append(result.Orders, Order{risk, deadlines[risk.Name]})
	}
	return result
}

type namer struct {
	in    *convert.Input
	clock convert.Clock
	shop  *shop.Shop
	start *shop.Progress
	// ownDates says that the scenario keeps the model's due dates.
	ownDates bool
	// groups has, for each operation, the group that is doing it or else those that list it.
	groups [][]string
}

func (n *namer) findGroups(lists *study.Lists) {
	s := n.shop
	for m, machine := range n.start.Machines {
		if machine.Op != shop.None {
			n.groups[machine.Op] = []string{s.Groups[s.GroupOf[m]].Name}
		}
	}
	for g, lines := range lists.Groups {
		for _, line := range lines {
			n.groups[line.Op] = append(n.groups[line.Op], s.Groups[g].Name)
		}
	}
}

func (n *namer) line(g int, from study.Line) Line {
	s, op := n.shop, n.shop.Ops[from.Op]
	job := &s.Jobs[op.Job]
	line := Line{
		Job: job.Name, Step: op.Step, Hold: from.Hold, New: from.New, Here: from.Op == job.First && n.start.Jobs[op.Job].Ready <= 0,
		Arrival: convert.Round(from.Arrival), ArrivalAt: n.clock.StartAt(from.Arrival), Time: convert.Round(s.Modes[s.ModeOn(from.Op, g)].Mean), Deadline: n.deadline(op.Job),
		AlsoOn: slices.DeleteFunc(slices.Clone(n.groups[from.Op]), func(name string) bool { return name == s.Groups[g].Name }),
	}
	if from.Op > job.First {
		line.From = n.groups[from.Op-1]
	} else if op.Step > 1 {
		line.From = []string{n.in.Model.Jobs[op.Job].Operations[op.Step-2].Group}
	}
	return line
}

// deadline keeps a date as the planner wrote it, even outside working hours.
func (n *namer) deadline(j int) Deadline {
	d := Deadline{convert.Round(n.shop.Jobs[j].Due), n.clock.EndAt(n.shop.Jobs[j].Due)}
	if written := n.in.Model.Jobs[j].DueAt; written != "" && n.ownDates {
		d.DueAt = convert.DateTime(n.clock.Local(written))
	}
	return d
}

// Origin says where the line's job comes from.
func (l Line) Origin() string { return strings.Join(l.From, " or ") }

// Remark says what else there is to know of the line.
func (l Line) Remark() string {
	var remarks []string
	if l.New {
		remarks = append(remarks, "new")
	}
	if len(l.AlsoOn) > 0 {
		remarks = append(remarks, "also on "+strings.Join(l.AlsoOn, ", "))
	}
	return strings.Join(remarks, "; ")
}

// Expected shows when the line's job arrives.
func (l Line) Expected(clock convert.Clock) string {
	if l.Here {
		return "here"
	}
	return clock.Show(l.Arrival, l.ArrivalAt)
}

// CSVHeader is the first row of the lists as CSV.
var CSVHeader = []string{"group", "position", "job", "step", "hold", "from", "here", "arrival", "arrivalAt", "time", "due", "dueAt", "alsoOn", "new"}

// Rows returns a row of CSV for each line.
func (l *Lists) Rows() (rows [][]string) {
	for _, group := range l.Groups {
		for i, line := range group.Lines {
			rows = append(rows, []string{
				text.Cell(group.Group), strconv.Itoa(i + 1), text.Cell(line.Job), strconv.Itoa(line.Step), strconv.FormatBool(line.Hold),
				text.Cell(line.Origin()), strconv.FormatBool(line.Here), text.Exact(line.Arrival), string(line.ArrivalAt), text.Exact(line.Time),
				text.Exact(line.Due), string(line.DueAt), text.Cell(strings.Join(line.AlsoOn, ", ")), strconv.FormatBool(line.New),
			})
		}
	}
	return rows
}

// WriteCSV writes all the lists as one table.
func (l *Lists) WriteCSV(w io.Writer) error {
	return csv.NewWriter(w).WriteAll(append([][]string{CSVHeader}, l.Rows()...))
}
