// Package dispatch turns a method's preview into a list of what each machine should do now and next.
package dispatch

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strconv"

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
	Then []Entry `json:"then"`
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
}

// StepName is what the shop calls the entry's step.
func (e Entry) StepName() string { return convert.StepName(e.Step, e.Label) }

// Sequences returns each machine's operations in the order of a preview.
func Sequences(s *shop.Shop, steps []study.Step) [][]int {
	sequences, start := make([][]int, len(s.GroupOf)), s.Start()
	for o, step := range steps {
		sequences[step.Machine] = append(sequences[step.Machine], o)
	}
	for m, sequence := range sequences {
		// Among operations that take no time, the one that is on the machine now comes first.
		later := func(o int) int {
			if steps[o].Now || start.Machines[m].Op == o {
				return 0
			}
			return 1
		}
		slices.SortStableFunc(sequence, func(a, b int) int {
			return cmp.Or(later(a)-later(b), cmp.Compare(steps[a].Loaded, steps[b].Loaded), cmp.Compare(steps[a].End, steps[b].End))
		})
	}
	return sequences
}

// New makes the list of a method's preview, with depth operations after each machine's present one.
func New(in *convert.Input, s *shop.Shop, method, scenario string, steps []study.Step, depth int) *List {
	clock, start := convert.NewClock(in), s.Start()
	list := &List{Method: method, Scenario: scenario, TunedOn: in.TunedOn(method), AsOf: clock.EndAt(0), TimeUnit: in.Model.TimeUnit, Held: convert.Held(s)}
	timed := func(action Action, from, to float64) Entry {
		return Entry{Action: action, Start: convert.Round(clock.Number(from)), End: convert.Round(clock.Number(to)), StartAt: clock.StartAt(from), EndAt: clock.EndAt(to)}
	}
	name := func(e *Entry, o int) {
		op, j := in.Operation(s, o), s.Ops[o].Job
		e.Job, e.Step, e.Label, e.Setup, e.Description = s.Jobs[j].Name, s.Ops[o].Step, op.Label, op.Setup, convert.Describe(&in.Model.Jobs[j])
	}
	entry := func(action Action, o int) Entry {
		e := timed(action, steps[o].Loaded, steps[o].End)
		name(&e, o)
		e.Changeover = convert.Round(Changeover(s, o, steps[o].Visit))
		if action == Wait {
			e.WaitsFor = waitsFor(s, start, o, steps[o].Machine)
		}
		return e
	}
	for m, sequence := range Sequences(s, steps) {
		group := s.Groups[s.GroupOf[m]]
		machine := Machine{Group: group.Name, Machine: m - group.First + 1, Entry: Entry{Action: Idle}, Then: []Entry{}}
		if action, until := stopped(s, m, start.Machines[m]); until > 0 {
			if machine.Entry = timed(action, 0, until); start.Machines[m].Op != shop.None {
				name(&machine.Entry, start.Machines[m].Op)
			}
		} else if len(sequence) > 0 {
			action := Wait
			if start.Machines[m].Op != shop.None {
				action = Running
			} else if steps[sequence[0]].Now {
				action = Load
			}
			machine.Entry, sequence = entry(action, sequence[0]), sequence[1:]
		}
		for _, o := range sequence[:min(depth, len(sequence))] {
			machine.Then = append(machine.Then, entry(Then, o))
		}
		list.Machines = append(list.Machines, machine)
	}
	return list
}

// Changeover returns the working time that a visit spends on one.
func Changeover(s *shop.Shop, o int, visit sim.Visit) float64 {
	return s.Clock(s.ModeOn(o, s.GroupOf[visit.Machine]), visit.Machine).Done(visit.Loaded, visit.Start)
}

// stopped says why a machine does no work at time zero, and until when. That is 0 if it works, or only pauses with the shift.
func stopped(s *shop.Shop, m int, at shop.MachineProgress) (why Action, until float64) {
	clock := s.MachineClock(m)
	switch {
	case at.DownUntil > 0:
		return Down, at.DownUntil
	case clock.Opens(0) > clock.Hours.Opens(0):
		return Down, clock.Opens(0)
	case at.Op != shop.None:
		return Running, 0
	}
	return Closed, clock.Opens(0)
}

func waitsFor(s *shop.Shop, start *shop.Progress, o, machine int) []string {
	j := s.Ops[o].Job
	if parts := convert.PartsOf(s, o); parts != nil || o != s.Jobs[j].First || start.Jobs[j].Ready > 0 {
		return parts
	}
	return convert.PoolsOf(s, s.ModeOn(o, s.GroupOf[machine]))
}

// Awaited says what a waiting machine's operation waits for, to follow its name.
func (e Entry) Awaited() string {
	if len(e.WaitsFor) == 0 {
		return ""
	}
	return ", which needs " + text.Few(e.WaitsFor, 3)
}

// WriteCSV writes a row for each entry.
func (l *List) WriteCSV(w io.Writer) error {
	header := []string{"group", "machine", "action", "job", "step", "start", "end", "changeover", "startAt", "endAt", "label"}
	rows := [][]string{append(header, convert.DescriptionHeader...)}
	for _, m := range l.Machines {
		for _, e := range append([]Entry{m.Entry}, m.Then...) {
			step := ""
			if e.Step > 0 {
				step = strconv.Itoa(e.Step)
			}
			rows = append(rows, append([]string{
				text.Cell(m.Group), strconv.Itoa(m.Machine), string(e.Action), text.Cell(e.Job), step,
				text.Exact(e.Start), text.Exact(e.End), text.Exact(e.Changeover), string(e.StartAt), string(e.EndAt), text.Cell(e.Label),
			}, e.Cells()...))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}
