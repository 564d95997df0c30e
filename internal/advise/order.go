package advise

import (
	"cmp"
	"fmt"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// Order is how an open order fares. Its numbers are in the shop's working time, and completions count from time zero.
type Order struct {
	Job string `json:"job"`
	convert.Description
	Weight float64 `json:"weight"`
	convert.Deadline
	OnTimeProbability float64           `json:"onTimeProbability"`
	MeanTardiness     float64           `json:"meanTardiness"`
	MeanCompletion    float64           `json:"meanCompletion"`
	MeanCompletionAt  v1alpha1.DateTime `json:"meanCompletionAt,omitempty"`
	P90Completion     float64           `json:"p90Completion"`
	P90CompletionAt   v1alpha1.DateTime `json:"p90CompletionAt,omitempty"`
	// EarliestCompletion is when it would end in an empty shop, on mean times. LateInEmptyShop says that even this is past its due date.
	EarliestCompletion   float64           `json:"earliestCompletion"`
	EarliestCompletionAt v1alpha1.DateTime `json:"earliestCompletionAt,omitempty"`
	LateInEmptyShop      bool              `json:"lateInEmptyShop"`
	// WaitsFor names its parts that have steps left.
	WaitsFor []string `json:"waitsFor,omitempty"`
	// Causes add up to MeanCompletion. The largest comes first.
	Causes []Cause `json:"causes"`
	// Steps has its whole route, with the steps that are done.
	Steps []Step `json:"steps"`

	index   int
	overdue bool
}

// Index returns the order's place among the model's jobs.
func (o *Order) Index() int { return o.index }

// Cause is one part of the time until an order ends.
type Cause struct {
	Cause CauseKind `json:"cause"`
	// Of names the group of a queue, or the pool. For a pause it names a group at which the order may not pause, if there is one.
	Of   string  `json:"of,omitempty"`
	Time float64 `json:"time"`
}

// CauseKind is what an order spends time on.
type CauseKind string

// The causes.
const (
	Work       CauseKind = "work"
	Changeover CauseKind = "changeover"
	Queue      CauseKind = "queue"
	Shortage   CauseKind = "pool"
	Pause      CauseKind = "pause"
	Wait       CauseKind = "wait"
	Parts      CauseKind = "parts"
	Material   CauseKind = "material"
	Delay      CauseKind = "delay"
)

var causeWords = map[CauseKind]string{
	Work: "Its own work", Changeover: "Changeovers", Queue: "Queue at ", Shortage: "Waiting for ", Pause: "Machine off shift or down",
	Wait: "Subcontractors, waits and moves", Parts: "Waiting for its parts", Material: "Waiting for material or release", Delay: "Lying still between steps",
}

// Words names the cause for a planner.
func (c Cause) Words() string {
	if c.Cause == Pause && c.Of != "" {
		return "Off shift, down, or too little of a shift left at " + c.Of
	}
	return causeWords[c.Cause] + c.Of
}

// AtRisk reports whether the order has at least a one in ten chance of being late.
func (o *Order) AtRisk() bool { return o.OnTimeProbability <= 0.9 }

// Late reports whether the order is more likely late than not.
func (o *Order) Late() bool { return o.OnTimeProbability < 0.5 }

// Dated reports whether the order has a due date of its own, and so can be late.
func (o *Order) Dated() bool { return !o.Undated && o.For == "" }

// Why says in a few words why an order is at risk. It is empty for one that is not.
func (o *Order) Why() string {
	switch {
	case !o.AtRisk():
		return ""
	case o.overdue:
		return "Overdue already"
	case o.LateInEmptyShop:
		return "Late even in an empty shop"
	}
	// Its own work would fit, so that is not why.
	if i := slices.IndexFunc(o.Causes, func(c Cause) bool { return c.Cause != Work && c.Cause != Wait && c.Cause != Material }); i >= 0 {
		return o.Causes[i].Words()
	}
	if len(o.Causes) == 0 {
		return ""
	}
	return o.Causes[0].Words()
}

// Verdict says whether the order will be on time.
func (o *Order) Verdict(clock convert.Clock) string {
	switch chance := o.OnTimeProbability; {
	case o.For != "":
		return fmt.Sprintf("It is a part for %s, and has no due date of its own.", text.Plain(o.For))
	case o.Undated:
		return "It has no due date."
	case chance == 1:
		return "It will be on time."
	case chance == 0 && o.MeanTardiness == 0:
		return "It will be late."
	case chance == 0:
		return fmt.Sprintf("It will be late, by about %s.", clock.Span(o.MeanTardiness))
	default:
		return fmt.Sprintf("Its chance of being on time is %s. If it is late, it will be by about %s.", text.Percent(chance), clock.Span(o.MeanTardiness/(1-chance)))
	}
}

// Remarks are the sentences that may follow the verdict: that sequencing cannot help the order, and why its two dates seem the wrong way round.
func (o *Order) Remarks() (said []string) {
	if o.LateInEmptyShop {
		said = append(said, "It could not be on time even in an empty shop, so no sequence of work can save its due date.")
	}
	if o.MeanCompletion > 1.001*o.P90Completion {
		said = append(said, "A rare long hold-up puts its expected date, which is an average, after its 90% date.")
	}
	return said
}

// namer puts the engine's figures into a planner's words.
type namer struct {
	in        *convert.Input
	clock     convert.Clock
	shop      *shop.Shop
	start     *shop.Progress
	positions []study.Position
	// forecast may be nil.
	forecast *Forecast
}

func (n *namer) order(j int, risk v1alpha1.JobRisk, deadline convert.Deadline, earliest float64) *Order {
	job, written := &n.shop.Jobs[j], &n.in.Model.Jobs[j]
	o := &Order{
		Job: job.Name, Description: convert.Describe(written), Weight: ptr.Deref(written.Weight, 1), Deadline: deadline,
		OnTimeProbability: risk.OnTimeProbability, MeanTardiness: risk.MeanTardiness, P90Completion: risk.P90Completion, P90CompletionAt: risk.P90CompletionAt,
		EarliestCompletion: convert.Round(n.clock.Number(earliest)), EarliestCompletionAt: n.clock.EndAt(earliest),
		LateInEmptyShop: job.Late(earliest), index: j, overdue: job.Late(0), Causes: []Cause{},
	}
	if job.First < job.End {
		o.WaitsFor = convert.PartsOf(n.shop, job.First)
	}
	var end float64
	if o.Steps, end = n.steps(j); n.forecast == nil {
		return o
	}
	o.Causes = n.causes(j)
	for _, cause := range o.Causes {
		o.MeanCompletion += cause.Time
	}
	o.MeanCompletion, o.MeanCompletionAt = convert.Round(o.MeanCompletion), n.clock.EndAt(end)
	return o
}

func (n *namer) causes(j int) []Cause {
	s, sums, causes := n.shop, n.forecast.Jobs[j], []Cause{}
	add := func(kind CauseKind, of string, time float64) {
		if i := slices.IndexFunc(causes, func(c Cause) bool { return c.Cause == kind && c.Of == of }); i >= 0 {
			causes[i].Time = convert.Round(causes[i].Time + time)
		} else if time > 0 {
			causes = append(causes, Cause{kind, of, time})
		}
	}
	add(Work, "", sums.Work)
	unbroken := ""
	for o := s.Jobs[j].First; o < s.Jobs[j].End; o++ {
		step := n.forecast.Steps[o]
		if !s.Interruptible(s.ModeOn(o, int(step.Group))) && !n.positions[o].Running() {
			unbroken = cmp.Or(unbroken, s.Groups[step.Group].Name)
		}
		add(Changeover, "", step.Changeover)
		if add(Queue, s.Groups[step.Group].Name, step.Queue); step.Shortage > 0 {
			add(Shortage, s.Pools[step.Pool].Name, step.Shortage)
		}
	}
	add(Pause, unbroken, sums.Pause)
	add(Wait, "", sums.Wait)
	add(Parts, "", sums.Parts)
	add(Material, "", sums.Material)
	add(Delay, "", sums.Delay)
	slices.SortStableFunc(causes, func(a, b Cause) int { return cmp.Compare(b.Time, a.Time) })
	return causes
}
