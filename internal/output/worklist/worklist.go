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
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	rule = "When a machine is free, read from the top and load the first order that is here, on the free machine that needs the least changeover. " +
		"If you first come to a HOLD whose order is on its previous step or on its way from it, keep one machine free for it, and read on for any others."
	poolRule = " Pass over a line while the people or tools that it needs are not free. Where work centres want the same ones, the lower turn has them."
	// noticesShown is how many of a group's outages stand on its list.
	noticesShown = 5
)

// Lists are a shop's. Reports store them as JSON, so a field may be added but never changed.
type Lists struct {
	Method   string            `json:"method"`
	Scenario string            `json:"scenario"`
	TunedOn  *v1alpha1.TunedOn `json:"tunedOn,omitempty"`
	// AsOf is empty for a model without dates.
	AsOf     v1alpha1.DateTime `json:"asOf"`
	TimeUnit v1alpha1.TimeUnit `json:"timeUnit"`
	Groups   []Group           `json:"groups"`
	// NewOrders is how the simulated floor places an order that is on no list.
	NewOrders saved.NewOrders `json:"newOrders"`
	// Orders has the open ones, most at risk first, if the floor works from these lists.
	Orders     []Order `json:"orders"`
	Assumption string  `json:"assumption"`
	// Reliability says how such dates have done in this shop.
	Reliability string `json:"reliability,omitempty"`
	// Held lists the orders that are on no list, as they are on hold or wait for one that is.
	Held []v1alpha1.HeldJob `json:"held,omitempty"`
}

// Rule returns how to work from the lists.
func (l *Lists) Rule() string {
	needs := func(line Line) bool { return line.Needs != nil }
	if slices.ContainsFunc(l.Groups, func(g Group) bool { return slices.ContainsFunc(g.Lines, needs) }) {
		return rule + poolRule
	}
	return rule
}

// Of returns a group's list, which is empty for an unknown name.
func (l *Lists) Of(group string) Group {
	if i := slices.IndexFunc(l.Groups, func(g Group) bool { return g.Group == group }); i >= 0 {
		return l.Groups[i]
	}
	return Group{Group: group}
}

// Group is a work centre's list.
type Group struct {
	Group string `json:"group"`
	Lines []Line `json:"lines"`
	// Notices tell of its next outages.
	Notices []string `json:"notices,omitempty"`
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
	// WaitsFor has the orders that must end first, and Needs the pools. Of the lines that want one, the lowest Turn has it; a new line has none.
	WaitsFor []string `json:"waitsFor,omitempty"`
	Needs    []string `json:"needs,omitempty"`
	Turn     int      `json:"turn,omitempty"`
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
	// For names the order whose date it is, if a part has none of its own. Undated says that no open order gives it one.
	For     string `json:"for,omitempty"`
	Undated bool   `json:"undated,omitempty"`
}

// ShowDue shows the date.
func (d Deadline) ShowDue(clock convert.Clock) string {
	if d.Undated {
		return ""
	}
	return clock.Show(d.Due, d.DueAt)
}

// Order is how an open order fares.
type Order struct {
	v1alpha1.JobRisk
	Deadline
}

// New names the lists of a cell, with its method's risks in that scenario.
func New(in *convert.Input, s *study.Study, c study.Cell, lists *study.Lists, samples *study.Samples) *Lists {
	seen := s.Scenarios[c.Scenario].Apply(s.Shop)
	n := &namer{in, convert.NewClock(in), seen, seen.Start(), s.Scenarios[c.Scenario].DueDateFactor == nil, make([][]string, len(seen.Ops)), datedBy(seen)}
	result := &Lists{
		Method: s.Methods[c.Method].Name, Scenario: s.Scenarios[c.Scenario].Name, TunedOn: in.TunedOn(s.Methods[c.Method].Name),
		AsOf: n.clock.EndAt(0), TimeUnit: in.Model.TimeUnit,
		NewOrders: lists.NewOrders, Orders: []Order{}, Assumption: in.Assumption(), Reliability: in.Reliability(nil), Held: convert.Held(seen),
	}
	n.findGroups(lists)
	for g, lines := range lists.Groups {
		group := Group{seen.Groups[g].Name, make([]Line, len(lines)), n.notices(g)}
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
	for _, risk := range convert.ByRisk(s, n.clock.JobRisks(s, jobs)) {
		result.Orders = append(result.Orders, Order{risk, deadlines[risk.Name]})
	}
	return result
}

// Origin says where the line's job comes from.
func (l Line) Origin() string { return strings.Join(l.From, " or ") }

// Remark says what else there is to know of the line.
func (l Line) Remark() string {
	var remarks []string
	if l.New {
		remarks = append(remarks, "new")
	}
	if len(l.WaitsFor) > 0 {
		remarks = append(remarks, "waits for "+text.Few(l.WaitsFor, 4))
	}
	if l.For != "" {
		remarks = append(remarks, "for "+l.For)
	}
	if len(l.Needs) > 0 {
		if remarks = append(remarks, "needs "+strings.Join(l.Needs, ", ")); l.Turn > 0 {
			remarks[len(remarks)-1] += ", turn " + strconv.Itoa(l.Turn)
		}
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
var CSVHeader = []string{"group", "position", "job", "step", "hold", "from", "here", "arrival", "arrivalAt", "time", "due", "dueAt", "alsoOn", "new", "for", "waitsFor", "needs", "turn"}

// Rows returns a row of CSV for each line.
func (l *Lists) Rows() (rows [][]string) {
	for _, group := range l.Groups {
		for i, line := range group.Lines {
			due, turn := text.Exact(line.Due), ""
			if line.Undated {
				due = ""
			}
			if line.Turn > 0 {
				turn = strconv.Itoa(line.Turn)
			}
			rows = append(rows, []string{
				text.Cell(group.Group), strconv.Itoa(i + 1), text.Cell(line.Job), strconv.Itoa(line.Step), strconv.FormatBool(line.Hold),
				text.Cell(line.Origin()), strconv.FormatBool(line.Here), text.Exact(line.Arrival), string(line.ArrivalAt), text.Exact(line.Time),
				due, string(line.DueAt), text.Cell(strings.Join(line.AlsoOn, ", ")), strconv.FormatBool(line.New),
				text.Cell(line.For), text.Cell(strings.Join(line.WaitsFor, ", ")), text.Cell(strings.Join(line.Needs, ", ")), turn,
			})
		}
	}
	return rows
}

// WriteCSV writes all the lists as one table.
func (l *Lists) WriteCSV(w io.Writer) error {
	return csv.NewWriter(w).WriteAll(append([][]string{CSVHeader}, l.Rows()...))
}
