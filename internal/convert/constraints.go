package convert

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/text"
)

// Constraints are what the floor must heed in a step on one group, besides its machine and its needs. Most steps have none.
type Constraints struct {
	First bool `json:"first,omitempty"`
	// NotBefore and NotBeforeAt are set for a date that is still to come.
	NotBefore       float64           `json:"notBefore,omitempty"`
	NotBeforeAt     v1alpha1.DateTime `json:"notBeforeAt,omitempty"`
	SetupNeeds      []string          `json:"setupNeeds,omitempty"`
	Uninterruptible bool              `json:"uninterruptible,omitempty"`
	// TransferBatches counts the parts in which its lot moves on, and ComesIn those in which it comes. Each is 0 for a whole lot.
	TransferBatches int `json:"transferBatches,omitempty"`
	ComesIn         int `json:"comesIn,omitempty"`
	// Family, Size and Capacity are set on a batch machine.
	Family   string  `json:"family,omitempty"`
	Size     float64 `json:"size,omitempty"`
	Capacity float64 `json:"capacity,omitempty"`
}

// Constraints returns those that still bear on a mode, given where its operation stands.
func (in *Input) Constraints(clock Clock, s *shop.Shop, mode int, at study.Position) Constraints {
	o, group := s.Modes[mode].Op, &s.Groups[s.Modes[mode].Group]
	op := &s.Ops[o]
	c := Constraints{First: op.First, Uninterruptible: !s.Interruptible(mode)}
	if op.NotBefore > 0 {
		c.NotBefore, c.NotBeforeAt = Round(clock.Number(op.NotBefore)), clock.StartAt(op.NotBefore)
	}
	if SetupLeft(s, mode, at) > 0 || group.HasChangeovers() && at.Elapsed == 0 {
		c.SetupNeeds = PoolsOf(s, s.SetupNeeds(mode))
	}
	if op.TransferBatches > 1 {
		c.TransferBatches = op.TransferBatches
	}
	if o > s.Jobs[op.Job].First && s.Ops[o-1].TransferBatches > 1 && !at.Running() {
		c.ComesIn = s.Ops[o-1].TransferBatches
	}
	if group.BatchCapacity > 0 {
		c.Family, c.Size, c.Capacity = cmp.Or(in.Operation(s, o).Family, in.Model.Jobs[op.Job].Family), op.Size, group.BatchCapacity
	}
	return c
}

// SetupLeft returns the mean set-up that a mode has before it at time zero.
func SetupLeft(s *shop.Shop, mode int, at study.Position) float64 {
	return max(0, s.Ops[s.Modes[mode].Op].SetupShare*s.Modes[mode].Mean-at.Elapsed)
}

// HasDate reports whether the step has a date of its own that is still to come.
func (c Constraints) HasDate() bool { return c.NotBefore > 0 || c.NotBeforeAt != "" }

// Notes says them in a foreman's words. It is empty if there are none.
func (c Constraints) Notes(clock Clock) string {
	var notes []string
	if c.First {
		notes = append(notes, "goes FIRST")
	}
	if c.HasDate() {
		notes = append(notes, "not before "+clock.Show(c.NotBefore, c.NotBeforeAt))
	}
	if c.Uninterruptible {
		notes = append(notes, "must not pause")
	}
	if c.ComesIn > 0 {
		notes = append(notes, fmt.Sprintf("starts on the first of %d parts", c.ComesIn))
	}
	if c.TransferBatches > 0 {
		notes = append(notes, fmt.Sprintf("send it on in %d parts", c.TransferBatches))
	}
	if c.Family != "" {
		notes = append(notes, "family "+c.Family)
	}
	if c.Capacity > 0 {
		notes = append(notes, fmt.Sprintf("fills %s of %s", text.Exact(c.Size), text.Exact(c.Capacity)))
	}
	if len(c.SetupNeeds) > 0 {
		notes = append(notes, "set-up needs "+strings.Join(c.SetupNeeds, ", "))
	}
	return strings.Join(notes, "; ")
}

// ConstraintsHeader has the columns of [Constraints.ConstraintCells].
var ConstraintsHeader = []string{"first", "notBefore", "notBeforeAt", "setupNeeds", "uninterruptible", "transferBatches", "family", "size"}

// ConstraintCells returns the constraints for a row of CSV.
func (c Constraints) ConstraintCells() []string {
	return []string{
		strconv.FormatBool(c.First), text.OrBlank(c.NotBefore), string(c.NotBeforeAt), text.Cell(strings.Join(c.SetupNeeds, ", ")),
		strconv.FormatBool(c.Uninterruptible), text.OrBlank(c.TransferBatches), text.Cell(c.Family), text.OrBlank(c.Size),
	}
}
