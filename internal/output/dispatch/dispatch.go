// Package dispatch turns a method's preview into a list of what each machine should do now and next.
package dispatch

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// DefaultDepth is how many operations are listed after a machine's present one.
const DefaultDepth = 2

// Action is what an entry asks of its machine.
type Action string

// A machine's first entry is one of the first six. Only those are certain: the rest depend on times to come.
const (
	Load    Action = "load"
	Wait    Action = "wait"
	Running Action = "running"
	Down    Action = "down"
	Closed  Action = "closed"
	Idle    Action = "idle"
	Then    Action = "then"
)

// List is a dispatch list.
type List struct {
	Method   string            `json:"method"`
	Scenario string            `json:"scenario"`
	TunedOn  *v1alpha1.TunedOn `json:"tunedOn,omitempty"`
	AsOf     v1alpha1.DateTime `json:"asOf,omitempty"`
	TimeUnit v1alpha1.TimeUnit `json:"timeUnit"`
	Machines []Machine         `json:"machines"`
	// Held lists the jobs that are left out.
	Held []v1alpha1.HeldJob `json:"held,omitempty"`
	// Changes is how the shop differs from a saved policy's, if one was asked.
	Changes *saved.Change `json:"changes,omitempty"`
}

// Machine is what one machine does now, and probably next.
type Machine struct {
	Group   string `json:"group"`
	Machine int    `json:"machine"`
	Entry
	// Reason says why it stays empty although work is there, unless it is only kept free for the entry's job.
	Reason string  `json:"reason,omitempty"`
	Then   []Entry `json:"then"`
}

// Entry is an operation on a machine, or a time without one. Start is when the machine is loaded, before any changeover.
// A machine that is down has a job if one is stuck on it.
type Entry struct {
	Action     Action            `json:"action"`
	Job        string            `json:"job,omitempty"`
	Step       int               `json:"step,omitempty"`
	Start      float64           `json:"start"`
	End        float64           `json:"end"`
	Changeover float64           `json:"changeover,omitempty"`
	StartAt    v1alpha1.DateTime `json:"startAt,omitempty"`
	EndAt      v1alpha1.DateTime `json:"endAt,omitempty"`
	// WaitsFor names the jobs, or the pools, that keep a waiting machine's operation from starting.
	WaitsFor []string `json:"waitsFor,omitempty"`
	// Label and Setup are the operation's.
	Label string  `json:"label,omitempty"`
	Setup float64 `json:"setup,omitempty"`
	convert.Description
	convert.Constraints
	// With has the other operations of its batch.
	With []Entry `json:"with,omitempty"`
}

// StepName is what the shop calls the entry's step.
func (e Entry) StepName() string { return convert.StepName(e.Step, e.Label) }

// Members returns the entry, and then the others of its batch.
func (e Entry) Members() []Entry { return append([]Entry{e}, e.With...) }

// Jobs names those of the entry's members.
func (e Entry) Jobs() string {
	var names []string
	for _, member := range e.Members() {
		names = append(names, member.Job)
	}
	return strings.Join(names, " + ")
}

// namer puts a preview into a foreman's words.
type namer struct {
	in        *convert.Input
	clock     convert.Clock
	shop      *shop.Shop
	start     *shop.Progress
	positions []study.Position
	steps     []study.Step
	usual     UsualHours
	// waiting has each group's modes that stay in its queue, and lent what is taken of each pool, once the loads of time zero are made.
	waiting [][]int
	lent    []float64
}

// New makes the list of a method's preview, with depth loads after each machine's present one.
func New(in *convert.Input, s *shop.Shop, method, scenario string, steps []study.Step, depth int) *List {
	n := &namer{in: in, clock: convert.NewClock(in), shop: s, start: s.Start(), positions: study.Positions(s), steps: steps, usual: NewUsualHours(in, s)}
	list := &List{Method: method, Scenario: scenario, TunedOn: in.TunedOn(method), AsOf: n.clock.EndAt(0), TimeUnit: in.Model.TimeUnit, Held: convert.Held(s)}
	loads := study.Loads(s, steps)
	n.survey(loads)
	for m, sequence := range loads {
		list.Machines = append(list.Machines, n.machine(m, sequence, depth))
	}
	return list
}

