package learn

import (
	"math"
	"strconv"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

const (
	// Nothing is learned from under leastWeeks of log, or from fewer than leastSteps steps that followed another.
	leastWeeks, leastSteps = 2, 30
	// A step counts half as much for every halfLife weeks that it is old, since shops change, and not at all past memory.
	halfLife, memory = 13, 52
	// Delays are left out if they come to less than this share of the time from one step's end to the next one's.
	negligible = 0.03
	// mostCorrelation keeps a few long orders from ruling the estimate, and leastPairs shrinks one that rests on few.
	mostCorrelation, leastPairs = 0.8, 30
)

// storedShares are the quantiles that a model keeps, among the steps that have a delay.
var storedShares = []float64{0.25, 0.5, 0.75, 0.9, 0.97, 0.99}

// stay is the time for which an order had lain at one step by some moment: before the step, and between its bookings.
type stay struct {
	// since is when it first lay there, or else began. proven is the part of lain that was surely a delay.
	since, lain, proven float64
	// most is when an idle machine would next have shown a delay that went on. The step's start is a closer bound,
	// but it depends on the delay itself, and the estimate would come out too short.
	most float64
	// unended says that more may have followed, and seen that the order had come to the step at all.
	unended, seen bool
}

// staysAt returns an order's stay at each step as it was known at a time.
func (h *history) staysAt(o *order, t float64) []stay {
	stays := make([]stay, len(o.steps))
	for i, s := range o.steps {
		if len(s.busy) > 0 && s.busy[0].from < t {
			stays[i] = stay{since: s.busy[0].from, unended: s.ended > t, seen: true}
		}
	}
	cutShort := make([]bool, len(stays))
	for _, spell := range o.spells {
		if spell.from >= t {
			break
		}
		at, gap := &stays[spell.step], h.nextGap(spell.from)
		if !at.seen || spell.from < at.since {
			at.since, at.seen = spell.from, true
		}
		if lain := (interval{spell.from, min(spell.until, t, gap)}); lain.length() > 0 && !cutShort[spell.step] {
			g := &h.groups[o.steps[spell.step].group]
			proven := g.provenDelay(lain)
			at.lain, at.proven, at.most = at.lain+lain.length(), at.proven+proven, at.most+lain.length()
			if proven < lain.length() {
				at.most += min(t, g.nextIdle(lain.until)) - lain.until
			}
		}
		cutShort[spell.step] = cutShort[spell.step] || gap < spell.until
		at.unended = at.unended || spell.until >= t || cutShort[spell.step]
	}
	return stays
}

func (h *history) rangeOf(s stay) binRange {
	if s.unended {
		return rangeOf(s.proven/h.week, math.Inf(1))
	}
	return rangeOf(s.proven/h.week, s.most/h.week)
}

// delayFit is what the log shows of delays up to some moment.
type delayFit struct {
	at float64
	// orders and steps count what it rests on, and unended the steps that were not over.
	orders, steps, unended int
	groups                 []groupFit
	correlation            float64
	// share is the delays' part of the time from one step's end to the next one's.
	share float64
}

type groupFit struct {
	steps int
	// table is nil for a group that has no delay to speak of.
	table  *lifeTable
	scorer *scorer
}

// observedStay is a stay that counts for the fit.
type observedStay struct {
	binRange
	order, group int
	// time is how long the order lay and was worked on.
	weight, time float64
}

// observe lists the stays up to a time, order by order. An order's first step has none, since the log does not show when it came.
func (h *history) observe(t float64) (all []observedStay) {
	for i := range h.begunBefore(t) {
		o := &h.orders[i]
		if o.ended < t-memory*h.week {
			continue
		}
		for k, s := range h.staysAt(o, t) {
			if age := (t - s.since) / h.week; k > 0 && s.seen && age < memory {
				all = append(all, observedStay{h.rangeOf(s), i, o.steps[k].group, math.Exp2(-age / halfLife), s.lain + o.steps[k].workedBy(t)})
			}
		}
	}
	return all
}

// fitDelays uses only what was known at a time. Its groups are nil if that is too little.
func (h *history) fitDelays(t float64) *delayFit {
	observed := h.observe(t)
	fit := &delayFit{at: t, steps: len(observed)}
	if len(observed) < leastSteps || h.loggedBefore(t) < leastWeeks*h.week {
		return fit
	}
	fit.groups = make([]groupFit, len(h.groups))
	whole, tallies := &tally{}, make([]tally, len(h.groups))
	weights, times := make([]float64, len(h.groups)), make([]float64, len(h.groups))
	for i, s := range observed {
		whole[s.first][s.last] += s.weight
		tallies[s.group][s.first][s.last] += s.weight
		weights[s.group], times[s.group] = weights[s.group]+s.weight, times[s.group]+s.weight*s.time
		fit.groups[s.group].steps++
		if s.last == bins-1 {
			fit.unended++
		}
		if i == 0 || s.order != observed[i-1].order {
			fit.orders++
		}
	}
	prior, delayed, total := whole.fit(nil), 0.0, 0.0
	for g := range fit.groups {
		table := tallies[g].fit(prior)
		own := weights[g] * table.mean() * h.week
		if delayed, total = delayed+own, total+times[g]; own >= negligible*times[g] && table[0] < 0.995 {
			fit.groups[g].table, fit.groups[g].scorer = table, table.scorer()
		}
	}
	if fit.share = min(1, delayed/max(total, 1e-9)); fit.share < negligible {
		for g := range fit.groups {
			fit.groups[g].table = nil
		}
	}
	fit.correlate(observed)
	return fit
}

// correlate estimates the correlation from every two stays of one order. Scores that are known only
// within a range vary less than true ones, and their products are scaled up for that.
func (f *delayFit) correlate(observed []observedStay) {
	var products, information, pairs float64
	var scores, known float64
	for i, s := range observed {
		if i == 0 || s.order != observed[i-1].order {
			scores, known = 0, 0
		}
		if g := f.groups[s.group]; g.table != nil {
			score, explained := g.scorer.score(s.binRange)
			products, information, pairs = products+s.weight*score*scores, information+s.weight*explained*known, pairs+s.weight*min(1, known)
			scores, known = scores+score, known+explained
		}
	}
	if information > 0 {
		f.correlation = rounded(max(0, min(mostCorrelation, products/information*pairs/(pairs+leastPairs))), 2)
	}
}

// delaysOf writes a fit as a model holds it, with no factor yet.
func (h *history) delaysOf(f *delayFit) *v1alpha1.Delays {
	delays := &v1alpha1.Delays{Correlation: f.correlation}
	for g, fit := range f.groups {
		if fit.table == nil {
			continue
		}
		none := math.Round(1000*fit.table[0]) / 1000
		var points []v1alpha1.DelayQuantile
		if none > 0 {
			points = append(points, v1alpha1.DelayQuantile{Share: none})
		}
		for _, among := range storedShares {
			share := math.Round(1e5*(none+(1-none)*among)) / 1e5
			within := rounded(fit.table.quantile(share)*h.week, 3)
			if within > 0 && (points == nil || within > points[len(points)-1].Within) {
				points = append(points, v1alpha1.DelayQuantile{Share: share, Within: within})
			}
		}
		delays.Groups = append(delays.Groups, v1alpha1.GroupDelay{Group: h.groups[g].Name, Quantiles: points})
	}
	return delays
}

// stateOf returns what was known of the delays of an order whose next step is given, or nil if that is nothing.
func (h *history) stateOf(f *delayFit, o *order, next int) *v1alpha1.JobDelay {
	var state v1alpha1.JobDelay
	for k, s := range h.staysAt(o, f.at) {
		switch g := f.groups[o.steps[k].group]; {
		case g.table == nil || !s.seen:
		case k == next:
			state.Lain, state.Queued = rounded(s.lain, 4), rounded(max(0, s.lain-s.proven), 4)
			if state.Queued < 1e-6*state.Lain {
				state.Queued = 0
			}
		case k > 0 && f.correlation > 0:
			score, explained := g.scorer.score(h.rangeOf(s))
			state.Slowness, state.Steps = state.Slowness+score, state.Steps+explained
		}
	}
	if state.Steps = math.Round(10*state.Steps) / 10; state.Steps > 0 {
		state.Slowness = math.Round(100*max(-4, min(state.Slowness/state.Steps, 4))) / 100
	} else {
		state.Slowness = 0
	}
	if state == (v1alpha1.JobDelay{}) {
		return nil
	}
	return &state
}

// rounded keeps so many significant digits.
func rounded(v float64, digits int) float64 {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	return short
}
