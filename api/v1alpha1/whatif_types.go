package v1alpha1

// WhatIf is an option: some changes that would be made together.
type WhatIf struct {
	// The option's name in results.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`

	// The changes, which are applied in order.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=200
	Changes []Change `json:"changes,omitempty"`
}

// WhatIfResult sets each option against the shop as it is.
type WhatIfResult struct {
	Simulation `json:",inline"`

	// What the shop can expect with no change.
	Base Expectation `json:"base"`

	// The options, in the order of the spec.
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=10
	Options []OptionResult `json:"options"`
}

// Simulation says what some advice rests on.
type Simulation struct {
	// The name of the method that was simulated.
	Method string `json:"method"`

	// How many replications each side of a comparison had.
	Replications int32 `json:"replications"`

	// Why the figures with no change differ from the plan's, if they do by more than chance.
	// +optional
	Note string `json:"note,omitempty"`
}

// Expectation is what a shop can expect.
type Expectation struct {
	// The average weighted tardiness, with that of the orders still to come.
	MeanTardiness float64 `json:"meanTardiness"`

	// How many open orders will be late, on average.
	ExpectedLate float64 `json:"expectedLate"`

	// How many working days a late order is late, on average.
	MeanDaysLate float64 `json:"meanDaysLate"`
}

// PairedDifference is what a change does to the tardiness, replication by replication.
type PairedDifference struct {
	// The average tardiness with the change, less that without. Negative is better.
	Difference float64 `json:"difference"`

	// The lower end of its 95% interval.
	Low float64 `json:"low"`

	// The upper end.
	High float64 `json:"high"`
}

// OptionResult is what one option would do.
type OptionResult struct {
	// The option's name.
	Name string `json:"name"`

	// Its effect in a sentence or two, or why it was refused.
	Summary string `json:"summary"`

	// Whether its changes do not fit the model. It then has no figures, and the rest of the study is not affected.
	// +optional
	Refused bool `json:"refused,omitempty"`

	Expectation      `json:",inline"`
	PairedDifference `json:",inline"`

	// The 95% interval of the difference in expectedLate.
	LateInterval Interval `json:"lateInterval"`

	// The 95% interval of the difference in the working days late, added up over the open orders.
	DaysLateInterval Interval `json:"daysLateInterval"`

	// The machine hours that it adds, or if there are none those of the pools. A calendar's count for as long as orders are simulated.
	// +optional
	ExtraHours float64 `json:"extraHours,omitempty"`

	// The hours of weighted tardiness that each of those saves.
	// +optional
	GainPerHour *float64 `json:"gainPerHour,omitempty"`

	// How many orders it helps by more than chance explains.
	Helped int32 `json:"helped"`

	// How many it hurts.
	Hurt int32 `json:"hurt"`

	// Those orders, and any that it adds, with the largest effect first. A study keeps ten that are helped and ten others.
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=20
	Orders []OrderEffect `json:"orders"`

	// What else bears on the figures, such as a change that has no effect by itself.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=5
	Notes []string `json:"notes,omitempty"`
}

// Effect says which way a change moves an order.
//
// +kubebuilder:validation:Enum=Helped;Hurt;Added
type Effect string

// The effects.
const (
	EffectHelped Effect = "Helped"
	EffectHurt   Effect = "Hurt"
	EffectAdded  Effect = "Added"
)

// OrderEffect is how one order fares without a change and with it.
type OrderEffect struct {
	// The order's name.
	Job string `json:"job"`

	// Whether the change helps it, hurts it, or adds it to the plan.
	Effect Effect `json:"effect"`

	// Its chance of being on time without the change, from 0 to 1.
	Before float64 `json:"before"`

	// That chance with the change.
	After float64 `json:"after"`

	// How late it is on average without the change, not weighted.
	TardinessBefore float64 `json:"tardinessBefore"`

	// How late it is with the change.
	TardinessAfter float64 `json:"tardinessAfter"`
}
