package rows

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// Pool is some people or tools.
type Pool struct {
	Size *float64
	// Most is the largest need for it. unnamed says that it stands for a column that counts people, and does not say who.
	Most          float64
	Tool, Unnamed bool
	// Column is the field that names or counts it.
	Column columns.Field
	Hours  OwnHours
}

// Need is so much of the pool with a key.
type Need struct {
	Key   string
	Count float64
}

// Needs are a step's or a group's. A list is nil if nothing is said of it, and empty if none is needed.
type Needs struct{ People, Tools, Setters []Need }

// Or takes from a group's needs the lists that a step says nothing of.
func (n Needs) Or(group Needs) Needs {
	if n.People == nil {
		n.People = group.People
	}
	if n.Tools == nil {
		n.Tools = group.Tools
	}
	if n.Setters == nil {
		n.Setters = group.Setters
	}
	return n
}

// Held lists what is needed for the whole of a step.
func (n Needs) Held() []Need { return slices.Concat(n.People, n.Tools) }

// pool returns the one with a name, and counts a use of that.
func (in *Reader) pool(name string) *Pool { return in.Pools.Get(in.Pools.Key(name)) }

func (in *Reader) need(name string, count float64) Need {
	p := in.pool(name)
	p.Most = max(p.Most, count)
	return Need{words.Caseless(name), count}
}

// people reads the pair of columns that say who is needed and how many. With no name, the pool is called as the second field is.
func (r Record) people(who, howMany columns.Field) (all []Need) {
	names, count, column := r.List(who), 1.0, who
	if _, err := r.t.Numbers.Number(r.Cell(howMany), r.t.Separator); err != nil && r.Says(howMany, words.Yes) {
		count = 1
	} else if err != nil && names == nil && !r.t.Has(who) {
		names, column = r.List(howMany), howMany // The column says who, and not how many.
	} else if given := r.Number(howMany); given != nil {
		count = *given
	}
	if count == 0 || r.Says(who, words.Nobody) || r.Says(howMany, words.Nobody) || words.IsAnswer(r.Text(column)) && !words.IsYes(r.Text(column)) {
		return []Need{}
	}
	unnamed := names == nil && !r.Cell(howMany).Missing()
	if unnamed {
		column = howMany
	}
	// An operator may be called 1 or X.
	if unnamed || who == columns.Setter && words.IsYes(r.Text(column)) {
		names = []string{howMany.String()}
		p := r.in.pool(names[0])
		p.Unnamed = true
	}
	if len(names) == 2 && strings.Contains(r.Text(column), ",") {
		r.doubtSurnameFirst(column, names)
	}
	for _, name := range names {
		all = append(all, r.in.need(name, count))
		r.in.Pools.ByKey[words.Caseless(name)].Column = column
	}
	return all
}

// doubtSurnameFirst casts doubt on two pools in a cell if neither is known from elsewhere, as with "Smith, Ann".
func (r Record) doubtSurnameFirst(f columns.Field, names []string) {
	c := r.t.Column(f)
	listed := r.in.flags.Pools != nil || slices.ContainsFunc(r.in.Source.Tables, func(t *columns.Table) bool { return t.Role == columns.PoolsRole })
	if listed || r.t.Sample(c.Index).Some(func(text string) bool { return slices.Contains(names, text) }) {
		return
	}
	r.in.Doubt(r.t, c.Text, "%q in column %q is read as two pools, and could be one person; say so with %s, or confirm with %s",
		r.Text(f), c.Text, notes.Flag("value", f.String()+":"+r.Text(f), names[1]+" "+names[0]), notes.Option("accept", c.Text))
}

func (r Record) needs() Needs {
	n := Needs{People: r.people(columns.Operator, columns.Operators), Setters: r.people(columns.Setter, columns.Setters)}
	if r.Says(columns.Tool, words.No) {
		n.Tools = []Need{}
		return n
	}
	for _, name := range r.List(columns.Tool) {
		n.Tools = append(n.Tools, r.in.need(name, 1))
		p := r.in.Pools.ByKey[words.Caseless(name)]
		p.Tool, p.Column = true, columns.Tool
	}
	return n
}

// readPools applies the table of pools, and then --pool, --needs and --setup-needs.
func (in *Reader) readPools() {
	for _, t := range in.Source.Tables {
		if t.Role == columns.PoolsRole {
			in.readPoolTable(t)
		}
	}
	for _, pair := range in.flags.Pools {
		size, err := strconv.ParseFloat(pair.Value, 64)
		if err != nil || !(size > 0 && size <= 1e6) {
			in.Fail(nil, "--pool %s=%s must be NAME=N, with N above 0", pair.Name, pair.Value)
		}
		p := in.pool(pair.Name)
		p.Size = &size
	}
	in.applyNeeds("--needs", in.flags.Needs, func(n *Needs) *[]Need { return &n.People })
	in.applyNeeds("--setup-needs", in.flags.SetupNeeds, func(n *Needs) *[]Need { return &n.Setters })
}

// applyNeeds puts a flag's values in the place of one list of each group that it names.
func (in *Reader) applyNeeds(option string, pairs []flags.Pair, listIn func(*Needs) *[]Need) {
	replaced := map[string]bool{}
	for _, pair := range pairs {
		name, count := pair.Value, 1.0
		if i := strings.LastIndex(name, ":"); i >= 0 {
			var err error
			if count, err = strconv.ParseFloat(name[i+1:], 64); err != nil || !(count >= 0 && count <= 1e6) {
				in.Fail(nil, "%s %s=%s must be GROUP=POOL or GROUP=POOL:COUNT", option, pair.Name, pair.Value)
			}
			name = name[:i]
		}
		if !in.Pools.Knows(name) {
			in.Fail(nil, "%s: there is no pool %q; give its size with %s", option, name, notes.Flag("pool", name, "N").Blank())
		} else if key := words.Caseless(pair.Name); in.knownGroup(nil, option+": ", pair.Name) != nil {
			list := listIn(&in.Groups.Get(key).Needs)
			if !replaced[key] {
				*list, replaced[key] = nil, true
			}
			*list = append(*list, in.need(name, count))
		}
	}
}

func (in *Reader) readPoolTable(t *columns.Table) {
	for r := range in.Records(t) {
		name := cmp.Or(r.Text(columns.Operator), r.Text(columns.Setter), r.Text(columns.Tool))
		if name == "" {
			r.Pass("with no pool")
			continue
		}
		p := in.pool(name)
		if size := r.Number(columns.Size); size != nil && p.Size != nil && *size != *p.Size {
			r.fail(columns.Size, "pool %q has another size in an earlier row; a pool has one, so correct it or make two pools", name)
		} else {
			p.Size = cmp.Or(size, p.Size)
		}
		p.Tool = p.Tool || r.Text(columns.Operator)+r.Text(columns.Setter) == ""
		r.addHours(&p.Hours, name)
	}
}
