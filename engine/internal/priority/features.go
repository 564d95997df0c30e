package priority

import (
	"math"

	rules "github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// The features of an option. Users keep their weights, so none may change its meaning. Times count in units, and most are squashed.
// A mode may have weights of its own for the first few.
const (
	// always is 1, but for leaving the queue to other groups.
	always = iota
	// slackShare is the job's slack over its slack and work.
	slackShare
	// absent is 1 for a job that is still on its way, and waitLength how long that will take.
	absent
	waitLength
	// The backlogs are those at the job's next step, at the one after that, at the next three together, and here.
	nextBacklog
	laterBacklog
	routeBacklog
	ownBacklog
	// nextBusy is how long the next step's machines are taken. It is 0 unless the scorer is far-sighted.
	nextBusy
	// These are the slack, that if it is positive, and what is left of it after the backlogs ahead.
	slackLength
	spareTime
	routeSlack
	// idleGap is how much longer a wait is than the queue's shortest operation. stepAway is 1 if the job has yet to start the step before.
	idleGap
	stepAway
	logTime
	logWeight
	workLeft
	ownTime
	nextTime
	lastStep
	setUp
	// betterElsewhere is how much sooner another group would end the operation.
	betterElsewhere
	// passing is 1 for leaving the queue to other groups.
	passing
	features
)

// correctable is how many features a mode can have weights for.
const correctable = nextBacklog + 1

type vector [features]float64

// firstWeights are a rule much like ATC, which waits for an urgent job that is near.
var firstWeights = vector{
	logTime: -2, logWeight: 2, slackShare: -4, absent: -1, waitLength: -3, stepAway: -1, nextBacklog: -1, setUp: -3, betterElsewhere: -4, passing: -1,
}

// dot keeps three sums, so that the processor need not wait for each addition.
func (v *vector) dot(x *vector) float64 {
	var a, b, c float64
	for k := 0; k < features-2; k += 3 {
		a, b, c = a+v[k]*x[k], b+v[k+1]*x[k+1], c+v[k+2]*x[k+2]
	}
	for k := features - features%3; k < features; k++ {
		a += v[k] * x[k]
	}
	return a + b + c
}

// option is something that a group with an idle machine can do: load a mode, keep the machine for one that is on its way,
// or, with None for the mode, leave its queue to other groups.
type option struct {
	mode, op, group, machine int
	x                        vector
}

// squash keeps a number between -1 and 1. It is halfway there at the given scale.
func squash(x, scale float64) float64 { return x / (scale + math.Abs(x)) }

// facts are what never changes about a mode.
type facts struct {
	logTime, logWeight, workLeft, ownTime, nextTime float64
	// left is the job's work from here, in units. latest is when that must start in a simple shop.
	left, latest float64
	// route has the groups of the next steps, and None past the last.
	route [3]int32
}

func logOf(time float64) float64 { return math.Log(time + 0.01) }

func factsOf(s *shop.Shop, i int, unit float64) facts {
	mode := &s.Modes[i]
	op := &s.Ops[mode.Op]
	job, left := &s.Jobs[op.Job], mode.Mean+op.Later+op.LaterMoves
	f := facts{
		logTime: logOf(mode.Mean / unit), logWeight: math.Log(s.Stake(op.Job) + 1e-9), workLeft: 2 * squash(left/unit, 5), ownTime: min(mode.Mean/unit, 5) / 2,
		left: left / unit, latest: job.Due - left,
	}
	for k := range f.route {
		if f.route[k] = shop.None; mode.Op+1+k < job.End {
			f.route[k] = int32(s.Modes[mode.Op+1+k].Group)
		}
	}
	if mode.Op+1 < job.End {
		f.nextTime = min(s.Modes[mode.Op+1].Mean/unit, 5) / 2
	}
	return f
}

// describe fills in the features of loading a mode after some wait, in units.
func (p *scorer) describe(f *sim.Floor, o *option, wait float64) {
	s, x, facts, per := f.Shop(), &o.x, &p.facts[o.mode], 1/p.unit
	*x = vector{}
	x[always], x[logTime], x[logWeight], x[workLeft], x[ownTime], x[nextTime] = 1, facts.logTime, facts.logWeight, facts.workLeft, facts.ownTime, facts.nextTime
	slack := facts.latest - f.Now
	if !s.Simple() {
		slack = p.urgency.Slack(s, o.mode, f.Now)
	}
	if s.HasMaxTardiness() && slack < 0 {
		x[logWeight] += math.Log(s.Aging(-slack))
	}
	// A job with no due date has endless slack.
	if slack = slack*per - wait; slack > 1e9 {
		slack = 1e9
	}
	x[slackShare], x[spareTime], x[slackLength] = squash(slack, facts.left+1), squash(slack+math.Abs(slack), 4), 3*squash(slack, 20)
	route := 0.0
	if next := int(facts.route[0]); next == shop.None {
		x[lastStep] = 1
	} else {
		route = p.backlog(next)
		x[nextBacklog] = 2 * squash(route, 3)
		if p.far {
			x[nextBusy] = 2 * squash(p.freeAt(f, next)-f.Now, p.unit)
		}
		if second := int(facts.route[1]); second != shop.None {
			x[laterBacklog], route = 2*squash(p.backlog(second), 3), route+p.backlog(second)
		}
		if last := int(facts.route[2]); last != shop.None {
			route += p.backlog(last)
		}
	}
	x[routeBacklog], x[routeSlack] = 2*squash(route, 10), squash(slack-route/2, 3)
	if s.Groups[o.group].Uneven() {
		var time float64
		o.machine, time = rules.SoonestAfter(f, o.mode)
		x[setUp] = 2 * squash(time, p.unit)
	}
	if p.modes[o.mode].flexible {
		x[betterElsewhere] = squash(p.saving(f, o.mode), 1)
	}
}

// saving is how much sooner the best of an operation's other groups would end it, in units.
func (p *scorer) saving(f *sim.Floor, i int) float64 {
	s := f.Shop()
	op, least := s.Modes[i].Op, math.Inf(1)
	try := func(other int) {
		if other == i {
			return
		}
		g, time := s.Modes[other].Group, takes(f, other)/p.unit
		if f.IdleCount(g) == 0 {
			time += 0.5 + p.backlog(g)/2
		}
		least = min(least, time)
	}
	try(op)
	for _, other := range s.Ops[op].Alternatives {
		try(other)
	}
	return takes(f, i)/p.unit - least
}
