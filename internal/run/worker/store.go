package worker

import (
	"context"
	"errors"
	"fmt"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/wait"
	typed "k8s.io/client-go/kubernetes/typed/core/v1"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// patience outlasts an API server's restart, a new Role's way to the authoriser,
// and the controller's replacing a deleted ConfigMap.
const patience = time.Minute

var errForeign = errors.New("no study owns it")

// store reads and writes the run's ConfigMaps. It cannot create them: the controller does.
type store struct{ configMaps typed.ConfigMapInterface }

func (s store) get(ctx context.Context, name string) (cm *corev1.ConfigMap, err error) {
	err = persist(ctx, "reading ConfigMap "+name, func(ctx context.Context) (err error) {
		cm, err = s.configMaps.Get(ctx, name, metav1.GetOptions{})
		return err
	})
	return cm, err
}

func (s store) update(ctx context.Context, name string, change func(*corev1.ConfigMap)) error {
	return persist(ctx, "writing ConfigMap "+name, func(ctx context.Context) error { return s.tryUpdate(ctx, name, change) })
}

func (s store) tryUpdate(ctx context.Context, name string, change func(*corev1.ConfigMap)) error {
	cm, err := s.configMaps.Get(ctx, name, metav1.GetOptions{})
	if err != nil {
		return err
	}
	return s.write(ctx, cm, change)
}

// swap changes a ConfigMap unless someone else has done so since it was read.
func (s store) swap(ctx context.Context, cm *corev1.ConfigMap, change func(*corev1.ConfigMap)) (won bool, err error) {
	err = persist(ctx, "writing ConfigMap "+cm.Name, func(ctx context.Context) error {
		err := s.write(ctx, cm, change)
		if won = err == nil; apierrors.IsConflict(err) {
			return nil
		}
		return err
	})
	return won, err
}

func (s store) write(ctx context.Context, cm *corev1.ConfigMap, change func(*corev1.ConfigMap)) error {
	if owner := metav1.GetControllerOf(cm); owner == nil || owner.Kind != v1alpha1.SchedulingStudyKind {
		return errForeign
	}
	change(cm)
	_, err := s.configMaps.Update(ctx, cm, metav1.UpdateOptions{})
	return err
}

func persist(ctx context.Context, doing string, try func(context.Context) error) error {
	var last error
	err := wait.PollUntilContextTimeout(ctx, 500*time.Millisecond, patience, true, func(ctx context.Context) (bool, error) {
		err := try(ctx)
		if err != nil && (last == nil || ctx.Err() == nil) {
			last = err
		}
		return err == nil, nil
	})
	if err != nil {
		return fmt.Errorf("%s: %w", doing, last)
	}
	return nil
}
