package timing

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/shop"
)

// Allowance is how many times their mean a task, the later ones and the moves are taken to need.
type Allowance struct{ Own, Later, Moves float64 }

// Evenly allows the same multiple for all. At 1 that allows for no queues.
func Evenly(factor float64) Allowance { return Allowance{factor, factor, factor} }

// ATC returns the allowance of that rule, for its wait factor.
func ATC(waitFactor float64) Allowance { return Allowance{1, 1 + waitFactor, 1} }

// Deadlines holds each mode's latest start, for every due date that depends on it to be met. That counts the nights and lags ahead of it.
// It works them out when they are first asked for, on the problem as it has grown. The zero value is ready for [Deadlines.Allow].
type Deadlines struct {
	allowance Allowance
	// starts is by mode and ends by job. The shop's own come first, and modes and jobs count those.
	starts      []start
	ends        []deadline
	modes, jobs int
	// chains has each task's latest start as its predecessors see it, which is with the allowance for later tasks.
	chains []deadline
	// lastParts has when the last part of its lot must come, for a task that overlaps the one before.
	lastParts []deadline
	// own and common have the present in the hours of the last mode asked about, and in the shop's.
	own, common reading
}

// deadline is a time by which something must happen.
type deadline struct {
	at float64
	// rough is the same in the shop's hours, as if everything worked in those. It measures a deadline that has passed,
	// where the exact one would rest on a past that the model does not hold.
	rough float64
}

func (d deadline) earlier(other deadline) deadline {
	return deadline{min(d.at, other.at), min(d.rough, other.rough)}
}

// start is a mode's deadline, with the time that its hours have worked by then.
type start struct {
	deadline
	hours  *shop.Hours
	worked float64
}

// reading keeps the last answer of [shop.Hours.Worked], since a whole queue asks the same.
type reading struct {
	hours       *shop.Hours
	now, worked float64
}

func (r *reading) at(hours *shop.Hours, now float64) float64 {
	if hours != r.hours || now != r.now {
		*r = reading{hours, now, hours.Worked(now)}
	}
	return r.worked
}

// Linear reports whether each mode's slack is its latest start less the present, and its blocking time its own mean.
// A method can then keep what it has worked out from them.
func Linear(s *shop.Shop) bool { return s.Simple() }

// KeepsOrder reports, for each group, whether all its modes lose slack alike, and each blocks the others for its own mean.
// Their order by slack then never changes. Nor is anything loaded there but by the policy's own choice among them all.
func KeepsOrder(s *shop.Shop) []bool {
	keeps := problem.MixedHours(s)
	selfLoading := problem.SelfLoading(s)
	for g, mixed := range keeps {
		keeps[g] = !mixed && (selfLoading == nil || !selfLoading[g])
	}
	return keeps
}

// Allow sets the allowance.
func (d *Deadlines) Allow(a Allowance) {
	if a != d.allowance {
		d.allowance, d.starts, d.ends, d.modes, d.jobs = a, d.starts[:0], d.ends[:0], 0, 0
	}
}

// Reset forgets the orders that arrived.
func (d *Deadlines) Reset() { d.starts, d.ends = d.starts[:d.modes], d.ends[:d.jobs] }

// Slack returns the time that a mode could work before it must start. It is negative if that has passed.
func (d *Deadlines) Slack(p *problem.Problem, mode int, now float64) float64 {
	if mode >= len(d.starts) {
		d.fill(p)
	}
	start := &d.starts[mode]
	switch {
	case p.Steady():
		return start.at - now
	case start.at > now:
		return start.worked - d.own.at(start.hours, now)
	}
	return d.overdue(p, start.deadline, now)
}

// Latest returns a mode's latest start, as the time that it could have worked by then. [Deadlines.Worked] has the present in that measure.
func (d *Deadlines) Latest(p *problem.Problem, mode int) float64 {
	if mode >= len(d.starts) {
		d.fill(p)
	}
	return d.starts[mode].worked
}

// Worked returns how long a mode could have worked by some time.
func (d *Deadlines) Worked(p *problem.Problem, mode int, now float64) float64 {
	return d.own.at(p.Clock(mode, shop.None).Hours, now)
}

