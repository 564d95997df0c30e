// Package shop describes a job shop: machine groups, and jobs that visit them in order.
//
// A [Model] is plain data. [New] checks it once and lays it out as a [Shop],
// which the other engine packages read and never change.
// All times are in one unit of the caller's choice and count from time zero. Points in time count
// every hour that passes; a [Clock] says in which of those an operation advances.
package shop

// Limits on the size of a model.
const (
	MaxJobs       = 2000
	MaxOperations = 10000
	MaxMachines   = 10000
)

// Model is a shop as its planner describes it.
type Model struct {
	Groups []GroupModel
	Jobs   []JobModel
	// Arrivals, if set, are the orders still to come.
	Arrivals *Arrivals
	// Hours, if set, are when the shop works: see [Shop.Hours]. Groups and pools with none of their own have these.
	Hours *Hours
	// MoveHours, if set, are when jobs move between their steps. Otherwise they do in the shop's hours.
	MoveHours *Hours
	Pools     []PoolModel
	// Delays, if set, are the times for which orders lie still between their steps.
	Delays *Delays
	// MaxTardiness, if set, is the tardiness of one job beyond which it costs far more: see [Shop.Surcharge].
	MaxTardiness *float64
}

// GroupModel is a set of identical machines that share a queue.
type GroupModel struct {
	Name        string
	Machines    int
	Breakdowns  Breakdowns
	Changeovers Changeovers
	// Unavailable lists the machines that are down at time zero.
	Unavailable []Outage
	// SetUpFor lists idle machines with the family that they last worked on.
	SetUpFor []SetUp
	Hours    *Hours
	Planned  []PlannedOutage
	// Needs and SetupNeeds are those of every operation here that has none of its own.
	Needs, SetupNeeds []NeedModel
	// Interruptible is that of every operation here that does not say. Nil is true.
	Interruptible *bool
	// BatchCapacity, if above 0, is how much each machine takes at once, in the operations' sizes.
	BatchCapacity float64
}

// Changeovers is the fixed time for which a machine is held between jobs of two families.
type Changeovers struct {
	// Default applies between different families that Times does not list.
	Default float64
	Times   []Changeover
}

// Changeover is the time to go from one family to another, in that direction.
type Changeover struct {
	From, To string
	Time     float64
}

// Outage is a machine, counted from 1, that takes no work before Until.
type Outage struct {
	Machine int
	Until   float64
}

// SetUp is the family that a machine, counted from 1, is set up for.
type SetUp struct {
	Machine int
	Family  string
}

// Breakdowns is a Poisson stream of failures that runs while a machine works.
// The zero value never fails.
type Breakdowns struct {
	MeanTimeBetween float64
	RepairTime      float64
	RepairStdDev    float64
}

// JobModel is one order and its route.
type JobModel struct {
	Name       string
	Release    float64
	Due        float64
	Weight     float64
	Operations []OperationModel
	// Family decides changeovers. Jobs without one form a family of their own.
	Family string
	// Completed is how many of the operations were done by time zero.
	Completed int
	// Running, if set, says that the next operation is under way.
	Running *Running
	// AlsoRunning has the operations after that one which are under way too, on the first parts of the lot.
	AlsoRunning []Running
	// Arrival, if set, is when the job reached its next queue, or will after a wait or a move. Otherwise Release is.
	// With all operations completed, it is when the last one's wait ends.
	Arrival *float64
	// Overdue says that the job is late even if it ends at Due: that date falls in a pause before any work on it can be done.
	Overdue bool
	// After names the jobs whose end its first operation waits for.
	After []string
	// Undated says that it has no due date, and so no weight, of its own. Another job must wait for it.
	Undated bool
	// OnHold keeps it out of the plan, with whatever waits for it.
	OnHold bool
	// Delay counts only in a model that has delays.
	Delay JobDelay
}

// Running is an operation under way at time zero.
type Running struct {
	// Group is empty for the operation's own group. Machine counts from 1.
	Group   string
	Machine int
	Elapsed float64
	// ChangeoverLeft is how long it is until the work begins, if the machine is still being changed over for it.
	ChangeoverLeft float64
}

// OperationModel is one step of a route. Its time leaves breakdowns out.
type OperationModel struct {
	Group  string
	Time   float64
	StdDev float64
	// MoveTime passes between this operation and the job's next, and holds no machine.
	MoveTime     float64
	Alternatives []Alternative
	// Family, if set, takes the place of the job's.
	Family string
	// WaitTime passes after the operation and before the move, by day and night. It holds no machine, and counts after the last too.
	WaitTime, WaitStdDev float64
	// Needs take the place of the group's, unless they are nil.
	Needs []NeedModel
	// Setup is the part of Time that is not per piece. An alternative has the same share.
	Setup float64
	// SetupNeeds are also held, during the changeover and the set-up only. They take the place of the group's, unless they are nil.
	SetupNeeds []NeedModel
	// NotBefore is the earliest time at which it is ready. In an order still to come it counts from the arrival, in the shop's hours.
	NotBefore float64
	// First makes it the next load of its group once it is ready.
	First bool
	// Interruptible, if false, lets it be loaded only when its changeover and Time fit before the next pause. Nil leaves that to the group.
	Interruptible *bool
	// TransferBatches, if above 1, is the number of equal parts in which the lot moves on to the next operation.
	TransferBatches int
	// Size is what it takes of a batch machine's capacity. Nil is 1.
	Size *float64
}

// Alternative is another group that can do an operation, with its time there.
type Alternative struct {
	Group        string
	Time, StdDev float64
}
