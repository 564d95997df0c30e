package score

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// The features of an option. Users keep their weights, so none may change its meaning. Times count in units, and most are squashed.
// A mode may have weights of its own for the first few.
const (
	// Always is 1, but for leaving the queue to other groups.
	Always = iota
	// SlackShare is the job's slack over its slack and work.
	SlackShare
	// Absent is 1 for a job that is still on its way, and WaitLength how long that will take.
	Absent
	WaitLength
	// The backlogs are those at the job's next step, at the one after that, at the next three together, and here.
	NextBacklog
	LaterBacklog
	RouteBacklog
	OwnBacklog
	// NextBusy is how long the next step's machines are taken. It is 0 unless the scorer is far-sighted.
	NextBusy
	// These are the slack, that if it is positive, and what is left of it after the backlogs ahead.
	SlackLength
	SpareTime
	RouteSlack
	// IdleGap is how much longer a wait is than the queue's shortest operation. StepAway is 1 if the job has yet to start the step before.
	IdleGap
	StepAway
	LogTime
	LogWeight
	WorkLeft
	OwnTime
	NextTime
	LastStep
	SetUp
	// BetterElsewhere is how much sooner another group would end the operation.
	BetterElsewhere
	// Passing is 1 for leaving the queue to other groups.
	Passing
	// Features counts them.
	Features
)

// Correctable is how many features a mode can have weights for.
const Correctable = NextBacklog + 1

// Vector has a number for each feature.
type Vector [Features]float64

// dot keeps three sums, so that the processor need not wait for each addition.
func (v *Vector) dot(x *Vector) float64 {
	var a, b, c float64
	for k := 0; k < Features-2; k += 3 {
		a, b, c = a+v[k]*x[k], b+v[k+1]*x[k+1], c+v[k+2]*x[k+2]
	}
	for k := Features - Features%3; k < Features; k++ {
		a += v[k] * x[k]
	}
	return a + b + c
}

// option is something that a group with an idle machine can do: load a mode, keep the machine for one that is on its way,
// or, with None for the mode, leave its queue to other groups.
type option struct {
	mode, op, group, machine int
	x                        Vector
}

// squash keeps a number between -1 and 1. It is halfway there at the given scale.
func squash(x, scale float64) float64 { return x / (scale + math.Abs(x)) }

// facts are what never changes about a mode.
type facts struct {
	logTime, logWeight, workLeft, ownTime, nextTime float64
	// left is the job's work from here, in units.
	left float64
	// route has the groups of the next steps, and None past the last.
	route [3]int32
}

func logOf(time float64) float64 { return math.Log(time + 0.01) }

func factsOf(s *problem.Problem, i int, unit float64) facts {
	mode := &s.Modes[i]
	j := s.Ops[mode.Op].Job
	job, left := &s.Jobs[j], s.WorkLeft(i)/unit
	f := facts{
		logTime: logOf(mode.Mean / unit), logWeight: math.Log(s.Stake(j) + 1e-9),
		workLeft: 2 * squash(left, 5), ownTime: min(mode.Mean/unit, 5) / 2, left: left,
	}
	for k := range f.route {
		f.route[k] = shop.None
		if mode.Op+1+k < job.End {
			f.route[k] = int32(s.Modes[mode.Op+1+k].Group)
		}
	}
	if mode.Op+1 < job.End {
		f.nextTime = min(s.Modes[mode.Op+1].Mean/unit, 5) / 2
	}
	return f
}

// describe fills in the features of loading a mode after some wait, in units.
func (p *Scorer) describe(f *sim.Floor, o *option, wait float64) {
	t, x, facts := timing.Of(f), &o.x, &p.facts[o.mode]
	*x = Vector{}
	x[Always], x[LogTime], x[LogWeight] = 1, facts.logTime, facts.logWeight
	x[WorkLeft], x[OwnTime], x[NextTime] = facts.workLeft, facts.ownTime, facts.nextTime
	slack := p.deadlines.Slack(t.Problem, o.mode, f.Now)
	if aging := t.Problem.Aging(-slack); aging > 1 {
		x[LogWeight] += math.Log(aging)
	}
	slack = slack*p.perUnit - wait
	// A job with no due date has endless slack.
	if slack > 1e9 {
		slack = 1e9
	}
	x[SlackShare], x[SpareTime], x[SlackLength] = squash(slack, facts.left+1), squash(slack+math.Abs(slack), 4), 3*squash(slack, 20)
	route := 0.0
	if next := int(facts.route[0]); next == shop.None {
		x[LastStep] = 1
	} else {
		route = p.work.Backlog(next)
		x[NextBacklog] = 2 * squash(route, 3)
		if p.FarSighted {
			x[NextBusy] = 2 * squash(freeAt(f, next)-f.Now, p.Unit)
		}
		if second := int(facts.route[1]); second != shop.None {
			x[LaterBacklog], route = 2*squash(p.work.Backlog(second), 3), route+p.work.Backlog(second)
		}
		if last := int(facts.route[2]); last != shop.None {
			route += p.work.Backlog(last)
		}
	}
	x[RouteBacklog], x[RouteSlack] = 2*squash(route, 10), squash(slack-route/2, 3)
	if !t.AllAlike(o.group) && f.IdleCount(o.group) > 0 {
		var time float64
		o.machine, time = t.Soonest(o.mode)
		x[SetUp] = 2 * squash(time, p.Unit)
	}
	if p.work.Modes[o.mode].Flexible {
		x[BetterElsewhere] = squash(p.saving(f, o.mode), 1)
	}
}

// saving is how much sooner the best of an operation's other groups would end it, in units.
func (p *Scorer) saving(f *sim.Floor, i int) float64 {
	s, t := f.Shop(), timing.Of(f)
	op, least := s.Modes[i].Op, math.Inf(1)
	try := func(other int) {
		if other == i {
			return
		}
		g, time := s.Modes[other].Group, t.EndsIn(other, shop.None, 0, 0)/p.Unit
		if f.IdleCount(g) == 0 {
			time += 0.5 + p.work.Backlog(g)/2
		}
		least = min(least, time)
	}
	try(op)
	for _, other := range s.Ops[op].Alternatives {
		try(other)
	}
	return t.EndsIn(i, shop.None, 0, 0)/p.Unit - least
}

// fewMachines is the size of group above which one is always about to come free.
const fewMachines = 4

// freeAt returns when the first of a group's running machines is expected to end. It is now if one is idle, or if none runs.
func freeAt(f *sim.Floor, g int) float64 {
	group := &f.Shop().Groups[g]
	if f.IdleCount(g) > 0 || group.End-group.First > fewMachines {
		return f.Now
	}
	first, found := f.Now, false
	for m := group.First; m < group.End; m++ {
		if f.Machines[m].Op == shop.None {
			continue
		}
		if end := timing.Of(f).End(m); !found || end < first {
			first, found = end, true
		}
	}
	return first
}
