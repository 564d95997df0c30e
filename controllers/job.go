package controllers

import (
	"maps"
	"strings"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/run/worker"
)

const (
	workerContainer = "worker"
	retriesPerShard = 3
	nonRootUser     = 65532
)

// job is the Kubernetes Job that runs the given shards of the active run.
func (w Workers) job(s *v1alpha1.SchedulingStudy, runHash string, todo []int) *batchv1.Job {
	count := int32(len(todo))
	return &batchv1.Job{
		ObjectMeta: childMeta(s, jobName(s.Status.ActiveRun)),
		Spec: batchv1.JobSpec{
			CompletionMode:       new(batchv1.IndexedCompletion),
			Completions:          &count,
			Parallelism:          new(min(count, ptr.Deref(s.Spec.Execution.Parallelism, count))),
			BackoffLimitPerIndex: new(int32(retriesPerShard)),
			MaxFailedIndexes:     new(int32(0)),
			// The controller keeps the deadline. This copy ends the pods if the controller is away.
			ActiveDeadlineSeconds: new(int64(deadline(s.Spec.Execution) / time.Second)),
			PodFailurePolicy: &batchv1.PodFailurePolicy{Rules: []batchv1.PodFailurePolicyRule{
				{
					Action:          batchv1.PodFailurePolicyActionIgnore,
					OnPodConditions: []batchv1.PodFailurePolicyOnPodConditionsPattern{{Type: corev1.DisruptionTarget, Status: corev1.ConditionTrue}},
				},
				onExit(wire.ExitInterrupted, batchv1.PodFailurePolicyActionIgnore),
				onExit(wire.ExitPermanent, batchv1.PodFailurePolicyActionFailJob),
			}},
			Template: corev1.PodTemplateSpec{ObjectMeta: podMeta(s), Spec: w.pod(s, runHash, todo)},
		},
	}
}

func onExit(code int32, action batchv1.PodFailurePolicyAction) batchv1.PodFailurePolicyRule {
	return batchv1.PodFailurePolicyRule{Action: action, OnExitCodes: &batchv1.PodFailurePolicyOnExitCodesRequirement{
		ContainerName: new(workerContainer), Operator: batchv1.PodFailurePolicyOnExitCodesOpIn, Values: []int32{code},
	}}
}

func podMeta(s *v1alpha1.SchedulingStudy) metav1.ObjectMeta {
	m := metav1.ObjectMeta{Labels: unreserved(s.Spec.Execution.PodLabels), Annotations: unreserved(s.Spec.Execution.PodAnnotations)}
	maps.Copy(m.Labels, childLabels(s))
	m.Annotations[studyKey] = s.Name
	return m
}

// unreserved copies a study's pod labels or annotations, without those that the operator or the Job controller relies on.
func unreserved(pairs map[string]string) map[string]string {
	kept := map[string]string{}
	for key, value := range pairs {
		domain, _, _ := strings.Cut(key, "/")
		if domain != v1alpha1.GroupVersion.Group && domain != "batch.kubernetes.io" && key != "job-name" && key != "controller-uid" {
			kept[key] = value
		}
	}
	return kept
}

// pod meets the "restricted" Pod Security Standard.
func (w Workers) pod(s *v1alpha1.SchedulingStudy, runHash string, todo []int) corev1.PodSpec {
	run, e := s.Status.ActiveRun, s.Spec.Execution
	assignment := worker.Assignment{Namespace: s.Namespace, Run: run.Name, InputHash: runHash, Shards: int(run.Shards), Todo: todo}
	pod := corev1.PodSpec{
		RestartPolicy:                 corev1.RestartPolicyNever,
		ServiceAccountName:            run.Name,
		EnableServiceLinks:            new(false),
		TerminationGracePeriodSeconds: new(int64(10)),
		NodeSelector:                  e.NodeSelector,
		Tolerations:                   e.Tolerations,
		PriorityClassName:             e.PriorityClassName,
		SecurityContext: &corev1.PodSecurityContext{
			RunAsNonRoot:   new(true),
			RunAsUser:      new(int64(nonRootUser)),
			SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
		},
		Containers: []corev1.Container{{
			Name:                     workerContainer,
			Image:                    run.Image,
			ImagePullPolicy:          w.ImagePullPolicy,
			Command:                  []string{"/shopplan"},
			Args:                     assignment.Args(),
			Resources:                w.resources(e.Resources),
			TerminationMessagePolicy: corev1.TerminationMessageFallbackToLogsOnError,
			SecurityContext: &corev1.SecurityContext{
				AllowPrivilegeEscalation: new(false),
				ReadOnlyRootFilesystem:   new(true),
				Capabilities:             &corev1.Capabilities{Drop: []corev1.Capability{"ALL"}},
			},
		}},
	}
	for _, name := range w.ImagePullSecrets {
		pod.ImagePullSecrets = append(pod.ImagePullSecrets, corev1.LocalObjectReference{Name: name})
	}
	return pod
}
