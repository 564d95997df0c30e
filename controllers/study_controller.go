package controllers

import (
	"context"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/client-go/tools/events"
	"k8s.io/utils/clock"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// studyReconciler runs SchedulingStudies.
//
// Status is the record of which run is under way. A run is written there before any of its objects
// is created, and its result before any is deleted, so the operator may die at any moment.
type studyReconciler struct {
	client     client.Client
	live       client.Reader
	recorder   events.EventRecorder
	clock      clock.PassiveClock
	workers    Workers
	references *references
	metrics    *studyMetrics
}

func (r *studyReconciler) Reconcile(ctx context.Context, req reconcile.Request) (reconcile.Result, error) {
	study := &v1alpha1.SchedulingStudy{}
	err := r.live.Get(ctx, req.NamespacedName, study)
	if client.IgnoreNotFound(err) != nil {
		return reconcile.Result{}, err
	}
	if apierrors.IsNotFound(err) || !study.DeletionTimestamp.IsZero() {
		r.references.forget(req.NamespacedName)
		r.metrics.forget(req.NamespacedName)
		return reconcile.Result{}, nil
	}
	before := study.Status.DeepCopy()

	want, err := r.resolve(ctx, study)
	if err != nil {
		return reconcile.Result{}, err
	}
	owned, err := r.listChildren(ctx, study)
	if err != nil {
		return reconcile.Result{}, err
	}
	p := &pass{study: study, want: want, now: r.clock.Now()}
	goOn, err := r.observeInput(ctx, p, owned)
	if goOn && err == nil {
		err = r.advance(ctx, p, owned)
	}
	if err == nil {
		err = p.startRunIfDue(r.workers)
	}
	if err != nil {
		return reconcile.Result{}, err
	}
	p.summarise()

	if !equality.Semantic.DeepEqual(before, &study.Status) {
		if err := r.client.Status().Update(ctx, study); err != nil {
			return reconcile.Result{}, ignoreOvertaken(err)
		}
	}
	for _, e := range p.events {
		r.recorder.Eventf(study, nil, e.kind, e.reason, "Run", "%s", e.message)
		log.FromContext(ctx).Info(e.message, "event", e.reason)
	}
	r.metrics.record(study, want.schedule)
	if err := r.deleteUnwanted(ctx, p, owned); err != nil {
		return reconcile.Result{}, err
	}
	if p.wake.IsZero() {
		return reconcile.Result{}, nil
	}
	return reconcile.Result{RequeueAfter: max(time.Millisecond, p.wake.Sub(r.clock.Now()))}, nil
}

// ignoreOvertaken drops the error of a write that lost to an edit or deletion, which brings a reconcile of its own.
func ignoreOvertaken(err error) error {
	if apierrors.IsConflict(err) || apierrors.IsNotFound(err) {
		return nil
	}
	return err
}
