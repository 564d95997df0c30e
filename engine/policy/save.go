package policy

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// ErrOtherShop is why [Restore] refuses a tuning whose shop has little in common with the one given.
var ErrOtherShop = errors.New("it is for another shop")

// Save returns a tuning in a form that [Restore] can fit to the same shop at a later time. It simulates nothing.
func Save(s *shop.Shop, m Method, t Tuning) (*saved.Tuning, error) {
	row, known := table[m.Kind]
	if !known {
		return nil, fmt.Errorf("unknown method %q", m.Kind)
	}
	return row.save(s, t.internal())
}

// Restore fits a saved tuning to a shop that has moved on, with no search, and says how much has changed.
// Asked at a state of one of its own replications, the method does just what it did there.
func Restore(ctx context.Context, s *shop.Shop, m Method, from *saved.Tuning) (Tuning, saved.Change, error) {
	row := table[m.Kind]
	if !slices.Contains(row.forms, from.Form) {
		return Tuning{}, saved.Change{}, fmt.Errorf("the method %q has no tuning of the form %q", m.Kind, from.Form)
	}
	match, err := fit(s, from)
	if err != nil {
		return Tuning{}, match.Change, err
	}
	t, err := row.restore(ctx, s, m.options(), match)
	return released(t), match.Change, err
}

// Changes is what [Restore] would say of a shop. It simulates nothing.
func Changes(s *shop.Shop, from *saved.Tuning) (saved.Change, error) {
	match, err := fit(s, from)
	return match.Change, err
}

func fit(s *shop.Shop, from *saved.Tuning) (*method.Match, error) {
	m := method.NewMatch(s, from)
	switch {
	case 2*m.SharedGroups < max(len(s.Groups), len(from.Groups)):
		return m, fmt.Errorf("%w: of its %d machine groups and the model's %d, %d have the same name", ErrOtherShop, len(from.Groups), len(s.Groups), m.SharedGroups)
	case m.Rerouted > 2 && 2*m.Rerouted > m.SharedSteps:
		return m, fmt.Errorf("%w: of the %d steps that it knows by job and number, %d are on another machine group", ErrOtherShop, m.SharedSteps, m.Rerouted)
	}
	return m, nil
}

// Revised returns a tuning as a policy of it has left it by its first decision: a plan may have been revised.
func Revised(p sim.Policy, t Tuning) Tuning {
	if current, keepsPlan := revise.Current(p); keepsPlan {
		return released(current)
	}
	return t
}
