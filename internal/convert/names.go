package convert

import (
	"fmt"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/text"
)

const heldInStatus = 20

// Held lists the jobs that are left out of the plan, in the model's order.
func Held(s *shop.Shop) (held []v1alpha1.HeldJob) {
	for j, job := range s.Jobs {
		switch by := s.HeldBy(j); by {
		case shop.None:
		case j:
			held = append(held, v1alpha1.HeldJob{Name: job.Name})
		default:
			held = append(held, v1alpha1.HeldJob{Name: job.Name, WaitsFor: s.Jobs[by].Name})
		}
	}
	return held
}

// DescribeHeld names the first few of so many held jobs. It is empty if there are none.
func DescribeHeld(held []v1alpha1.HeldJob, count int) string {
	if count == 0 {
		return ""
	}
	var names []string
	for _, job := range held[:min(len(held), heldInStatus)] {
		if names = append(names, text.Plain(job.Name)); job.WaitsFor != "" {
			names[len(names)-1] += " (waits for " + text.Plain(job.WaitsFor) + ")"
		}
	}
	if count > len(names) {
		names = append(names, fmt.Sprintf("and %d more", count-len(names)))
	}
	return "On hold, and not planned: " + strings.Join(names, ", ") + "."
}

// PartsOf names the jobs that an operation still waits for.
func PartsOf(s *shop.Shop, o int) (names []string) {
	if j := s.Ops[o].Job; o == s.Jobs[j].First {
		for _, part := range s.Parts(j) {
			names = append(names, s.Jobs[part].Name)
		}
	}
	return names
}

// PoolsOf names the pools of some needs.
func PoolsOf(s *shop.Shop, needs []shop.Need) (names []string) {
	for _, need := range needs {
		names = append(names, s.Pools[need.Pool].Name)
	}
	return names
}
