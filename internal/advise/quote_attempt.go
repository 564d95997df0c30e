package advise

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/plan"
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
	leastHarm = 0.1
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
	model, without := q.model, q.without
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
	if later == quotedAlike {
		if without, err = q.run(ctx, q.study, q.on(model).Shop); err != nil {
			return a, err
		}
	}
	a.Chances, a.harmful = q.chances(with, without)
	return a, nil
}

// chances sets a sample with the order against one without.
func (q *quoter) chances(with, without sample) (c Chances, harmful bool) {
	jobs := without.shop.Jobs
	c = Chances{OnTimeProbability: convert.Round(with.onTime(len(with.shop.Jobs) - 1)), Harmed: []Harm{}}
	broken, none := make([]float64, len(with.outcomes)), make([]float64, len(with.outcomes))
	for j, job := range jobs {
		lateBefore, lateAfter := without.late(j, j+1), with.late(j, j+1)
		before, after := 1-mean(lateBefore), 1-mean(lateAfter)
		for r := 0; before >= likely && r < len(broken); r++ {
			broken[r] += lateAfter[r] - lateBefore[r]
		}
		if after < min(before-leastHarm, q.Confidence) && differ(lateAfter, lateBefore).clear(levelForEach(len(jobs))) {
			c.Harmed = append(c.Harmed, Harm{job.Name, convert.Round(before), convert.Round(after)})
		}
	}
	slices.SortStableFunc(c.Harmed, func(a, b Harm) int { return cmp.Compare(b.Before-b.After, a.Before-a.After) })
	// In a large shop that sum is noisy, and noise must not put a date off.
	const noiseLevel = 0.8
	sum := differ(broken, none)
	harmful = len(c.Harmed) > 0 || sum.mean >= mostBroken && sum.clear(noiseLevel)
	c.ExpectedBroken, c.Safe = convert.Round(max(0, sum.mean)), !harmful && c.OnTimeProbability >= q.Confidence
	return c, harmful
}

// orderSize is what an order's lead time rests on, in working time.
type orderSize struct {
	// least is what it takes in an empty shop, with its usual delays. exposure is what its queueing grows with.
	least, exposure float64
}

// measure finds the sizes, given the shop with the order.
func (q *quoter) measure(s *shop.Shop) {
	// An order is exposed by its own work, and by this share of the work that is at each machine of its route.
	const queuedShare = 0.2
	queued := make([]float64, len(s.Groups))
	for _, job := range s.Jobs[:len(q.study.Shop.Jobs)] {
		if job.First < job.End {
			group := s.Modes[job.First].Group
			queued[group] += s.MachineTime(job.First) / float64(s.Groups[group].End-s.Groups[group].First)
		}
	}
	sizeOf := func(of *shop.Shop, first, end int) (size orderSize, passing float64) {
		for o := first; o < end; o++ {
			mode, op := &of.Modes[o], &of.Ops[o]
			size.exposure += mode.Mean + queuedShare*queued[mode.Group]
			passing += mode.Mean + op.Move + op.Wait.Mean*s.Hours().Share()
			if s.Delays() != nil {
				size.least += s.Delays().Expected[mode.Group]
			}
		}
		return size, passing
	}
	_, ends := plan.EarliestTimes(s)
	q.own, _ = sizeOf(s, len(q.study.Shop.Ops), len(s.Ops))
	q.soonest = ends[len(ends)-1]
	q.own.least += q.clock.Number(q.soonest)
	for i := 0; s.Stream != nil && i < len(s.Stream.Orders.Jobs); i++ {
		kind := &s.Stream.Orders.Jobs[i]
		size, passing := sizeOf(s.Stream.Orders, kind.First, kind.End)
		q.later = append(q.later, orderSize{size.least + passing, size.exposure})
	}
}

// arrivalsLike returns the model's, with as much time for queueing as a due date gives the order.
func (q *quoter) arrivalsLike(due float64) *v1alpha1.Arrivals {
	arrivals := *q.model.Arrivals
	arrivals.Orders = slices.Clone(arrivals.Orders)
	allowance := max(0, q.clock.Number(due)-q.own.least) / max(q.own.exposure, 1e-9)
	for i, size := range q.later {
		arrivals.Orders[i].DueIn = size.least + allowance*size.exposure
	}
	return &arrivals
}
