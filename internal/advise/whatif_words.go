package advise

import (
	"fmt"
	"math"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/change"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// mostNotes is the limit in status.
const mostNotes = 5

func (b *baseline) optionSummary(o *v1alpha1.OptionResult, tardiness, late difference) string {
	if tardiness == (difference{pairs: tardiness.pairs}) && late == tardiness && o.Helped+o.Hurt == 0 {
		return "It makes no difference to any order's lateness."
	}
	said := "It " + describeEffect(b.units, mean(b.plan.tardiness()), tardiness, late)
	if o.GainPerHour != nil && *o.GainPerHour > 0 && tardiness.clear(usualLevel) {
		said += fmt.Sprintf(" Each of its %s saves %s of lateness.", text.Amount(o.ExtraHours, "paid hour"), b.units.Span(-tardiness.mean/o.ExtraHours))
	}
	return said
}

// describeEffect ends a sentence whose subject is a change. base is the mean tardiness without it.
func describeEffect(units convert.Units, base float64, tardiness, late difference) string {
	var said string
	switch size := math.Abs(tardiness.mean); {
	case !tardiness.clear(usualLevel):
		said = "makes no clear difference to the total lateness"
	case tardiness.mean < 0:
		said = fmt.Sprintf("cuts lateness by %s", text.Percent(min(1, size/base)))
	case size > base:
		said = fmt.Sprintf("adds %s of lateness, which more than doubles it", units.Span(size))
	default:
		said = fmt.Sprintf("adds %s to the lateness", text.Percent(size/base))
	}
	if orders := int(math.Round(math.Abs(late.mean))); orders > 0 && late.clear(usualLevel) {
		more := "more order"
		if late.mean < 0 {
			more = "fewer order"
		}
		said += fmt.Sprintf(", with about %s late", text.Count(orders, more))
	}
	return said + "."
}

// optionNotes says where an option's figures could mislead.
func (b *baseline) optionNotes(o *v1alpha1.OptionResult, changed *change.Changed, changes []v1alpha1.Change) (notes []string) {
	const shown = 3
	overtime := slices.ContainsFunc(changes, func(c v1alpha1.Change) bool { return c.Overtime != nil })
	if overtime && o.ExtraHours == 0 && !slices.ContainsFunc(changes, func(c v1alpha1.Change) bool { return c.Calendar != nil }) {
		notes = append(notes, "The overtime adds no hours: it lies in the past, or in hours that are worked anyway.")
	}
	var held []string
	for j, job := range b.plan.shop.Jobs {
		if job.Open() && changed.Shop.Jobs[j].Held {
			held = append(held, text.Plain(job.Name))
		}
	}
	if held != nil {
		notes = append(notes, fmt.Sprintf("Orders on hold are not planned, so the lateness of %s no longer counts.", text.And(held, shown)))
	}
	if slices.ContainsFunc(changes, func(c v1alpha1.Change) bool { return c.Job != nil && c.Job.Weight != nil }) {
		notes = append(notes, "Its tardiness counts with the new weights, so judge it by the orders and the days late.")
	}
	notes = append(notes, b.unstaffed(changed.Shop)...)
	return notes[:min(len(notes), mostNotes)]
}

// unstaffed has a note for each group that gains hours while a pool that it needs, and that works no more than it did, gains none.
func (b *baseline) unstaffed(is *shop.Shop) (notes []string) {
	const days = 1000
	was, until := b.plan.shop, days*b.units.Day
	gains := func(before, after *shop.Hours) bool { return after.Worked(until) > before.Worked(until)*(1+rounding) }
	for g, group := range is.Groups {
		if !gains(was.Groups[g].Hours(), group.Hours()) {
			continue
		}
		var off []string
		for _, p := range poolsNeeded(is, g) {
			if pool := &is.Pools[p]; pool.Hours != nil && !gains(was.Pools[p].Hours, pool.Hours) && pool.Hours.Share() <= was.Groups[g].Hours().Share() {
				off = append(off, text.Plain(pool.Name))
			}
		}
		if off != nil {
			notes = append(notes, fmt.Sprintf("Work on %s needs %s, and the option adds no hours there.", text.Plain(group.Name), text.And(off, 3)))
		}
	}
	return notes
}

// poolsNeeded lists those that any work on a group needs, open or still to come.
func poolsNeeded(s *shop.Shop, group int) (pools []int) {
	for i, mode := range s.Modes {
		if mode.Group == group {
			for _, need := range allNeeds(s, i) {
				pools = append(pools, need.Pool)
			}
		}
	}
	if s.Stream != nil {
		pools = append(pools, poolsNeeded(s.Stream.Orders, group)...)
	}
	slices.Sort(pools)
	return slices.Compact(pools)
}
