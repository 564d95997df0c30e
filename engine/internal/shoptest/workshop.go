package shoptest

import (
	"math/rand/v2"
	"strconv"

	"github.com/shopplan/shopplan/engine/shop"
)

const hour, day = 60.0, 24 * 60.0

// Feature adds one thing that a real shop has to a [Workshop].
type Feature func(*shop.Model, *rand.Rand)

// Workshop is a synthetic shop of 40 jobs on 8 groups. A job has 3 to 6 steps of 30 to 180 minutes with σ/μ 0.3, and is due at time zero.
func Workshop(random *rand.Rand, features ...Feature) (m shop.Model) {
	const groups, jobs = 8, 40
	for g := range groups {
		m.Groups = append(m.Groups, Group(strconv.Itoa(g), 1+g/4))
	}
	for j := range jobs {
		job := Job(strconv.Itoa(j), 0, []float64{1, 2, 2, 2, 4}[random.IntN(5)])
		for _, g := range random.Perm(groups)[:3+random.IntN(4)] {
			time := float64(30 + random.IntN(151))
			job.Operations = append(job.Operations, On(strconv.Itoa(g), time, 0.3*time))
		}
		m.Jobs = append(m.Jobs, job)
	}
	for _, add := range features {
		add(&m, random)
	}
	return m
}

// weekdays has a shift from the first hour of each of five days.
func weekdays(hours float64) *shop.Hours {
	rota := Rota{Repeat: 7 * day}
	for d := range 5 {
		rota.Shifts = append(rota.Shifts, shop.Period{From: float64(d) * day, To: float64(d)*day + hours*hour})
	}
	return rota.Hours(0)
}

// Shifts gives the groups four different calendars, and two planned outages.
func Shifts(m *shop.Model, _ *rand.Rand) {
	m.Hours, m.Groups[0].Hours, m.Groups[1].Hours, m.Groups[5].Hours = weekdays(16), shop.RoundTheClock(), weekdays(24), weekdays(8)
	m.Groups[2].Planned = []shop.PlannedOutage{{From: day + 2*hour, Until: day + 8*hour}}
	m.Groups[6].Planned = []shop.PlannedOutage{{Machine: 1, From: 4 * hour, Until: 14 * hour}}
}

// Pools has five groups share setters and welders. A third of the first group's steps run unattended.
func Pools(m *shop.Model, random *rand.Rand) {
	m.Pools = []shop.PoolModel{{Name: "setters", Size: 2}, {Name: "welders", Size: 2}}
	setter, welder := shop.NeedModel{Pool: "setters", Count: 1}, shop.NeedModel{Pool: "welders", Count: 1}
	for g, need := range map[int]shop.NeedModel{0: {Pool: "setters", Count: 0.5}, 3: setter, 4: setter, 6: welder, 7: welder} {
		m.Groups[g].Needs = []shop.NeedModel{need}
	}
	eachOperation(m, func(op *shop.OperationModel) {
		if op.Group == m.Groups[0].Name && random.IntN(3) == 0 {
			op.Needs = []shop.NeedModel{}
		}
	})
}

// Waits follow one step in eight, for 4 hours to 2 days.
func Waits(m *shop.Model, random *rand.Rand) {
	eachOperation(m, func(op *shop.OperationModel) {
		wait := []float64{4 * hour, 12 * hour, 2 * day}[random.IntN(3)]
		if random.IntN(8) == 0 {
			op.WaitTime, op.WaitStdDev = wait, wait/5
		}
	})
}

// Assemblies has every fifth job wait for the next two.
func Assemblies(m *shop.Model, _ *rand.Rand) {
	for j := 0; j+2 < len(m.Jobs); j += 5 {
		m.Jobs[j].After, m.Jobs[j+1].Undated, m.Jobs[j+2].Undated = []string{m.Jobs[j+1].Name, m.Jobs[j+2].Name}, true, true
	}
}

// Routing adds three families with changeovers on every other group, moves, and a slower alternative for a quarter of the steps.
func Routing(m *shop.Model, random *rand.Rand) {
	for g := 0; g < len(m.Groups); g += 2 {
		m.Groups[g].Changeovers.Default = 25
	}
	for j := range m.Jobs {
		m.Jobs[j].Family = strconv.Itoa(random.IntN(3))
	}
	eachOperation(m, func(op *shop.OperationModel) {
		op.MoveTime = float64(15 * random.IntN(3))
		if other := m.Groups[random.IntN(len(m.Groups))].Name; other != op.Group && random.IntN(4) == 0 {
			op.Alternatives = []shop.Alternative{{Group: other, Time: 1.25 * op.Time, StdDev: 1.25 * op.StdDev}}
		}
	})
}

