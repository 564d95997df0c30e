package convert

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/text"
)

// Description is an order in the shop's own words.
type Description struct {
	Product  string   `json:"product,omitempty"`
	Quantity *float64 `json:"quantity,omitempty"`
	Customer string   `json:"customer,omitempty"`
}

// Describe returns a job's description.
func Describe(job *v1alpha1.Job) Description {
	return Description{job.Product, job.Quantity, job.Customer}
}

// Part says what the order makes, such as "200 × P-1042".
func (d Description) Part() string {
	switch {
	case d.Quantity == nil:
		return d.Product
	case d.Product == "":
		return text.Exact(*d.Quantity) + " pcs"
	}
	return text.Exact(*d.Quantity) + " × " + d.Product
}

// About says what the order makes and for whom.
func (d Description) About() string {
	if d.Part() == "" || d.Customer == "" {
		return d.Part() + d.Customer
	}
	return d.Part() + " for " + d.Customer
}

// DescriptionHeader has the columns of [Description.Cells].
var DescriptionHeader = []string{"product", "quantity", "customer"}

// Cells returns the description for a row of CSV.
func (d Description) Cells() []string {
	quantity := ""
	if d.Quantity != nil {
		quantity = text.Exact(*d.Quantity)
	}
	return []string{text.Cell(d.Product), quantity, text.Cell(d.Customer)}
}

// StepName is what the shop calls a step: its label, or else its position in the route.
func StepName(step int, label string) string {
	if strings.TrimSpace(label) == "" {
		return strconv.Itoa(step)
	}
	return label
}

// Operation returns one of the engine's as the model has it.
func (in *Input) Operation(s *shop.Shop, o int) *v1alpha1.Operation {
	return &in.Model.Jobs[s.Ops[o].Job].Operations[s.Ops[o].Step-1]
}

// Deadline is when an order is due.
type Deadline struct {
	Due   float64           `json:"due"`
	DueAt v1alpha1.DateTime `json:"dueAt,omitempty"`
	// For names the order whose date it is, if a part has none of its own. Undated says that no open order gives it one.
	For     string `json:"for,omitempty"`
	Undated bool   `json:"undated,omitempty"`
}

// ShowDue shows the date.
func (d Deadline) ShowDue(clock Clock) string {
	if d.Undated {
		return ""
	}
	return clock.Show(d.Due, d.DueAt)
}

// DueCell returns the number for a row of CSV.
func (d Deadline) DueCell() string {
	if d.Undated {
		return ""
	}
	return text.Exact(d.Due)
}

// Deadlines returns each job's, in a shop as a scenario sees it. A part with none has the first of those that it feeds.
// A date stays as the planner wrote it, even outside working hours, unless the scenario replaces it.
func (in *Input) Deadlines(clock Clock, seen *shop.Shop, replaced bool) []Deadline {
	by, deadlines := make([]int, len(seen.Jobs)), make([]Deadline, len(seen.Jobs))
	for _, j := range slices.Backward(seen.PartsFirst()) {
		by[j] = j
		for _, fed := range seen.Feeds(j) {
			if seen.Jobs[j].Undated && seen.Jobs[by[fed]].Due < seen.Jobs[by[j]].Due {
				by[j] = by[fed]
			}
		}
		job, d := &seen.Jobs[by[j]], &deadlines[j]
		if d.Undated = job.Undated; d.Undated {
			continue
		}
		d.Due, d.DueAt = Round(clock.Number(job.Due)), clock.EndAt(job.Due)
		if written := in.Model.Jobs[by[j]].DueAt; written != "" && !replaced {
			d.DueAt = DateTime(clock.Local(written))
		}
		if by[j] != j {
			d.For = job.Name
		}
	}
	return deadlines
}