func (n *namer) machine(m int, sequence []study.Load, depth int) Machine {
	group, at := n.shop.Groups[n.shop.GroupOf[m]], n.start.Machines[m]
	machine := Machine{Group: group.Name, Machine: m - group.First + 1, Entry: Entry{Action: Idle}, Then: []Entry{}}
	switch why, until := stopped(n.shop, m, at, n.usual); {
	case until > 0:
		machine.Entry = n.timed(why, 0, until)
		if at.Op != shop.None && len(sequence) > 0 {
			machine.Entry = n.named(machine.Entry, sequence[0])
		}
	case len(sequence) == 0:
		machine.Reason = n.reason(m, nil)
	case at.Op != shop.None:
		machine.Entry, sequence = n.entry(Running, sequence[0]), sequence[1:]
	case n.steps[sequence[0][0]].Now:
		machine.Entry, sequence = n.entry(Load, sequence[0]), sequence[1:]
	default:
		machine.Entry, machine.Reason = n.entry(Wait, sequence[0]), n.reason(m, sequence[0])
		machine.WaitsFor, sequence = n.waitsFor(sequence[0][0], m), sequence[1:]
	}
	for _, load := range sequence[:min(depth, len(sequence))] {
		machine.Then = append(machine.Then, n.entry(Then, load))
	}
	return machine
}

func (n *namer) timed(action Action, from, to float64) Entry {
	c := n.clock
	return Entry{Action: action, Start: convert.Round(c.Number(from)), End: convert.Round(c.Number(to)), StartAt: c.StartAt(from), EndAt: c.EndAt(to)}
}

func (n *namer) entry(action Action, load study.Load) Entry {
	step := n.steps[load[0]]
	e := n.timed(action, step.Loaded, step.End)
	e.Changeover = convert.Round(Changeover(n.shop, load[0], step.Visit))
	return n.named(e, load)
}

// named gives a timed entry its operations.
func (n *namer) named(e Entry, load study.Load) Entry {
	s, members := n.shop, make([]Entry, len(load))
	for i, o := range load {
		op, j := n.in.Operation(s, o), s.Ops[o].Job
		e.Job, e.Step, e.Label, e.Setup, e.Description = s.Jobs[j].Name, s.Ops[o].Step, op.Label, op.Setup, convert.Describe(&n.in.Model.Jobs[j])
		e.Constraints = n.in.Constraints(n.clock, s, n.modeOf(o), n.positions[o])
		members[i] = e
	}
	if len(members) > 1 {
		members[0].With = members[1:]
	}
	return members[0]
}

// modeOf returns the mode in which the preview does an operation.
func (n *namer) modeOf(o int) int { return n.shop.ModeOn(o, n.shop.GroupOf[n.steps[o].Machine]) }

// Changeover returns the working time that a visit spends on one.
func Changeover(s *shop.Shop, o int, visit sim.Visit) float64 {
	return s.Phases(s.ModeOn(o, s.GroupOf[visit.Machine]), visit.Machine).Setup.Done(visit.Loaded, visit.Start)
}

// stopped says why a machine does no work at time zero, and until when. That is 0 if it works, or only pauses with the shift.
func stopped(s *shop.Shop, m int, at shop.MachineProgress, usual UsualHours) (why Action, until float64) {
	clock := s.MachineClock(m)
	switch {
	case at.DownUntil > 0:
		return Down, at.DownUntil
	case clock.Opens(0) > clock.Hours.Opens(0) && !usual.StaysOff(m, shop.Period{To: clock.Opens(0)}):
		return Down, clock.Opens(0)
	case at.Op != shop.None:
		return Running, 0
	}
	return Closed, clock.Opens(0)
}

// Awaited says what a waiting machine's operation waits for, to follow its name.
func (e Entry) Awaited() string {
	if len(e.WaitsFor) == 0 {
		return ""
	}
	return ", which needs " + text.Few(e.WaitsFor, namesShown)
}

// WriteCSV writes a row for each entry. Those of one batch share a number, which counts the list's batches from 1.
func (l *List) WriteCSV(w io.Writer) error {
	header := []string{"group", "machine", "action", "job", "step", "start", "end", "changeover", "startAt", "endAt", "label"}
	rows, batches := [][]string{slices.Concat(header, convert.DescriptionHeader, []string{"batch"}, convert.ConstraintsHeader, []string{"reason"})}, 0
	for _, m := range l.Machines {
		reason := m.Reason
		for _, load := range append([]Entry{m.Entry}, m.Then...) {
			batch := 0
			if load.With != nil {
				batches++
				batch = batches
			}
			for _, e := range load.Members() {
				rows = append(rows, slices.Concat([]string{
					text.Cell(m.Group), strconv.Itoa(m.Machine), string(e.Action), text.Cell(e.Job), text.OrBlank(e.Step),
					text.Exact(e.Start), text.Exact(e.End), text.Exact(e.Changeover), string(e.StartAt), string(e.EndAt), text.Cell(e.Label),
				}, e.Cells(), []string{text.OrBlank(batch)}, e.ConstraintCells(), []string{text.Cell(reason)}))
				reason = ""
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}
