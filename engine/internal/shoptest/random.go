package shoptest

import (
	"flag"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/shop"
)

// Check runs a property from a fixed seed, unless -rapid.seed names another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// Random draws a small shop, with the awkward cases among them: times of zero, no variance,
// ties, unused groups, revisits, a single job, and due dates long past or very far off.
// Half of the shops are live: see addRouting and addWorkInProgress.
func Random(t *rapid.T) *shop.Shop { return Build(t, RandomModel(t)) }

// RandomModel is the model behind [Random].
func RandomModel(t *rapid.T) shop.Model {
	m := RandomFreshModel(t)
	if rapid.Bool().Draw(t, "live") {
		addRouting(t, &m)
		addWorkInProgress(t, &m)
	}
	return m
}

// RandomFreshModel is a model that is not live.
func RandomFreshModel(t *rapid.T) shop.Model {
	pick := func(label string, values ...float64) float64 { return rapid.SampledFrom(values).Draw(t, label) }
	var m shop.Model
	for g := range rapid.IntRange(1, 4).Draw(t, "groups") {
		group := shop.GroupModel{Name: fmt.Sprint("g", g), Machines: rapid.IntRange(1, 3).Draw(t, "machines")}
		if rapid.Bool().Draw(t, "breaks") {
			group.Breakdowns = shop.Breakdowns{MeanTimeBetween: pick("between", 40, 300), RepairTime: pick("repair", 5, 30), RepairStdDev: pick("repairStdDev", 0, 8)}
		}
		m.Groups = append(m.Groups, group)
	}
	for j := range rapid.IntRange(1, 7).Draw(t, "jobs") {
		job := shop.JobModel{
			Name:    fmt.Sprint("j", j),
			Release: pick("release", 0, 0, 0, 10, 33.3, -5),
			Due:     pick("due", 60, 100, 30, 150.5, 250, 0, -40, 1e9),
			Weight:  pick("weight", 1, 2, 4, 0.5, 0),
		}
		for range rapid.IntRange(1, 5).Draw(t, "steps") {
			time := pick("time", 10, 20, 7.3, 31.9, 0, 55, 0.1)
			job.Operations = append(job.Operations, shop.OperationModel{
				Group: rapid.SampledFrom(m.Groups).Draw(t, "group").Name, Time: time, StdDev: time * pick("cv", 0.3, 0, 0.1, 1.2),
			})
		}
		m.Jobs = append(m.Jobs, job)
	}
	return m
}

func sometimes(t *rapid.T, label string) bool { return rapid.IntRange(0, 2).Draw(t, label) == 2 }

// addRouting adds families, changeovers, moves and alternatives.
func addRouting(t *rapid.T, m *shop.Model) {
	for g := range m.Groups {
		if rapid.Bool().Draw(t, "changeovers") {
			m.Groups[g].Changeovers = shop.Changeovers{Default: 6, Times: []shop.Changeover{{From: "black", To: "white", Time: 25}, {From: "white", To: "black"}}}
		}
	}
	for j := range m.Jobs {
		m.Jobs[j].Family = rapid.SampledFrom([]string{"black", "white", ""}).Draw(t, "family")
		for i := range m.Jobs[j].Operations {
			op := &m.Jobs[j].Operations[i]
			op.MoveTime = rapid.SampledFrom([]float64{0, 4, 17.5}).Draw(t, "move")
			for _, group := range m.Groups {
				if group.Name != op.Group && sometimes(t, "alternative") {
					time := rapid.SampledFrom([]float64{10, 26, 0}).Draw(t, "time")
					op.Alternatives = append(op.Alternatives, shop.Alternative{Group: group.Name, Time: time, StdDev: time / 4})
				}
			}
		}
	}
}

// addWorkInProgress adds completed and running steps, jobs on the move, and machines that are down or set up.
func addWorkInProgress(t *rapid.T, m *shop.Model) {
	// Machines are used up from the highest down, so that none gets two things to do.
	free := map[string]int{}
	for g := range m.Groups {
		group := &m.Groups[g]
		free[group.Name] = group.Machines
		if sometimes(t, "down") {
			group.Unavailable = []shop.Outage{{Machine: group.Machines, Until: 35}}
			free[group.Name]--
		}
		if sometimes(t, "set up") {
			group.SetUpFor = []shop.SetUp{{Machine: 1, Family: "black"}}
		}
	}
	for j := range m.Jobs {
		job := &m.Jobs[j]
		if job.Release > 0 {
			continue
		}
		if job.Completed = rapid.IntRange(0, len(job.Operations)).Draw(t, "completed"); job.Completed == len(job.Operations) {
			continue
		}
		op := job.Operations[job.Completed]
		group := op.Group
		if len(op.Alternatives) > 0 && sometimes(t, "on an alternative") {
			group = op.Alternatives[0].Group
		}
		if free[group] > 0 && rapid.Bool().Draw(t, "running") {
			job.Running = &shop.Running{Group: group, Machine: free[group], Elapsed: rapid.SampledFrom([]float64{3, 0, 90}).Draw(t, "elapsed")}
			if job.Running.Elapsed == 0 && sometimes(t, "changing over") {
				job.Running.ChangeoverLeft = 11
			}
			free[group]--
		} else if job.Completed > 0 && sometimes(t, "moving") {
			job.Arrival = new(8.0)
		}
	}
}

// AddArrivals gives a model a stream of orders like its own jobs. A shop built from it still needs a horizon.
func AddArrivals(t *rapid.T, m *shop.Model) {
	m.Arrivals = &shop.Arrivals{MeanTimeBetween: rapid.SampledFrom([]float64{30, 12, 80}).Draw(t, "between")}
	for _, job := range m.Jobs[:min(len(m.Jobs), 3)] {
		m.Arrivals.Orders = append(m.Arrivals.Orders, shop.OrderModel{
			Weight: job.Weight, DueIn: rapid.SampledFrom([]float64{70, 0, 300}).Draw(t, "dueIn"), Family: job.Family, Operations: job.Operations,
		})
	}
}
