package v1alpha1

// Arrivals is a random stream of new orders. No method sees one before it comes, and their tardiness counts too.
type Arrivals struct {
	// The mean working time between two new orders.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000000000
	MeanTimeBetween float64 `json:"meanTimeBetween"`

	// Each new order is one of these, with equal chances: at most 500, with 3,000 operations in all.
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=500
	Orders []Order `json:"orders"`
}

// Order is a kind of order still to come.
type Order struct {
	// What one time unit of lateness costs.
	// +optional
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	Weight *float64 `json:"weight,omitempty"`

	// Its family, which decides changeovers.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Family string `json:"family,omitempty"`

	// The working time from its arrival until it is due.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000000000
	DueIn float64 `json:"dueIn"`

	// The steps of its route, as for a job.
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=3000
	Operations []Operation `json:"operations"`
}
