package v1alpha1

// Delays is the working time for which orders lie still before a step although a machine is free for it: for missing material,
// paperwork, an absent operator or work that is not in the model. It moves forecasts, and hides no order from a work list.
type Delays struct {
	// The delay before a step on each group. A group that is not listed has none, and nor has the first step of a new order.
	// +optional
	// +listType=map
	// +listMapKey=group
	// +kubebuilder:validation:MaxItems=1000
	Groups []GroupDelay `json:"groups,omitempty"`

	// How strongly an order that is slow at one step is slow at its others, from 0 to below 1. Unset: 0.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	// +kubebuilder:validation:ExclusiveMaximum=true
	Correlation float64 `json:"correlation,omitempty"`

	// What every delay that is still to come is multiplied by, so that nine in ten of the 90% dates are kept. 0 turns them off. Unset: 1.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	Factor *float64 `json:"factor,omitempty"`

	// How such dates did on past mornings of the log that they were learned from. It changes no figure. Unset: they were not checked.
	// +optional
	Backtest *Backtest `json:"backtest,omitempty"`
}

// GroupDelay is the distribution of the delay before a step on one group.
type GroupDelay struct {
	// The group's name.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=128
	Group string `json:"group"`

	// Points of the distribution, in rising order. Between them, and past the last, it falls off exponentially.
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=20
	Quantiles []DelayQuantile `json:"quantiles"`
}

// DelayQuantile says that a share of the delays end within a time.
type DelayQuantile struct {
	// The share, above 0 and below 1.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1
	// +kubebuilder:validation:ExclusiveMaximum=true
	Share float64 `json:"share"`

	// The working time. With 0, the share is that of the orders that have no delay.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	Within float64 `json:"within"`
}

// Backtest is how the 90% dates did on past mornings, each forecast from what was known then.
type Backtest struct {
	// How many dates were checked.
	// +kubebuilder:validation:Minimum=1
	Dates int32 `json:"dates"`

	// The share of them that were kept, from 0 to 1.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	KeptShare float64 `json:"keptShare"`
}

// JobDelay is what is known of a job's delays at time zero. It counts only in a model that has delays.
type JobDelay struct {
	// The working time for which it has lain at its next step. Unset: 0.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	Lain float64 `json:"lain,omitempty"`

	// The last part of that time, in which no machine was free. Its delay may have ended meanwhile. Unset: 0.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	Queued float64 `json:"queued,omitempty"`

	// How much longer its delays so far have been than other orders', in standard deviations. Negative is shorter. Unset: 0.
	// +optional
	// +kubebuilder:validation:Minimum=-4
	// +kubebuilder:validation:Maximum=4
	Slowness float64 `json:"slowness,omitempty"`

	// How many steps that rests on. One whose delay is known only roughly counts for less than 1. Unset: 0, so that slowness has no effect.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=10000
	Steps float64 `json:"steps,omitempty"`
}
