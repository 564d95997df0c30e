package advise

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/change"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// The range of a quote's confidence. Beyond it, a date would rest on too few replications.
const (
	LeastConfidence = 0.5
	MostConfidence  = 0.99
)

// Inquiry is an order that a customer asks about.
type Inquiry struct {
	// Jobs has the order last, after any parts that it waits for. It has no due date.
	Jobs       []v1alpha1.Job
	Confidence float64
	// OneOff says that later orders keep the dates of the model's arrivals, and are not quoted as this one is.
	OneOff bool
	// By or ByAt is set if the customer names a date.
	By   *float64
	ByAt v1alpha1.DateTime
	// Offered is the overtime that could be worked to meet that date. It may be nil.
	Offered *v1alpha1.Overtime
}

// Quote answers an inquiry.
type Quote struct {
	Job     string `json:"job"`
	Summary string `json:"summary"`
	// Promise is of the date that was asked for, or else of the earliest.
	Promise
	Confidence float64 `json:"confidence"`
	// Earliest and Overtime are the ways out, where a date that was asked for is not safe. Overtime is nil if none is offered.
	Earliest *Promise         `json:"earliest,omitempty"`
	Overtime *OvertimeForDate `json:"overtime,omitempty"`
	// Changes adds the order with its date, for a what-if.
	Changes []v1alpha1.Change `json:"changes"`

	v1alpha1.Simulation
	TimeUnit    v1alpha1.TimeUnit `json:"timeUnit"`
	AsOf        v1alpha1.DateTime `json:"asOf,omitempty"`
	Assumption  string            `json:"assumption"`
	Reliability string            `json:"reliability"`
	Warnings    []string          `json:"warnings,omitempty"`
	// Clock shows its times. It has dates if the model or the inquiry has.
	Clock convert.Clock `json:"-"`
}

// Promise is a due date for the order, and what comes of it.
type Promise struct {
	Due   float64           `json:"due"`
	DueAt v1alpha1.DateTime `json:"dueAt,omitempty"`
	// Release is set if the order must be kept off the floor until then, since it would harm others however late it were due.
	Release   float64           `json:"release,omitempty"`
	ReleaseAt v1alpha1.DateTime `json:"releaseAt,omitempty"`
	Chances
}

// Chances are the order's and the others'.
type Chances struct {
	OnTimeProbability float64 `json:"onTimeProbability"`
	// Harmed has the open orders whose chance clearly falls, and to below the confidence. The worst comes first.
	Harmed []Harm `json:"harmed"`
	// ExpectedBroken is how many more will be late, on average, of the orders that were likely to be on time.
	ExpectedBroken float64 `json:"expectedBroken"`
	// Safe says that the order has the confidence, and breaks no other promise.
	Safe bool `json:"safe"`
}

// Harm is an open order's chance of being on time, without the new one and with it.
type Harm struct {
	Job    string  `json:"job"`
	Before float64 `json:"before"`
	After  float64 `json:"after"`
}

// OvertimeForDate is the extra shifts that bring a date nearest to being safe, and what they give.
type OvertimeForDate struct {
	Changes []v1alpha1.OvertimeChange `json:"changes"`
	Hours   float64                   `json:"hours"`
	Chances
}

// quotePoints is what a quick quote may take, and usualAttempts about how many samples it needs.
const quotePoints, usualAttempts = 7 * second, 20

