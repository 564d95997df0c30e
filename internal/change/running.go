package change

import (
	"cmp"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
)

// seat is one machine of a group.
type seat struct {
	group   string
	machine int32
}

// runningStep is the nth of a job's steps that are under way, from 0.
type runningStep struct {
	seat
	job, nth int
}

func completed(job *v1alpha1.Job) int {
	return int(ptr.Deref(job.Progress, v1alpha1.JobProgress{}).Completed)
}

func underWay(job *v1alpha1.Job) (steps []*v1alpha1.Running) {
	if job.Progress == nil || job.Progress.Running == nil {
		return nil
	}
	steps = append(steps, job.Progress.Running)
	for i := range ptr.Deref(job.Progress.AlsoRunning, nil) {
		steps = append(steps, &(*job.Progress.AlsoRunning)[i])
	}
	return steps
}

// running lists all the steps under way.
func (e editor) running() (all []runningStep) {
	for j := range e.Jobs {
		job := &e.Jobs[j]
		for nth, r := range underWay(job) {
			if step := completed(job) + nth; step < len(job.Operations) {
				all = append(all, runningStep{seat{cmp.Or(r.Group, job.Operations[step].Group), ptr.Deref(r.Machine, 1)}, j, nth})
			}
		}
	}
	return all
}

// vacate clears a group's machines above some number. What runs there goes on on a free one, or else queues again.
func (e editor) vacate(group string, machines int32) {
	running, taken := e.running(), map[int32]bool{}
	for _, r := range running {
		taken[r.machine] = taken[r.machine] || r.group == group
	}
	for _, outage := range e.groupNamed(group).Unavailable {
		taken[outage.Machine] = true
	}
	// The steps of one batch move together.
	movedTo, free := map[int32]int32{}, int32(0)
	for _, r := range slices.Backward(running) {
		if r.group != group || r.machine <= machines {
			continue
		}
		if movedTo[r.machine] == 0 {
			for free++; taken[free]; {
				free++
			}
			movedTo[r.machine] = free
		}
		if job := e.ownJob(r.job); movedTo[r.machine] <= machines {
			underWay(job)[r.nth].Machine = new(movedTo[r.machine])
		} else {
			requeue(job, r.nth)
		}
	}
}

// shed takes steps off their machines until a pool has enough for the rest.
func (e editor) shed(pool *v1alpha1.Pool) {
	lent, served := 0.0, map[seat]bool{}
	for _, r := range e.running() {
		job := &e.Jobs[r.job]
		needs := job.Operations[completed(job)+r.nth].Needs
		if needs == nil {
			needs = e.groupNamed(r.group).Needs
		}
		i := slices.IndexFunc(needs, func(n v1alpha1.Need) bool { return n.Pool == pool.Name })
		if i < 0 || job.OnHold || served[r.seat] {
			continue
		}
		if count := ptr.Deref(needs[i].Count, 1); lent+count <= *pool.Size+1e-9 {
			lent, served[r.seat] = lent+count, true
		} else {
			requeue(e.ownJob(r.job), r.nth)
		}
	}
}

// groupNamed is empty for a name that an added job has got wrong, which is refused later.
func (e editor) groupNamed(name string) v1alpha1.MachineGroup {
	if g := slices.IndexFunc(e.MachineGroups, func(g v1alpha1.MachineGroup) bool { return g.Name == name }); g >= 0 {
		return e.MachineGroups[g]
	}
	return v1alpha1.MachineGroup{}
}

// requeue takes a job's running steps off their machines, from the nth on. Each keeps the share of its work that was left.
func requeue(job *v1alpha1.Job, nth int) {
	steps := underWay(job)
	for i := nth; i < len(steps); i++ {
		op := &job.Operations[completed(job)+i]
		time := shop.Moments{Mean: op.Time, StdDev: op.StdDev}
		if a := slices.IndexFunc(op.Alternatives, func(a v1alpha1.Alternative) bool { return a.Group == steps[i].Group }); a >= 0 && op.Time > 0 {
			time = shop.Moments{Mean: op.Alternatives[a].Time, StdDev: op.StdDev * op.Alternatives[a].Time / op.Time}
		}
		if time.Mean > 0 {
			share := time.After(steps[i].Elapsed).Mean / time.Mean
			scale(op, share)
			op.Setup *= share
		}
	}
	switch {
	case nth >= len(steps):
	case nth == 0:
		job.Progress.Running, job.Progress.AlsoRunning = nil, nil
	default:
		job.Progress.AlsoRunning = new((*job.Progress.AlsoRunning)[:nth-1])
	}
}

// scale multiplies a step's times, on every group that can do it. Its set-up stays as it is.
func scale(op *v1alpha1.Operation, factor float64) {
	op.Time, op.StdDev = op.Time*factor, op.StdDev*factor
	for i := range op.Alternatives {
		a := &op.Alternatives[i]
		if a.Time *= factor; a.StdDev != nil {
			*a.StdDev *= factor
		}
	}
}
