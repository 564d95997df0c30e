package v1alpha1

// PromiseRecord sums up a study's running record: the first 90% date that it gave each order, against the day on which the order ended.
type PromiseRecord struct {
	// How many of the dates on record have fallen due. The latest 500 count, and none that is over 180 days old.
	Due int32 `json:"due"`

	// How many of those were kept.
	Kept int32 `json:"kept"`

	// The share of those that were kept, from 0 to 1. Unset while none has fallen due.
	// +optional
	KeptShare *float64 `json:"keptShare,omitempty"`

	// How many dates on record have yet to fall due.
	Pending int32 `json:"pending"`

	// In a cluster, the first ConfigMap of the record. shopplan report --record fetches it.
	// +optional
	ConfigMap string `json:"configMap,omitempty"`
}
