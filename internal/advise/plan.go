package advise

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

// Plan is one method's plan in the shop's own words. The command line, the report, the site and the files all show this.
type Plan struct {
	Method   string            `json:"method"`
	Scenario string            `json:"scenario"`
	AsOf     v1alpha1.DateTime `json:"asOf,omitempty"`
	TimeUnit v1alpha1.TimeUnit `json:"timeUnit"`

	Summary      string  `json:"summary"`
	OpenOrders   int     `json:"openOrders"`
	ExpectedLate float64 `json:"expectedLate"`
	MeanDaysLate float64 `json:"meanDaysLate"`
	Assumption   string  `json:"assumption"`
	Reliability  string  `json:"reliability"`
	// AssumedDueDates is a caution, if the scenario has replaced the model's.
	AssumedDueDates string `json:"assumedDueDates,omitempty"`

	// Orders has the open ones, most at risk first.
	Orders []*Order           `json:"orders"`
	Held   []v1alpha1.HeldJob `json:"held,omitempty"`
	// Load is by day.
	Load        []Load       `json:"load"`
	WeeklyLoad  []Load       `json:"weeklyLoad"`
	Bottlenecks []Bottleneck `json:"bottlenecks"`
	// First is nil unless some step goes first.
	First *FirstCost `json:"first,omitempty"`
	// Basis is nil for a result of an earlier release, which has no causes, bottlenecks or dates of steps.
	Basis *Basis `json:"basis,omitempty"`

	byName map[string]*Order
}

// NewPlan names what a method gives in a study's first scenario. The risks are in the model's order, and the forecast may be nil.
func NewPlan(in *convert.Input, s *study.Study, method string, risks []v1alpha1.JobRisk, f *Forecast) *Plan {
	clock, scenario := convert.NewClock(in), s.Scenarios[0]
	seen, status := scenario.Apply(s.Shop), clock.Plan(s, method, risks)
	p := &Plan{
		Method: method, Scenario: scenario.Name, AsOf: clock.EndAt(0), TimeUnit: in.Model.TimeUnit,
		Summary: status.Summary, OpenOrders: int(status.OpenOrders), ExpectedLate: status.ExpectedLate, MeanDaysLate: status.MeanDaysLate,
		Assumption: in.Assumption(), Reliability: in.Reliability(nil), AssumedDueDates: convert.AssumedDueDates(scenario),
		Orders: []*Order{}, Held: convert.Held(seen), Bottlenecks: []Bottleneck{}, byName: map[string]*Order{},
	}
	soonest, ends := plan.EarliestTimes(seen)
	n := namer{in, clock, seen, seen.Start(), study.Positions(seen), f}
	for j, deadline := range in.Deadlines(clock, seen, scenario.DueDateFactor != nil) {
		if seen.Jobs[j].Open() {
			order := n.order(j, risks[j], deadline, ends[j])
			p.Orders, p.byName[order.Job] = append(p.Orders, order), order
		}
	}
	slices.SortStableFunc(p.Orders, func(a, b *Order) int {
		return cmp.Or(cmp.Compare(a.OnTimeProbability, b.OnTimeProbability), cmp.Compare(b.MeanTardiness, a.MeanTardiness))
	})
	p.Load, p.WeeklyLoad = loads(seen, clock, f, n.positions, soonest)
	if f != nil {
		p.Basis, p.Bottlenecks, p.First = &f.Basis, f.bottlenecks(seen), f.firstCost(seen, clock)
	}
	return p
}

// Order returns the open order with a name, or nil.
func (p *Plan) Order(name string) *Order { return p.byName[name] }

// ByName returns the orders in the order of their names.
func (p *Plan) ByName() []*Order {
	order := text.NaturalOrder()
	return slices.SortedFunc(slices.Values(p.Orders), func(a, b *Order) int { return order(a.Job, b.Job) })
}

// AtRisk returns the orders that have at least a one in ten chance of being late.
func (p *Plan) AtRisk() []*Order {
	safe := slices.IndexFunc(p.Orders, func(o *Order) bool { return !o.AtRisk() })
	if safe < 0 {
		return p.Orders
	}
	return p.Orders[:safe]
}

// UnknownOrderError is for a name that no order of the model has.
type UnknownOrderError struct {
	Name    string
	Nearest []string
}

func (e *UnknownOrderError) Error() string {
	return fmt.Sprintf("there is no order %.253q; the nearest are %s", e.Name, strings.Trim(fmt.Sprintf("%q", e.Nearest), "[]"))
}

// FindJob returns the model's job with a name, which may be typed in another case or with spaces around it. Its error is an [UnknownOrderError].
func FindJob(model *v1alpha1.ShopModelSpec, name string) (*v1alpha1.Job, error) {
	const shown = 5
	var names []string
	for _, job := range model.Jobs {
		names = append(names, job.Name)
	}
	if j := suggest.Index(names, name); j >= 0 {
		return &model.Jobs[j], nil
	}
	return nil, &UnknownOrderError{name, suggest.Nearest(name, names, shown)}
}

// WhyNotPlanned says, of an order that is in the model and not in the plan, that it is on hold or finished.
func (p *Plan) WhyNotPlanned(name string) string {
	switch i := slices.IndexFunc(p.Held, func(h v1alpha1.HeldJob) bool { return h.Name == name }); {
	case i < 0:
		return "It is finished."
	case p.Held[i].WaitsFor != "":
		return fmt.Sprintf("It waits for %q, which is on hold, so it is not planned.", p.Held[i].WaitsFor)
	}
	return "It is on hold, so it is not planned."
}
