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

// anyOperators is the pool of a column that counts people, and does not say who.
const anyOperators = "operators"

const nobodyWords = noWords + " nobody unattended unmanned lightsout"

// poolList is what is known of the pools, by their keys.
type poolList struct {
	names   spellings
	details map[string]*pool
}

type pool struct {
	size *float64
	// most is the largest need for it. unnamed says that it stands for a count of operators.
	most          float64
	tool, unnamed bool
	calendar      *v1alpha1.OwnCalendar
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
type needs struct{ people, tools []need }

func (l *poolList) need(name string, count float64) need {
	key, p := l.get(name)
	p.most = max(p.most, count)
	return need{key, count}
}

func (r record) needs() (n needs) {
	names, count := r.list(operatorField), 1.0
	if _, err := r.t.numbers.Number(r.cell(operatorsField), r.t.Separator); err != nil && names == nil && !r.t.has(operatorField) {
		names = r.list(operatorsField) // The column says who, and not how many.
	} else if given := r.number(operatorsField); given != nil {
		if count = *given; names == nil && count > 0 {
			names = []string{anyOperators}
			_, p := r.im.pools.get(anyOperators)
			p.unnamed = true
		}
	}
	if count == 0 || r.says(operatorField, nobodyWords) || r.says(operatorsField, nobodyWords) {
		names, n.people = nil, []need{}
	}
	for _, name := range names {
		n.people = append(n.people, r.im.pools.need(name, count))
	}
	if r.says(toolField, noWords) {
		n.tools = []need{}
		return n
	}
	for _, name := range r.list(toolField) {
		n.tools = append(n.tools, r.im.pools.need(name, 1))
		r.im.pools.details[caseless(name)].tool = true
	}
	return n
}

// readPools applies the table of pools, and then --pool and --needs.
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
	replaced := map[string]bool{}
	for _, pair := range im.Needs {
		name, count := pair.Value, 1.0
		if i := strings.LastIndex(name, ":"); i >= 0 {
			var err error
			if count, err = strconv.ParseFloat(name[i+1:], 64); err != nil || !(count >= 0 && count <= 1e6) {
				im.fail(nil, fmt.Sprintf("--needs %s=%s must be GROUP=POOL or GROUP=POOL:COUNT", pair.Name, pair.Value))
			}
			name = name[:i]
		}
		if im.pools.names[caseless(name)] == nil {
			im.fail(nil, fmt.Sprintf("--needs: there is no pool %q; give its size with %s", name, flag("pool", name, "N")))
		} else if key := caseless(pair.Name); im.knownGroup(nil, "--needs: ", pair.Name) != nil {
			n := im.groups.needs[key]
			if !replaced[key] {
				n.people, replaced[key] = nil, true
			}
			n.people = append(n.people, im.pools.need(name, count))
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
		name := cmp.Or(r.text(operatorField), r.text(toolField))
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
		p.tool = p.tool || r.text(operatorField) == ""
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
				name, flag("pool", name, "N"), p.field()))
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

func (p *pool) field() field {
	switch {
	case p.tool:
		return toolField
	case p.unnamed:
		return operatorsField
	}
	return operatorField
}

// neededEverywhere reports whether a pool of one would have the whole shop do one thing at a time.
func (im *importer) neededEverywhere(key string) bool {
	for _, j := range im.jobs.all {
		for _, s := range j.steps {
			if s.vendor == "" && !slices.ContainsFunc(slices.Concat(s.needs.people, s.needs.tools), func(n need) bool { return n.key == key }) {
				return false
			}
		}
	}
	return len(im.jobs.all) > 1 && len(im.groups.names) > 1
}

// buildNeeds returns a group's needs, with a step's in their place where it has any. It is nil if neither has.
func (im *importer) buildNeeds(group, own needs) []v1alpha1.Need {
	if own.people == nil {
		own.people = group.people
	}
	if own.tools == nil {
		own.tools = group.tools
	}
	if own.people == nil && own.tools == nil {
		return nil
	}
	built := []v1alpha1.Need{}
	for _, n := range slices.Concat(own.people, own.tools) {
		built = append(built, v1alpha1.Need{Pool: im.pools.names.name(n.key), Count: new(tidy(n.count))})
	}
	return built
}
