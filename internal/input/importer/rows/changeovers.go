package rows

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

const (
	// Wildcard stands for every family, or every group.
	Wildcard = "*"
)

var everyWords = words.SetOf("any all alle tous todos other others default")

// Changeover is a row of the table. Its names are keys, or wildcards.
type Changeover struct {
	Group, From, To string
	Time            float64
}

// ChangeoverTable has the rows with the broadest first, and the families that the orders have.
type ChangeoverTable struct {
	At       fmt.Stringer
	Rows     []Changeover
	Families []string
}

// Breadth orders rows so that the more particular comes later, and so holds.
func (c Changeover) Breadth() (n int) {
	for i, name := range []string{c.Group, c.From, c.To} {
		if name == Wildcard {
			n += []int{1, 3, 2}[i]
		}
	}
	return n
}

func (in *Reader) readChangeovers() {
	t := in.Source.Only(columns.ChangeoversRole)
	if t == nil {
		return
	}
	families := slices.Sorted(maps.Keys(in.Families))
	rows, group, given := []Changeover{}, Wildcard, map[Changeover]float64{}
	for r := range in.Records(t) {
		if name := r.Text(columns.Group); name != "" {
			group = keyOrWildcard(name, in.Groups.Spellings)
		} else if t.Has(columns.Group) && group != Wildcard {
			r.ask("column %q is blank, which could mean the group above or every group; fill it in, or give %s", t.Column(columns.Group).Text, r.ValueFlag(columns.Group, Wildcard))
		}
		c := Changeover{Group: group, From: r.family(columns.From, families), To: r.family(columns.To, families)}
		time := cmp.Or(r.Duration(columns.Changeover), r.Duration(columns.Time), r.Duration(columns.Setup))
		switch {
		case group != Wildcard && in.knownGroup(r.Place(), "", cmp.Or(r.Text(columns.Group), group)) == nil:
			r.Pass("of a group that the shop lacks")
		case time == nil:
			in.Fail(r.Place(), "the changeover has no time; give one, or 0")
		default:
			if earlier, twice := given[c]; twice && earlier != *time {
				in.Fail(r.Place(), "an earlier row gives this changeover another time; remove one")
			}
			given[c] = *time
			c.Time = figure.Tidy(*time)
			rows = append(rows, c)
		}
	}
	if !t.Has(columns.Group) {
		in.Note("%s names no group, so its changeovers apply to every one.", t)
	}
	if len(families) == 0 {
		in.Warn("No order has a family, so nothing in %s applies; name that column with --column family=HEADER.", t)
	}
	slices.SortStableFunc(rows, func(a, b Changeover) int { return b.Breadth() - a.Breadth() })
	in.Changeovers = ChangeoverTable{t, rows, families}
}

func keyOrWildcard(name string, known words.Spellings) string {
	if key := words.Caseless(name); known[key] != nil || key != Wildcard && key != "%" && !everyWords[key] {
		return key
	}
	return Wildcard
}

// family reads one, and warns of a name that no order has.
func (r Record) family(f columns.Field, inUse []string) string {
	key := keyOrWildcard(r.Text(f), r.in.Families)
	if key == Wildcard {
		return key
	}
	if _, used := slices.BinarySearch(inUse, key); !used && key != "" && len(inUse) > 0 && r.in.Families[key] == nil {
		said := fmt.Sprintf("%s: no order has the family %q, so its changeovers do not apply", r.Place(), r.Text(f))
		if closest, near := suggest.Closest(key, inUse); near {
			said += fmt.Sprintf("; did you mean %q?", r.in.Families.Name(closest))
		}
		r.in.Warn("%s", said)
	}
	return r.in.Families.Key(r.Text(f))
}
