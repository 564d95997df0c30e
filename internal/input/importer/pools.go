package importer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

const nobodyWords = noWords + " nobody unattended unmanned lightsout"

// poolList is what is known of the pools, by their keys.
type poolList struct {
	names   spellings
	details map[string]*pool
}

type pool struct {
	size *float64
	// most is the largest need for it. unnamed says that it stands for a column that counts people, and does not say who.
	most          float64
	tool, unnamed bool
	// column is the field that names or counts it.
	column   field
	calendar *v1alpha1.OwnCalendar
}

func (l *poolList) get(name string) (string, *pool) {
	key := l.names.key(name)
	if l.details == nil {
		l.details = map[string]*pool{}
	}
	l.details[key] = cmp.Or(l.details[key], &pool{})
	return key, l.details[key]
}

// need is so much of the pool with a key.
type need struct {
	key   string
	count float64
}

// needs are a step's or a group's. A list is nil if nothing is said of it, and empty if none is needed.
type needs struct{ people, tools, setters []need }

// or takes from a group's needs the lists that a step says nothing of.
func (n needs) or(group needs) needs {
	if n.people == nil {
		n.people = group.people
	}
	if n.tools == nil {
		n.tools = group.tools
	}
	if n.setters == nil {
		n.setters = group.setters
	}
	return n
}

// held lists what is needed for the whole of a step.
func (n needs) held() []need { return slices.Concat(n.people, n.tools) }

func (l *poolList) need(name string, count float64) need {
	key, p := l.get(name)
	p.most = max(p.most, count)
	return need{key, count}
}

// people reads the pair of columns that say who is needed and how many. With no name, the pool is called as the second field is.
func (r record) people(who, howMany field) (all []need) {
	names, count, column := r.list(who), 1.0, who
	if _, err := r.t.numbers.Number(r.cell(howMany), r.t.Separator); err != nil && names == nil && !r.t.has(who) {
		names, column = r.list(howMany), howMany // The column says who, and not how many.
	} else if given := r.number(howMany); given != nil {
		count = *given
	}
	if count == 0 || r.says(who, nobodyWords) || r.says(howMany, nobodyWords) || isAnswer(r.text(column)) && !isYes(r.text(column)) {
		return []need{}
	}
	unnamed := names == nil && !r.cell(howMany).Missing()
	if unnamed {
		column = howMany
	}
	// An operator may be called 1 or X.
	if unnamed || who == setterField && isYes(r.text(column)) {
		names = []string{string(howMany)}
		_, p := r.im.pools.get(names[0])
		p.unnamed = true
	}
	for _, name := range names {
		all = append(all, r.im.pools.need(name, count))
		r.im.pools.details[caseless(name)].column = column
	}
	return all
}

func (r record) needs() needs {
	n := needs{people: r.people(operatorField, operatorsField), setters: r.people(setterField, settersField)}
	if r.says(toolField, noWords) {
		n.tools = []need{}
		return n
	}
	for _, name := range r.list(toolField) {
		n.tools = append(n.tools, r.im.pools.need(name, 1))
		p := r.im.pools.details[caseless(name)]
		p.tool, p.column = true, toolField
	}
	return n
}

// readPools applies the table of pools, and then --pool, --needs and --setup-needs.
func (im *importer) readPools() {
	for _, t := range im.tables {
		if t.role == poolsRole {
			im.readPoolTable(t)
		}
	}
	for _, pair := range im.Pools {
		size, err := strconv.ParseFloat(pair.Value, 64)
		if err != nil || !(size > 0 && size <= 1e6) {
			im.fail(nil, fmt.Sprintf("--pool %s=%s must be NAME=N, with N above 0", pair.Name, pair.Value))
		}
		_, p := im.pools.get(pair.Name)
		p.size = &size
	}
	im.applyNeeds("--needs", im.Needs, func(n *needs) *[]need { return &n.people })
	im.applyNeeds("--setup-needs", im.SetupNeeds, func(n *needs) *[]need { return &n.setters })
}

