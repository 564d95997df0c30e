package advise

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/change"
	"github.com/shopplan/shopplan/internal/convert"
)

const (
	// An open order with at least this chance of being on time is a promise that can be broken.
	likely = 0.5
	// A quote may break fewer than so many of those on average. Any order takes machines from the others, so none at all would be too strict.
	mostBroken = 0.5
	// leastHarm is the least fall in one order's chance that counts.
	leastHarm = 0.15
)

// quoter tries dates for one order.
type quoter struct {
	*Adviser
	Inquiry
	model v1alpha1.ShopModelSpec
	clock convert.Clock
	// study is of the shop without the order, and without is its sample.
	study                  *study.Study
	without                sample
	points                 float64
	replications, attempts int
	// own is the order's size, and later that of each kind of order still to come.
	own orderSize
	// soonest is when the order would end in an empty shop, on mean times.
	soonest  float64
	later    []orderSize
	warnings []string
}

// terms are what the order is given, in the engine's time.
type terms struct{ due, release float64 }

// attempt is what some terms give.
type attempt struct {
	terms
	Chances
	// ends is when the order is done, at the confidence. harmful says that it breaks other promises.
	ends    float64
	harmful bool
}

// outlook says what dates later orders are expected to get.
type outlook bool

const (
	// asModelled leaves them those of the model's arrivals.
	asModelled outlook = false
	// quotedAlike gives them as much time, for their size, as this order gets. An order with a tight date overtakes
	// the others and so seems to keep it, but not if every later one is as tight.
	quotedAlike outlook = true
)

func (a *Adviser) newQuoter(ctx context.Context, inquiry Inquiry, effort Effort) (q *quoter, err error) {
	q = &quoter{Adviser: a, Inquiry: inquiry, points: float64(effort) * quotePoints}
	added, err := inquiry.addedTo(a.in)
	if err != nil {
		return nil, err
	}
	changes := additions(inquiry.Jobs)
	if q.asked() && q.Offered != nil {
		q.points, changes = q.points*2/3, append(changes, v1alpha1.Change{Overtime: &v1alpha1.ExtraShift{}})
	}
	q.model = a.commonModel(changes)
	if dates := convert.Calendar(&added.Model, a.in.Now); dates != nil && a.in.Calendar() == nil {
		q.model.AsOf = convert.DateTime(dates.Zero())
	}
	q.clock, q.study = convert.NewClock(&convert.Input{Model: q.model, Now: a.in.Now}), a.on(q.model)
	// A promise is about the real due dates.
	q.study.Scenarios = []study.Scenario{q.study.Scenarios[0]}
	q.study.Scenarios[0].DueDateFactor = nil
	// Orders that come after a due date cannot change whether it is met.
	latest := a.units.Day
	for _, job := range q.study.Shop.Jobs {
		if job.Open() && !job.Undated {
			latest = max(latest, q.clock.Number(job.Due))
		}
	}
	q.study = q.study.WithHorizon(min(q.study.Horizon(), latest))
	const lateRunsWanted, most = 3, 1000
	q.replications = affordable(q.study, q.points/usualAttempts, int(math.Round(max(20, lateRunsWanted/(1-q.Confidence)))), most)

	changed, err := q.apply(q.model, terms{})
	if err != nil {
		return nil, err
	}
	q.measure(changed.Shop)
	q.without, err = q.run(ctx, q.study, q.study.Shop)
	return q, err
}

// changes adds the order on some terms.
func (q *quoter) changes(t terms) []v1alpha1.Change {
	jobs := slices.Clone(q.Jobs)
	for j := range jobs {
		if job := &jobs[j]; t.release > 0 && t.release > q.clock.Time(job.Release, job.ReleaseAt) {
			job.Release, job.ReleaseAt = written(t.release, q.clock.StartAt(t.release))
		}
	}
	order := &jobs[len(jobs)-1]
	order.Due, order.DueAt = written(t.due, q.dueAt(t.due))
	return additions(jobs)
}

// dueAt keeps the date that was asked for as it was written. In working time, all of a weekend is one moment.
func (q *quoter) dueAt(due float64) v1alpha1.DateTime {
	if q.ByAt != "" && due == q.clock.Time(nil, q.ByAt) {
		return q.ByAt
	}
	return q.clock.EndAt(due)
}

