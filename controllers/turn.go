package controllers

import (
	"errors"
	"sync"
	"time"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

const retryTurn = 500 * time.Millisecond

var errNotItsTurn = errors.New("another large model is being worked on")

// turn lets one reconcile at a time work on a large model or result, which bounds the operator's memory.
// The others come back later and do not wait, so that small studies are never held up.
type turn struct{ sync.Mutex }

// seat is one reconcile's hold on the turn.
type seat struct {
	turn  *turn
	taken bool
}

func (t *turn) seat() *seat { return &seat{turn: t} }

func (s *seat) take() bool {
	s.taken = s.taken || s.turn.TryLock()
	return s.taken
}

func (s *seat) leave() {
	if s.taken {
		s.turn.Unlock()
	}
}

// isLarge reports whether building a model, or merging its result, may take more than some ten megabytes.
func isLarge(model *v1alpha1.ShopModelSpec, e *v1alpha1.Experiment) bool {
	// A shift is laid out for years, and each of an operation's lines names all its other groups.
	const perShift, largeParts, largeValues = 200, 3000, 500_000
	parts := 0
	addRoute := func(route []v1alpha1.Operation) {
		for _, op := range route {
			parts += (1 + len(op.Alternatives)) * (1 + len(op.Alternatives))
		}
	}
	addHours := func(own *v1alpha1.OwnCalendar) {
		if own != nil {
			parts += perShift * (1 + len(own.Shifts))
		}
	}
	for _, job := range model.Jobs {
		addRoute(job.Operations)
		parts += len(job.After)
	}
	for _, order := range ptr.Deref(model.Arrivals, v1alpha1.Arrivals{}).Orders {
		addRoute(order.Operations)
	}
	for _, group := range model.MachineGroups {
		addHours(group.Calendar)
		parts += int(ptr.Deref(group.Machines, 1)) + len(group.Unavailable)
	}
	for _, pool := range model.Pools {
		addHours(pool.Calendar)
	}
	parts += perShift * len(ptr.Deref(model.Calendar, v1alpha1.Calendar{}).Shifts)
	// An extra shift has the hours of each group that works it laid out again.
	parts += min(len(model.ExtraShifts), len(model.MachineGroups)+len(model.Pools)) * perShift
	for _, option := range e.WhatIf {
		parts += len(option.Changes)
	}
	cells, perSimulation := len(e.Scenarios)*len(e.Methods), 1+len(model.Jobs)+2*len(model.MachineGroups)+3*len(model.Pools)
	// A row of the report is as large as fifty values.
	return parts > largeParts || cells*(int(ptr.Deref(e.Replications, 0))+50)*perSimulation > largeValues
}
