package convert

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/validation"
	metavalidation "k8s.io/apimachinery/pkg/apis/meta/v1/validation"
	"k8s.io/apimachinery/pkg/util/validation/field"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert/schedule"
)

// CheckStudy makes the checks that a schema cannot. It returns the study's schedule, nil if it has none.
// Its error is a [shop.Faults].
func CheckStudy(spec *v1alpha1.SchedulingStudySpec) (*schedule.Schedule, error) {
	s, err := schedule.Of(spec)
	faults, _ := errors.AsType[shop.Faults](err)

	e, path := spec.Execution, field.NewPath("spec", "execution")
	errs := slices.Concat(
		metavalidation.ValidateLabels(e.PodLabels, path.Child("podLabels")),
		metavalidation.ValidateLabels(e.NodeSelector, path.Child("nodeSelector")),
		validation.ValidateAnnotations(e.PodAnnotations, path.Child("podAnnotations")),
	)
	for _, e := range errs {
		faults = append(faults, shop.Fault{Field: e.Field, Message: fmt.Sprintf("%.300q: %s", e.BadValue, e.Detail)})
	}
	faults = slices.Concat(faults, checkFollow(&spec.Experiment), checkResources(e.Resources), checkTolerations(e.Tolerations))
	if len(faults) == 0 {
		return s, nil
	}
	// Maps have no order, and a message that kept changing would keep status changing.
	slices.SortFunc(faults, func(a, b shop.Fault) int {
		return cmp.Or(cmp.Compare(a.Field, b.Field), cmp.Compare(a.Message, b.Message))
	})
	return nil, faults
}

// maxQuantity is far above any node's cores and bytes, and leaves room to count in thousandths.
const maxQuantity = 1e15

func checkResources(r v1alpha1.Resources) (faults shop.Faults) {
	add := func(list string, name corev1.ResourceName, message string) {
		faults = append(faults, shop.Fault{Field: fmt.Sprintf("spec.execution.resources.%s.%s", list, name), Message: message})
	}
	for list, quantities := range map[string]corev1.ResourceList{"requests": r.Requests, "limits": r.Limits} {
		for name, q := range quantities {
			if !(math.Abs(q.AsApproximateFloat64()) <= maxQuantity) {
				add(list, name, "it is out of range; write a quantity such as 500m or 1Gi")
			}
		}
	}
	if len(faults) > 0 {
		return faults // Comparing them could take for ever.
	}
	for name, request := range r.Requests {
		if limit, ok := r.Limits[name]; request.Sign() < 0 || ok && request.Cmp(limit) > 0 {
			add("requests", name, fmt.Sprintf("%q: must be between 0 and its limit", request.String()))
		}
	}
	for name, limit := range r.Limits {
		if limit.Sign() <= 0 {
			add("limits", name, fmt.Sprintf("%q: must be above 0", limit.String()))
		}
	}
	return faults
}

// maxTolerationBytes is above what a pod accepts. The schema has no limit, and a study near etcd's could not be given a status.
const maxTolerationBytes = 512

func checkTolerations(tolerations []corev1.Toleration) (faults shop.Faults) {
	for i, t := range tolerations {
		if len(t.Key)+len(t.Operator)+len(t.Value)+len(t.Effect) > maxTolerationBytes {
			faults = append(faults, shop.Fault{Field: fmt.Sprintf("spec.execution.tolerations[%d]", i), Message: "it is longer than any taint; copy the key and value from the node's"})
		}
	}
	return faults
}
