package shop

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// MaxLinks is the limit on the entries of all jobs' After.
const MaxLinks = 10000

// never is the due date of a job that has none.
const never = 1e18

// links is how a job stands to the others.
type links struct {
	// after has all that it follows. parts has those of them that have operations left, and feeds is the same the other way round.
	after, parts, feeds []int
	heldBy              int
	stake               float64
}

// Parts lists the jobs with operations left whose end a job's first operation waits for.
func (s *Shop) Parts(job int) []int {
	if job >= len(s.links) {
		return nil
	}
	return s.links[job].parts
}

// Feeds lists the jobs that have a job among their [Shop.Parts].
func (s *Shop) Feeds(job int) []int {
	if job >= len(s.links) {
		return nil
	}
	return s.links[job].feeds
}

// Stake returns a job's weight with that of all the jobs that wait for it, directly or not.
func (s *Shop) Stake(job int) float64 {
	if job >= len(s.links) {
		return s.Jobs[job].Weight
	}
	return s.links[job].stake
}

// HeldBy returns the job on hold that keeps a job out of the plan, which may be itself, or [None].
func (s *Shop) HeldBy(job int) int {
	if job >= len(s.links) {
		return None
	}
	return s.links[job].heldBy
}

// PartsFirst lists the model's jobs, each after all that it follows, and otherwise in their order.
func (s *Shop) PartsFirst() []int { return s.partsFirst }

func (m *JobModel) begun() bool { return m.Completed > 0 || m.Running != nil }

// sortJobs puts each job after those that it follows. If it cannot, it returns a cycle of jobs that each wait for the next.
func (c *catalogue) sortJobs() (order, cycle []int) {
	const entered, left = 1, 2
	state, path := make([]int, len(c.model.Jobs)), []int{}
	var visit func(j int)
	visit = func(j int) {
		if state[j] == entered && cycle == nil {
			cycle = slices.Clone(path[slices.Index(path, j):])
		}
		if state[j] != 0 {
			return
		}
		state[j], path = entered, append(path, j)
		for _, name := range c.model.Jobs[j].After {
			if part, known := c.jobs[name]; known {
				visit(part)
			}
		}
		state[j], path, order = left, path[:len(path)-1], append(order, j)
	}
	for j := range state {
		visit(j)
	}
	return order, cycle
}

// findHolds starts the jobs' links, and spreads each hold to whatever waits for it.
func (b *builder) findHolds() {
	jobs := b.model.Jobs
	b.partsFirst, _ = b.sortJobs()
	if !slices.ContainsFunc(jobs, func(job JobModel) bool { return job.OnHold || len(job.After) > 0 }) {
		return
	}
	b.links = make([]links, len(jobs))
	for _, j := range b.partsFirst {
		l := &b.links[j]
		if l.heldBy = None; jobs[j].OnHold {
			l.heldBy = j
		}
		for _, name := range jobs[j].After {
			if l.after = append(l.after, b.jobs[name]); l.heldBy == None && !jobs[j].begun() {
				l.heldBy = b.links[b.jobs[name]].heldBy
			}
		}
	}
}

// link completes the links once the jobs are laid out.
func (b *builder) link() {
	for j := range b.links {
		for _, p := range b.links[j].after {
			switch part := &b.Jobs[p]; {
			case b.model.Jobs[j].begun() || !b.Jobs[j].Open() || !part.Open():
			case part.waiting:
				b.start.Jobs[j].Ready = max(b.start.Jobs[j].Ready, b.start.Jobs[p].Ready)
			default:
				b.links[j].parts, b.links[p].feeds, b.linked = append(b.links[j].parts, p), append(b.links[p].feeds, j), true
			}
		}
	}
	if b.links == nil {
		return
	}
	// A job may feed another by two ways, and that must count once.
	fed := make([]big.Int, len(b.links))
	for _, j := range slices.Backward(b.partsFirst) {
		fed[j].SetBit(&fed[j], j, 1)
		for _, next := range b.links[j].feeds {
			fed[j].Or(&fed[j], &fed[next])
		}
		for other := int(fed[j].TrailingZeroBits()); other < fed[j].BitLen(); other++ {
			b.links[j].stake += float64(fed[j].Bit(other)) * b.Jobs[other].Weight
		}
	}
}

// assemblies checks what the jobs wait for.
func (c *checker) assemblies() {
	awaited := make([]bool, len(c.model.Jobs))
	for j, job := range c.model.Jobs {
		at, seen := c.jobPlace(j), map[string]bool{}
		for i, name := range job.After {
			field := fmt.Sprintf("after[%d]", i)
			p, known := c.jobs[name]
			switch part := &c.model.Jobs[p]; {
			case !known:
				c.unknown(at, field, "job", name, c.jobs, "add it to jobs, or if it is finished remove it here")
				continue
			case seen[name]:
				c.fault(at, field, fmt.Sprintf("job %q is listed twice; remove one", name))
			case job.begun() && part.Completed < len(part.Operations):
				c.fault(at, field, fmt.Sprintf("work has begun, but job %q, which it waits for, has steps left; correct the progress of one, or remove %[1]q here", name))
			}
			seen[name], awaited[p] = true, true
		}
	}
	for j, job := range c.model.Jobs {
		if job.Undated && !awaited[j] {
			c.fault(c.jobPlace(j), "due", "give one of due (a time from time zero) and dueAt (a date); only a job that another waits for needs neither")
		}
	}
	if _, cycle := c.sortJobs(); cycle != nil {
		c.fault(c.jobPlace(cycle[0]), "after", "it waits for itself: "+c.describeCycle(cycle)+"; remove one of these from its job's after")
	}
}

func (c *checker) describeCycle(cycle []int) string {
	const shown = 8
	var names []string
	for _, j := range cycle[:min(len(cycle), shown)] {
		names = append(names, strconv.Quote(c.model.Jobs[j].Name))
	}
	if len(cycle) > shown {
		names = append(names, fmt.Sprintf("%d more", len(cycle)-shown))
	}
	return strings.Join(append(names, names[0]), " after ")
}
