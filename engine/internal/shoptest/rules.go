package shoptest

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/shop"
)

// RandomFull draws a [RandomReal] model with any of the further rules of a shop: dates of steps, steps that go first or may not pause, and setters.
// Unless it must be plannable, it may have overlap and batches too. Each thing is added only if the model stays valid.
func RandomFull(t *rapid.T, plannable bool) Real {
	m := RandomReal(t)
	pick := func(label string, values ...float64) float64 { return rapid.SampledFrom(values).Draw(t, label) }
	setters := func() []shop.NeedModel {
		if len(m.Pools) == 0 {
			return []shop.NeedModel{}
		}
		return []shop.NeedModel{{Pool: rapid.SampledFrom(m.Pools).Draw(t, "setter").Name, Count: pick("setters", 1, 0.5)}}
	}
	for g := range m.Groups {
		group := &m.Groups[g]
		try(t, &m, "group's setters", &group.SetupNeeds, setters())
		try(t, &m, "group may not pause", &group.Interruptible, new(false))
		if !plannable {
			try(t, &m, "batch", &group.BatchCapacity, pick("capacity", 2, 3.5, 1))
		}
	}
	eachOperation(&m.Model, func(op *shop.OperationModel) {
		change(&m, &op.Setup, op.Time*pick("set-up", 0, 0.25, 1))
		try(t, &m, "date", &op.NotBefore, pick("notBefore", 25, 140, 60.5, -3))
		try(t, &m, "own setters", &op.SetupNeeds, setters())
		try(t, &m, "pausing", &op.Interruptible, new(rapid.Bool().Draw(t, "interruptible")))
		op.First = rapid.IntRange(0, 7).Draw(t, "first") == 7
		if !plannable {
			op.TransferBatches = int(pick("parts", 0, 2, 5))
			try(t, &m, "size", &op.Size, new(pick("size", 2, 0.5, 0)))
		}
	})
	for j := range m.Jobs {
		if !plannable {
			addRunning(t, &m, &m.Jobs[j])
		}
	}
	return m
}

// addRunning puts further steps under way: in a batch that is running, or beside the step before.
func addRunning(t *rapid.T, m *Real, job *shop.JobModel) {
	if job.Running == nil && job.Completed < len(job.Operations) {
		try(t, m, "joins", &job.Running, &shop.Running{Machine: 1, Elapsed: 2})
	}
	for step := job.Completed + 1; step < len(job.Operations); step++ {
		also := append(slices.Clone(job.AlsoRunning), shop.Running{Machine: 1, Elapsed: 1})
		change(m, &job.AlsoRunning, also[:len(also)-rapid.IntRange(0, 1).Draw(t, "stays behind")])
	}
}

func try[T any](t *rapid.T, m *Real, label string, field *T, value T) {
	if sometimes(t, label) {
		change(m, field, value)
	}
}

// change sets a field of a model, unless that makes the model invalid.
func change[T any](m *Real, field *T, value T) {
	was := *field
	*field = value
	if _, err := shop.New(m.Model); err != nil {
		*field = was
	}
}
