package convert

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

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
	for name, request := range e.Resources.Requests {
		if limit, ok := e.Resources.Limits[name]; request.Sign() < 0 || ok && request.Cmp(limit) > 0 {
			errs = append(errs, field.Invalid(path.Child("resources", "requests", string(name)), request.String(), "must be between 0 and its limit"))
		}
	}
	for name, limit := range e.Resources.Limits {
		if limit.Sign() <= 0 {
			errs = append(errs, field.Invalid(path.Child("resources", "limits", string(name)), limit.String(), "must be above 0"))
		}
	}
	for _, e := range errs {
		faults = append(faults, shop.Fault{Field: e.Field, Message: fmt.Sprintf("%q: %s", e.BadValue, e.Detail)})
	}
	if len(faults) == 0 {
		return s, nil
	}
	// Maps have no order, and a message that kept changing would keep status changing.
	slices.SortFunc(faults, func(a, b shop.Fault) int {
		return cmp.Or(cmp.Compare(a.Field, b.Field), cmp.Compare(a.Message, b.Message))
	})
	return nil, faults
}
