package assemble

import (
	"cmp"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
)

// buildPools lists them, with a size for each.
func (asm *assembler) buildPools() (pools []v1alpha1.Pool) {
	var guessed []string
	for _, key := range asm.Pools.Keys() {
		p, name := asm.Pools.ByKey[key], asm.Pools.Name(key)
		switch {
		case p.Size != nil || asm.flags.OfPast():
		case p.Unnamed || p.Most > 1 || asm.neededEverywhere(key):
			asm.Ask(nil, "steps need %q, and nothing says how many there are; give %s or a table of pools, or drop the column with %s",
				name, notes.Flag("pool", name, "N").Blank(), columns.Dropped(cmp.Or(p.Column, columns.Operator)))
		default:
			guessed = append(guessed, name)
		}
		if p.Tool && p.Hours.Calendar == nil && asm.anyShifts() {
			p.Hours.Calendar = &v1alpha1.OwnCalendar{}
		}
		pools = append(pools, v1alpha1.Pool{Name: name, Size: new(ptr.Deref(p.Size, 1)), Calendar: p.Hours.Calendar})
	}
	if len(guessed) > 0 {
		asm.Note("No size is given for %s, so each is a pool of one; --pool NAME=N, or a table of pools, changes that.", notes.Some(guessed))
	}
	return pools
}

// neededEverywhere reports whether a pool of one would have the whole shop do one thing at a time.
func (asm *assembler) neededEverywhere(key string) bool {
	for _, j := range asm.Jobs.All {
		for _, s := range j.Steps {
			if s.Vendor == "" && !slices.ContainsFunc(s.Needs.Held(), func(n rows.Need) bool { return n.Key == key }) {
				return false
			}
		}
	}
	return len(asm.Jobs.All) > 1 && len(asm.Groups.Spellings) > 1
}

func (asm *assembler) buildNeeds(all []rows.Need) (built []v1alpha1.Need) {
	for _, n := range all {
		built = append(built, v1alpha1.Need{Pool: asm.Pools.Name(n.Key), Count: new(figure.Tidy(n.Count))})
	}
	return built
}

// ownNeeds returns what a step holds throughout and for its set-up. Each is nil if it is just its group's.
func (asm *assembler) ownNeeds(s rows.Step) (held, forSetup []v1alpha1.Need) {
	group := asm.Groups.Get(s.Group).Needs
	all := s.Needs.Or(group)
	own := func(stated bool, mine, groups []rows.Need) []v1alpha1.Need {
		if !stated || slices.Equal(mine, groups) && len(s.Alternatives) == 0 {
			return nil
		}
		return append([]v1alpha1.Need{}, asm.buildNeeds(mine)...)
	}
	return own(s.Needs.People != nil || s.Needs.Tools != nil, all.Held(), group.Held()), own(s.Needs.Setters != nil, all.Setters, group.Setters)
}
