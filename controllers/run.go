package controllers

import (
	"context"
	"errors"
	"fmt"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/run/wire"
)

const (
	// spareAttempts is how many Kubernetes Jobs a run may use beyond one for each shard.
	spareAttempts = 10
	retryCreate   = 5 * time.Second
)

// advance takes the active run one step further: it ends the run, or sees that its workers have all they need.
func (r *studyReconciler) advance(ctx context.Context, p *pass, owned children) error {
	run := p.study.Status.ActiveRun
	todo := p.noteProgress(owned)
	job := owned.jobs[jobName(run)]
	if job == nil && len(todo) > 0 && p.active.input.Refresh != nil {
		if err := r.vetRefresh(ctx, p); err != nil || p.study.Status.ActiveRun == nil {
			return err
		}
	}
	var state jobState
	if job != nil {
		var err error
		if state, err = r.observeJob(ctx, job, p.now); err != nil {
			return err
		}
	}
	limit := deadline(p.study.Spec.Execution)
	overdue := !p.now.Before(run.StartTime.Add(limit))
	p.wakeBy(run.StartTime.Add(limit))

	if len(todo) == 0 || state.spent {
		if merged, err := r.merge(ctx, p); err != nil || merged {
			return err
		}
		state.spent = job != nil
	}
	switch {
	case state.fatal != nil:
		p.end(v1alpha1.OutcomeFailed, *state.fatal)
	case overdue:
		p.end(v1alpha1.OutcomeFailed, p.overdue(limit, state.stuck))
	case state.spent && run.Attempt >= run.Shards+spareAttempts:
		p.end(v1alpha1.OutcomeFailed, cause{v1alpha1.ReasonResultsLost, fmt.Sprintf(
			"After %d Kubernetes Jobs some results are still missing or damaged; look for something that deletes or changes the run's ConfigMaps.", run.Attempt)})
	case state.spent:
		run.Attempt++
	default:
		p.stuck = state.stuck
		p.wakeBy(state.recheck)
		err := r.supply(ctx, p, owned)
		if err == nil && job == nil && len(todo) > 0 {
			err = r.create(ctx, p.study, r.workers.job(p.study, p.active.input.RunHash(), todo))
		}
		return p.noteCreateError(err)
	}
	return nil
}

func (r *studyReconciler) observeJob(ctx context.Context, job *batchv1.Job, now time.Time) (jobState, error) {
	var pods corev1.PodList
	if err := r.client.List(ctx, &pods, ownedBy(job)...); err != nil {
		return jobState{}, err
	}
	state := diagnose(job, pods.Items, now)
	if !state.podless {
		return state, nil
	}
	// Kubernetes tells of a rejected pod in an event and nowhere else.
	var events corev1.EventList
	if err := r.live.List(ctx, &events, client.InNamespace(job.Namespace),
		client.MatchingFields{"involvedObject.uid": string(job.UID), "reason": "FailedCreate"}); err != nil {
		return jobState{}, err
	}
	if rejection := rejected(events.Items); rejection != nil {
		state.stuck = rejection
	}
	return state, nil
}

// supply creates whichever of the run's supplies are missing, whether never made or since deleted.
func (r *studyReconciler) supply(ctx context.Context, p *pass, owned children) error {
	for _, object := range p.supplies() {
		if owned.supplies[r.keyOf(object)] != nil {
			continue
		}
		if cm, ok := object.(*corev1.ConfigMap); ok && cm.Name == wire.InputName(p.study.Status.ActiveRun.Name) {
			frozen, err := wire.EncodeInput(p.active.input)
			if err != nil {
				return err
			}
			cm.BinaryData = map[string][]byte{wire.InputKey: frozen}
		}
		if err := r.create(ctx, p.study, object); err != nil {
			return err
		}
	}
	return nil
}

// noteCreateError puts a refusal into status, and returns the errors that only call for a retry.
func (p *pass) noteCreateError(err error) error {
	last := p.study.Status.LastRun
	switch {
	case err == nil:
	case errors.Is(err, errNameTaken) && (last == nil || last.Reason != v1alpha1.ReasonNameTaken):
		// The next run has other names, so there is nothing to fight over.
		p.end(v1alpha1.OutcomeCancelled, cause{v1alpha1.ReasonNameTaken, err.Error()})
	case errors.Is(err, errNameTaken):
		p.end(v1alpha1.OutcomeFailed, cause{v1alpha1.ReasonNameTaken, err.Error() + "; look for something that copies the operator's objects or strips their owner."})
	case apierrors.IsInvalid(err) || apierrors.IsRequestEntityTooLargeError(err):
		p.end(v1alpha1.OutcomeFailed, cause{v1alpha1.ReasonCreateFailed, err.Error()})
	case apierrors.IsForbidden(err) || apierrors.IsBadRequest(err) || apierrors.IsInternalError(err):
		p.stuck = &cause{v1alpha1.ReasonCreateFailed, err.Error()}
		p.wakeBy(p.now.Add(retryCreate))
	default:
		return err
	}
	return nil
}

// overdue explains a passed deadline, by what was last holding the run up.
func (p *pass) overdue(limit time.Duration, stuck *cause) cause {
	message := fmt.Sprintf("The run did not finish within %s", limit)
	if stuck == nil {
		stuck = p.lastHoldUp()
	}
	if stuck != nil {
		return cause{v1alpha1.ReasonDeadlineExceeded, fmt.Sprintf("%s. %s: %s", message, stuck.reason, stuck.message)}
	}
	return cause{v1alpha1.ReasonDeadlineExceeded, message + "; raise spec.execution.activeDeadlineSeconds or shards, or lower spec.replications."}
}
