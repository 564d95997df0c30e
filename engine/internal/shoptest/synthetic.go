package shoptest

import (
	"math/rand/v2"
	"strconv"

	"github.com/shopplan/shopplan/engine/shop"
)

// Released is a synthetic shop whose jobs are released at random over ten days of 16 hours, at a load of 95%.
// Its groups have two machines each. A job has 3 to 8 steps of 30 to 220 minutes with σ/μ 0.3, and is due at a multiple of its work.
func Released(t Failer, groups int, dueFactor float64, seed uint64) *shop.Shop {
	return Build(t, ReleasedModel(groups, dueFactor, seed))
}

// ReleasedModel is the model of [Released].
func ReleasedModel(groups int, dueFactor float64, seed uint64) shop.Model {
	return Intake{Groups: groups, Machines: 2, Days: 10, Load: 0.95, DueFactor: dueFactor}.Model(seed)
}

// Intake is a shop like [Released], with so many machines in each group.
type Intake struct {
	Groups, Machines, Days int
	Load, DueFactor        float64
}

// Model draws its jobs.
func (in Intake) Model(seed uint64) shop.Model {
	random, period := rand.New(rand.NewPCG(seed, 2)), in.Days*16*60
	var m shop.Model
	for g := range in.Groups {
		m.Groups = append(m.Groups, Group(strconv.Itoa(g), in.Machines))
	}
	for work := 0.0; work < in.Load*float64(period*in.Machines*in.Groups); {
		job := Job(strconv.Itoa(len(m.Jobs)), 0, []float64{1, 2, 2, 2, 4}[random.IntN(5)])
		job.Release = float64(random.IntN(period))
		job.Due = job.Release
		for _, g := range random.Perm(in.Groups)[:3+random.IntN(6)] {
			time := float64(30 + random.IntN(191))
			job.Operations, job.Due, work = append(job.Operations, On(strconv.Itoa(g), time, 0.3*time)), job.Due+in.DueFactor*time, work+time
		}
		m.Jobs = append(m.Jobs, job)
	}
	return m
}
