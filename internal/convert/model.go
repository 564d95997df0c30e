// Package convert turns resources into the engine's types, and the engine's results into status.
// The command line, the controller and the worker all go through it, so they cannot disagree.
//
// It expects resources that the API server, or package manifest, has defaulted and validated.
package convert

import (
	"errors"
	"fmt"
	"time"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
)

// Shop builds the engine's shop as it stands at time zero: the model's asOf, or else now.
// Whether it fails does not depend on now. Its error is a [shop.Faults], with paths from the resource's root.
func Shop(spec *v1alpha1.ShopModelSpec, now time.Time) (*shop.Shop, error) {
	_, s, err := build(spec, now)
	return s, err
}

// Model returns what [Shop] is built from: the spec with its dates as the engine's times.
func Model(spec *v1alpha1.ShopModelSpec, now time.Time) (*shop.Model, error) {
	m, _, err := build(spec, now)
	return m, err
}

func build(spec *v1alpha1.ShopModelSpec, now time.Time) (*shop.Model, *shop.Shop, error) {
	d := newDates(spec, now)
	m := shop.Model{Hours: d.hours, Arrivals: arrivals(spec.Arrivals), Delays: delays(spec.Delays), MaxTardiness: spec.MaxTardiness}
	own := &calendars{dates: d, spec: spec, laidOut: map[string]*shop.Hours{}}
	for i, j := range spec.Jobs {
		converted := job(j)
		d.apply(&converted, i, j)
		m.Jobs = append(m.Jobs, converted)
	}
	d.refuseInArrivals(spec.Arrivals)
	for i, p := range spec.Pools {
		m.Pools = append(m.Pools, shop.PoolModel{Name: p.Name, Size: ptr.Deref(p.Size, 1), Hours: own.hoursOf(fmt.Sprintf("pools[%d].calendar", i), p.Calendar)})
	}
	outages := newOutages(d, m.Jobs)
	for i, g := range spec.MachineGroups {
		converted := group(g)
		converted.Hours = own.hoursOf(fmt.Sprintf("machineGroups[%d].calendar", i), g.Calendar)
		outages.add(&converted, i, g.Unavailable)
		m.Groups = append(m.Groups, converted)
	}
	m.MoveHours = own.hoursOf("moveCalendar", spec.MoveCalendar)
	d.addExtraShifts(&m, spec)
	s, err := shop.New(m)
	faults, _ := errors.AsType[shop.Faults](err)
	for i := range faults {
		outages.restate(&faults[i])
	}
	if faults = append(d.faults, faults...); len(faults) == 0 {
		return &m, s, nil
	}
	for i := range faults {
		faults[i].Field = "spec." + faults[i].Field
	}
	return nil, nil, faults
}

func group(g v1alpha1.MachineGroup) shop.GroupModel {
	m := shop.GroupModel{
		Name: g.Name, Machines: int(ptr.Deref(g.Machines, 0)), Breakdowns: shop.Breakdowns(ptr.Deref(g.Breakdowns, v1alpha1.Breakdowns{})),
		Needs: needs(g.Needs), SetupNeeds: needs(g.SetupNeeds), Interruptible: g.Interruptible,
	}
	if g.Batch != nil {
		m.BatchCapacity = g.Batch.Capacity
	}
	if g.Changeovers != nil {
		m.Changeovers.Default = g.Changeovers.Default
		for _, c := range g.Changeovers.Times {
			m.Changeovers.Times = append(m.Changeovers.Times, shop.Changeover(c))
		}
	}
	for _, s := range g.SetUpFor {
		m.SetUpFor = append(m.SetUpFor, shop.SetUp{Machine: int(s.Machine), Family: s.Family})
	}
	return m
}

// needs keeps an empty list apart from none.
func needs(written []v1alpha1.Need) []shop.NeedModel {
	if written == nil {
		return nil
	}
	all := make([]shop.NeedModel, len(written))
	for i, need := range written {
		all[i] = shop.NeedModel{Pool: need.Pool, Count: ptr.Deref(need.Count, 1)}
	}
	return all
}

func job(j v1alpha1.Job) shop.JobModel {
	m := shop.JobModel{Name: j.Name, Family: j.Family, Release: ptr.Deref(j.Release, 0), Due: ptr.Deref(j.Due, 0), Weight: ptr.Deref(j.Weight, 0)}
	m.Operations, m.After, m.OnHold, m.Undated = route(j.Operations), j.After, j.OnHold, j.Due == nil && j.DueAt == ""
	m.Delay = shop.JobDelay(ptr.Deref(j.Delay, v1alpha1.JobDelay{}))
	if p := j.Progress; p != nil {
		m.Completed = int(p.Completed)
		if p.Running != nil {
			m.Running = new(running(*p.Running))
		}
		for _, r := range ptr.Deref(p.AlsoRunning, nil) {
			m.AlsoRunning = append(m.AlsoRunning, running(r))
		}
	}
	return m
}

func running(r v1alpha1.Running) shop.Running {
	return shop.Running{Group: r.Group, Machine: int(ptr.Deref(r.Machine, 0)), Elapsed: r.Elapsed, ChangeoverLeft: r.ChangeoverLeft}
}

func arrivals(a *v1alpha1.Arrivals) *shop.Arrivals {
	if a == nil {
		return nil
	}
	m := &shop.Arrivals{MeanTimeBetween: a.MeanTimeBetween}
	for _, o := range a.Orders {
		m.Orders = append(m.Orders, shop.OrderModel{Weight: ptr.Deref(o.Weight, 0), DueIn: o.DueIn, Family: o.Family, Operations: route(o.Operations)})
	}
	return m
}

func delays(d *v1alpha1.Delays) *shop.Delays {
	if d == nil {
		return nil
	}
	m := &shop.Delays{Correlation: d.Correlation, Factor: ptr.Deref(d.Factor, 1)}
	for _, g := range d.Groups {
		group := shop.GroupDelay{Group: g.Group}
		for _, q := range g.Quantiles {
			group.Quantiles = append(group.Quantiles, shop.DelayQuantile(q))
		}
		m.Groups = append(m.Groups, group)
	}
	return m
}

func route(operations []v1alpha1.Operation) (route []shop.OperationModel) {
	for _, op := range operations {
		route = append(route, operation(op))
	}
	return route
}

func operation(op v1alpha1.Operation) shop.OperationModel {
	m := shop.OperationModel{
		Group: op.Group, Time: op.Time, StdDev: op.StdDev, MoveTime: op.MoveTime,
		Family: op.Family, WaitTime: op.WaitTime, WaitStdDev: op.WaitStdDev, Needs: needs(op.Needs),
		Setup: op.Setup, SetupNeeds: needs(op.SetupNeeds), NotBefore: ptr.Deref(op.NotBefore, 0), First: op.First,
		Interruptible: op.Interruptible, TransferBatches: int(op.TransferBatches), Size: op.Size,
	}
	spread := 0.0
	if op.Time > 0 {
		spread = op.StdDev / op.Time
	}
	for _, a := range op.Alternatives {
		m.Alternatives = append(m.Alternatives, shop.Alternative{Group: a.Group, Time: a.Time, StdDev: ptr.Deref(a.StdDev, spread*a.Time)})
	}
	return m
}
