package rows

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/text"
)

// Job is a job, or a product's routing, as the files give it.
type Job struct {
	Name                        string
	At                          notes.Place
	Due, Release, NotBefore     Fact[Moment]
	Transfers                   Fact[Transfers]
	Weight, Quantity, Completed Fact[float64]
	Family, product             Fact[string]
	Priority                    Fact[Priority]
	// dues and releases are those on its rows of operations, until they are settled. stepDates says that they were the steps' own,
	// and OneRowDated that a single row had a due date.
	dues, releases         []rowDate
	stepDates, OneRowDated bool
	// Made is its product, and output how much of that is finished.
	Made, Customer string
	Output         Output
	// Unread says that a cell which should have given its due date was at fault, and lostSteps that rows of it were left out.
	Unread, lostSteps bool
	Steps             []Step
	// mixed says that its steps are of several families, and First that all of them go first.
	mixed, Held, First bool
	// Links are as the files name them, and parts the jobs that it then waits for.
	Links []Link
	Parts []*Job
	// Good is the pieces that its next step has, if some have been lost.
	Good *float64
	// Stands is the step that it has come to, and LastDone the last that is done, where its rows say so.
	Stands, LastDone Fact[string]
	// Branches are the jobs that its steps have gone to, since some are done side by side.
	// Follows are the ones among those that it comes after.
	Branches, Follows []*Job
	// Fed says that another waits for it.
	Fed bool
}

// Fact is something said of a whole job, which any number of its rows may say.
type Fact[T comparable] struct {
	Value *T
	Text  string
	At    notes.Place
}

// learn takes a row's value, and refuses one that contradicts an earlier row.
func (f *Fact[T]) learn(r Record, j *Job, name columns.Field, value *T) {
	switch {
	case value == nil:
	case f.Value == nil:
		*f = Fact[T]{value, r.Text(name), r.Place()}
	case *f.Value != *value:
		r.in.Fail(r.Place(), "job %q has %s %s here, but %s in %s; a job has one, so correct one of the two",
			j.Name, name, r.Text(name), f.Text, f.At.From(r.Place()))
	}
}

func (r Record) learnFacts(j *Job) {
	word := func(f columns.Field) *string {
		if r.Text(f) == "" {
			return nil
		}
		return new(r.Text(f))
	}
	complaints := r.in.Complaints
	r.checkFormulas()
	if r.t.Role == columns.OperationsRole {
		r.addDate(&j.dues, columns.Due)
		r.addDate(&j.releases, columns.Release)
	} else {
		r.learnDue(j)
		r.learnOrdersOwn(j)
	}
	j.Unread = j.Unread || r.in.Complaints > complaints
	j.Made, j.Customer = cmp.Or(j.Made, r.Text(columns.Product)), cmp.Or(j.Customer, r.Text(columns.Customer))
	j.Priority.learn(r, j, columns.Priority, r.priority())
	j.Weight.learn(r, j, columns.Weight, r.Number(columns.Weight))
	j.Completed.learn(r, j, columns.Completed, r.count(columns.Completed))
	if family := word(columns.Family); family != nil {
		r.learnFamily(j, r.in.Families.Key(*family))
	}
	if !words.IsAnswer(r.Text(columns.CurrentStep)) || r.t.Sample(r.t.Column(columns.CurrentStep).Index).Above(1) || r.t.Role == columns.OrdersRole {
		j.Stands.learn(r, j, columns.CurrentStep, word(columns.CurrentStep))
	} else if words.IsYes(r.Text(columns.CurrentStep)) {
		j.Stands = Fact[string]{new(cmp.Or(r.Text(columns.Step), r.Text(columns.Group))), r.Text(columns.CurrentStep), r.Place()}
	}
	j.LastDone.learn(r, j, columns.LastStep, word(columns.LastStep))
	r.learnLinks(j)
	j.Held = r.flagged(columns.Hold) || !r.in.Source.IsRouting(r.t) && r.Status(columns.OrderStatus) == status.Held || j.Held
	if r.t.Role == columns.OrdersRole {
		// What an order has in all says nothing of one of its lines.
		if r.t.Has(columns.Line) || len(r.in.Lines[r.Text(columns.Job)]) < 2 {
			routing := word(columns.Product)
			if routing != nil && r.t.Has(columns.Version) {
				routing = new(versioned(*routing, r.Text(columns.Version)))
			}
			j.product.learn(r, j, columns.Product, routing)
			j.Quantity.learn(r, j, columns.Quantity, r.Number(columns.Quantity))
			j.Output = r.output()
		}
	}
}

// learnDue takes an order's due date, which goes before those of its steps.
func (r Record) learnDue(j *Job) {
	m := r.Moment(columns.Due)
	if m != nil && j.Due.At.Sheet != r.t.Sheet && j.stepDates {
		j.Due.Value = nil
	}
	j.Due.learn(r, j, columns.Due, m)
}

