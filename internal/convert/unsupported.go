package convert

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
)

// defaultMethods are the schema's. It fills them in before anything reads a study, so one that lists just these counts as naming none.
var defaultMethods = []v1alpha1.Method{
	{Type: v1alpha1.MethodATC}, {Type: v1alpha1.MethodTunedATC}, {Type: v1alpha1.MethodBestCase},
	{Type: v1alpha1.MethodWorstCase}, {Type: v1alpha1.MethodWorkList}, {Type: v1alpha1.MethodOptimized},
}

// leftOut returns the default methods that cannot handle a shop, and why. One that the study follows, or that a refresh asks, stays to be refused.
func (in *Input) leftOut(s *shop.Shop) (names []string, reason error) {
	if in.Refresh != nil || !slices.Equal(in.Experiment.Methods, defaultMethods) {
		return nil, nil
	}
	for _, m := range defaultMethods {
		err := method(m).Check(s)
		if errors.Is(err, policy.ErrUnsupported) && MethodName(m) != in.Experiment.Follow {
			names, reason = append(names, MethodName(m)), err
		}
	}
	return names, reason
}

// LeftOutNotes says which of the default methods do not run on the input's shop. It is empty if all do.
func (in *Input) LeftOutNotes(s *shop.Shop) []string {
	names, reason := in.leftOut(s)
	if names == nil {
		return nil
	}
	return []string{fmt.Sprintf("The study leaves out %s: %v. To be rid of this note, list the methods to compare in spec.methods.",
		strings.Join(names, " and "), reason)}
}

// CheckMethods is [study.Study.Check], with the cure for a method that cannot handle the shop.
func CheckMethods(s *study.Study) error {
	err := s.Check()
	if errors.Is(err, policy.ErrUnsupported) {
		return fmt.Errorf("%w; use WorkList, Optimized or a dispatching rule in its place", err)
	}
	return err
}
