package controllers

import (
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

// maxEventBytes is the API server's limit on an event's note.
const maxEventBytes = 1024

// pass is one reconcile of a study. Its methods do no I/O: they change the study's status
// in memory, and note what to announce and when to look again.
type pass struct {
	study *v1alpha1.SchedulingStudy
	want  intent
	now   time.Time
	// active is the work of the run under way. It differs from what is wanted for a refresh, and for a run that has outlived an edit.
	active work
	layout *layout
	// lastLayout is that of the pass before, for one that has read the model. It may be of another run.
	lastLayout *layout
	// seat is nil for a pass that has not read the model.
	seat *seat
	// usefulJobs names the run's Kubernetes Jobs that may yet deliver a shard.
	usefulJobs []string

	// stuck says why the active run is getting nowhere, if it is.
	stuck  *cause
	events []event
	wake   time.Time
}

// fromMemo reports whether the pass has neither work.
func (p *pass) fromMemo() bool { return p.seat == nil }

// cause is a reason, in one word and in a sentence that names the cure.
type cause struct{ reason, message string }

type event struct {
	kind string
	cause
}

// Reasons of events.
const (
	eventStarted       = "RunStarted"
	eventSucceeded     = "RunSucceeded"
	eventFailed        = "RunFailed"
	eventCancelled     = "RunCancelled"
	eventLongRun       = "LongRun"
	eventNoReport      = "ReportNotStored"
	eventNoPolicy      = "PolicyNotStored"
	eventNoRecord      = "RecordNotUpdated"
	eventRecordLost    = "RecordLost"
	eventModelStale    = "ModelStale"
	eventMissed        = "MissedSchedule"
	eventShardRejected = "ShardRejected"
	eventNewlyLate     = "OrdersNewlyLate"
	eventRecovered     = "OrdersRecovered"
)

func (p *pass) announce(kind, reason, message string) {
	p.events = append(p.events, event{kind, cause{reason, text.Cut(message, maxEventBytes)}})
}

// wakeBy asks for another reconcile no later than t.
func (p *pass) wakeBy(t time.Time) { p.wake = sooner(p.wake, t) }

// sooner takes the zero time for never.
func sooner(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}
