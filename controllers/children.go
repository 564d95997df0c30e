package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// ownerIndex finds objects by their controller's UID. Names and labels could be someone else's.
const ownerIndex = "owner"

func ownerUID(object client.Object) []string {
	if owner := metav1.GetControllerOfNoCopy(object); owner != nil {
		return []string{string(owner.UID)}
	}
	return nil
}

func ownedBy(owner client.Object) []client.ListOption {
	return []client.ListOption{client.InNamespace(owner.GetNamespace()), client.MatchingFields{ownerIndex: string(owner.GetUID())}}
}

var (
	studyKind     = v1alpha1.GroupVersion.WithKind(v1alpha1.SchedulingStudyKind)
	modelKind     = v1alpha1.GroupVersion.WithKind(v1alpha1.ShopModelKind)
	configMapKind = corev1.SchemeGroupVersion.WithKind("ConfigMap")
	supplyKinds   = []schema.GroupVersionKind{
		configMapKind, corev1.SchemeGroupVersion.WithKind("ServiceAccount"),
		rbacv1.SchemeGroupVersion.WithKind("Role"), rbacv1.SchemeGroupVersion.WithKind("RoleBinding"),
	}
)

// cachedChildren has an object of each kind that a study owns, in the form in which it is cached.
func cachedChildren() []client.Object {
	objects := []client.Object{&batchv1.Job{}}
	for _, kind := range supplyKinds {
		objects = append(objects, metadataOf(kind))
	}
	return objects
}

type childKey struct {
	kind schema.GroupVersionKind
	name string
}

// children are the objects that a study owns, as the cache knows them.
type children struct {
	jobs     map[string]*batchv1.Job
	supplies map[childKey]*metav1.PartialObjectMetadata
}

func (c children) annotation(configMap, key string) string {
	if cm := c.supplies[childKey{configMapKind, configMap}]; cm != nil {
		return cm.Annotations[key]
	}
	return ""
}

// jobsOf returns a run's Kubernetes Jobs, the newest first.
func (c children) jobsOf(run string) (jobs []*batchv1.Job) {
	for name, job := range c.jobs {
		if strings.HasPrefix(name, run+"-") {
			jobs = append(jobs, job)
		}
	}
	slices.SortFunc(jobs, func(a, b *batchv1.Job) int { return cmp.Or(len(b.Name)-len(a.Name), strings.Compare(b.Name, a.Name)) })
	return jobs
}

// anyOf reports whether a run has any children.
func (c children) anyOf(run string) bool {
	for _, supply := range c.supplies {
		if supply.Labels[runLabel] == run {
			return true
		}
	}
	return false
}

func (r *studyReconciler) listChildren(ctx context.Context, s *v1alpha1.SchedulingStudy) (children, error) {
	owned := children{map[string]*batchv1.Job{}, map[childKey]*metav1.PartialObjectMetadata{}}
	var jobs batchv1.JobList
	if err := r.client.List(ctx, &jobs, ownedBy(s)...); err != nil {
		return owned, err
	}
	for i, job := range jobs.Items {
		owned.jobs[job.Name] = &jobs.Items[i]
	}
	for _, kind := range supplyKinds {
		var list metav1.PartialObjectMetadataList
		list.SetGroupVersionKind(kind.GroupVersion().WithKind(kind.Kind + "List"))
		if err := r.client.List(ctx, &list, ownedBy(s)...); err != nil {
			return owned, err
		}
		for i, item := range list.Items {
			list.Items[i].SetGroupVersionKind(kind)
			owned.supplies[childKey{kind, item.Name}] = &list.Items[i]
		}
	}
	return owned, nil
}

func (r *studyReconciler) keyOf(object client.Object) childKey {
	kind, _ := r.client.GroupVersionKindFor(object) // Every child is of a built-in kind.
	return childKey{kind, object.GetName()}
}

// ownConfigMap reads one of a study's afresh. It is nil if there is none.
func (r *studyReconciler) ownConfigMap(ctx context.Context, s *v1alpha1.SchedulingStudy, name string) (*corev1.ConfigMap, error) {
	cm := &corev1.ConfigMap{}
	err := r.live.Get(ctx, client.ObjectKey{Namespace: s.Namespace, Name: name}, cm)
	if apierrors.IsNotFound(err) || err == nil && !metav1.IsControlledBy(cm, s) {
		return nil, nil //nolint:nilnil // That is an answer, not a fault.
	}
	return cm, err
}

// gather reads afresh a whole that is stored in parts. A part that is gone counts as empty.
func (r *studyReconciler) gather(ctx context.Context, s *v1alpha1.SchedulingStudy, name, key string) ([]byte, error) {
	return wire.Gather(name, key, func(name string) (*corev1.ConfigMap, error) {
		cm, err := r.ownConfigMap(ctx, s, name)
		return cmp.Or(cm, &corev1.ConfigMap{}), err
	})
}

var errNameTaken = errors.New("it exists already, and is not this study's")

// create makes a child that the cache does not know. If the cache was merely behind, that is no error.
func (r *studyReconciler) create(ctx context.Context, s *v1alpha1.SchedulingStudy, child client.Object) error {
	kind := r.keyOf(child).kind
	err := r.client.Create(ctx, child)
	if apierrors.IsAlreadyExists(err) {
		existing := metadataOf(kind)
		if err = r.live.Get(ctx, client.ObjectKeyFromObject(child), existing); err == nil && !metav1.IsControlledBy(existing, s) {
			err = errNameTaken
		}
	}
	if err != nil {
		return fmt.Errorf("%s %s cannot be created: %w", kind.Kind, child.GetName(), err)
	}
	return nil
}

// deleteUnwanted removes every child that neither the active run nor the result needs.
func (r *studyReconciler) deleteUnwanted(ctx context.Context, p *pass, owned children) error {
	s := p.study
	var errs []error
	for name, job := range owned.jobs {
		// With no other to go on, the latest stays: it shows that its number has been used.
		latest := s.Status.ActiveRun != nil && name == jobName(s.Status.ActiveRun) && len(p.usefulJobs) == 0
		if !latest && !slices.Contains(p.usefulJobs, name) {
			errs = append(errs, r.delete(ctx, job))
		}
	}
	wanted := map[childKey]bool{}
	for _, supply := range p.supplies() {
		wanted[r.keyOf(supply)] = true
	}
	for key, supply := range owned.supplies {
		// What the active run has stored of its result stays, for the try that stores the rest.
		begun := s.Status.ActiveRun != nil && supply.Labels[runLabel] == s.Status.ActiveRun.Name && supply.Labels[contentLabel] != ""
		if !wanted[key] && !begun && !holdsResult(s, supply) {
			errs = append(errs, r.delete(ctx, supply))
		}
	}
	return errors.Join(errs...)
}

func (r *studyReconciler) delete(ctx context.Context, child client.Object) error {
	if child.GetDeletionTimestamp() != nil {
		return nil
	}
	// A Job's default is to leave its pods behind.
	return ignoreOvertaken(r.client.Delete(ctx, child,
		client.PropagationPolicy(metav1.DeletePropagationBackground), client.Preconditions{UID: new(child.GetUID())}))
}
