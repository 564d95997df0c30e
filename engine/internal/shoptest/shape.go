package shoptest

import (
	"math/rand/v2"
	"strconv"

	"github.com/shopplan/shopplan/engine/shop"
)

// Shape describes a synthetic shop whose jobs are all there at time zero. A step takes 10 to 99 minutes on any group.
// Due dates are spread over the time that the shop needs, so that some jobs are late and some are not.
type Shape struct {
	Jobs, Steps int
	// Each of the groups has so many machines.
	Groups, Machines int
	// Alternatives is how many further groups can do each step, up to half as slowly again.
	Alternatives int
	// With Families, a change from one to another takes 20 minutes.
	Families int
	// Pools are shared out among the groups, and have enough for two thirds of their machines.
	Pools int
	// Shifts has the groups work 8, 16 and 24 hours a day, in turn.
	Shifts bool
	// With a Setter, one person sets up all machines, which takes a fifth of each step. Unbroken lets no step span a pause.
	Setter, Unbroken bool
	// Batch is each group's batch capacity, and Parts each step's transfer batches.
	Batch, Parts int
	// CV is σ/μ.
	CV float64
}

// Build makes the shop.
func (p Shape) Build(t Failer, seed uint64) *shop.Shop {
	const mean = 55
	random := rand.New(rand.NewPCG(seed, 3))
	m := p.floor()
	span := float64(mean * p.Jobs * p.Steps / (p.Groups * p.Machines))
	for j := range p.Jobs {
		job := Job(strconv.Itoa(j), span*random.Float64()*0.8, []float64{1, 2, 2, 2, 4}[random.IntN(5)])
		job.Family = strconv.Itoa(random.IntN(max(1, p.Families)))
		for range p.Steps {
			g, time := random.IntN(p.Groups), float64(10+random.IntN(90))
			op := On(strconv.Itoa(g), time, p.CV*time)
			op.Setup, op.TransferBatches = time/5, p.Parts
			for a := range p.Alternatives {
				slower := time * (1 + random.Float64()/2)
				op.Alternatives = append(op.Alternatives, shop.Alternative{Group: strconv.Itoa((g + 1 + a) % p.Groups), Time: slower, StdDev: p.CV * slower})
			}
			job.Operations, job.Due = append(job.Operations, op), job.Due+time
		}
		m.Jobs = append(m.Jobs, job)
	}
	return Build(t, m)
}

func (p Shape) floor() (m shop.Model) {
	day := func(hours float64) *shop.Hours { return Rota{[]shop.Period{{To: 60 * hours}}, 24 * 60}.Hours(0) }
	hours := []*shop.Hours{day(8), day(16), nil}
	for i := range p.Pools {
		m.Pools = append(m.Pools, shop.PoolModel{Name: strconv.Itoa(i), Size: float64(max(1, 2*p.Groups*p.Machines/(3*p.Pools)))})
	}
	if p.Setter {
		m.Pools = append(m.Pools, shop.PoolModel{Name: "setter", Size: 1})
	}
	for g := range p.Groups {
		group := Group(strconv.Itoa(g), p.Machines)
		group.BatchCapacity, group.Interruptible = float64(p.Batch), new(!p.Unbroken)
		if p.Setter {
			group.SetupNeeds = []shop.NeedModel{{Pool: "setter", Count: 1}}
		}
		if p.Families > 0 {
			group.Changeovers.Default = 20
		}
		if p.Pools > 0 {
			group.Needs = []shop.NeedModel{{Pool: strconv.Itoa(g % p.Pools), Count: 1}}
		}
		if p.Shifts {
			group.Hours = hours[g%len(hours)]
		}
		m.Groups = append(m.Groups, group)
	}
	return m
}
