package policy

import (
	"context"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/train"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
)

// Variant is a tuned method in a form that [Restore] can fit to a changed shop.
type Variant struct {
	Method Method
	Tuning *saved.Tuning
}

// Variants returns a tuned method, and then forms of it that are less and less fitted to the shop as it is:
// a plan as lists, which any machine of a group can follow; the steps that have a choice of groups left to the rule for new orders; and all steps left to that.
// A plan that took no search is simply made again. None takes a search, so none owes anything to a search's luck.
func Variants(ctx context.Context, s *shop.Shop, m Method, t Tuning) ([]Variant, error) {
	own, err := Save(s, m, t)
	if err != nil {
		return nil, err
	}
	if own.Form == saved.Rule {
		own.Jobs = nil // A rule fits a shop whatever has become of its orders.
		return []Variant{{m, own}}, nil
	}
	all := []Variant{{m, own}}
	if own.Form == saved.Plan && !m.Searches() {
		// With no plan in it, the tuning stands for ATC's on the shop that it is fitted to, which is how this one was made.
		again, err := Save(s, m, Tuning{})
		return append(all, Variant{m, again}), err
	}
	if own.Form == saved.Plan {
		lists, err := asLists(ctx, s, m, t)
		if err != nil {
			return nil, err
		}
		all = append(all, lists)
	}
	ranked := all[len(all)-1]
	if len(s.Modes) > len(s.Ops) {
		all = append(all, Variant{ranked.Method, withoutChoices(s, ranked.Tuning)})
	}
	unranked := *ranked.Tuning
	unranked.Jobs = nil
	return append(all, Variant{ranked.Method, &unranked}), nil
}

func asLists(ctx context.Context, s *shop.Shop, m Method, t Tuning) (Variant, error) {
	planned, err := New(Setting{Shop: s}, m, t)
	if err != nil {
		return Variant{}, err
	}
	found, err := train.ListsLike(ctx, s, planned)
	if err != nil {
		return Variant{}, err
	}
	v := Variant{Method: Default(WorkList)}
	v.Tuning, err = Save(s, v.Method, released(found))
	return v, err
}

// withoutChoices leaves out of a tuning the steps that have alternatives.
func withoutChoices(s *shop.Shop, t *saved.Tuning) *saved.Tuning {
	type step struct {
		job    string
		number int
	}
	flexible, c := map[step]bool{}, *t
	for _, op := range s.Ops {
		flexible[step{s.Jobs[op.Job].Name, op.Step}] = len(op.Alternatives) > 0
	}
	c.Jobs = slices.Clone(t.Jobs)
	for j, job := range c.Jobs {
		c.Jobs[j].Steps = slices.DeleteFunc(slices.Clone(job.Steps), func(st saved.Step) bool { return flexible[step{job.Name, st.Step}] })
	}
	return &c
}
