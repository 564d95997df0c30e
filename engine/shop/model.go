// Package shop describes a job shop: machine groups, and jobs that visit them in order.
//
// A [Model] is plain data. [New] checks it once and lays it out as a [Shop],
// which the other engine packages read and never change.
// All times are in one unit of the caller's choice and count from time zero.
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
	// Arrival, if set, is when the job reached its next queue, or will after a move. Otherwise Release is.
	Arrival *float64
	// Overdue says that the job is late even if it ends at Due: that date falls in a pause before any work on it can be done.
	Overdue bool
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
}

// Alternative is another group that can do an operation, with its time there.
type Alternative struct {
	Group        string
	Time, StdDev float64
}