// Until returns the time until a job is needed, by its own due date or by what waits for it.
func (d *Deadlines) Until(p *problem.Problem, job int, now float64) float64 {
	if job >= len(d.ends) {
		d.fill(p)
	}
	if end := d.ends[job].at; end > now {
		return end - now
	}
	return d.overdue(p, d.ends[job], now)
}

func (d *Deadlines) overdue(p *problem.Problem, by deadline, now float64) float64 {
	return min(0, by.rough-d.common.at(p.Hours(), now))
}

func (d *Deadlines) fill(p *problem.Problem) {
	known := len(d.ends)
	d.starts, d.ends, d.chains = grown(d.starts, len(p.Modes)), grown(d.ends, len(p.Jobs)), grown(d.chains, len(p.Tasks))
	d.lastParts = grown(d.lastParts, len(p.Tasks))
	if known == 0 {
		d.modes, d.jobs = p.OwnModes, p.OwnJobs
		for _, task := range slices.Backward(p.Order) {
			d.walkBack(p, task)
		}
	}
	for _, job := range p.Jobs[max(known, p.OwnJobs):] {
		for task := job.End - 1; task >= job.First; task-- {
			d.walkBack(p, task)
		}
	}
}

// grown returns a slice with some length, and with all that it held up to that.
func grown[T any](s []T, length int) []T { return slices.Grow(s, max(0, length-len(s)))[:length] }

// walkBack fills in a task's modes, given its successors.
func (d *Deadlines) walkBack(p *problem.Problem, task int) {
	if Linear(p.Shop) {
		d.subtract(p, task)
		return
	}
	t := &p.Tasks[task]
	lessLag := func(by deadline) deadline {
		return deadline{endBy(p, task, by.at, d.allowance.Moves), by.rough - d.allowance.Moves*t.Lag.Move - t.Lag.Wait.Mean*p.Hours().Share()}
	}
	lessWork := func(by deadline, mode int, factor float64) deadline {
		work := factor * p.Modes[mode].Mean
		return deadline{p.Clock(mode, shop.None).Hours.Before(by.at, work), by.rough - work}
	}
	movesOn := lessLag(d.neededBy(p, task))
	ends := movesOn
	if p.Leads(task) {
		ends = lessLag(d.lastParts[task+1])
	}
	before := func(mode int, factor float64) deadline {
		latest := lessWork(ends, mode, factor)
		if p.Leads(task) {
			// Only its own work overlaps, and not the queue that is allowed for before it.
			latest = lessWork(movesOn, mode, factor-1+t.Head).earlier(latest)
		}
		return latest
	}
	d.lastParts[task] = lessWork(ends, task, t.Tail)
	note := func(mode int) {
		latest, own := before(mode, d.allowance.Own), p.Clock(mode, shop.None).Hours
		d.starts[mode] = start{latest, own, own.Worked(latest.at)}
	}
	note(task)
	for _, mode := range p.Ops[task].Alternatives {
		note(mode)
	}
	d.chains[task] = before(task, d.allowance.Later)
}

// neededBy returns when a task's arcs must have cleared. A date at which nothing is at stake counts only where there is no other.
func (d *Deadlines) neededBy(p *problem.Problem, task int) deadline {
	j, by := p.Tasks[task].Job, deadline{math.Inf(1), math.Inf(1)}
	job, last := &p.Jobs[j], p.Tasks[task].Last
	if last && (job.Weight > 0 || p.Stake(j) == 0) {
		by = deadline{job.Due, p.Hours().Worked(job.Due)}
	}
	for _, next := range p.Successors(task) {
		if p.Stake(p.Tasks[next].Job) > 0 || p.Stake(j) == 0 {
			by = by.earlier(d.chains[next])
		}
	}
	if last {
		d.ends[j] = by
	}
	return by
}

// subtract is walkBack for a [Linear] shop, where the walk comes to the textbook's formula.
func (d *Deadlines) subtract(p *problem.Problem, task int) {
	op, a := &p.Ops[task], d.allowance
	due := p.Jobs[op.Job].Due
	note := func(mode int) {
		latest := due - (a.Own*p.Modes[mode].Mean + a.Later*op.Later + a.Moves*op.LaterMoves)
		d.starts[mode] = start{deadline: deadline{latest, latest}, worked: latest}
	}
	note(task)
	for _, mode := range op.Alternatives {
		note(mode)
	}
	d.ends[op.Job] = deadline{due, due}
}
