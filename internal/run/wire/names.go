// Package wire is what the controller, its workers and the command line exchange through ConfigMaps.
package wire

import "fmt"

// Keys in a ConfigMap's binaryData.
const (
	InputKey  = "input.json.gz"
	ShardKey  = "shard"
	TuningKey = "tuning"
)

// What a run leaves behind: the report's data, in one or more parts, and the dispatch list, work lists and policies as plain text.
const (
	ReportKey   = "report.json.gz"
	DispatchKey = "dispatch.csv"
	WorkListKey = "worklist.csv"
	RecordKey   = "record.json.gz"
	// A policy that is too large for PolicyKey is compressed, under PackedPolicyKey.
	PolicyKey       = "policy.json"
	PackedPolicyKey = "policy.json.gz"
	// PartsAnnotation is the number of parts of a report, a record or an input.
	PartsAnnotation = "shopplan.dev/parts"
)

// Annotations by which a worker reports, so that the controller need cache no ConfigMap's data.
const (
	// DoneAnnotation is the number of the shard's simulations that are done.
	DoneAnnotation = "shopplan.dev/done"
	// CompleteAnnotation is set together with the shard's data.
	CompleteAnnotation = "shopplan.dev/complete"
	// ClaimAnnotation says which worker is working out a tuning.
	ClaimAnnotation = "shopplan.dev/claim"
)

// A worker's exit codes, beside 0 and the 1 of a fault that may pass.
const (
	// ExitPermanent is for a fault that another try would only repeat.
	ExitPermanent = 3
	// ExitInterrupted is for a worker that was told to stop. It does not use up a retry.
	ExitInterrupted = 143
)

// InputName names a run's frozen input.
func InputName(run string) string { return run + "-input" }

// ShardName names the result of a run's shard, counted from 0 like the pods of an Indexed Job.
func ShardName(run string, shard int) string { return fmt.Sprintf("%s-shard-%d", run, shard) }

// TuningName names the tuning of the i-th of a run's searches.
func TuningName(run string, i int) string { return fmt.Sprintf("%s-tuning-%d", run, i) }

// ReportName names the first part of a run's report.
func ReportName(run string) string { return run + "-report" }

// DispatchName names a run's dispatch list.
func DispatchName(run string) string { return run + "-dispatch" }

// WorkListName names the first part of a run's work lists.
func WorkListName(run string) string { return run + "-worklist" }

// RecordName names the first part of the running record, as a run has left it.
func RecordName(run string) string { return run + "-record" }

// PolicyName names the policy of a run's winner.
func PolicyName(run string) string { return run + "-policy" }

// ListsPolicyName names the policy of a run's WorkList, if that has not won.
func ListsPolicyName(run string) string { return run + "-policy-lists" }

// FollowedPolicyName names the policy of the method that a run follows, if that is neither of those.
func FollowedPolicyName(run string) string { return run + "-policy-followed" }
