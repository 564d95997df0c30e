package run

import (
	"context"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/run/policyfile"
)

// Saved is the methods whose policies a whole run keeps for refreshes. Lists and Followed are -1 where the study has none, or an earlier one is the same.
type Saved struct{ Winner, Lists, Followed int }

// ToSave returns those of a result.
func ToSave(s *study.Study, result *v1alpha1.Result) Saved {
	kept := Saved{convert.MethodNamed(s, result.Winner), -1, convert.MethodNamed(s, result.Plan.Method)}
	if place, m := convert.BestLists(s, result.Methods); place > 0 {
		kept.Lists = m
	}
	if kept.Followed == kept.Winner || kept.Followed == kept.Lists {
		kept.Followed = -1
	}
	return kept
}

// Methods lists them, the winner first.
func (k Saved) Methods() []int {
	return slices.DeleteFunc([]int{k.Winner, k.Lists, k.Followed}, func(m int) bool { return m < 0 })
}

// Recall fits a method's saved policy to a refresh's shop, and adds it to the tunings. A floor has only the one, so it serves in every scenario.
func Recall(ctx context.Context, s *study.Study, method int, file *policyfile.File, tunings map[study.Cell]policy.Tuning) error {
	tuning, err := file.Restore(ctx, s, method)
	for c := range s.Scenarios {
		tunings[study.Cell{Scenario: c, Method: method}] = tuning
	}
	return err
}

// DescribeRefresh adds to a refresh's result whose policy it asked. With that policy's file, it says how well it still knows the shop.
func DescribeRefresh(data *report.Data, file *policyfile.File, change saved.Change) {
	data.Refreshed = fmt.Sprintf("Refreshed with the policy of run %s.", data.Input.Refresh.TunedBy)
	if file == nil {
		return
	}
	data.Refreshed += " " + policyfile.Describe(change)
	if warning := file.Stale(change); warning != "" {
		data.Result.Warnings = append(data.Result.Warnings, warning)
	}
}