// applyNeeds puts a flag's values in the place of one list of each group that it names.
func (im *importer) applyNeeds(option string, pairs []Pair, listIn func(*needs) *[]need) {
	replaced := map[string]bool{}
	for _, pair := range pairs {
		name, count := pair.Value, 1.0
		if i := strings.LastIndex(name, ":"); i >= 0 {
			var err error
			if count, err = strconv.ParseFloat(name[i+1:], 64); err != nil || !(count >= 0 && count <= 1e6) {
				im.fail(nil, fmt.Sprintf("%s %s=%s must be GROUP=POOL or GROUP=POOL:COUNT", option, pair.Name, pair.Value))
			}
			name = name[:i]
		}
		if im.pools.names[caseless(name)] == nil {
			im.fail(nil, fmt.Sprintf("%s: there is no pool %q; give its size with %s", option, name, flag("pool", name, "N")))
		} else if key := caseless(pair.Name); im.knownGroup(nil, option+": ", pair.Name) != nil {
			n := im.groups.needs[key]
			list := listIn(&n)
			if !replaced[key] {
				*list, replaced[key] = nil, true
			}
			*list = append(*list, im.pools.need(name, count))
			im.groups.setNeeds(key, n)
		}
	}
}

func (l *groupList) setNeeds(key string, n needs) {
	if l.needs == nil {
		l.needs = map[string]needs{}
	}
	l.needs[key] = n
}

func (im *importer) readPoolTable(t *table) {
	for r := range im.records(t) {
		name := cmp.Or(r.text(operatorField), r.text(setterField), r.text(toolField))
		if name == "" {
			r.pass("with no pool")
			continue
		}
		_, p := im.pools.get(name)
		if size := r.number(sizeField); size != nil && p.size != nil && *size != *p.size {
			r.fail(sizeField, fmt.Sprintf("pool %q has another size in an earlier row; a pool has one, so correct it or make two pools", name))
		} else {
			p.size = cmp.Or(size, p.size)
		}
		p.tool = p.tool || r.text(operatorField)+r.text(setterField) == ""
		r.addHours(&p.calendar, name)
	}
}

// buildPools lists them, with a size for each.
func (im *importer) buildPools() (pools []v1alpha1.Pool) {
	var guessed []string
	for _, key := range slices.SortedFunc(maps.Keys(im.pools.details), im.order) {
		p, name := im.pools.details[key], im.pools.names.name(key)
		switch {
		case p.size != nil || im.past:
		case p.unnamed || p.most > 1 || im.neededEverywhere(key):
			im.ask(nil, fmt.Sprintf("steps need %q, and nothing says how many there are; give %s or a table of pools, or drop the column with --column %s=",
				name, flag("pool", name, "N"), cmp.Or(p.column, operatorField)))
		default:
			guessed = append(guessed, name)
		}
		if p.tool && p.calendar == nil && im.anyShifts() {
			p.calendar = &v1alpha1.OwnCalendar{}
		}
		pools = append(pools, v1alpha1.Pool{Name: name, Size: new(ptr.Deref(p.size, 1)), Calendar: p.calendar})
	}
	if len(guessed) > 0 {
		im.note(fmt.Sprintf("No size is given for %s, so each is a pool of one; --pool NAME=N, or a table of pools, changes that.", some(guessed)))
	}
	return pools
}

// neededEverywhere reports whether a pool of one would have the whole shop do one thing at a time.
func (im *importer) neededEverywhere(key string) bool {
	for _, j := range im.jobs.all {
		for _, s := range j.steps {
			if s.vendor == "" && !slices.ContainsFunc(s.needs.held(), func(n need) bool { return n.key == key }) {
				return false
			}
		}
	}
	return len(im.jobs.all) > 1 && len(im.groups.names) > 1
}

func (im *importer) buildNeeds(all []need) (built []v1alpha1.Need) {
	for _, n := range all {
		built = append(built, v1alpha1.Need{Pool: im.pools.names.name(n.key), Count: new(tidy(n.count))})
	}
	return built
}

// ownNeeds returns what a step holds throughout and for its set-up. Each is nil if it is just its group's.
func (im *importer) ownNeeds(s step) (held, forSetup []v1alpha1.Need) {
	group := im.groups.needs[s.group]
	all := s.needs.or(group)
	own := func(stated bool, mine, groups []need) []v1alpha1.Need {
		if !stated || slices.Equal(mine, groups) && len(s.alternatives) == 0 {
			return nil
		}
		return append([]v1alpha1.Need{}, im.buildNeeds(mine)...)
	}
	return own(s.needs.people != nil || s.needs.tools != nil, all.held(), group.held()), own(s.needs.setters != nil, all.setters, group.setters)
}
