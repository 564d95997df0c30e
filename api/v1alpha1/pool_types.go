package v1alpha1

// Pool is people or tools that operations share. One that is fully lent out makes an operation wait.
type Pool struct {
	// The name by which needs refer to the pool.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=128
	Name string `json:"name"`

	// How many it has.
	// +optional
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000
	Size *float64 `json:"size,omitempty"`

	// When it works, in place of the shop's calendar. {} is around the clock, as for a tool. Unset: the shop's.
	// +optional
	Calendar *OwnCalendar `json:"calendar,omitempty"`
}

// Need is what an operation holds of a pool, from its loading to its end. It advances only while the pool works.
type Need struct {
	// The pool's name.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=128
	Pool string `json:"pool"`

	// How many it holds: 0.5 where one person minds two machines.
	// +optional
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	Count *float64 `json:"count,omitempty"`
}
