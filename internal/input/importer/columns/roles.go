package columns

import (
	"errors"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/hours"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Role is what a table holds.
type Role struct {
	Name string
	// Fields are in order of their claim to a header that fits two.
	Fields []Field
	// needs lists sets of fields, of each of which the table must have one; bars lists fields that it must not have.
	needs [][]Field
	bars  []Field
	// fits, if set, looks at a first row. Headers such as From and To do not tell shifts, outages and changeovers apart.
	fits func(first Row) bool
}

var (
	jobFacts = []Field{
		Due, Release, Weight, Priority, Family, Quantity, Completed, After, Parent, Hold, OrderStatus, Cancelled,
		NotBefore, First, TransferQuantity, TransferBatches, CurrentStep, LastStep, QuantityUnit, RevisedDue,
	}
	// OfSteps may be said of one step, or of all the steps of a group.
	OfSteps   = []Field{Setter, Setters, Interruptible, Uninterruptible, BatchCapacity}
	doneSoFar = []Field{QuantityDone, QuantityLeft, PercentDone, Ended, Scrap}
	// Hours say when something works.
	Hours = []Field{Shifts, Days, ShiftStart, ShiftEnd, Closed, BreakStart, BreakEnd}
	// ofMachines are the columns that make a table one of machines, whatever else it has.
	ofMachines = append([]Field{Job, Product, Step, Machines, MeanTimeBetween, Changeover}, OfSteps...)
)

// The roles.
var (
	OperationsRole = &Role{
		Name: "operations",
		Fields: slices.Concat([]Field{
			Job, Product, Step, Group, Time, PieceTime, Setup, FixedTime, StdDev, Move,
			BaseQuantity, BatchSize, Efficiency, AltGroup, AltTime, Status, Elapsed, MachineNumber, TimeLeft, Started,
			StepFamily, Wait, WaitStdDev, Vendor, LeadTime, Operator, Operators, Tool, Customer,
		}, jobFacts, doneSoFar, OfSteps, []Field{StepSize, Line, NextStep, PreviousStep, BesideStep, Teardown, Basis, MachinesAtOnce, Passes, ReturnDate, Filter, Version}),
		needs: [][]Field{{Job, Product}, {Group}, {Time, PieceTime, TimeLeft}},
	}
	ShiftsRole = &Role{
		Name: "shifts", Fields: append([]Field{Group, Operator, Break}, Hours...),
		needs: [][]Field{{Group, Operator, Days}, {Shifts, ShiftStart}},
		bars:  append([]Field{Size, Tool, Operators, OutageFrom, DownUntil}, ofMachines...), fits: Row.looksLikeShifts,
	}
	OutagesRole = &Role{
		Name: "maintenance", Fields: []Field{Group, OutageFrom, OutageUntil, OutageLength, OutageMachine},
		needs: [][]Field{{Group}, {OutageFrom}, {OutageUntil, OutageLength}},
		bars:  append([]Field{Shifts, Operator, Operators, Tool}, ofMachines...), fits: Row.looksLikeOutage,
	}
	ChangeoversRole = &Role{
		Name: "changeovers", Fields: []Field{Group, From, To, Changeover, Time, Setup, SetupMatrix, Priority},
		needs: [][]Field{{From}, {To}, {Changeover, Time, Setup}},
		fits:  Row.looksLikeChangeover,
	}
	MachinesRole = &Role{
		Name: "machines",
		Fields: slices.Concat([]Field{
			Group, Machines, MeanTimeBetween, Repair, RepairStdDev, Changeover, DownUntil, Operator, Operators, Tool, Wait,
			MachineName, Status, Capacity, Efficiency,
		}, OfSteps, Hours, []Field{BatchMachine, OutageFrom, OutageUntil, OutageMachine, Setup, Teardown, BatchSize, AltGroup, Filter, SetupMatrix}),
		needs: [][]Field{{Group}, append([]Field{
			Machines, MeanTimeBetween, Changeover, DownUntil, Operator, Operators, Tool, Shifts, OutageFrom,
			MachineName, Capacity, Efficiency, SetupMatrix,
		}, OfSteps...)},
		bars: []Field{Job, Product, Step, Due}, fits: Row.looksLikeMachines,
	}
	PoolsRole = &Role{
		Name: "pools", Fields: append([]Field{Operator, Setter, Tool, Size}, Hours...),
		needs: [][]Field{{Operator, Setter, Tool}, {Size}},
		bars:  []Field{Job, Product, Step, Group},
	}
	OrdersRole = &Role{
		Name: "orders", Fields: slices.Concat([]Field{Job, Line, Product, Customer, Filter, Version}, jobFacts, doneSoFar),
		needs: [][]Field{{Job}, append([]Field{Product}, jobFacts...)},
		bars:  []Field{Step, Group, PieceTime},
		// Orders may sum up their hours. With times and no due dates, they are steps whose groups went unseen.
		fits: func(first Row) bool {
			return first.Table.Has(Due) || !slices.ContainsFunc(first.Table.Headers, func(h Header) bool { return h.exactRank(Time) <= 2 })
		},
	}
	HistoryRole = &Role{
		Name: "history",
		// The planned stamps come before the actual ones, so that "Start (planned)" is not taken for a start.
		Fields: []Field{
			Group, Actual, Planned, PlannedStart, PlannedEnd, Start, End, Job, Product, Step, Quantity, Status, BookingType,
		},
		needs: [][]Field{{Group}, {Actual, Start}, {Actual, End}, {Planned, Start, PlannedStart}},
	}
	// ReportsRole is a log that is read for where the orders stand. It has the history's name, so that a profile's layout serves both.
	ReportsRole = &Role{
		Name: "history",
		Fields: []Field{
			Group, PlannedStart, PlannedEnd, Start, End, Job, Step, QuantityDone, Quantity, Status, BookingType, MachineNumber,
		},
		needs: [][]Field{{Job}, {Group, Step}, {End, Start}},
	}
	// RoutesRole and TimesRole are matrices, with a row for each job and a column for each step.
	RoutesRole  = &Role{Name: "routes"}
	TimesRole   = &Role{Name: "times"}
	ignoredRole = &Role{Name: "ignore"}

	shopRoles = []*Role{OperationsRole, ShiftsRole, OutagesRole, ChangeoversRole, MachinesRole, PoolsRole, OrdersRole, RoutesRole, TimesRole}
	rolesFor  = map[flags.Purpose][]*Role{
		flags.OpenOrders: shopRoles, flags.PastOrders: shopRoles, flags.Logs: {HistoryRole, ShiftsRole, MachinesRole, PoolsRole}, flags.Reports: {ReportsRole},
	}
)

// RoleNames lists the roles that --table takes.
func RoleNames() (names []string) {
	for _, r := range shopRoles {
		names = append(names, r.Name)
	}
	return append(names, ignoredRole.Name)
}

func roleNamed(name string) *Role {
	if i := slices.Index(RoleNames(), name); i < len(shopRoles) {
		return shopRoles[i]
	}
	return ignoredRole
}

func (r Row) looksLikeMachines() bool {
	// A loose header for the group needs a sure one beside it, or orders for an "Operation" with a "Quantity" would pass.
	return r.Table.Column(Group).Rank(Group) <= WeakRank+1 || slices.ContainsFunc(r.Table.Role.needs[1], func(f Field) bool {
		c, has := r.Table.LookUp(f)
		return has && c.Rank(f) <= SureRank
	})
}

func (r Row) looksLikeOutage() bool {
	if r.Table.Column(Group).Rank(Group) > WeakRank+1 {
		return false // Operations with a start and an end are no machines.
	}
	if _, err := r.Table.Dates.Date(r.Cell(OutageFrom)); !errors.Is(err, sheet.ErrNotADate) || r.Table.Column(OutageFrom).Rank(OutageFrom) == 0 {
		return true
	}
	// Numbers under From and To are families, if a time stands beside them.
	_, err := r.Table.Numbers.Number(r.Cell(OutageFrom), r.Table.Separator)
	return err == nil && !slices.ContainsFunc(r.Table.Headers, func(h Header) bool {
		return h.Rank(Time) != NoMatch || h.Rank(Setup) != NoMatch
	})
}

func (r Row) looksLikeChangeover() bool {
	return !hours.NamesDays(r.Text(Time)) && (r.Table.Has(Group) || !OnTheClock.MatchString(r.Text(From)) && !r.Table.Sample(r.Table.Column(From).Index).Dated())
}

func (r Row) looksLikeShifts() bool {
	_, parses := hours.ParseShifts(r.ShiftText())
	_, lacksDays := hours.ParseShifts("mon " + r.ShiftText())
	return (parses || lacksDays && strings.Contains(r.Text(ShiftStart), ":") && r.Table.Has(Shifts) || hours.NamesDays(r.Text(Days))) &&
		(r.Text(Group) == "" || r.Text(Operator) == "")
}
