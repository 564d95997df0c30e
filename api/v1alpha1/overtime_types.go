package v1alpha1

// ExtraShift is work outside the calendar, on one occasion. With no group and no pool the whole shop works, and orders move too.
type ExtraShift struct {
	// The machine group that works.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Group string `json:"group,omitempty"`

	// The pool that works, with all its members. In place of group.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Pool string `json:"pool,omitempty"`

	// How many of the group's machines work. Those with the most left to do on a running step are taken first. Unset: all.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	Machines int32 `json:"machines,omitempty"`

	// When it begins.
	FromAt DateTime `json:"fromAt"`

	// When it ends.
	UntilAt DateTime `json:"untilAt"`
}

// Overtime is what could be worked beyond the calendars.
type Overtime struct {
	// The shifts that any group or pool could work. None starts on a day on which it is closed.
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=7
	Shifts []Shift `json:"shifts"`

	// The most machine hours in a week, with those of extraShifts. A pool that works alone counts with the hours of its members. Unset: no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	MaxHours *float64 `json:"maxHours,omitempty"`

	// The hours of weighted tardiness that an hour of overtime must save to be worth its price. Unset: 0, so that any clear gain will do.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	MinGainPerHour float64 `json:"minGainPerHour,omitempty"`
}

// OvertimeAdvice says which extra shifts to work in the seven days from time zero.
type OvertimeAdvice struct {
	// The advice and its gain, in a sentence or two.
	Summary string `json:"summary"`

	Simulation `json:",inline"`

	// The extra shifts, the most useful first. They can be copied into a what-if.
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=200
	Changes []OvertimeChange `json:"changes"`

	// The paid hours that they come to.
	Hours float64 `json:"hours"`

	// What the shop can expect with none of the shifts, and then with more and more of them.
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=41
	Curve []OvertimePoint `json:"curve"`
}

// OvertimeChange is a change that adds an extra shift.
type OvertimeChange struct {
	// The shift.
	Overtime ExtraShift `json:"overtime"`
}

// OvertimePoint is what some of the advised shifts give, on replications that played no part in choosing them.
type OvertimePoint struct {
	// The paid hours so far.
	Hours float64 `json:"hours"`

	// The shifts that are added at this point, in words.
	// +optional
	Adds string `json:"adds,omitempty"`

	Expectation      `json:",inline"`
	PairedDifference `json:",inline"`
}