// StepDates has material for one step in six come within the first two days.
func StepDates(m *shop.Model, random *rand.Rand) {
	eachOperation(m, func(op *shop.OperationModel) {
		if date := float64(random.IntN(2 * day)); random.IntN(6) == 0 {
			op.NotBefore = date
		}
	})
}

// Firsts has every step of every tenth job go first.
func Firsts(m *shop.Model, _ *rand.Rand) {
	for j := 9; j < len(m.Jobs); j += 10 {
		for i := range m.Jobs[j].Operations {
			m.Jobs[j].Operations[i].First = true
		}
	}
}

// Setters has one person set up five groups, which takes 10 to 40% of a step's time.
func Setters(m *shop.Model, random *rand.Rand) {
	m.Pools = append(m.Pools, shop.PoolModel{Name: "setter", Size: 1})
	for g := range m.Groups[:5] {
		m.Groups[g].SetupNeeds = []shop.NeedModel{{Pool: "setter", Count: 1}}
	}
	eachOperation(m, func(op *shop.OperationModel) { op.Setup = op.Time * (0.1 + 0.3*random.Float64()) })
}

// Uninterruptible lets no step on three groups span a pause. A shop that has no hours gets one shift a day.
func Uninterruptible(m *shop.Model, _ *rand.Rand) {
	if m.Hours == nil {
		m.Hours = weekdays(8)
	}
	for _, g := range []int{2, 3, 5} {
		m.Groups[g].Interruptible = new(false)
	}
}

// Overlap has the lots of every other job move on in four parts.
func Overlap(m *shop.Model, _ *rand.Rand) {
	for j := 0; j < len(m.Jobs); j += 2 {
		for i := range m.Jobs[j].Operations {
			m.Jobs[j].Operations[i].TransferBatches = 4
		}
	}
}

// OvenGroup is the group that [Oven] changes.
const OvenGroup = 1

// Oven makes a group an oven for four steps. Each is of one of two families, whose cycles take about five and seven hours.
func Oven(m *shop.Model, random *rand.Rand) {
	m.Groups[OvenGroup].BatchCapacity = 4
	eachOperation(m, func(op *shop.OperationModel) {
		if op.Group == m.Groups[OvenGroup].Name {
			cycle := float64(5+2*random.IntN(2)) * hour
			op.Family, op.Time, op.StdDev = strconv.Itoa(int(cycle)), cycle, cycle/20
		}
	})
}

// Delays has orders lie still before the steps on three groups.
func Delays(m *shop.Model, _ *rand.Rand) {
	m.Delays = &shop.Delays{Correlation: 0.3, Factor: 1}
	for _, group := range m.Groups[2:5] {
		quantiles := []shop.DelayQuantile{{Share: 0.5}, {Share: 0.9, Within: 4 * hour}}
		m.Delays.Groups = append(m.Delays.Groups, shop.GroupDelay{Group: group.Name, Quantiles: quantiles})
	}
}

// UnderWay has a machine down, jobs yet to be released or on the move, and running steps, of which every other has overrun its mean.
func UnderWay(m *shop.Model, random *rand.Rand) {
	m.Groups[7].Unavailable = []shop.Outage{{Machine: 2, Until: 5 * hour}}
	busy := map[string]bool{m.Groups[3].Name: true} // The setters have enough for the other groups.
	for j := range m.Jobs {
		job := &m.Jobs[j]
		next := job.Operations[1]
		switch {
		case len(job.After) > 0 || j%3 == 0:
			job.Release = float64(random.IntN(10 * hour))
		case !busy[next.Group]:
			busy[next.Group] = true
			job.Completed, job.Running = 1, &shop.Running{Machine: 1, Elapsed: next.Time * (0.3 + float64(len(busy)%2))}
		case j%3 == 1:
			job.Completed, job.Arrival = 1, new(float64(random.IntN(2*hour)))
		}
	}
}

func eachOperation(m *shop.Model, change func(*shop.OperationModel)) {
	for _, job := range m.Jobs {
		for i := range job.Operations {
			change(&job.Operations[i])
		}
	}
}
