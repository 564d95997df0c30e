package shop

import "slices"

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

	start Progress
}

// Group owns the machines First to End-1.
type Group struct {
	Name       string
	First, End int
	Breakdowns Breakdowns

	changeovers *changeoverTable
}

// Job owns the operations First to End-1. A job that was finished by time zero has none, and costs nothing.
type Job struct {
	Name                 string
	First, End           int
	Release, Due, Weight float64
	Family               int
	// work is the whole route's mean time at the model's own repair times.
	work    float64
	overdue bool
}

// Op is an operation.
type Op struct {
	Job int
	// Step is the position in the job's route, from 1.
	Step int
	// Alternatives lists the operation's further modes.
	Alternatives []int
	// Move is the time from its end until the job's next operation can start; 0 for the last.
	Move float64
	// Later is the mean time of the job's operations after this one, and LaterMoves that of the moves to them.
	Later, LaterMoves float64
}

// Mode is an operation on one group.
type Mode struct {
	Op, Group int
	// Base is the time without breakdowns; Moments includes them.
	Base Moments
	Moments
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

// WithDueDateFactor returns the shop with each job due at its release plus f times its mean work.
// The work is that of the model itself, so that longer repairs do not loosen due dates.
func (s *Shop) WithDueDateFactor(f float64) *Shop {
	c := *s
	c.Jobs = slices.Clone(s.Jobs)
	for j, job := range c.Jobs {
		c.Jobs[j].Due, c.Jobs[j].overdue = job.Release+f*job.work, false
	}
	c.Stream = s.Stream.withOrders(func(orders *Shop) *Shop { return orders.WithDueDateFactor(f) })
	return &c
}

// Bottleneck returns the group with the most mean work left for each machine, with no alternative taken.
func (s *Shop) Bottleneck() int {
	load := make([]float64, len(s.Groups))
	for _, mode := range s.Modes[:len(s.Ops)] {
		g := s.Groups[mode.Group]
		load[mode.Group] += mode.Mean / float64(g.End-g.First)
	}
	return slices.Index(load, slices.Max(load))
}
