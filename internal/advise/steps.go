package advise

import (
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
)

// Step is an operation of an order: in the shop, or at a subcontractor.
type Step struct {
	// Step is its position in the model's route. One at a subcontractor has that of the step whose wait it is.
	Step  int    `json:"step"`
	Label string `json:"label,omitempty"`
	// It has either a Group or a Vendor.
	Group  string    `json:"group,omitempty"`
	Vendor string    `json:"vendor,omitempty"`
	State  StepState `json:"state"`
	// Time is its mean, of which Setup is set-up.
	Time  float64 `json:"time"`
	Setup float64 `json:"setup,omitempty"`
	convert.Constraints
	// Expected is nil for a step that is done.
	*Expected
}

// Expected is when a step starts and ends on average, and how long it waits for a machine, people or tools before that.
type Expected struct {
	Start   float64           `json:"start"`
	StartAt v1alpha1.DateTime `json:"startAt,omitempty"`
	End     float64           `json:"end"`
	EndAt   v1alpha1.DateTime `json:"endAt,omitempty"`
	Queue   float64           `json:"queue"`
}

// UnnamedWait stands for the vendor of a wait that the model says nothing more of. It may as well be drying or cooling.
const UnnamedWait = "(wait)"

// StepState is how far a step is at time zero.
type StepState string

// The states. A step is queued if its order is there for it, and away if its order is at the subcontractor.
const (
	Done    StepState = "done"
	Running StepState = "running"
	Queued  StepState = "queued"
	Away    StepState = "away"
	Planned StepState = "planned"
)

// Name is what the shop calls the step. It is empty for a subcontractor's that has no label.
func (s Step) Name() string {
	if s.Vendor != "" {
		return s.Label
	}
	return convert.StepName(s.Step, s.Label)
}

// Begun reports whether the step began before time zero.
func (s Step) Begun() bool { return s.State == Done || s.State == Running || s.State == Away }

// Where names the step's group or subcontractor.
func (s Step) Where() string { return s.Group + s.Vendor }

// Current returns the order's first step that is not done. It is the zero value for an order that is only in its last wait.
func (o *Order) Current() Step {
	if i := slices.IndexFunc(o.Steps, func(s Step) bool { return s.State != Done }); i >= 0 {
		return o.Steps[i]
	}
	return Step{}
}

// Position says in a few words where the order is at time zero.
func (o *Order) Position() string {
	switch step := o.Current(); {
	case step.State == Running:
		var groups []string
		for _, s := range o.Steps {
			if s.State == Running {
				groups = append(groups, s.Group)
			}
		}
		return "On " + strings.Join(groups, " and ")
	case step.State == Queued:
		return "Waiting at " + step.Group
	case step.State == Away && step.Vendor == UnnamedWait:
		return "In the wait after a step"
	case step.State == Away:
		return "At " + step.Vendor
	case step.State == "":
		return "In its last wait"
	case o.WaitsFor != nil:
		return "Waiting for parts"
	case step.HasDate():
		return "Waiting for material or a tool for " + step.Group
	case step.Step == 1:
		return "Not released"
	default:
		return "On its way to " + step.Where()
	}
}

func (n *namer) expected(start, end, queue float64) *Expected {
	e := &Expected{convert.Round(n.clock.Number(start)), n.clock.StartAt(start), convert.Round(n.clock.Number(end)), n.clock.EndAt(end), convert.Round(queue)}
	// At the edge of a pause, a start is shown after it and an end before it.
	if end <= start {
		e.EndAt = e.StartAt
	}
	return e
}

// steps returns a job's route, and when the job is expected to end.
func (n *namer) steps(j int) (steps []Step, end float64) {
	s, job, route := n.shop, &n.shop.Jobs[j], n.in.Model.Jobs[j].Operations
	done := len(route) - (job.End - job.First)
	end = max(0, n.start.Jobs[j].Ready)
	for i, op := range route {
		step := Step{Step: i + 1, Label: op.Label, Group: op.Group, State: Done, Time: op.Time, Setup: op.Setup}
		var left, back float64
		switch o := job.First + i - done; {
		case i == done-1 && (job.First == job.End || !n.positions[job.First].Running()):
			back = end
		case i >= done:
			if step.State = n.state(o); n.forecast == nil {
				break
			}
			f := n.forecast.Steps[o]
			step.Group, step.Expected = s.Groups[f.Group].Name, n.expected(f.Start, f.End, f.Queue+f.Shortage)
			mode := s.ModeOn(o, int(f.Group))
			step.Time, step.Constraints = s.Modes[mode].Base.Mean, n.in.Constraints(n.clock, s, mode, n.positions[o])
			// A wait that spans a pause is shorter in working time, so the next step's mean start can come before this.
			left, back = f.End, f.End+op.WaitTime
			end = back
			if o+1 < job.End && s.Ops[o].TransferBatches == 1 {
				back = min(back, n.forecast.Steps[o+1].Start)
			}
		}
		steps = append(append(steps, step), n.outside(step, op, left, back)...)
	}
	return steps, end
}

func (n *namer) state(o int) StepState {
	switch {
	case n.positions[o].Running():
		return Running
	case n.positions[o].Queued:
		return Queued
	}
	return Planned
}

// outside returns the steps at subcontractors that follow one in the shop. They fill the end of the time from when the order leaves until it is back.
func (n *namer) outside(after Step, op v1alpha1.Operation, left, back float64) []Step {
	// A model of an earlier release, or one written by hand, does not say who has the parts.
	if op.Outside == nil && op.WaitTime > 0 {
		op.Outside = []v1alpha1.OutsideStep{{Vendor: UnnamedWait}}
	}
	steps := make([]Step, len(op.Outside))
	for i, outside := range slices.Backward(op.Outside) {
		step := Step{Step: after.Step, Label: outside.Label, Vendor: outside.Vendor, State: Planned, Time: ptr.Deref(outside.Time, op.WaitTime)}
		from := max(left, back-step.Time)
		if after.State == Done && back <= 0 {
			step.State = Done
		} else if after.State == Done && (from == 0 || i == 0) {
			step.State, from = Away, 0
		}
		if step.State != Done && n.forecast != nil {
			step.Expected = n.expected(from, back, 0)
		}
		steps[i], back = step, from
	}
	return steps
}
