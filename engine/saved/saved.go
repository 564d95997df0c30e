// Package saved holds a tuned method as plain data that outlives the shop for which it was tuned.
// Everything in it goes by names and steps, and nothing by position. Package policy makes and reads it.
//
// Users keep it as JSON, so a field may be added but never changed.
package saved

// Form is the kind of thing that a tuning is.
type Form string

// The forms. Optimized can end up with any but Lists.
const (
	Rule       Form = "rule"
	Plan       Form = "plan"
	Priorities Form = "priorities"
	Lists      Form = "lists"
	Scores     Form = "scores"
)

// Tuning is what a method found, with as much of its shop as it takes to tell what has changed since.
type Tuning struct {
	Form Form `json:"form"`
	// ATC is the rule that TunedATC chose.
	ATC   *ATC   `json:"atc,omitempty"`
	Costs *Costs `json:"costs,omitempty"`
	// NewOrders goes with priorities and lists, and with scores that were tuned with no arrivals.
	NewOrders *NewOrders `json:"newOrders,omitempty"`
	Resume    *Resume    `json:"resume,omitempty"`
	Scoring   *Scoring   `json:"scoring,omitempty"`
	Groups    []Group    `json:"groups"`
	// Jobs has the open orders.
	Jobs []Job `json:"jobs"`
}

// ATC is that rule's parameters.
type ATC struct {
	Lookahead      float64 `json:"lookahead"`
	WaitFactor     float64 `json:"waitFactor"`
	SetupLookahead float64 `json:"setupLookahead"`
}

// Scoring is how Optimized scores what a machine could do: each feature of it times its weight, less the rank of the step's [Place].
// A feature that is not listed has no weight. Features count times in Unit.
type Scoring struct {
	Unit    float64  `json:"unit"`
	Weights []Weight `json:"weights"`
	// FarSighted lets a machine wait for a job that has yet to start the step before.
	FarSighted bool `json:"farSighted,omitempty"`
}

// Weight is that of one feature, for all steps.
type Weight struct {
	Feature string  `json:"feature"`
	Value   float64 `json:"value"`
}

// Corrections add to the weights of those features, for one step.
type Corrections struct {
	SlackShare  float64 `json:"slackShare,omitempty"`
	Absent      float64 `json:"absent,omitempty"`
	WaitLength  float64 `json:"waitLength,omitempty"`
	NextBacklog float64 `json:"nextBacklog,omitempty"`
}

// Costs weigh a wait or a changeover against the ranks of [Priorities].
type Costs struct {
	Gap        float64 `json:"gap"`
	Queueing   float64 `json:"queueing"`
	Changeover float64 `json:"changeover"`
	// Pause is for the working time that an operation costs those that work in other hours, beyond its own.
	Pause float64 `json:"pause,omitempty"`
}

// NewOrders is how a step is placed that has no rank. Every step has a number at every moment, and the lower is the more urgent:
//
//	(time + WorkLeft·left + Changeover·changeover + NextQueue·queued) / weight × (1 + slack / (Lookahead + LookaheadPerWork·left))²
//
// left is the time of this and the later steps, with the moves between them. queued is the work that waits at the next step's
// group, for each of its machines. slack is the time until the order is due less (1 + Allowance)·left, and at least 0.
type NewOrders struct {
	WorkLeft         float64 `json:"workLeft"`
	Changeover       float64 `json:"changeover"`
	NextQueue        float64 `json:"nextQueue"`
	Allowance        float64 `json:"allowance"`
	Lookahead        float64 `json:"lookahead"`
	LookaheadPerWork float64 `json:"lookaheadPerWork"`
	// A step is left to a quicker group if that saves more time than QuickerQueue times the wait there.
	QuickerQueue float64 `json:"quickerQueue"`
}

// Group is a machine group. Down lists the machines, from 1, that were known to be down.
type Group struct {
	Name       string  `json:"name"`
	Down       []int   `json:"down,omitempty"`
	Impatience float64 `json:"impatience,omitempty"`
}

// Job is an order with its unfinished steps. Due counts from the time at which it was saved, in the shop's hours.
// Weight takes in that of the orders that wait for this one, and FeedsDue is the first of their due dates if that is before its own.
type Job struct {
	Name     string   `json:"name"`
	Due      float64  `json:"due"`
	FeedsDue *float64 `json:"feedsDue,omitempty"`
	Weight   float64  `json:"weight"`
	Steps    []Step   `json:"steps"`
}

// Step is an operation, with its own group.
type Step struct {
	Step  int    `json:"step"`
	Group string `json:"group"`
	// Places is empty for a rule. A plan has one.
	Places []Place `json:"places,omitempty"`
}

// Place is where an operation stands with a group: the lower the rank, the sooner it goes.
type Place struct {
	Group string  `json:"group"`
	Rank  float64 `json:"rank"`
	// Machine is for a plan, Hold for a list, Backlog for an alternative among priorities, and Corrections for scores.
	Machine     int         `json:"machine,omitempty"`
	Hold        bool        `json:"hold,omitempty"`
	Backlog     float64     `json:"backlog,omitempty"`
	Corrections Corrections `json:"corrections,omitzero"`
}

// Resume is what a revised plan knows beside its sequences.
type Resume struct {
	// Deciding lists the machines that revise the plan as soon as they are idle.
	Deciding []Machine `json:"deciding,omitempty"`
	// Spent is the tardiness of the orders that have ended.
	Spent float64 `json:"spent,omitempty"`
	// Flows are WorstCase's last solutions. It starts from them, and a very close decision can turn on that.
	Flows []Flow `json:"flows,omitempty"`
}

// Machine is one of a group's, from 1.
type Machine struct {
	Group   string `json:"group"`
	Machine int    `json:"machine"`
}

// Flow is the dual solution of one job's upper bound.
type Flow struct {
	Job    string  `json:"job"`
	Shares []Share `json:"shares"`
}

// Share is the part of an operation's flow that comes from its machine. With no step, it is the part that is on time.
type Share struct {
	Job   string  `json:"job,omitempty"`
	Step  int     `json:"step,omitempty"`
	Share float64 `json:"share"`
}

// Change says how a shop differs from the one for which a tuning was saved. It counts open orders.
type Change struct {
	Orders int `json:"orders"`
	// New orders have a step that the tuning does not know. Revised ones have another due date or weight.
	New     int `json:"newOrders"`
	Revised int `json:"revisedOrders"`
	// Gone are those that have ended or been cancelled.
	Gone          int `json:"goneOrders"`
	Operations    int `json:"operations"`
	NewOperations int `json:"newOperations"`
}
