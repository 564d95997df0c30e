// Package apply writes an imported model into a cluster or a file, unless the export looks broken beside the last one.
package apply

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	fieldManager = "shopplan-import"
	// lineEndAnnotation says whether the export ended with a line end. One that used to and now does not was cut off.
	lineEndAnnotation = "shopplan.dev/export-ends-line"
	override          = "--allow-shrink"
)

// Import is a model to apply.
type Import struct {
	// Key has no namespace for a model in a file.
	Key client.ObjectKey
	// Spec is nil for an export with no orders, which is as of AsOf.
	Spec *v1alpha1.ShopModelSpec
	AsOf v1alpha1.DateTime
	// OpenEnded says that the last line of the export has no line end.
	OpenEnded   bool
	AllowShrink bool
}

// Model applies it, and returns what it did in a sentence.
func Model(ctx context.Context, kube client.Client, in Import, warn func(string)) (string, error) {
	last := &v1alpha1.ShopModel{}
	if err := kube.Get(ctx, in.Key, last); apierrors.IsNotFound(err) {
		last = nil
	} else if err != nil {
		return "", explain(err, in.Key)
	}
	model, err := in.Succeed(last, warn)
	if err != nil {
		return "", err
	}
	if last != nil {
		if err := takeOver(ctx, kube, last, warn); err != nil {
			return "", explain(err, in.Key)
		}
	}
	generation, err := write(ctx, kube, model)
	verb := "updated"
	switch {
	case err != nil:
		return "", explain(err, in.Key)
	case last == nil:
		verb = "created"
	case generation == last.Generation:
		verb = "unchanged"
	}
	return fmt.Sprintf("ShopModel %s %s: %s as of %s.", in.Key, verb, text.Count(len(model.Spec.Jobs), "order"), model.Spec.AsOf), nil
}

// Succeed returns the model that takes the place of the last one, which may be nil. It refuses an export that looks broken beside that.
func (in Import) Succeed(last *v1alpha1.ShopModel, warn func(string)) (*v1alpha1.ShopModel, error) {
	if err := in.check(last); err != nil {
		return nil, err
	}
	if in.Spec == nil {
		in.Spec = finished(last.Spec, in.AsOf)
		warn("The export has no orders, and a model must have some, so it keeps the last ones, as done.")
	}
	return &v1alpha1.ShopModel{
		TypeMeta: metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: v1alpha1.ShopModelKind},
		ObjectMeta: metav1.ObjectMeta{
			Namespace: in.Key.Namespace, Name: in.Key.Name, Annotations: map[string]string{lineEndAnnotation: strconv.FormatBool(!in.OpenEnded)},
		},
		Spec: *in.Spec,
	}, nil
}

func (in Import) check(last *v1alpha1.ShopModel) error {
	switch {
	case in.Spec == nil && last == nil:
		return errors.New("the export has no orders, and there is no model yet")
	case in.Spec == nil && !in.AllowShrink:
		return fmt.Errorf("the export has no orders; if the shop is really empty, give %s", override)
	case in.Spec == nil || last == nil:
		return nil
	case in.OpenEnded && last.Annotations[lineEndAnnotation] == "true":
		cure := fmt.Sprintf("run: kubectl annotate shop %s -n %s %s-", in.Key.Name, in.Key.Namespace, lineEndAnnotation)
		if in.Key.Namespace == "" {
			cure = fmt.Sprintf("remove the line with %s from the model's file", lineEndAnnotation)
		}
		return errors.New("the export stops in mid-line, and the last one did not, so it seems cut off; if it is now written that way, " + cure)
	}
	orders, operations := size(in.Spec)
	hadOrders, hadOperations := size(&last.Spec)
	if !in.AllowShrink && (2*orders < hadOrders || 2*operations < hadOperations) {
		return fmt.Errorf("the export has %s with %s, and the model has %d with %d, which is over twice as many; if that is right, give %s once",
			text.Count(orders, "open order"), text.Count(operations, "operation"), hadOrders, hadOperations, override)
	}
	return nil
}

// size counts the orders that are not done, with all their steps.
func size(spec *v1alpha1.ShopModelSpec) (orders, operations int) {
	for _, j := range spec.Jobs {
		if j.Progress == nil || int(j.Progress.Completed) < len(j.Operations) {
			orders, operations = orders+1, operations+len(j.Operations)
		}
	}
	return orders, operations
}

func finished(spec v1alpha1.ShopModelSpec, asOf v1alpha1.DateTime) *v1alpha1.ShopModelSpec {
	done := spec.DeepCopy()
	done.AsOf = asOf
	for i := range done.Jobs {
		j := &done.Jobs[i]
		j.OnHold, j.Release, j.ReleaseAt, j.Progress = false, nil, "", &v1alpha1.JobProgress{Completed: int32(len(j.Operations))}
	}
	return done
}

func write(ctx context.Context, kube client.Client, model *v1alpha1.ShopModel) (generation int64, err error) {
	content, err := runtime.DefaultUnstructuredConverter.ToUnstructured(model)
	if err != nil {
		return 0, err
	}
	object := &unstructured.Unstructured{Object: content}
	err = kube.Apply(ctx, client.ApplyConfigurationFromUnstructured(object), client.FieldOwner(fieldManager), client.ForceOwnership)
	return object.GetGeneration(), err
}

func explain(err error, key client.ObjectKey) error {
	switch {
	case meta.IsNoMatchError(err):
		return errors.New("shopplan is not installed in this cluster; choose another with --context")
	case apierrors.IsForbidden(err):
		return fmt.Errorf("%w; the account needs get, create and patch on the ShopModel %s", err, key)
	}
	return fmt.Errorf("writing the ShopModel %s: %w", key, err)
}
