package assemble

import (
	"cmp"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
)

// maxChangeovers is for all groups together, once wildcards are spelt out. No more would fit into a resource.
const maxChangeovers = 50_000

// spellOut gives each group its times, with a wildcard taken for each family that the orders have, and for none.
func (asm *assembler) spellOut(built map[string]*v1alpha1.MachineGroup) {
	t, families := asm.Changeovers.At, asm.Changeovers.Families
	if slices.ContainsFunc(asm.Jobs.All, func(j *rows.Job) bool { return j.Family.Value == nil }) {
		families = append(families, "")
	}
	each := func(name string, all []string) []string {
		if name == rows.Wildcard {
			return all
		}
		return []string{name}
	}
	groups, times, work := asm.Groups.Keys(), map[string]map[[2]string]float64{}, 0
	for _, row := range asm.Changeovers.Rows {
		if work += len(each(row.Group, groups)) * max(len(each(row.From, families)), len(each(row.To, families))); work > maxChangeovers && row.Breadth() > 0 {
			asm.Fail(t, "for every group and family that it stands for, it makes over %d changeovers; name the groups that have them", maxChangeovers)
			return
		}
		for _, key := range each(row.Group, groups) {
			group := built[key]
			if group.Changeovers = cmp.Or(group.Changeovers, &v1alpha1.Changeovers{}); times[key] == nil {
				times[key] = map[[2]string]float64{}
			}
			if row.From == rows.Wildcard && row.To == rows.Wildcard {
				group.Changeovers.Default = row.Time
				clear(times[key]) // Its priority puts it over the rows so far.
				continue
			}
			for _, from := range each(row.From, families) {
				for _, to := range each(row.To, families) {
					if from != to || row.From == row.To {
						times[key][[2]string{from, to}] = row.Time
					}
				}
			}
		}
	}
	for key, pairs := range times {
		c := built[key].Changeovers
		for pair, time := range pairs {
			c.Times = append(c.Times, v1alpha1.Changeover{From: asm.Families.Name(pair[0]), To: asm.Families.Name(pair[1]), Time: time})
		}
		slices.SortFunc(c.Times, func(a, b v1alpha1.Changeover) int { return cmp.Or(asm.order(a.From, b.From), asm.order(a.To, b.To)) })
	}
}
