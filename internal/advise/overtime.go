package advise

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// overtimePoints is what the search may take, and curvePoints the measuring of its result.
const overtimePoints, curvePoints = 45 * second, 15 * second

// Overtime advises which of the offered shifts to work in the seven days from time zero. share is the part of the usual work that it may take.
func (a *Adviser) Overtime(ctx context.Context, terms v1alpha1.Overtime, share float64) (*v1alpha1.OvertimeAdvice, error) {
	const searching = overtimePoints / (overtimePoints + curvePoints)
	model := convert.CountingPauses(a.in.Model)
	s := &overtimeSearch{
		adviser: a, model: model, study: a.on(model), loss: sample.cost, price: terms.MinGainPerHour / a.units.InHours(1),
		points: share * overtimePoints, spending: func(spent float64) { a.report(searching * spent) },
	}
	if err := s.prepare(ctx, terms, week, slices.Repeat([]float64{1}, len(model.Jobs))); err != nil {
		return nil, err
	}
	planned := s.study
	s.study = planned.WithHorizon(s.horizon())
	chosen, err := s.run(ctx)
	if err != nil {
		return nil, err
	}
	// From here on the shifts are a what-if like any other.
	s.study = a.outlasting(planned, AsChanges(s.shifts(chosen)))
	n := pairsFor(s.study, share*curvePoints/float64(1+len(chosen)))
	advice := &v1alpha1.OvertimeAdvice{Simulation: a.simulation(s.study, n), Changes: s.shifts(chosen), Hours: convert.Round(chosen.hours())}
	var without, with sample
	for made := range 1 + len(chosen) {
		a.report(searching + (1-searching)*float64(made)/float64(1+len(chosen)))
		t, err := s.trial(ctx, chosen[:made])
		if err == nil {
			with, err = t.run(ctx, 0, n)
		}
		if err != nil {
			return nil, err
		}
		point := v1alpha1.OvertimePoint{Hours: convert.Round(chosen[:made].hours()), Expectation: with.expectation(a.units)}
		if made == 0 {
			without = with
		} else {
			point.Adds = s.describe(chosen[made-1])
		}
		point.PairedDifference = differ(with.tardiness(), without.tardiness()).paired()
		advice.Curve = append(advice.Curve, point)
	}
	advice.Summary = s.summary(chosen, with, without)
	return advice, nil
}

// horizon has new orders come until one usual lead time after the last shift. What lies further off is for later overtime to mend,
// when more is known: counting it spends the hours too early.
func (s *overtimeSearch) horizon() float64 {
	if len(s.slots) == 0 || s.shop.Stream == nil {
		return s.study.Horizon()
	}
	kinds, leadTime := s.shop.Stream.Orders.Jobs, 0.0
	for _, kind := range kinds {
		leadTime += kind.Due / float64(len(kinds))
	}
	end := s.adviser.in.Calendar().Offset(slices.MaxFunc(s.slots, func(a, b *slot) int { return a.Until.Compare(b.Until) }).Until)
	return max(end+daysAfterOvertime*s.adviser.units.Day, min(end+leadTime, s.study.Horizon()))
}

// prepare lays out the shifts that start within some time, for the groups and pools at which late orders spend the most time.
// concerns says how much each job counts in that.
func (s *overtimeSearch) prepare(ctx context.Context, terms v1alpha1.Overtime, within time.Duration, concerns []float64) error {
	in := &convert.Input{Model: s.model, Now: s.adviser.in.Now}
	if s.offer = (&offer{shop: s.study.Shop}); in.Calendar() == nil {
		return nil
	}
	t, err := s.trial(ctx, nil)
	if err != nil {
		return err
	}
	resources, err := mostInvolved(ctx, t, concerns)
	s.offer = newOffer(in, s.study.Shop, terms, resources, in.Calendar().Zero().Add(within))
	return err
}

// mostInvolved returns the groups to try, by the time that orders spend there, and then the pools that those need. Late orders count far more than others.
func mostInvolved(ctx context.Context, t *trial, concerns []float64) (resources []int, err error) {
	const replications, onTimeShare = 4, 0.02
	s, o := t.seen, t.options
	spent := make([]float64, len(s.Groups))
	o.Trace = func(trace study.Trace) error {
		for op, visit := range trace.Visits {
			j := s.Ops[op].Job
			weight := concerns[j] * s.Stake(j)
			if job := &s.Jobs[j]; !job.Undated && !job.Late(trace.Completions[j]) {
				weight *= onTimeShare
			}
			for _, mode := range modesOf(s, op) {
				spent[s.Modes[mode].Group] += weight * (visit.End - trace.Queues[op].Joined)
			}
		}
		for _, order := range trace.Arrivals {
			for _, visit := range order.Visits {
				spent[s.GroupOf[visit.Machine]] += onTimeShare * order.Weight * (visit.End - visit.Loaded)
			}
		}
		return nil
	}
	// These only narrow the field, so they may be the study's own.
	few := *t.study
	few.Replications = replications
	if _, err := few.Run(ctx, study.Shard{End: replications}, o); err != nil {
		return nil, err
	}
	for g := range spent {
		if spent[g] > 0 {
			resources = append(resources, g)
		}
	}
	slices.SortStableFunc(resources, func(a, b int) int { return cmp.Compare(spent[b], spent[a]) })
	resources = resources[:min(len(resources), mostTried)]
	for _, g := range resources {
		for _, p := range poolsNeeded(s, g) {
			if r := len(s.Groups) + p; !slices.Contains(resources, r) && len(resources) < 2*mostTried {
				resources = append(resources, r)
			}
		}
	}
	return resources, nil
}

func (s *overtimeSearch) summary(chosen roster, with, without sample) string {
	base := mean(without.tardiness())
	switch {
	case len(chosen) > 0:
	case base == 0 && mean(without.allLate()) == 0:
		return "No overtime is advised: no order will be late."
	default:
		return "No overtime is advised: " + s.whyNone() + "."
	}
	effect := describeEffect(s.adviser.units, base, differ(with.tardiness(), without.tardiness()), differ(with.allLate(), without.allLate()))
	said := fmt.Sprintf("Work %s of overtime: %s. That %s", text.Amount(chosen.hours(), "hour"), s.describe(chosen.merged()), effect)
	if s.exhausted && len(s.singles(chosen)) > 0 {
		said += " The search reached its limit, so more hours may help further."
	}
	return said
}

// whyNone ends a sentence about a search that has chosen nothing.
func (s *overtimeSearch) whyNone() string {
	switch {
	case len(s.slots) == 0:
		return "the offered shifts add no hours where the orders are, as they are worked already or fall on closed days"
	case len(s.singles(nil)) == 0:
		return fmt.Sprintf("no whole shift fits into the %s that the week has left", text.Amount(max(0, s.maxHours-s.decided[0]), "hour"))
	case s.price > 0:
		return "no offered shift clearly saves enough lateness to be worth its hours"
	}
	return "no offered shift clearly makes the orders less late"
}