// Quote finds the earliest safe date for an order, or weighs the one that was asked for. If the order does not fit the model, its error is a [*change.Error].
func (a *Adviser) Quote(ctx context.Context, inquiry Inquiry, effort Effort) (*Quote, error) {
	q, err := a.newQuoter(ctx, inquiry, effort)
	if err != nil {
		return nil, err
	}
	quote := &Quote{
		Job: inquiry.Jobs[len(inquiry.Jobs)-1].Name, Confidence: inquiry.Confidence, Simulation: a.simulation(a.alone, q.replications),
		TimeUnit: a.in.Model.TimeUnit, AsOf: q.clock.EndAt(0), Assumption: a.in.Assumption(), Reliability: a.in.Reliability(nil), Clock: q.clock,
	}
	var answer attempt
	if q.asked() {
		answer, err = q.weigh(ctx, quote)
	} else {
		answer, err = q.earliestSafe(ctx)
	}
	if err != nil {
		return nil, err
	}
	quote.Promise, quote.Changes, quote.Warnings = q.promise(answer), q.changes(answer.terms), q.warnings
	quote.Summary = q.summary(quote)
	if horizon := q.study.WithHorizon(math.Inf(1)).Horizon(); horizon > 0 && quote.Due > horizon {
		quote.Warnings = append(quote.Warnings,
			fmt.Sprintf("New orders can be simulated for only %s, and the date lies beyond that, so it may well be too early.", a.units.Span(horizon)))
	}
	return quote, nil
}

// Check returns a [*change.Error] if the order does not fit a valid model. It simulates nothing.
func (i Inquiry) Check(in *convert.Input) error {
	_, err := i.addedTo(in)
	return err
}

func (i Inquiry) addedTo(in *convert.Input) (*change.Changed, error) {
	changes := additions(slices.Clone(i.Jobs))
	if order := changes[len(changes)-1].AddJob; i.ByAt != "" {
		order.DueAt = i.ByAt
	} else {
		order.Due = new(0.0)
	}
	changed, err := change.Apply(in.Model, in.Now, changes)
	if err == nil && changed.Shop.Jobs[len(changed.Shop.Jobs)-1].Held {
		err = &change.Error{Change: len(changes) - 1, Message: "the order is on hold, or waits for one that is, so it has no date; release that first"}
	}
	return changed, err
}

func additions(jobs []v1alpha1.Job) []v1alpha1.Change {
	changes := make([]v1alpha1.Change, len(jobs))
	for j := range jobs {
		changes[j].AddJob = &jobs[j]
	}
	return changes
}

func (i Inquiry) asked() bool { return i.By != nil || i.ByAt != "" }

// weigh tries the date that was asked for. If that is not safe, it adds the ways out to the quote.
func (q *quoter) weigh(ctx context.Context, quote *Quote) (attempt, error) {
	asked := terms{due: q.clock.Time(q.By, q.ByAt)}
	answer, err := q.try(ctx, asModelled, asked, true)
	if err != nil || answer.Safe {
		return answer, err
	}
	// A date that a customer names is no rule for later orders, and nor is one near it.
	from := terms{due: q.clock.RoundUp(max(asked.due, q.soonest))}
	earliest, err := q.search(ctx, asModelled, from, asked.due, mostPutOff*from.due)
	if err == nil && !earliest.Safe {
		earliest, err = q.earliestSafe(ctx)
	}
	if quote.Earliest = new(q.promise(earliest)); err == nil && q.Offered != nil && asked.due > 0 && q.clock.Calendar != nil {
		quote.Overtime, err = q.overtimeFor(ctx, answer)
	}
	return answer, err
}

