package rows

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

const (
	// Wildcard stands for every family, or every group.
	Wildcard = "*"
)

var everyWords = words.SetOf("* % .* .+ (.*) ^.*$ *.* any all alle tous todos other others default")

// Changeover is a row of the table. Its names are keys, or wildcards.
type Changeover struct {
	Group, From, To string
	Time            float64
	// Of two rows that fit, the one with the lower priority holds, then the one with fewer wildcards, then with fewer patterns.
	priority float64
	patterns int
}

// ChangeoverTable has the rows with those that hold over others last, and the families that the orders have.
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
	in.Changeovers.Families = slices.Sorted(maps.Keys(in.Families))
	given := map[Changeover]float64{}
	for _, t := range in.Source.Tables {
		if t.Role == columns.ChangeoversRole {
			in.readChangeoverTable(t, given)
		}
	}
	slices.SortStableFunc(in.Changeovers.Rows, func(a, b Changeover) int {
		return cmp.Or(cmp.Compare(b.priority, a.priority), b.Breadth()-a.Breadth(), b.patterns-a.patterns)
	})
}

// readChangeoverTable adds a table's rules. given has the time of each so far.
func (in *Reader) readChangeoverTable(t *columns.Table, given map[Changeover]float64) {
	all := &in.Changeovers
	all.At = t
	users, everywhere := in.matrixUsers(), false
	for r := range in.Records(t) {
		groups := r.changeoverGroups(users, len(all.Rows) > 0 && all.Rows[len(all.Rows)-1].Group != Wildcard)
		from, fromPatterns := r.families(columns.From, all.Families)
		to, toPatterns := r.families(columns.To, all.Families)
		time := cmp.Or(r.Duration(columns.Changeover), r.Duration(columns.Time), r.Duration(columns.Setup))
		switch {
		case groups == nil:
			r.Pass("of a group that the shop lacks")
			continue
		case time == nil && t.Has(columns.Changeover):
			r.ask("the changeover has no time; give one, or 0, there or with %s", r.ValueFlag(columns.Changeover, "0"))
			continue
		case time == nil:
			in.Fail(r.Place(), "the changeover has no time; give one, or 0")
			continue
		case len(all.Rows)+len(groups)*len(from)*len(to) > mostChangeovers:
			in.Fail(t, "its patterns stand for over %d changeovers; use %s for every family", mostChangeovers, Wildcard)
			return
		}
		everywhere = everywhere || groups[0] == Wildcard && r.Text(columns.Group) == ""
		c := Changeover{priority: ptr.Deref(r.Number(columns.Priority), math.Inf(1)), patterns: fromPatterns + toPatterns}
		for _, c.Group = range groups {
			for _, c.From = range from {
				for _, c.To = range to {
					if c.Time = 0; c.patterns > 0 && c.From == c.To {
						continue // As with a wildcard, a family that follows itself needs no changeover.
					}
					if earlier, twice := given[c]; twice && earlier != *time {
						in.Fail(r.Place(), "an earlier row gives this changeover another time; remove one")
					}
					given[c] = *time
					c.Time = figure.Tidy(*time)
					all.Rows = append(all.Rows, c)
				}
			}
		}
	}
	if everywhere {
		in.Note("%s names no group, so its changeovers apply to every one.", t)
	}
	if t.Has(columns.Priority) {
		in.Note("%s: of the rules that fit a changeover, the one with the lowest number under %q holds.", t, t.Column(columns.Priority).Text)
	}
	if len(all.Families) == 0 {
		in.Warn("No order has a family, so nothing in %s applies; name that column with --column family=HEADER.", t)
	}
}

const mostChangeovers = 250_000

// matrixUsers lists the groups that the table of machines gives each named matrix to. It is nil if that names none.
func (in *Reader) matrixUsers() (users map[string][]string) {
	t := in.Source.Only(columns.MachinesRole)
	if t == nil || !t.Has(columns.SetupMatrix) {
		return nil
	}
	users = map[string][]string{}
	for r := range in.AllRecords(t) {
		name, group := words.Caseless(r.Text(columns.SetupMatrix)), words.Caseless(r.Text(columns.Group))
		if name != "" && in.Groups.Knows(group) && !slices.Contains(users[name], group) {
			users[name] = append(users[name], group)
		}
	}
	return users
}

// changeoverGroups returns the keys of the groups that a rule is for.
func (r Record) changeoverGroups(users map[string][]string, belowGroup bool) []string {
	name, matrix := r.Text(columns.Group), r.Text(columns.SetupMatrix)
	switch {
	case matrix != "" && users != nil:
		return users[words.Caseless(matrix)]
	case name == "" && matrix != "" && (r.in.Groups.Knows(matrix) || matrix == Wildcard):
		name = matrix
	case name == "" && matrix != "" && len(r.t.Sample(r.t.Column(columns.SetupMatrix).Index).Cells) > 1:
		r.ask("no machine refers to the matrix %q; add that column to a table of machines, or name its group with %s", matrix,
			r.ValueFlag(columns.SetupMatrix, "GROUP").Blank())
		return nil
	case name == "" && r.t.Has(columns.Group) && belowGroup:
		r.ask("column %q is blank, which could mean the group above or every group; fill it in, or give %s", r.t.Column(columns.Group).Text,
			r.ValueFlag(columns.Group, Wildcard))
	}
	key := keyOrWildcard(cmp.Or(name, Wildcard), r.in.Groups.Spellings)
	if key != Wildcard && r.in.knownGroup(r.Place(), "", name) == nil {
		return nil
	}
	return []string{key}
}

var (
	// A star after a dot or a bracket is a regular expression's. Elsewhere it is a shell's, as a percent sign is SQL's.
	likeRegexp = regexp.MustCompile(`[.)\]][*+?]|[|^$\\\[]`)
	fromGlob   = strings.NewReplacer(`\*`, ".*", "%", ".*", `\?`, ".")
)

// families returns the keys of those that a cell names, and 1 if it does so by a pattern.
func (r Record) families(f columns.Field, inUse []string) (keys []string, patterns int) {
	name := r.Text(f)
	expression := name
	switch {
	case name == "" && r.t.Has(columns.SetupMatrix):
		return []string{Wildcard}, 0 // So it is in frePPLe, whose table this is.
	case r.in.Families[words.Caseless(name)] != nil || keyOrWildcard(name, r.in.Families) == Wildcard:
		return []string{r.family(f, inUse)}, 0
	case likeRegexp.MatchString(name):
	case strings.ContainsAny(name, "*%?"):
		expression = fromGlob.Replace(regexp.QuoteMeta(name))
	default:
		return []string{r.family(f, inUse)}, 0
	}
	pattern, err := regexp.Compile("(?i)^(?:" + expression + ")$")
	if err != nil {
		r.fail(f, "%q is no pattern that can be read, and one may not refer back to another; write a row for each pair of families", name)
		return nil, 1
	}
	keys = slices.DeleteFunc(slices.Clone(inUse), func(key string) bool { return !pattern.MatchString(key) })
	if len(keys) == 0 && len(inUse) > 0 {
		r.in.Warn("%s: no order's family fits the pattern %q, so its changeovers do not apply", r.Place(), name)
	}
	return keys, 1
}

func keyOrWildcard(name string, known words.Spellings) string {
	if key := words.Caseless(name); known[key] != nil || !everyWords[key] && !everyWords[words.Squeezed(key)] {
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
