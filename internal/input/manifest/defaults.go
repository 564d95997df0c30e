package manifest

import (
	"context"
	"fmt"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// DefaultStudy returns a study with nothing but the schema's defaults.
func DefaultStudy(ctx context.Context) (*v1alpha1.SchedulingStudy, error) {
	text := fmt.Sprintf("apiVersion: %s\nkind: %s\nmetadata: {name: default}\nspec: {shopModelRef: {name: any}}", v1alpha1.GroupVersion, v1alpha1.SchedulingStudyKind)
	set, err := Read(ctx, []string{Stdin}, strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	return set.Studies[0], nil
}

// MethodTypes lists the types that the schema allows.
func MethodTypes() []string {
	byKind, err := schemas()
	if err != nil {
		return nil // Read reports it.
	}
	return choices(byKind[v1alpha1.SchedulingStudyKind].at(steps("spec.methods[0].type")))
}
