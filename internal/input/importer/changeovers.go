package importer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

const (
	// wildcard stands for every family, or every group.
	wildcard = "*"
	// maxChangeovers is for all groups together, once wildcards are spelt out. No more would fit into a resource.
	maxChangeovers = 50_000
)

var everyWords = setOf("any all alle tous todos other others default")

// changeover is a row of the table. Its names are keys, or wildcards.
type changeover struct {
	group, from, to string
	time            float64
}

// breadth orders rows so that the more particular comes later, and so holds.
func (c changeover) breadth() (n int) {
	for i, name := range []string{c.group, c.from, c.to} {
		if name == wildcard {
			n += []int{1, 3, 2}[i]
		}
	}
	return n
}

func (r record) looksLikeChangeover() bool {
	return !namesDays(r.text(timeField)) && (r.t.has(groupField) || !onTheClock.MatchString(r.text(fromField)) && !r.t.sample(r.t.columns[fromField].index).dated())
}

func (im *importer) readChangeovers() {
	t := im.only(changeoversRole)
	if t == nil {
		return
	}
	families := slices.Sorted(maps.Keys(im.groups.families))
	rows, group, given := []changeover{}, wildcard, map[changeover]float64{}
	for r := range im.records(t) {
		if name := r.text(groupField); name != "" {
			group = keyOrWildcard(name, im.groups.names)
		} else if t.has(groupField) && group != wildcard {
			r.ask(fmt.Sprintf("column %q is blank, which could mean the group above or every group; fill it in, or give %s", t.columns[groupField].text, r.valueFlag(groupField, wildcard)))
		}
		c := changeover{group: group, from: r.family(fromField, families), to: r.family(toField, families)}
		time := cmp.Or(r.duration(changeoverField), r.duration(timeField), r.duration(setupField))
		switch {
		case group != wildcard && im.knownGroup(r.place(), "", cmp.Or(r.text(groupField), group)) == nil:
			r.pass("of a group that the shop lacks")
		case time == nil:
			im.fail(r.place(), "the changeover has no time; give one, or 0")
		default:
			if earlier, twice := given[c]; twice && earlier != *time {
				im.fail(r.place(), "an earlier row gives this changeover another time; remove one")
			}
			given[c] = *time
			c.time = tidy(*time)
			rows = append(rows, c)
		}
	}
	if !t.has(groupField) {
		im.note(fmt.Sprintf("%s names no group, so its changeovers apply to every one.", t))
	}
	if len(families) == 0 {
		im.warn(fmt.Sprintf("No order has a family, so nothing in %s applies; name that column with --column family=HEADER.", t))
	}
	slices.SortStableFunc(rows, func(a, b changeover) int { return b.breadth() - a.breadth() })
	im.spellOut(t, rows, families)
}

func keyOrWildcard(name string, known spellings) string {
	if key := caseless(name); known[key] != nil || key != wildcard && key != "%" && !everyWords[key] {
		return key
	}
	return wildcard
}

// family reads one, and warns of a name that no order has.
func (r record) family(f field, inUse []string) string {
	key := keyOrWildcard(r.text(f), r.im.groups.families)
	if key == wildcard {
		return key
	}
	if _, used := slices.BinarySearch(inUse, key); !used && key != "" && len(inUse) > 0 && r.im.groups.families[key] == nil {
		said := fmt.Sprintf("%s: no order has the family %q, so its changeovers do not apply", r.place(), r.text(f))
		if closest, near := suggest.Closest(key, inUse); near {
			said += fmt.Sprintf("; did you mean %q?", r.im.groups.families.name(closest))
		}
		r.im.warn(said)
	}
	return r.im.groups.families.key(r.text(f))
}

// spellOut gives each group its times, with a wildcard taken for each family that the orders have, and for none.
func (im *importer) spellOut(t *table, rows []changeover, families []string) {
	if slices.ContainsFunc(im.jobs.all, func(j *job) bool { return j.family.value == nil }) {
		families = append(families, "")
	}
	each := func(name string, all []string) []string {
		if name == wildcard {
			return all
		}
		return []string{name}
	}
	groups, times, work := im.sortedGroups(), map[string]map[[2]string]float64{}, 0
	for _, row := range rows {
		if work += len(each(row.group, groups)) * max(len(each(row.from, families)), len(each(row.to, families))); work > maxChangeovers && row.breadth() > 0 {
			im.fail(t, fmt.Sprintf("for every group and family that it stands for, it makes over %d changeovers; name the groups that have them", maxChangeovers))
			return
		}
		for _, key := range each(row.group, groups) {
			group := im.groups.get(key)
			if group.Changeovers = cmp.Or(group.Changeovers, &v1alpha1.Changeovers{}); times[key] == nil {
				times[key] = map[[2]string]float64{}
			}
			if row.from == wildcard && row.to == wildcard {
				group.Changeovers.Default = row.time
				continue
			}
			for _, from := range each(row.from, families) {
				for _, to := range each(row.to, families) {
					if from != to || row.from == row.to {
						times[key][[2]string{from, to}] = row.time
					}
				}
			}
		}
	}
	for key, pairs := range times {
		c := im.groups.get(key).Changeovers
		for pair, time := range pairs {
			c.Times = append(c.Times, v1alpha1.Changeover{From: im.groups.families.name(pair[0]), To: im.groups.families.name(pair[1]), Time: time})
		}
		slices.SortFunc(c.Times, func(a, b v1alpha1.Changeover) int { return cmp.Or(im.order(a.From, b.From), im.order(a.To, b.To)) })
	}
}
