package importer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// job is a job, or a product's routing, as the files give it.
type job struct {
	name                        string
	at                          place
	due, release, notBefore     fact[moment]
	transfers                   fact[transfers]
	weight, quantity, completed fact[float64]
	family, product             fact[string]
	priority                    fact[priority]
	// dues and releases are those on its rows of operations. stepDates says that they were the steps' own.
	dues, releases []rowDate
	stepDates      bool
	// made is its product, and output how much of that is finished.
	made, customer string
	output         output
	// unread says that a cell which should have given its due date was at fault, and lostSteps that rows of it were left out.
	unread, lostSteps bool
	steps             []step
	// mixed says that its steps are of several families, and first that all of them go first.
	mixed, held, first bool
	// links are as the files name them, and parts the jobs that it then waits for.
	links []link
	parts []*job
	// fed says that another waits for it.
	fed bool
}

// fact is something said of a whole job, which any number of its rows may say.
type fact[T comparable] struct {
	value *T
	text  string
	at    place
}

// learn takes a row's value, and refuses one that contradicts an earlier row.
func (f *fact[T]) learn(r record, j *job, name field, value *T) {
	switch {
	case value == nil:
	case f.value == nil:
		*f = fact[T]{value, r.text(name), r.place()}
	case *f.value != *value:
		r.im.fail(r.place(), fmt.Sprintf("job %q has %s %s here, but %s in %s; a job has one, so correct one of the two",
			j.name, name, r.text(name), f.text, f.at.from(r.place())))
	}
}

func (r record) learnFacts(j *job) {
	word := func(f field) *string {
		if r.text(f) == "" {
			return nil
		}
		return new(r.text(f))
	}
	complaints := r.im.complaints
	if r.t.role == operationsRole {
		r.addDate(&j.dues, dueField)
		r.addDate(&j.releases, releaseField)
	} else {
		r.learnDue(j)
		r.learnOrdersOwn(j)
	}
	j.unread = j.unread || r.im.complaints > complaints
	j.made, j.customer = cmp.Or(j.made, r.text(productField)), cmp.Or(j.customer, r.text(customerField))
	j.priority.learn(r, j, priorityField, r.priority())
	j.weight.learn(r, j, weightField, r.number(weightField))
	j.completed.learn(r, j, completedField, r.count(completedField))
	if family := word(familyField); family != nil {
		r.learnFamily(j, r.im.groups.families.key(*family))
	}
	r.learnLinks(j)
	j.held = r.flagged(holdField) || !r.im.isRouting(r.t) && r.status(orderStatusField) == held || j.held
	if r.t.role == ordersRole {
		j.product.learn(r, j, productField, word(productField))
		j.quantity.learn(r, j, quantityField, r.number(quantityField))
		j.output = r.output()
	}
}

// learnDue takes an order's due date, which goes before those of its steps.
func (r record) learnDue(j *job) {
	m := r.moment(dueField)
	if m != nil && j.due.at.sheet != r.t.Sheet && j.stepDates {
		j.due.value = nil
	}
	j.due.learn(r, j, dueField, m)
}

// learnOrdersOwn takes from a row that is no step what would otherwise be said of the step alone.
func (r record) learnOrdersOwn(j *job) {
	j.release.learn(r, j, releaseField, r.moment(releaseField))
	j.notBefore.learn(r, j, notBeforeField, r.moment(notBeforeField))
	j.first = r.goesFirst() || j.first
	if given := r.transfers(); given.quantity > 0 {
		j.transfers.learn(r, j, transferQuantityField, &given)
	} else if given.batches > 0 {
		j.transfers.learn(r, j, transferBatchesField, &given)
	}
}

// learnFamily takes a row's. The job has its first step's, unless a table of orders gives it one.
func (r record) learnFamily(j *job, family string) {
	switch {
	case r.t.role == operationsRole && j.family.value != nil && *j.family.value != family:
		j.mixed = true
		r.im.note(fmt.Sprintf("%s: where a job's rows differ in %q, each step has the family on its row.", r.t, r.t.columns[familyField].text))
	case r.t.role == ordersRole && j.mixed:
		j.family = fact[string]{&family, family, r.place()}
	default:
		j.family.learn(r, j, familyField, &family)
	}
}

// step is an operation as the files give it. A nil number was not given.
type step struct {
	at    place
	order *float64
	label string
	// group and the alternatives' groups are keys of a groupList.
	group string
	// time is for the whole quantity, or for each batch, and piece and setupEach are for one piece. fixed and setup come on top.
	time, piece, fixed, setup    *float64
	setupEach, batch, efficiency float64
	// whole says that its row calls time that of the whole quantity.
	whole                  bool
	quantity, stdDev, move *float64
	// cv is the deviation, if it is given as a share.
	cv float64
	// alternatives differ from the step in their group, and in whichever times they have.
	alternatives []step
	state        state
	// stated says that a status gave the state, and unsure that it has been asked about. made is the share of its pieces that are done.
	stated, unsure bool
	output         output
	made           float64
	timeLeft       *float64
	machine        int32
	elapsed        float64
	// family is the step's own, and rowFamily what its row says of the job.
	family, rowFamily string
	wait, waitStdDev  *float64
	needs             needs
	// start is the release on its row, which may be the order's or its own.
	start, notBefore fact[moment]
	first            bool
	interruptible    *bool
	transfers        transfers
	size             *float64
	// vendor is set for a step that is done outside. It has a group only if it is its job's first.
	// party is the subcontractor's own name, where vendor is that of a work centre that stands for it.
	vendor, party string
}

// jobList keeps jobs in the order of their first mention.
type jobList struct {
	all    []*job
	byName map[string]*job
}

func (l *jobList) get(name string, at place) *job {
	if l.byName == nil {
		l.byName = map[string]*job{}
	}
	if l.byName[name] == nil {
		l.byName[name] = &job{name: name, at: at}
		l.all = append(l.all, l.byName[name])
	}
	return l.byName[name]
}

// spellings joins names that differ only in case, in width or by a final full stop.
type spellings map[string]map[string]int

func caseless(name string) string {
	return strings.TrimSuffix(norm.NFKC.String(cases.Fold().String(name)), ".")
}

// key counts a use of a name, and returns what all its spellings share.
func (s *spellings) key(name string) string {
	key := caseless(name)
	if *s == nil {
		*s = spellings{}
	}
	if (*s)[key] == nil {
		(*s)[key] = map[string]int{}
	}
	(*s)[key][name]++
	return key
}

// name returns the commonest spelling. Ties go to capitals, so the order of the rows does not matter.
func (s spellings) name(key string) string {
	uses := s[key]
	if uses == nil {
		return key
	}
	return slices.MinFunc(slices.Collect(maps.Keys(uses)), func(a, b string) int { return cmp.Or(uses[b]-uses[a], strings.Compare(a, b)) })
}

// groupList is what is known of the machine groups, by their keys.
type groupList struct {
	names, families spellings
	details         map[string]*v1alpha1.MachineGroup
	needs           map[string]needs
	// dailyHours are those that a table of machines gives as a capacity.
	efficiencies, dailyHours map[string]float64
	// waits follow each of a group's steps that has none of its own.
	waits map[string]float64
}

func (l *groupList) get(key string) *v1alpha1.MachineGroup {
	if l.details == nil {
		l.details = map[string]*v1alpha1.MachineGroup{}
	}
	if l.details[key] == nil {
		l.details[key] = &v1alpha1.MachineGroup{}
	}
	return l.details[key]
}
