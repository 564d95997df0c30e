package importer

import (
	"github.com/shopplan/shopplan/internal/input/importer/assemble"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/history"
	"github.com/shopplan/shopplan/internal/input/importer/hours"
)

// The types of the stages, under the names by which commands know them.
//
//nolint:revive // Each is documented where it is declared.
type (
	File          = flags.File
	Options       = flags.Options
	Floor         = flags.Floor
	Pair          = flags.Pair
	Value         = flags.Value
	MachineCount  = flags.MachineCount
	Format        = flags.Format
	Direction     = flags.Direction
	Unbooked      = flags.Unbooked
	ArrivalSource = flags.ArrivalSource
	Layout        = flags.Layout
	LaidColumn    = flags.LaidColumn
	Booked        = history.Booked
)

// The values of --format, --priority, --unbooked-steps and --arrivals.
const (
	Tables       = flags.Tables
	ORLibrary    = flags.ORLibrary
	Taillard     = flags.Taillard
	FJS          = flags.FJS
	LowFirst     = flags.LowFirst
	HighFirst    = flags.HighFirst
	UnbookedDone = flags.UnbookedDone
	UnbookedOpen = flags.UnbookedOpen
	FromPast     = flags.FromPast
	FromHistory  = flags.FromHistory
	FromOpen     = flags.FromOpen
	NoArrivals   = flags.NoArrivals
)

// ShiftForms shows what ParseShifts takes.
const ShiftForms = hours.ShiftForms

// What a command needs to read its flags, and to abridge a model that is too large.
var (
	FieldNames   = columns.FieldNames
	RoleNames    = columns.RoleNames
	ParseShifts  = hours.ParseShifts
	ParseClosed  = hours.ParseClosed
	Abridgements = assemble.Abridgements
)
