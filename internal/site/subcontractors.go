package site

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/output/report"
)

// outsideShown is how many steps each of the page's two tables has.
const outsideShown = 500

// outsideStep is an order's step at a subcontractor.
type outsideStep struct {
	Order *advise.Order
	advise.Step
}

// outsideSteps are some, for their template.
type outsideSteps struct {
	Plan  *report.Page
	Steps []outsideStep
	More  int
}

type subcontractorsPage struct{ Away, Planned outsideSteps }

func subcontractors(a *answer, _ *http.Request, f frame) error {
	body := subcontractorsPage{outsideSteps{Plan: f.Plan}, outsideSteps{Plan: f.Plan}}
	for _, order := range f.Plan.Plan.Orders {
		for _, step := range order.Steps {
			switch {
			case step.Vendor == "" || step.Expected == nil:
			case step.State == advise.Away:
				body.Away.Steps = append(body.Away.Steps, outsideStep{order, step})
			default:
				body.Planned.Steps = append(body.Planned.Steps, outsideStep{order, step})
			}
		}
	}
	for _, list := range []*outsideSteps{&body.Away, &body.Planned} {
		slices.SortStableFunc(list.Steps, func(a, b outsideStep) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
		list.More = max(0, len(list.Steps)-outsideShown)
		list.Steps = list.Steps[:len(list.Steps)-list.More]
	}
	return show(a, f, "subcontractors", "Subcontractors", body)
}
