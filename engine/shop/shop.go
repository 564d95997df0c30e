package shop

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/delay"
)

// None stands for a missing index: no operation, no machine, no family.
const None = -1

// Shop is a checked model in flat arrays. Everything refers to everything else by index, from 0.
type Shop struct {
	Groups []Group
	// GroupOf gives each machine's group. Machines are numbered across the whole shop.
	GroupOf []int
	Jobs    []Job
	// Ops holds the operations not completed by time zero, job by job, each job's in route order.
	Ops []Op
	// Modes holds the ways to do them. Modes[o] is operation o on its own group; all alternatives follow.
	Modes []Mode
	// Stream is nil for a shop that takes no more orders.
	Stream *Stream
	Pools  []Pool

	start            Progress
	running          []RunningOp
	hours, moveHours *Hours
	demands          []demand
	delays           *delay.Model
	// maxTardiness is nil for a shop in which all tardiness costs the same.
	maxTardiness *tardinessLimit
	// outages is by machine and links by job. Each is nil in a shop that has none.
	outages    [][]Period
	links      []links
	partsFirst []int
	// unsteady is the reverse of [Shop.Steady]. linked says that there are waits, parts, delays or dates for single steps.
	unsteady, linked, waitsVary bool
}

// Group owns the machines First to End-1.
type Group struct {
	Name       string
	First, End int
	Breakdowns Breakdowns
	// BatchCapacity is 0 if each machine does one operation at a time.
	BatchCapacity float64

	changeovers *changeoverTable
	hours       *Hours
	uneven      bool
}

// Hours returns when the group works.
func (g *Group) Hours() *Hours { return g.hours }

// Uneven reports whether it can matter which of the group's idle machines takes an operation.
func (g *Group) Uneven() bool { return g.uneven }

// Job owns the operations First to End-1. A job that was finished by time zero, or is held, has none, and costs nothing.
type Job struct {
	Name                 string
	First, End           int
	Release, Due, Weight float64
	Family               int
	// An Undated job has no weight, and a due date that never comes.
	Undated, Held    bool
	overdue, waiting bool
	// work is the whole route's mean time at the model's own repair times, and waits that of its waits.
	work, waits float64
	hours       *Hours
}

// Op is an operation.
type Op struct {
	Job int
	// Step is the position in the job's route, from 1.
	Step int
	// Alternatives lists the operation's further modes.
	Alternatives []int
	// Family decides its changeovers.
	Family int
	// Move follows its Wait, and then the job's next operation can start. It is 0 for the last.
	Move float64
	Wait Moments
	// Later is the mean time of the job's operations after this one, and LaterMoves that of the moves to them.
	Later, LaterMoves float64
	// NotBefore, First and Size are the model's. SetupShare is the part of its time that is set-up.
	NotBefore, Size, SetupShare float64
	First                       bool
	// TransferBatches is 1 unless the lot really moves on in parts.
	TransferBatches int
}

// Mode is an operation on one group.
type Mode struct {
	Op, Group int
	// Base is the time without breakdowns; Moments includes them.
	Base Moments
	Moments

	demand int32
}

// ModeOn returns the mode in which a group does an operation, or None if it cannot.
func (s *Shop) ModeOn(op, group int) int {
	if s.Modes[op].Group == group {
		return op
	}
	for _, mode := range s.Ops[op].Alternatives {
		if s.Modes[mode].Group == group {
			return mode
		}
	}
	return None
}

func (s *Shop) deriveMoments() {
	for i, mode := range s.Modes {
		s.Modes[i].Moments = s.Groups[mode.Group].Breakdowns.inflate(mode.Base)
	}
	for _, job := range s.Jobs {
		later, moves := 0.0, 0.0
		for o := job.End - 1; o >= job.First; o-- {
			moves += s.Ops[o].Move
			s.Ops[o].Later, s.Ops[o].LaterMoves = later, moves
			later += s.Modes[o].Mean
		}
	}
}

// WithRepairTimeFactor returns the shop with every repair's mean and deviation multiplied by f.
func (s *Shop) WithRepairTimeFactor(f float64) *Shop {
	c := *s
	c.Groups, c.Ops, c.Modes = slices.Clone(s.Groups), slices.Clone(s.Ops), slices.Clone(s.Modes)
	for g := range c.Groups {
		c.Groups[g].Breakdowns.RepairTime *= f
		c.Groups[g].Breakdowns.RepairStdDev *= f
	}
	c.deriveMoments()
	c.Stream = s.Stream.withOrders(func(orders *Shop) *Shop { return orders.WithRepairTimeFactor(f) })
	return &c
}

// WithDueDateFactor returns the shop with each job due at its release plus f times its mean work, and its waits.
// The work is that of the model itself, so that longer repairs do not loosen due dates.
// A job that follows others counts from the latest date that this gives them.
func (s *Shop) WithDueDateFactor(f float64) *Shop {
	c, dates := *s, make([]float64, len(s.Jobs))
	c.Jobs = slices.Clone(s.Jobs)
	for _, j := range s.partsFirst {
		job, from := &c.Jobs[j], c.Jobs[j].Release
		for i := 0; s.links != nil && i < len(s.links[j].after); i++ {
			from = max(from, dates[s.links[j].after[i]])
		}
		if dates[j] = s.hours.After(from, f*job.work) + job.waits; !job.Undated {
			job.Due, job.overdue = dates[j], false
		}
	}
	c.Stream = s.Stream.withOrders(func(kinds *Shop) *Shop {
		c := *kinds
		c.Jobs = slices.Clone(kinds.Jobs)
		for j, job := range c.Jobs {
			c.Jobs[j].Due = f*job.work + job.waits*s.hours.Share()
		}
		return &c
	})
	return &c
}

// Bottleneck returns the group with the most mean work left for each working hour of its machines, with no alternative taken.
func (s *Shop) Bottleneck() int {
	load := make([]float64, len(s.Groups))
	for o, mode := range s.Modes[:len(s.Ops)] {
		load[mode.Group] += s.MachineTime(o) / s.Groups[mode.Group].capacity(s.hours)
	}
	return slices.Index(load, slices.Max(load))
}

// capacity is the work that the group can do in a unit of some hours.
func (g *Group) capacity(in *Hours) float64 {
	return float64(g.End-g.First) * g.hours.Share() / in.Share()
}
