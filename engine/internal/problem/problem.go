// Package problem compiles a shop to the terms of scheduling: tasks, precedence arcs, earliest starts and resources.
//
// Each feature of a shop has a file here that says what it means in those terms. Package timing works from the result,
// so it need not know which feature an arc or a date has come from.
package problem

import (
	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/shop"
)

// Problem is a compiled shop. Its modes, which are the ways to do each task, and its machines are the shop's own.
type Problem struct {
	*shop.Shop
	// Tasks is indexed by operation. A job's tasks are in route order, and only its first waits for other jobs.
	Tasks []Task
	// Order lists the tasks of the shop's own jobs, each after all that it waits for.
	Order []int
	// OwnJobs and OwnModes count those that the shop has before any order arrives.
	OwnJobs, OwnModes int

	// ends holds the runs that tasks have for their arcs. It begins with each task's number in its own place.
	ends []int
	// compiled counts the jobs that have their tasks.
	compiled int
}

// Task is an operation that has yet to end.
type Task struct {
	Job int
	// Last says that it ends its job.
	Last bool
	// Earliest is the time before which it is not ready, whatever its predecessors do.
	Earliest float64
	// Lag is that of all the arcs that leave it. After a job's last task, it also comes before the job is complete.
	Lag Lag
	// Delay is how long it is expected to lie still, in the shop's hours, once it is otherwise ready.
	Delay float64
	// Head is the share of its time after which the lag of its arc begins. Below 1, its successor overlaps it.
	Head float64
	// Tail is the share of its time that cannot be done before the lag from its predecessor's very end is over. It is 0 unless it overlaps that.
	Tail float64

	predecessors, successors run
}

// Lag is the time from a task's end until its successors may start. The wait passes by day and night, and then the move in the shop's hours.
type Lag struct {
	Wait shop.Moments
	Move float64
}

// run is a part of a problem's ends.
type run struct{ from, to int32 }

// Compile returns the problem of a shop. If orders are added to that very shop later, [Problem.Extend] takes them in.
func Compile(s *shop.Shop) *Problem {
	room := arrival.MostOps(s)
	p := &Problem{
		Shop: s, Tasks: make([]Task, 0, room), Order: make([]int, 0, len(s.Ops)), ends: make([]int, room),
		OwnJobs: len(s.PartsFirst()), OwnModes: len(s.Modes),
	}
	if p.OwnJobs < len(s.Jobs) {
		p.OwnModes = s.Jobs[p.OwnJobs].First
	}
	for task := range p.ends {
		p.ends[task] = task
	}
	p.Extend()
	p.compileAssemblies()
	return p
}

// Predecessors lists the tasks from which an arc leads to a task.
func (p *Problem) Predecessors(task int) []int {
	r := p.Tasks[task].predecessors
	return p.ends[r.from:r.to]
}

// Successors lists the tasks to which an arc leads from a task.
func (p *Problem) Successors(task int) []int {
	r := p.Tasks[task].successors
	return p.ends[r.from:r.to]
}

// WorkLeft returns the mean time of a mode and of its job's later tasks, with the moves between them.
func (p *Problem) WorkLeft(mode int) float64 {
	m := &p.Modes[mode]
	op := &p.Ops[m.Op]
	return m.Mean + op.Later + op.LaterMoves
}