// overtimeFor searches the offered shifts before a date for some that make it safe.
func (q *quoter) overtimeFor(ctx context.Context, unsafe attempt) (*OvertimeForDate, error) {
	const longest, othersShare = 8 * week, 0.2
	changed, err := q.apply(q.model, unsafe.terms)
	if err != nil {
		return nil, err
	}
	with := *q.lasting(unsafe.due)
	with.Shop = changed.Shop
	concerns := make([]float64, len(changed.Shop.Jobs))
	for j, job := range changed.Shop.Jobs {
		switch {
		case j >= len(q.study.Shop.Jobs) || slices.ContainsFunc(unsafe.Harmed, func(h Harm) bool { return h.Job == job.Name }):
			concerns[j] = 1
		case q.without.onTime(j) >= likely:
			concerns[j] = othersShare
		}
	}
	result := &OvertimeForDate{}
	s := &overtimeSearch{adviser: q.Adviser, model: changed.Model, study: &with, points: q.points / 2, spending: func(share float64) { q.report((1 + share) / 2) }}
	// Being late at all counts for a day, and the time late shows the way while every replication is.
	s.loss = func(x sample) []float64 {
		return x.each(func(o *study.Outcome) (loss float64) {
			for j, job := range x.shop.Jobs {
				if concerns[j] > 0 && job.Open() && job.Late(o.Completions[j]) {
					loss += concerns[j] * (q.units.Day + job.Tardiness(o.Completions[j]))
				}
			}
			return loss
		})
	}
	s.enough = func(t *trial) (bool, error) {
		scored, err := t.run(ctx, 0, q.replications)
		if err == nil {
			result.Chances, _ = q.chances(scored, q.without, q.harmed(scored))
		}
		return result.Safe, err
	}
	until := q.clock.Local(q.clock.EndAt(unsafe.due)).Sub(q.clock.Calendar.Zero())
	if err := s.prepare(ctx, *q.Offered, min(until, longest), concerns); err != nil {
		return nil, err
	}
	chosen, err := s.run(ctx)
	result.Changes, result.Hours = s.shifts(chosen), convert.Round(chosen.hours())
	return result, err
}

func (q *quoter) promise(a attempt) Promise {
	p := Promise{Due: convert.Round(q.clock.Number(a.due)), DueAt: q.dueAt(a.due), Chances: a.Chances}
	if a.release > 0 {
		p.Release, p.ReleaseAt = convert.Round(q.clock.Number(a.release)), q.clock.StartAt(a.release)
	}
	return p
}

func (q *quoter) summary(quote *Quote) string {
	date, chance := q.clock.Show(quote.Due, quote.DueAt), text.Percent(quote.OnTimeProbability)
	switch {
	case !q.asked() && quote.Safe:
		return fmt.Sprintf("Promise %s, which is in %s. It has a chance of %s, and breaks no other promise.", date, q.units.Span(quote.Due), chance) +
			q.heldBack(quote.Promise)
	case !q.asked():
		return fmt.Sprintf("No date is safe. %s has a chance of %s%s.", date, chance, describeHarm(quote.Chances)) + q.heldBack(quote.Promise)
	case quote.Safe:
		return fmt.Sprintf("Yes: %s has a chance of %s, and breaks no other promise.", date, chance)
	}
	said := fmt.Sprintf("No: %s has a chance of %s%s.", date, chance, describeHarm(quote.Chances))
	if e := quote.Earliest; e.Safe {
		said += fmt.Sprintf(" The earliest safe date is %s.", q.clock.Show(e.Due, e.DueAt)) + q.heldBack(*e)
	}
	switch o := quote.Overtime; {
	case o == nil:
	case o.Safe:
		said += fmt.Sprintf(" With %s of overtime the date would be safe, at a chance of %s.", text.Amount(o.Hours, "hour"), text.Percent(o.OnTimeProbability))
	case o.Hours > 0:
		said += fmt.Sprintf(" No offered overtime was found that makes the date safe: with %s it has a chance of %s%s.",
			text.Amount(o.Hours, "hour"), text.Percent(o.OnTimeProbability), describeHarm(o.Chances))
	default:
		said += " None of the offered overtime helps."
	}
	return said
}

func (q *quoter) heldBack(p Promise) string {
	if p.Release == 0 && p.ReleaseAt == "" {
		return ""
	}
	return fmt.Sprintf(" Do not release the order before %s, or it will hold up others.", q.clock.Show(p.Release, p.ReleaseAt))
}

func describeHarm(c Chances) string {
	const shown = 3
	var names []string
	for _, harm := range c.Harmed {
		names = append(names, text.Plain(harm.Job))
	}
	switch {
	case names != nil:
		return ", and puts " + text.And(names, shown) + " at risk"
	case c.ExpectedBroken >= mostBroken:
		return fmt.Sprintf(", and makes about %s late", text.Count(int(math.Round(c.ExpectedBroken)), "other order"))
	}
	return ""
}
