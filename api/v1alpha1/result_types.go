package v1alpha1

// Result is what a run found. Tardiness is the sum over jobs of weight × time late, in the model's unit.
type Result struct {
	// What the shop can expect of the method that it follows.
	// +optional
	Plan *Plan `json:"plan,omitempty"`

	// What each option of spec.whatIf would do to the plan.
	// +optional
	WhatIf *WhatIfResult `json:"whatIf,omitempty"`

	// Which extra shifts to work, if the model has overtime.
	// +optional
	Overtime *OvertimeAdvice `json:"overtime,omitempty"`

	// Who won, by how much and how surely.
	// +optional
	Summary string `json:"summary,omitempty"`

	Headline `json:",inline"`

	// Whether a paired test separates the winner from the runner-up at 95%.
	// +optional
	Decisive *bool `json:"decisive,omitempty"`

	// If it does not, about how many replications would settle a lead of that size. Unset where there is no telling.
	// +optional
	ReplicationsNeeded int32 `json:"replicationsNeeded,omitempty"`

	// Reasons to trust the figures less than they seem to deserve.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=10
	Warnings []string `json:"warnings,omitempty"`

	// The unit of the tardiness figures.
	// +optional
	TimeUnit TimeUnit `json:"timeUnit,omitempty"`

	// The time zero of the result, if the model has dates.
	// +optional
	AsOf DateTime `json:"asOf,omitempty"`

	// The methods over all scenarios pooled, best first.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=20
	Methods []MethodResult `json:"methods,omitempty"`

	// The ten jobs most likely to be late under the winner, over all scenarios pooled. The dates to promise are in plan.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=10
	JobsAtRisk []JobRisk `json:"jobsAtRisk,omitempty"`

	// How many jobs are not planned, as they are on hold or wait for one that is.
	// +optional
	HeldCount int32 `json:"heldCount,omitempty"`

	// The first twenty of those.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=20
	HeldJobs []HeldJob `json:"heldJobs,omitempty"`

	// What the jobs' dates assume about orders still to come.
	// +optional
	Assumption string `json:"assumption,omitempty"`

	// How such dates have done in this shop, or that they have never been checked.
	// +optional
	Reliability string `json:"reliability,omitempty"`

	// The result of each scenario.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50
	Scenarios []ScenarioResult `json:"scenarios,omitempty"`
}

// Headline is the winner and its figures, over all scenarios pooled.
type Headline struct {
	// The method with the lowest objective, over all scenarios pooled.
	// +optional
	Winner string `json:"winner,omitempty"`
	// The winner's median tardiness.
	// +optional
	MedianTardiness *float64 `json:"medianTardiness,omitempty"`
	// The winner's mean tardiness.
	// +optional
	MeanTardiness *float64 `json:"meanTardiness,omitempty"`
}

// ScenarioResult ranks the methods in one scenario.
type ScenarioResult struct {
	// The scenario's name.
	Name string `json:"name"`
	// The method with the lowest objective.
	Winner string `json:"winner"`
	// Whether a paired test separates the winner from the runner-up at 95%.
	Decisive bool `json:"decisive"`
	// The methods, best first.
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=20
	Methods []MethodResult `json:"methods"`
}

// MethodResult is one method's figures.
type MethodResult struct {
	// The method's name.
	Name string `json:"name"`
	// The tardiness that half of the replications stay within.
	MedianTardiness float64 `json:"medianTardiness"`
	// The average tardiness.
	MeanTardiness float64 `json:"meanTardiness"`
	// The objective with the higher price of tardiness beyond the model's maxTardiness, if any order was ever that late. The methods are then ranked by this.
	// +optional
	Cost *float64 `json:"cost,omitempty"`
	// The open orders' part of the average tardiness, if the model has arrivals. The rest is that of the orders still to come.
	// +optional
	OpenMeanTardiness *float64 `json:"openMeanTardiness,omitempty"`
	// The 95% confidence interval of the mean. One replication gives none.
	// +optional
	MeanInterval *Interval `json:"meanInterval,omitempty"`
	// The least tardiness in any replication.
	MinTardiness float64 `json:"minTardiness"`
	// The most tardiness in any replication.
	MaxTardiness float64 `json:"maxTardiness"`
	// The tardiness that 95% of the replications stay within.
	P95Tardiness float64 `json:"p95Tardiness"`
	// The share of replications with more tardiness than spec.threshold, if that is set.
	// +optional
	Exceedance *float64 `json:"exceedance,omitempty"`
	// The replications that the method won, with ties split equally.
	BestCount float64 `json:"bestCount"`
	// The replications in which the method beat the winner.
	BetterThanWinner int32 `json:"betterThanWinner"`
	// How sure it is, from 0 to 1, that the method beats the one ranked next more often than not
	// (one-sided sign test). The last method has none.
	// +optional
	Confidence *float64 `json:"confidence,omitempty"`
	// What TunedATC chose. Unless it has tunedOn it chooses for each scenario, and the figures of several pooled have none.
	// +optional
	Parameters *ATCParameters `json:"parameters,omitempty"`
	// What the method was tuned on, if that was done once for all scenarios. Only the pooled figures have it.
	// +optional
	TunedOn *TunedOn `json:"tunedOn,omitempty"`
}

// ATCParameters are the settings with which a method of type ATC does just what TunedATC did, given the same repairs to expect.
type ATCParameters struct {
	// The lookahead (k).
	Lookahead float64 `json:"lookahead"`
	// The wait factor (b).
	WaitFactor float64 `json:"waitFactor"`
	// The lookahead for changeovers. It is 1 in a shop that has none.
	SetupLookahead float64 `json:"setupLookahead"`
}

// JobRisk is how one job fares. Its tardiness is not weighted.
type JobRisk struct {
	// The job's name.
	Name string `json:"name"`
	// Its chance of being on time, from 0 to 1.
	OnTimeProbability float64 `json:"onTimeProbability"`
	// How late it is on average.
	MeanTardiness float64 `json:"meanTardiness"`
	// The tardiness that it stays within 95% of the time.
	P95Tardiness float64 `json:"p95Tardiness"`
	// A completion that it meets 90% of the time, counted from time zero.
	P90Completion float64 `json:"p90Completion"`
	// That completion as a date, if the model has dates.
	// +optional
	P90CompletionAt DateTime `json:"p90CompletionAt,omitempty"`

	// Where the working time until that completion goes, if the model has delays.
	// +optional
	P90Parts *TimeParts `json:"p90Parts,omitempty"`
}

// TimeParts splits the working time until a job ends.
type TimeParts struct {
	// The time on machines, changeovers included.
	Work float64 `json:"work"`

	// The time in queues for machines, people or tools.
	Queueing float64 `json:"queueing"`

	// The time for which it lies still although a machine is free.
	Delay float64 `json:"delay"`

	// The rest: waits, moves, and the time until its release or its parts.
	Other float64 `json:"other"`
}

// HeldJob is a job that is left out of the plan.
type HeldJob struct {
	// The job's name.
	Name string `json:"name"`
	// The job on hold that it waits for, directly or not. Unset: it is on hold itself.
	// +optional
	WaitsFor string `json:"waitsFor,omitempty"`
}

// Interval is a range of values.
type Interval struct {
	// The lower end.
	Low float64 `json:"low"`
	// The upper end.
	High float64 `json:"high"`
}
