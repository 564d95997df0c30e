package controllers

import (
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// timeZero is a run's own time. It is fixed in status, so a retry gives the same result.
func timeZero(run *v1alpha1.ActiveRun) time.Time {
	switch {
	case run.TimeZero != nil:
		return run.TimeZero.Time
	case run.Trigger == v1alpha1.TriggerSchedule && run.Slot != nil: // A run from before status had the field.
		return run.Slot.Time
	default:
		return run.StartTime.Time
	}
}

// fixTimeZero gives the active run its slot, if that is what the study was waiting for with this very input, and otherwise the present.
// awaited is the slot that status announced last. There is none after a suspension, and it has moved on if the slot had to wait.
func (p *pass) fixTimeZero(awaited *metav1.Time) {
	status, zero := &p.study.Status, p.now
	run, last := status.ActiveRun, status.LastRun
	if slot := run.Slot; run.Trigger == v1alpha1.TriggerSchedule && awaited != nil && !slot.Before(awaited) &&
		last != nil && last.InputHash == run.InputHash && !p.want.modelTime.After(slot.Time) {
		zero = slot.Time
	}
	// No result's time zero is later than its end, whatever the clocks of two replicas say.
	if result := status.ResultRun; result != nil && result.FinishTime.After(zero) {
		zero = result.FinishTime.Time
	}
	run.TimeZero = new(metav1.NewTime(zero).Rfc3339Copy())
}