// learnOrdersOwn takes from a row that is no step what would otherwise be said of the step alone.
func (r Record) learnOrdersOwn(j *Job) {
	j.Release.learn(r, j, columns.Release, r.Moment(columns.Release))
	j.NotBefore.learn(r, j, columns.NotBefore, r.Moment(columns.NotBefore))
	j.First = r.goesFirst() || j.First
	if given := r.transfers(); given.Quantity > 0 {
		j.Transfers.learn(r, j, columns.TransferQuantity, &given)
	} else if given.Batches > 0 {
		j.Transfers.learn(r, j, columns.TransferBatches, &given)
	}
}

// learnFamily takes a row's. The job has its first step's, unless a table of orders gives it one.
func (r Record) learnFamily(j *Job, family string) {
	switch {
	case r.t.Role == columns.OperationsRole && j.Family.Value != nil && *j.Family.Value != family:
		j.mixed = true
		r.in.Note("%s: where a job's rows differ in %q, each step has the family on its row.", r.t, r.t.Column(columns.Family).Text)
	case r.t.Role == columns.OrdersRole && j.mixed:
		j.Family = Fact[string]{&family, family, r.Place()}
	default:
		j.Family.learn(r, j, columns.Family, &family)
	}
}

// Step is an operation as the files give it. A nil number was not given.
type Step struct {
	At    notes.Place
	Order *float64
	Label string
	// Parallel says that it is done beside the step before it. Next and Previous are the steps that its row names.
	Parallel       bool
	Next, Previous []string
	// Names are what its row calls it.
	Names []string
	// beside is what its row says of a step that it is done together with, and optional says that the row calls it an alternative.
	beside   string
	optional bool
	// Group and the alternatives' groups are keys of a groupList.
	Group string
	// Time is for the whole quantity, or for each batch, and Piece and setupEach are for one piece. fixed and Setup come on top.
	Time, Piece, fixed, Setup    *float64
	setupEach, Batch, Efficiency float64
	// Teardown follows the run. runs is what that is multiplied by, for several passes or machines, and 0 stands for 1.
	Teardown *float64
	runs     float64
	// Whole says that its row calls time that of the whole quantity.
	Whole                  bool
	Quantity, StdDev, Move *float64
	// Cv is the deviation, if it is given as a share.
	Cv float64
	// Alternatives differ from the step in their group, and in whichever times they have.
	Alternatives []Step
	State        status.State
	// Stated says that a status gave the state, and Unsure that it has been asked about. made is the share of its pieces that are done.
	Stated, Unsure bool
	Output         Output
	Made           float64
	TimeLeft       *float64
	Machine        int32
	Elapsed        float64
	// Stamps is nil unless open orders go to subcontractors.
	Stamps *Stamps
	// Family is the step's own, and rowFamily what its row says of the job.
	Family, rowFamily string
	Wait, WaitStdDev  *float64
	Needs             Needs
	// Start is the release on its row, which may be the order's or its own.
	Start, NotBefore Fact[Moment]
	First            bool
	Interruptible    *bool
	Transfers        Transfers
	Size             *float64
	// Vendor is set for a step that is done outside. It has a group only if it is its job's first.
	// Party is the subcontractor's own name, where vendor is that of a work centre that stands for it.
	Vendor, Party string
}

// Stamps say when a step began and ended, and when it is to be back from a subcontractor.
type Stamps struct{ Began, Ended, Back Fact[Moment] }

// Run returns the time of a step's work, less its set-up. It is not ok if that needs a quantity and there is none.
func (s Step) Run() (time float64, ok bool) {
	if s.Piece == nil && s.Batch == 0 && s.setupEach == 0 {
		return ptr.Deref(s.Time, 0) * cmp.Or(s.runs, 1), true
	}
	if s.Quantity == nil {
		return 0, false
	}
	time = ptr.Deref(s.Time, 0)
	switch {
	case s.Batch > 0:
		time = ptr.Deref(s.Piece, time) * math.Ceil(*s.Quantity/s.Batch)
	case s.Piece != nil:
		time = *s.Piece * *s.Quantity
	}
	return time*cmp.Or(s.runs, 1) + s.setupEach**s.Quantity, true
}

// Preparation returns the part of a step's time that does not depend on the quantity.
func (s Step) Preparation() float64 { return ptr.Deref(s.Setup, 0) + ptr.Deref(s.fixed, 0) }

// Link is a cell that names the jobs which its row's job waits for, or is a part of.
type Link struct {
	At    notes.Place
	Table *columns.Table
	Field columns.Field
	Text  string
}

func (r Record) learnLinks(j *Job) {
	for _, f := range []columns.Field{columns.After, columns.Parent} {
		if !r.Cell(f).Missing() && !slices.ContainsFunc(j.Links[max(0, len(j.Links)-2):], func(l Link) bool { return l.Field == f && l.Text == r.Text(f) }) {
			j.Links = append(j.Links, Link{r.Place(), r.t, f, r.Text(f)})
		}
	}
}

// reformatted matches a number that a spreadsheet has given decimals or an exponent.
var reformatted = regexp.MustCompile(`^\d+[.,]0+$|^\d[.,]\d+[eE]\+\d+$`)

// stepLabel keeps an operation's number as the export writes it, leading zeros too, since the order system knows it by that.
func stepLabel(cell string, number *float64) string {
	if number != nil && reformatted.MatchString(cell) {
		cell = text.Exact(*number)
	}
	return text.Cut(cell, longestLabel)
}

const longestLabel = 64
