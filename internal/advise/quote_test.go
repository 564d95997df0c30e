package advise_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/change"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/test/must"
)

func sawing(time, stdDev float64) advise.Inquiry {
	return advise.Inquiry{Confidence: 0.9, Jobs: []v1alpha1.Job{{Name: "new", Operations: []v1alpha1.Operation{{Group: "saw", Time: time, StdDev: stdDev}}}}}
}

func quote(t *testing.T, in *convert.Input, inquiry advise.Inquiry) *advise.Quote {
	return must.Get(adviserOf(t, in).Quote(t.Context(), inquiry, advise.Quick/10))
}

// Each case was worked out by hand, for an order of 10 at the saw.
func TestTheEarliestDateThatBreaksNoPromise(t *testing.T) {
	const saw = `machineGroups: [{name: saw}], `
	for name, c := range map[string]struct {
		model, method string
		due, release  float64
	}{
		"it goes before an order with time in hand": {saw + `jobs: [{name: a, due: 100, operations: [{group: saw, time: 20}]}]`, "EDD", 10, 0},
		"it waits for one with none":                {saw + `jobs: [{name: a, due: 25, operations: [{group: saw, time: 20}]}]`, "EDD", 30, 0},
		"it goes between two": {
			saw + `jobs: [{name: a, due: 25, operations: [{group: saw, time: 20}]}, {name: b, due: 200, operations: [{group: saw, time: 50}]}]`, "EDD", 30, 0,
		},
		"it waits for a running step":   {saw + `jobs: [{name: a, due: 100, progress: {running: {elapsed: 5}}, operations: [{group: saw, time: 20}]}]`, "EDD", 25, 0},
		"it is held back for an order":  {saw + `jobs: [{name: a, release: 2, due: 6, operations: [{group: saw, time: 4}]}]`, "EDD", 16, 2},
		"it is held back from the rule": {saw + `jobs: [{name: a, due: 25, operations: [{group: saw, time: 20}]}]`, "WSPT", 30, 0.1},
		"the real due dates count": {
			saw + `jobs: [{name: a, due: 25, operations: [{group: saw, time: 20}]}]`, "EDD}], scenarios: [{name: loose, dueDateFactor: 9", 30, 0,
		},
	} {
		q := quote(t, shopWith(t, c.model, "methods: [{type: "+c.method+"}]"), sawing(10, 0))
		if q.Due != c.due || !q.Safe || q.OnTimeProbability != 1 || len(q.Harmed) > 0 || q.Release < c.release || q.Release > 2*c.release {
			t.Errorf("%s: %+v", name, q.Promise)
		}
	}
}

func TestALoneOrderIsQuotedItsQuantile(t *testing.T) {
	in := shopWith(t, `machineGroups: [{name: saw}, {name: mill}], jobs: [{name: a, due: 9, operations: [{group: mill, time: 1}]}]`, "methods: [{type: ATC}]")
	variance := math.Log1p(0.25)
	law := distuv.LogNormal{Mu: math.Log(100) - variance/2, Sigma: math.Sqrt(variance)}
	for _, confidence := range []float64{0.5, 0.9, 0.99} {
		inquiry := sawing(100, 50)
		inquiry.Confidence = confidence
		// That is three standard errors of a share of 1,000.
		if q := quote(t, in, inquiry); math.Abs(law.CDF(q.Due)-confidence) > 0.095*math.Sqrt(confidence*(1-confidence)) || q.OnTimeProbability != confidence {
			t.Errorf("at %v it quotes %v, which is met %v of the time and said to be %v", confidence, q.Due, law.CDF(q.Due), q.OnTimeProbability)
		}
	}
}

func TestAQuoteCountsTheLearnedDelays(t *testing.T) {
	in := shopWith(t, `machineGroups: [{name: saw}], delays: {groups: [{group: saw, quantiles: [{share: 0.5, within: 40}, {share: 0.9, within: 100}]}]},
		jobs: [{name: a, due: 900, progress: {completed: 1}, operations: [{group: saw, time: 1}]}]`, "methods: [{type: ATC}]")
	if q := quote(t, in, sawing(10, 0)); math.Abs(q.Due-110) > 12 {
		t.Errorf("10 of work and a delay that is within 100 nine times in ten give %v", q.Due)
	}
}

