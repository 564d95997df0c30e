// Package assemble makes a model of the records that package rows has read. It reads no cells.
package assemble

import (
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/text"
)

// assembler makes a model of records.
type assembler struct {
	*rows.Shop
	*notes.List
	flags    *flags.Options
	order    func(a, b string) int
	estimate Estimates
	// overdue tells of each job that should be back from a subcontractor.
	overdue []string
	// share is that of workingShare, once it is known.
	share float64
}

// Estimates gives what a history shows of the time of a product's step on a group.
type Estimates func(group, product string, step *float64) (learn.Estimate, bool)

// Result is a model, with the whole routes of the jobs of which it holds only the rest.
type Result struct {
	Spec        *v1alpha1.ShopModelSpec
	WholeRoutes map[string][]v1alpha1.Operation
}

func newAssembler(shop *rows.Shop, o *flags.Options, said *notes.List) *assembler {
	return &assembler{Shop: shop, List: said, flags: o, order: text.NaturalOrder()}
}

// Settle brings the records into a state that a model can hold: who waits for whom, what is done, what runs where, and when each group works.
func Settle(shop *rows.Shop, o *flags.Options, said *notes.List) {
	asm := newAssembler(shop, o, said)
	asm.settleProgress()
	asm.linkJobs()
	asm.settleBatches()
	asm.seatRunning()
	asm.completeCalendars()
	asm.checkHours()
	asm.settleStarts()
	asm.settleFirst()
}

// Model makes the model of settled records.
func Model(shop *rows.Shop, estimate Estimates, o *flags.Options, said *notes.List) Result {
	asm := newAssembler(shop, o, said)
	asm.estimate = estimate
	spec := &v1alpha1.ShopModelSpec{
		TimeUnit: asm.TimeUnit, AsOf: asm.flags.AsOf, MaxTardiness: asm.maxTardiness(), Calendar: asm.Calendar, Overtime: asm.flags.Overtime,
		Pools: asm.buildPools(), MachineGroups: asm.buildGroups(),
	}
	if asm.flags.LogsOnly() {
		return Result{Spec: spec}
	}
	asm.weighPriorities()
	asm.weigh()
	slices.SortFunc(asm.Jobs.All, func(a, b *rows.Job) int { return asm.order(a.Name, b.Name) })
	wholeRoutes := map[string][]v1alpha1.Operation{}
	for _, j := range asm.Jobs.All {
		spec.Jobs = append(spec.Jobs, asm.buildJob(j))
		if slices.ContainsFunc(j.Steps, func(s rows.Step) bool {
			return s.State == status.Running || s.Made > 0 || s.Elapsed > 0 || s.TimeLeft != nil
		}) {
			wholeRoutes[j.Name] = asm.buildJob(fresh(*j)).Operations
		}
		j.Steps = nil // An export of past orders has no room for both forms.
	}
	if asm.overdue != nil {
		asm.Warn("These orders are overdue from subcontractors, and are planned as if they came back now: %s. "+
			"If the export has the dates on which they are now expected, give --column returnDate=HEADER.", text.Few(asm.overdue, 8))
	}
	seatJobs(spec)
	asm.setDates(spec)
	return Result{spec, wholeRoutes}
}
