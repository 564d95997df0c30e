package shop

import (
	"fmt"
	"math"
	"strings"

	"github.com/shopplan/shopplan/internal/text/suggest"
)

// Fault is one thing wrong with a model.
type Fault struct {
	// Field is the path to the value, such as "jobs[3].operations[0].group".
	Field string
	// Message names the job and step, and says how to put it right.
	Message string
}

// Faults is everything wrong with a model.
type Faults []Fault

func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = fault.Field + ": " + fault.Message
	}
	return strings.Join(lines, "\n")
}

// leastTime keeps ratios of times, and their squares, finite.
const leastTime = 1e-9

type checker struct {
	faults Faults
	groups map[string]int
	model  Model
	// holders names what each machine is busy with at time zero.
	holders map[machineKey]string
}

func check(m Model) Faults {
	c := &checker{groups: map[string]int{}, model: m, holders: map[machineKey]string{}}
	if c.size(); len(c.faults) > 0 {
		return c.faults
	}
	for g := range m.Groups {
		c.group(g)
	}
	names := map[string]bool{}
	for j, job := range m.Jobs {
		if names[job.Name] {
			c.add(fmt.Sprintf("jobs[%d].name", j), fmt.Sprintf("two jobs are named %q; give each its own name", job.Name))
		}
		names[job.Name] = true
		c.job(j)
	}
	if m.Arrivals != nil {
		c.arrivals(m.Arrivals)
	}
	return c.faults
}

func (c *checker) add(field, message string) {
	c.faults = append(c.faults, Fault{field, message})
}

func (c *checker) size() {
	operations, machines := 0, 0
	for _, job := range c.model.Jobs {
		operations += len(job.Operations)
	}
	for _, group := range c.model.Groups {
		machines += group.Machines
	}
	limit := func(field, what string, n, most int) {
		if n > most {
			c.add(field, fmt.Sprintf("the model has %d %s and the limit is %d; split the shop or plan fewer orders", n, what, most))
		}
	}
	limit("jobs", "jobs", len(c.model.Jobs), MaxJobs)
	limit("jobs", "operations", operations, MaxOperations)
	limit("machineGroups", "machines", machines, MaxMachines)
	if len(c.model.Jobs) == 0 {
		c.add("jobs", "the model has no jobs; add at least one")
	}
}

// place is a part of the model, both as a path and as a planner would name it.
type place struct{ path, name string }

// in returns an entry of one of the place's lists.
func (p place) in(list string, i int) place {
	return place{p.path + "." + fmt.Sprintf(list, i), p.name}
}

func (c *checker) fault(at place, field, message string) {
	c.add(at.path+"."+field, at.name+": "+message)
}

func (c *checker) finite(at place, field string, v float64) {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		c.fault(at, field, field+" must be a finite number")
	}
}

func (c *checker) amount(at place, field string, v float64) {
	if c.finite(at, field, v); v < 0 {
		c.fault(at, field, field+" must not be negative")
	}
}

// moments checks a time and its deviation. A time that is never negative and averages 0 cannot vary.
func (c *checker) moments(at place, timeField, spreadField string, m Moments) {
	c.amount(at, timeField, m.Mean)
	c.amount(at, spreadField, m.StdDev)
	if m.Mean > 0 && m.Mean < leastTime {
		c.fault(at, timeField, fmt.Sprintf("%s is too small to work with; use 0, or at least %g", timeField, leastTime))
	}
	if m.Mean == 0 && m.StdDev > 0 {
		c.fault(at, spreadField, fmt.Sprintf("a time of 0 cannot vary; set %s or remove %s", timeField, spreadField))
	}
}

func (c *checker) group(g int) {
	group := c.model.Groups[g]
	at := place{fmt.Sprintf("machineGroups[%d]", g), fmt.Sprintf("group %q", group.Name)}
	if _, taken := c.groups[group.Name]; taken {
		c.fault(at, "name", "the name is used twice; merge the two and add up their machines")
	}
	c.groups[group.Name] = g
	if group.Machines < 1 {
		c.fault(at, "machines", "machines must be at least 1")
	}
	c.changeovers(at, group.Changeovers)
	c.machineStates(at, group)
	b := group.Breakdowns
	at.path += ".breakdowns"
	c.amount(at, "meanTimeBetween", b.MeanTimeBetween)
	c.moments(at, "repairTime", "repairStdDev", Moments{b.RepairTime, b.RepairStdDev})
	if b.MeanTimeBetween < leastTime && b != (Breakdowns{}) {
		c.fault(at, "meanTimeBetween", "meanTimeBetween must be above 0")
	}
}

func (c *checker) job(j int) {
	job := c.model.Jobs[j]
	at := place{fmt.Sprintf("jobs[%d]", j), fmt.Sprintf("job %q", job.Name)}
	c.finite(at, "release", job.Release)
	c.finite(at, "due", job.Due)
	c.amount(at, "weight", job.Weight)
	c.route(at, job.Operations)
	c.progress(at, job)
}

func (c *checker) route(at place, operations []OperationModel) {
	if len(operations) == 0 {
		c.fault(at, "operations", "it has no operations; add at least one")
	}
	for i, op := range operations {
		step := place{fmt.Sprintf("%s.operations[%d]", at.path, i), fmt.Sprintf("%s, step %d", at.name, i+1)}
		c.groupName(step, op.Group)
		c.moments(step, "time", "stdDev", Moments{op.Time, op.StdDev})
		c.amount(step, "moveTime", op.MoveTime)
		c.alternatives(step, op)
	}
}

func (c *checker) alternatives(step place, op OperationModel) {
	seen := map[string]bool{op.Group: true}
	for i, alternative := range op.Alternatives {
		at := step.in("alternatives[%d]", i)
		if seen[alternative.Group] {
			c.fault(at, "group", fmt.Sprintf("group %q is given twice; remove this alternative", alternative.Group))
		} else {
			c.groupName(at, alternative.Group)
		}
		seen[alternative.Group] = true
		c.moments(at, "time", "stdDev", Moments{alternative.Time, alternative.StdDev})
	}
}

func (c *checker) changeovers(group place, changeovers Changeovers) {
	c.amount(group, "changeovers.default", changeovers.Default)
	seen := map[[2]string]bool{}
	for i, entry := range changeovers.Times {
		at, pair := group.in("changeovers.times[%d]", i), [2]string{entry.From, entry.To}
		if seen[pair] {
			c.fault(at, "from", fmt.Sprintf("the changeover from %q to %q is listed twice; remove one", entry.From, entry.To))
		}
		seen[pair] = true
		c.amount(at, "time", entry.Time)
	}
}

func (c *checker) groupName(at place, name string) {
	if _, known := c.groups[name]; known {
		return
	}
	cure := "add it to machineGroups"
	// Looking for near names is slow, and nobody reads thousands of hints.
	if len(c.faults) < 100 {
		names := make([]string, len(c.model.Groups))
		for g, group := range c.model.Groups {
			names[g] = group.Name
		}
		if closest, ok := suggest.Closest(name, names); ok {
			cure = fmt.Sprintf("did you mean %q? If not, %s", closest, cure)
		}
	}
	c.fault(at, "group", fmt.Sprintf("unknown group %q; %s", name, cure))
}
