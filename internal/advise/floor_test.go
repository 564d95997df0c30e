package advise_test

import (
	"slices"
	"sync"
	"testing"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/test/floor"
	"github.com/shopplan/shopplan/internal/test/must"
)

// warmUp is the days for which a floor has worked before anything counts.
const warmUp = 60

func plant(load float64) floor.Plant {
	return floor.Plant{Machines: slices.Repeat([]int{1}, 10), Utilisation: load, DueFactor: 4}
}

// eachSeed runs all at once, and averages the two figures that each gives.
func eachSeed(seeds []int, run func(seed int) (a, b float64)) (meanA, meanB float64) {
	results := make([][2]float64, len(seeds))
	var running sync.WaitGroup
	for i, seed := range seeds {
		running.Go(func() { results[i][0], results[i][1] = run(seed) })
	}
	running.Wait()
	for _, r := range results {
		meanA, meanB = meanA+r[0]/float64(len(seeds)), meanB+r[1]/float64(len(seeds))
	}
	return meanA, meanB
}

type atc struct{ k, b float64 }

func (r atc) chooser() floor.Chooser { return floor.ByATC(r.k, r.b) }

func operations(route []shop.OperationModel) (all []v1alpha1.Operation) {
	for _, op := range route {
		all = append(all, v1alpha1.Operation{Group: op.Group, Time: op.Time, StdDev: op.StdDev})
	}
	return all
}

// export is the floor as it stands, with a study of the rule that it works by.
func export(f *floor.Floor, rule atc) *convert.Input {
	m, spec := f.Model(), v1alpha1.ShopModelSpec{TimeUnit: v1alpha1.Minutes}
	for _, g := range m.Groups {
		spec.MachineGroups = append(spec.MachineGroups, v1alpha1.MachineGroup{Name: g.Name, Machines: new(int32(g.Machines))})
	}
	for _, j := range m.Jobs {
		job := v1alpha1.Job{Name: j.Name, Release: &j.Release, Due: &j.Due, Weight: &j.Weight, Operations: operations(j.Operations)}
		if job.Progress = (&v1alpha1.JobProgress{Completed: int32(j.Completed)}); j.Running != nil {
			job.Progress.Running = &v1alpha1.Running{Machine: new(int32(j.Running.Machine)), Elapsed: j.Running.Elapsed}
		}
		spec.Jobs = append(spec.Jobs, job)
	}
	spec.Arrivals = &v1alpha1.Arrivals{MeanTimeBetween: m.Arrivals.MeanTimeBetween}
	for _, o := range m.Arrivals.Orders {
		spec.Arrivals.Orders = append(spec.Arrivals.Orders, v1alpha1.Order{Weight: &o.Weight, DueIn: o.DueIn, Operations: operations(o.Operations)})
	}
	return &convert.Input{Model: spec, Experiment: v1alpha1.Experiment{
		Methods:   []v1alpha1.Method{{Type: v1alpha1.MethodATC, Lookahead: &rule.k, WaitFactor: &rule.b}},
		Scenarios: []v1alpha1.Scenario{{Name: "base", Distribution: v1alpha1.DistributionLognormal}}, Replications: new(int32(8)), Seed: new(int64(f.Come)),
	}}
}

func adviserOf(tb testing.TB, in *convert.Input) *advise.Adviser {
	alone, o, err := must.Get(in.Study()).Alone(tb.Context(), study.Cell{}, study.Options{Workers: 1})
	must.Do(err)
	return must.Get(advise.NewAdviser(tb.Context(), in, alone, o))
}

// workAhead is each group's work at the next so many steps of the open orders.
func workAhead(f *floor.Floor, steps int) []float64 {
	work := make([]float64, len(f.Machines))
	for _, i := range f.Open {
		o := &f.Orders[i]
		for step := o.Step; step < min(len(o.Groups), o.Step+steps); step++ {
			work[o.Groups[step]] += o.Means[step]
		}
	}
	return work
}
