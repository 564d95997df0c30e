package v1alpha1

import "encoding/json"

// Outage is a time in which a machine, or a whole group, does no work. An operation that it meets pauses, and keeps its machine.
//
// +kubebuilder:validation:XValidation:rule="has(self.until) != has(self.untilAt)",message="give one of until (a time from time zero) and untilAt (a date)",fieldPath=".until"
// +kubebuilder:validation:XValidation:rule="!(has(self.from) && has(self.fromAt))",message="give from or fromAt, not both",fieldPath=".from"
type Outage struct {
	// The machine's number in its group, from 1. Unset: the whole group.
	// +optional
	// +kubebuilder:validation:Minimum=1
	Machine int32 `json:"machine,omitempty"`

	// When it begins, counted from time zero. Unset: it is down at time zero.
	// +optional
	// +kubebuilder:validation:Minimum=-1000000000000
	// +kubebuilder:validation:Maximum=1000000000000
	From *float64 `json:"from,omitempty"`

	// When it begins, as a date. In place of from.
	// +optional
	FromAt DateTime `json:"fromAt,omitempty"`

	// When it is back, counted from time zero.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	Until float64 `json:"until"`

	// When it is back, as a date. In place of until.
	// +optional
	UntilAt DateTime `json:"untilAt,omitempty"`
}

// MarshalJSON leaves until out only where untilAt stands in its place: an until of 0 is a value, and part of a stored input's hash.
func (o Outage) MarshalJSON() ([]byte, error) {
	type plain Outage
	if o.UntilAt == "" || o.Until != 0 {
		return json.Marshal(plain(o))
	}
	return json.Marshal(struct {
		plain
		Until *float64 `json:"until,omitempty"`
	}{plain: plain(o)})
}