// written is a time as a model holds it: by its date, if it has one.
func written(t float64, date v1alpha1.DateTime) (*float64, v1alpha1.DateTime) {
	if date != "" {
		return nil, date
	}
	return &t, ""
}

func (q *quoter) apply(model v1alpha1.ShopModelSpec, t terms) (*change.Changed, error) {
	return change.Apply(model, q.in.Now, q.changes(t))
}

// lasting has orders come until a due date, at least.
func (q *quoter) lasting(due float64) *study.Study {
	return q.study.WithHorizon(max(q.study.Horizon(), q.clock.Number(due)))
}

func (q *quoter) run(ctx context.Context, s *study.Study, changed *shop.Shop) (sample, error) {
	t, err := newTrial(ctx, s, changed, q.variants[0], q.workers)
	if err != nil {
		return sample{}, err
	}
	q.attempts++
	q.report(float64(q.attempts) / float64(q.attempts+usualAttempts))
	return t.run(ctx, 0, q.replications)
}

// try simulates the order on some terms. Unless the harm is wanted in any case, it is worked out only for an order that has the confidence.
func (q *quoter) try(ctx context.Context, later outlook, t terms, wantsHarm bool) (attempt, error) {
	model := q.model
	if later == quotedAlike {
		model.Arrivals = q.arrivalsLike(t.due)
	}
	changed, err := q.apply(model, t)
	if err != nil {
		return attempt{}, err
	}
	with, err := q.run(ctx, q.lasting(t.due), changed.Shop)
	if err != nil {
		return attempt{}, err
	}
	last := len(changed.Shop.Jobs) - 1
	ends := with.each(func(o *study.Outcome) float64 { return o.Completions[last] })
	slices.Sort(ends)
	a := attempt{terms: t, ends: ends[int(math.Ceil(q.Confidence*float64(len(ends))-1e-9))-1]}
	if a.OnTimeProbability = convert.Round(with.onTime(last)); a.OnTimeProbability < q.Confidence && !wantsHarm {
		return a, nil
	}
	if later == asModelled {
		a.Chances, a.harmful = q.chances(with, q.without, q.harmed(with))
		return a, nil
	}
	// Those dates are only supposed, so they say how much harm there is, but not whom it meets.
	without, err := q.run(ctx, q.study, q.on(model).Shop)
	if err == nil {
		a.Chances, a.harmful = q.chances(with, without, []Harm{})
	}
	return a, err
}

// harmed lists the open orders whose chance clearly falls in a sample with the order, and to below the confidence.
func (q *quoter) harmed(with sample) []Harm {
	all, jobs := []Harm{}, q.without.shop.Jobs
	for j, job := range jobs {
		before, after := q.without.onTime(j), with.onTime(j)
		if after < min(before-leastHarm, q.Confidence) && differ(with.late(j, j+1), q.without.late(j, j+1)).clear(levelForEach(len(jobs))) {
			all = append(all, Harm{job.Name, convert.Round(before), convert.Round(after)})
		}
	}
	slices.SortStableFunc(all, func(a, b Harm) int { return cmp.Compare(b.Before-b.After, a.Before-a.After) })
	return all
}

// chances sets a sample with the order against one without.
func (q *quoter) chances(with, without sample, harmed []Harm) (c Chances, harmful bool) {
	c = Chances{OnTimeProbability: convert.Round(with.onTime(len(with.shop.Jobs) - 1)), Harmed: harmed}
	lateWith, lateWithout := make([]float64, len(with.outcomes)), make([]float64, len(with.outcomes))
	for j := range without.shop.Jobs {
		if without.onTime(j) >= likely {
			floats.Add(lateWith, with.late(j, j+1))
			floats.Add(lateWithout, without.late(j, j+1))
		}
	}
	// In a large shop the sum is noisy, and noise must not put a date off.
	const noiseLevel = 0.8
	sum := differ(lateWith, lateWithout)
	harmful = len(c.Harmed) > 0 || sum.mean >= mostBroken && sum.clear(noiseLevel)
	c.ExpectedBroken, c.Safe = convert.Round(max(0, sum.mean)), !harmful && c.OnTimeProbability >= q.Confidence
	return c, harmful
}
