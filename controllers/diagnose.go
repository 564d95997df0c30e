package controllers

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/run/wire"
)

const (
	// podGrace is how long a Job may have no pod before the reason is looked for, and podPatience before that alone is reported.
	podGrace    = 2 * time.Second
	podPatience = time.Minute
	// sidecarGrace is how long a pod may outlive its worker.
	sidecarGrace = 10 * time.Second
)

// jobState is what a Kubernetes Job and its pods say about a run.
type jobState struct {
	// fatal is a fault that another try would repeat. stuck is one that may yet pass.
	fatal, stuck *cause
	// spent says that the Job will deliver no more results.
	spent bool
	// podless says that the Job should have a pod and has none.
	podless bool
	// recheck is when the state may change without any object changing.
	recheck time.Time
}

// census sorts a Job's pods by what they are doing.
type census struct {
	running, starting, lingering int
	lastExit                     time.Time
	fatal, crashed, blocked      *cause
	unschedulable                *cause
}

func diagnose(job *batchv1.Job, pods []corev1.Pod, now time.Time) jobState {
	var c census
	// In a fixed order, so that the message does not flit between pods.
	slices.SortFunc(pods, func(a, b corev1.Pod) int { return cmp.Compare(a.Name, b.Name) })
	for i := range pods {
		c.count(&pods[i])
	}
	state := jobState{fatal: c.fatal, stuck: c.blocked}
	if end := jobEnd(job); end != nil {
		state.spent = true
		switch end.Reason {
		case batchv1.JobReasonPodFailurePolicy:
			state.fatal = cmp.Or(c.fatal, &cause{v1alpha1.ReasonWorkerFailed, end.Message})
		case batchv1.JobReasonMaxFailedIndexesExceeded, batchv1.JobReasonFailedIndexes:
			// With no crash to show, the retries went on pods that somebody deleted.
			state.fatal = cmp.Or(c.fatal, c.crashed)
		}
		return state
	}
	if c.running > 0 {
		return state
	}
	state.stuck = cmp.Or(c.blocked, c.unschedulable, c.crashed)
	switch age := now.Sub(job.CreationTimestamp.Time); {
	case c.starting > 0:
	case c.lingering > 0:
		// A sidecar holds the pods' places, so the Job would never start the shards that are left.
		state.recheck = c.lastExit.Add(sidecarGrace)
		state.spent = !now.Before(state.recheck)
	default:
		state.podless = job.Status.StartTime != nil && age >= podGrace
		state.recheck = now.Add(min(max(podGrace, age/4), podPatience))
		if len(pods) == 0 && age >= podPatience {
			state.stuck = &cause{v1alpha1.ReasonPodNotStarting, fmt.Sprintf("Kubernetes Job %s has no pods; see kubectl describe job %[1]s.", job.Name)}
		}
	}
	return state
}

func jobEnd(job *batchv1.Job) *batchv1.JobCondition {
	for i, c := range job.Status.Conditions {
		if c.Status == corev1.ConditionTrue && (c.Type == batchv1.JobComplete || c.Type == batchv1.JobFailed) {
			return &job.Status.Conditions[i]
		}
	}
	return nil
}

func (c *census) count(pod *corev1.Pod) {
	if pod.DeletionTimestamp != nil || podCondition(pod, corev1.DisruptionTarget, corev1.ConditionTrue) != nil {
		return
	}
	var worker corev1.ContainerState
	for _, container := range pod.Status.ContainerStatuses {
		if container.Name == workerContainer {
			worker = container.State
		}
	}
	switch {
	case worker.Running != nil:
		c.running++
	case worker.Terminated != nil:
		c.countExit(pod, worker.Terminated)
	case pod.Status.Phase == corev1.PodFailed:
		c.crashed = cmp.Or(c.crashed, &cause{v1alpha1.ReasonWorkerFailed, fmt.Sprintf("Pod %s failed: %s", pod.Name, cmp.Or(pod.Status.Message, pod.Status.Reason))})
	case pod.Status.Phase != corev1.PodSucceeded:
		c.starting++
		c.blocked = cmp.Or(c.blocked, cannotStart(worker.Waiting))
		if scheduled := podCondition(pod, corev1.PodScheduled, corev1.ConditionFalse); scheduled != nil {
			c.unschedulable = cmp.Or(c.unschedulable, &cause{v1alpha1.ReasonUnschedulable,
				"No node can take the workers; check spec.execution's resources, nodeSelector and tolerations. " + scheduled.Message})
		}
	}
}

func (c *census) countExit(pod *corev1.Pod, exit *corev1.ContainerStateTerminated) {
	if pod.Status.Phase == corev1.PodRunning {
		c.lingering++
		if exit.FinishedAt.After(c.lastExit) {
			c.lastExit = exit.FinishedAt.Time
		}
	}
	said := &cause{v1alpha1.ReasonWorkerFailed, fmt.Sprintf("Pod %s exited with code %d: %s", pod.Name, exit.ExitCode, cmp.Or(strings.TrimSpace(exit.Message), exit.Reason))}
	switch {
	case exit.ExitCode == 0 || exit.ExitCode == wire.ExitInterrupted:
	case exit.Reason == "OOMKilled" || strings.Contains(exit.Message, "OOM-killed"):
		c.fatal = cmp.Or(c.fatal, &cause{v1alpha1.ReasonOOMKilled, fmt.Sprintf(
			"Pod %s ran out of memory (OOMKilled); raise spec.execution.resources.limits.memory.", pod.Name)})
	case exit.ExitCode == wire.ExitPermanent:
		c.fatal = cmp.Or(c.fatal, said)
	default:
		c.crashed = cmp.Or(c.crashed, said)
	}
}

func cannotStart(waiting *corev1.ContainerStateWaiting) *cause {
	switch {
	case waiting == nil || waiting.Reason == "ContainerCreating" || waiting.Reason == "PodInitializing":
		return nil
	case strings.Contains(waiting.Reason, "Image"):
		return &cause{v1alpha1.ReasonImagePullFailed, fmt.Sprintf(
			"The worker image cannot be pulled; check the operator's --worker-image and pull secrets. %s: %s", waiting.Reason, waiting.Message)}
	}
	return &cause{v1alpha1.ReasonPodNotStarting, waiting.Reason + ": " + waiting.Message}
}

func podCondition(pod *corev1.Pod, kind corev1.PodConditionType, status corev1.ConditionStatus) *corev1.PodCondition {
	for i, c := range pod.Status.Conditions {
		if c.Type == kind && c.Status == status {
			return &pod.Status.Conditions[i]
		}
	}
	return nil
}

// rejected explains a Job's latest FailedCreate event, if it has any.
func rejected(events []corev1.Event) *cause {
	if len(events) == 0 {
		return nil
	}
	latest := slices.MaxFunc(events, func(a, b corev1.Event) int { return a.LastTimestamp.Compare(b.LastTimestamp.Time) })
	return &cause{v1alpha1.ReasonPodsRejected, "The cluster rejects the worker pods. " + latest.Message}
}