func TestAQuoteIsADateOnTheShopsCalendar(t *testing.T) {
	in := shopWith(t, weekdays+`machineGroups: [{name: saw}], jobs: [{name: a, due: 36, operations: [{group: saw, time: 36}]}]`, "methods: [{type: EDD}]")
	if q := quote(t, in, sawing(10, 0)); q.Due != 46 || q.DueAt != "2027-03-08T12:00:00Z" {
		t.Errorf("%+v", q.Promise)
	}
	// It is sawn by Friday at ten, and comes back on Sunday.
	away := sawing(0, 0)
	away.Jobs[0].Operations[0].WaitTime, away.Jobs[0].ReleaseAt = 48, "2027-03-05T10:00:00Z"
	if q := quote(t, in, away); q.DueAt != "2027-03-07T10:00:00Z" {
		t.Errorf("%+v", q.Promise)
	}
}

func TestADateThatIsAskedFor(t *testing.T) {
	in := shopWith(t, offered("")+`machineGroups: [{name: saw}, {name: idle}], jobs: [{name: a, due: 50, operations: [{group: saw, time: 45}]}]`, "methods: [{type: EDD}]")
	inquiry := sawing(10, 0)
	inquiry.By, inquiry.Offered = new(48.0), in.Model.Overtime
	q := quote(t, in, inquiry)
	if diff := cmp.Diff(advise.Chances{OnTimeProbability: 1, Harmed: []advise.Harm{{Job: "a", Before: 1}}, ExpectedBroken: 1}, q.Chances); diff != "" {
		t.Error(diff)
	}
	if o := q.Overtime; q.Due != 48 || q.Earliest.Due != 55 || whoWorks(o.Changes) != "saw*1@03-06" || !o.Safe || o.Hours != 8 {
		t.Errorf("%s %+v", q.Summary, o)
	}
	for by, want := range map[float64]string{55: "Yes: ", 5: "None of the offered overtime helps.", -20: "has a chance of 0%"} {
		if inquiry.By = &by; !strings.Contains(quote(t, in, inquiry).Summary, want) {
			t.Errorf("by %v: %s", by, quote(t, in, inquiry).Summary)
		}
	}
}

func TestADateCanBeAskedOfAModelThatHasNone(t *testing.T) {
	in := shopWith(t, `machineGroups: [{name: saw}], jobs: [{name: a, due: 50, operations: [{group: saw, time: 45}]}]`, "methods: [{type: EDD}]")
	inquiry := sawing(10, 0)
	inquiry.ByAt = convert.DateTime(in.Now.AddDate(0, 0, 1))
	if q := quote(t, in, inquiry); !q.Safe || q.Due != 1440 {
		t.Errorf("%+v", q.Promise)
	}
}

// Later orders with loose dates let an urgent one through. They would not if they were all quoted so.
func TestLaterOrdersAreExpectedToBeQuotedAlike(t *testing.T) {
	const route = "operations: [{group: g1, time: 10, stdDev: 3}, {group: g2, time: 10, stdDev: 3}, {group: g3, time: 10, stdDev: 3}]"
	var jobs []string
	for i := range 4 {
		jobs = append(jobs, fmt.Sprintf("{name: j%d, due: 900, %s}", i, route))
	}
	in := shopWith(t, `machineGroups: [{name: g1}, {name: g2}, {name: g3}], jobs: [`+strings.Join(jobs, ",")+`],
		arrivals: {meanTimeBetween: 12, orders: [{dueIn: 900, weight: 3, operations: [{group: g2, time: 9}, {group: g3, time: 9}]}]}`, "methods: [{type: ATC}]")
	jobsLike, _, err := change.Like(&in.Model, "j0", 0)
	must.Do(err)
	alike, oneOff := quote(t, in, advise.Inquiry{Jobs: jobsLike, Confidence: 0.9}), quote(t, in, advise.Inquiry{Jobs: jobsLike, Confidence: 0.9, OneOff: true})
	if !alike.Safe || !oneOff.Safe || oneOff.Due > 55 || alike.Due < 1.2*oneOff.Due {
		t.Errorf("%+v, and as a one-off %+v", alike.Promise, oneOff.Promise)
	}
}

func TestAQuoteAgreesWithAWhatIfOfItsOrder(t *testing.T) {
	in := example(t, "decisions", "replications: 1000, seed: 1, methods: [{type: ATC}]")
	jobs, _, err := change.Like(&in.Model, "Flange", 30)
	must.Do(err)
	q := quote(t, in, advise.Inquiry{Jobs: jobs, Confidence: 0.9})
	in.Experiment.Seed, in.Experiment.WhatIf = new(int64(2)), []v1alpha1.WhatIf{{Name: "taken", Changes: q.Changes}}
	if added := whatIf(t, in).Options[0].Orders[0]; q.Warnings != nil || added.Job != q.Job || added.After < 0.85 {
		t.Errorf("%s %v On other replications: %+v", q.Summary, q.Warnings, added)
	}
}
