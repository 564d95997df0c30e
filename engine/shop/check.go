package shop

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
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

const maxHinted = 20_000

type checker struct {
	*catalogue
	faults Faults
	// holders names what each machine is busy with at time zero, and lent is how much of each pool that takes.
	holders    map[machineKey]string
	lent       map[int]float64
	batches    map[machineKey]runningBatch
	firstHours *Hours
	// unmet marks the groups whose own needs have a fault. changeoversTo has, for some groups, the longest listed one to each family.
	unmet         map[int]bool
	changeoversTo map[int]map[string]float64
	// outages counts the planned ones, and hinted the names that have been gone through for a hint.
	outages, hinted int
}

func check(m Model) *checker {
	c := &checker{holders: map[machineKey]string{}, lent: map[int]float64{}, catalogue: &catalogue{
		model: m, groups: map[string]int{}, pools: map[string]int{}, jobs: map[string]int{}, overlaps: overlaps{shop: m.Hours, known: map[[2]*Hours]*Hours{}},
	}}
	c.batches, c.unmet, c.changeoversTo = map[machineKey]runningBatch{}, map[int]bool{}, map[int]map[string]float64{}
	if c.size(); len(c.faults) > 0 {
		return c
	}
	c.hours(place{}, m.Hours)
	c.hours(place{}, m.MoveHours)
	for p := range m.Pools {
		c.pool(p)
	}
	for g := range m.Groups {
		c.group(g)
	}
	for j, job := range m.Jobs {
		if _, taken := c.jobs[job.Name]; taken {
			c.add(fmt.Sprintf("jobs[%d].name", j), fmt.Sprintf("two jobs are named %q; give each its own name", job.Name))
		}
		c.jobs[job.Name] = j
		c.job(j)
	}
	if c.assemblies(); m.Arrivals != nil {
		c.arrivals(m.Arrivals)
	}
	if m.Delays != nil {
		c.delays(m.Delays)
	}
	if limit := m.MaxTardiness; limit != nil && !(*limit >= 0 && *limit < never) {
		c.add("maxTardiness", fmt.Sprintf("%v is not a length of time; give 0 or more, or remove it", *limit))
	}
	return c
}

func (c *checker) add(field, message string) {
	c.faults = append(c.faults, Fault{field, message})
}

func (c *checker) size() {
	operations, machines, links := 0, 0, 0
	for _, job := range c.model.Jobs {
		operations, links = operations+len(job.Operations), links+len(job.After)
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
	limit("jobs", "entries of after", links, MaxLinks)
	limit("pools", "pools", len(c.model.Pools), MaxPools)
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
	c.plannedOutages(at, group)
	c.hours(at, group.Hours)
	c.amount(at, "batch.capacity", group.BatchCapacity)
	c.unmet[g] = !c.soundNeeds(at, group.Needs, group.SetupNeeds) || !c.canMeet(at, g, group.Needs, group.SetupNeeds)
	b := group.Breakdowns
	at.path += ".breakdowns"
	c.amount(at, "meanTimeBetween", b.MeanTimeBetween)
	c.moments(at, "repairTime", "repairStdDev", Moments{b.RepairTime, b.RepairStdDev})
	if b.MeanTimeBetween < leastTime && b != (Breakdowns{}) {
		c.fault(at, "meanTimeBetween", "meanTimeBetween must be above 0")
	}
}

func (c *checker) jobPlace(j int) place {
	return place{fmt.Sprintf("jobs[%d]", j), fmt.Sprintf("job %q", c.model.Jobs[j].Name)}
}

func (c *checker) job(j int) {
	job, at := c.model.Jobs[j], c.jobPlace(j)
	c.finite(at, "release", job.Release)
	c.finite(at, "due", job.Due)
	c.amount(at, "weight", job.Weight)
	c.route(at, job.Operations, job.Family, job.stepsBegun())
	c.progress(at, job)
	c.jobDelay(at, job.Delay)
}

// route checks some steps, of which the first so many have begun.
func (c *checker) route(at place, operations []OperationModel, family string, begun int) {
	if len(operations) == 0 {
		c.fault(at, "operations", "it has no operations; add at least one")
	}
	for i, op := range operations {
		step := place{fmt.Sprintf("%s.operations[%d]", at.path, i), fmt.Sprintf("%s, step %d", at.name, i+1)}
		c.groupName(step, op.Group)
		c.moments(step, "time", "stdDev", Moments{op.Time, op.StdDev})
		c.amount(step, "moveTime", op.MoveTime)
		c.moments(step, "waitTime", "waitStdDev", Moments{op.WaitTime, op.WaitStdDev})
		c.alternatives(step, op)
		c.setup(step, &op)
		c.finite(step, "notBefore", op.NotBefore)
		c.amount(step, "size", op.size())
		c.amount(step, "transferBatches", float64(op.TransferBatches))
		if c.soundNeeds(step, op.Needs, op.SetupNeeds) {
			c.modes(step, &op, cmp.Or(op.Family, family), i < begun)
		}
	}
}

// modes checks that each of an operation's groups could ever load it.
func (c *checker) modes(step place, op *OperationModel, family string, begun bool) {
	for i, mode := range append([]Alternative{{Group: op.Group, Time: op.Time}}, op.Alternatives...) {
		g, known := c.groups[mode.Group]
		if !known {
			continue
		}
		group, at := &c.model.Groups[g], step
		if c.unmet[g] && (op.Needs == nil || op.SetupNeeds == nil) {
			continue
		}
		own := op.Needs != nil || op.SetupNeeds != nil
		if own && !c.canMeet(step, g, ownOr(op.Needs, group.Needs), ownOr(op.SetupNeeds, group.SetupNeeds)) || begun {
			continue
		}
		if i > 0 {
			at = step.in("alternatives[%d]", i-1)
		}
		c.fitsABatch(step, op, group)
		c.fitsAShift(at, op, family, g, mode.Time)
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
	if _, known := c.groups[name]; !known {
		c.unknown(at, "group", "group", name, c.groups, "add it to machineGroups")
	}
}

func (c *checker) unknown(at place, field, kind, name string, known map[string]int, cure string) {
	// Looking for near names is slow, and nobody reads thousands of hints.
	if c.hinted += len(known); len(c.faults) < 100 && c.hinted <= maxHinted {
		names := slices.SortedFunc(maps.Keys(known), func(a, b string) int { return known[a] - known[b] })
		if closest, ok := suggest.Closest(name, names); ok {
			cure = fmt.Sprintf("did you mean %q? If not, %s", closest, cure)
		}
	}
	c.fault(at, field, fmt.Sprintf("unknown %s %q; %s", kind, name, cure))
}
