package rows

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/text"
)

// Priority is a place on the export's own scale, or a weight already.
type Priority struct {
	Value   float64
	Weighed bool
}

var priorityWeights = []struct {
	weight float64
	words  words.Set
}{
	{4, words.SetOf("urgent veryurgent rush critical highest veryhigh hot expedite emergency top sehrhoch dringend eilig urgente critique")},
	{2, words.SetOf("high hoch haute haut alta alto hoog yes y x true")},
	{1, words.SetOf("normal medium med standard regular default noturgent mittel normale moyenne media no n false")},
	{0.5, words.SetOf("low lowest verylow niedrig basse baja bassa laag")},
}

func (r Record) priority() *Priority {
	f, c := columns.Priority, r.t.Column(columns.Priority)
	if r.Cell(f).Missing() || r.t.Has(columns.Weight) {
		return nil
	}
	_, given := r.Meaning(f)
	if number, err := r.t.Numbers.Number(r.Cell(f), r.t.Separator); err == nil && number >= 0 {
		return &Priority{number, given}
	}
	// In "2 - High" the word says more than the number.
	said := slices.DeleteFunc(words.In(r.Text(f)), func(word string) bool { return strings.ContainsAny(word, "0123456789") })
	for _, p := range priorityWeights {
		if p.words[strings.Join(said, "")] {
			return &Priority{p.weight, true}
		}
	}
	if number := words.TrailingNumber(r.Text(f)); number != nil && words.IsStepNumber(r.Text(f)) {
		return &Priority{*number, false}
	}
	if len(r.t.Sample(c.Index).Cells) > 1 || r.t.Sample(c.Index).Gaps {
		r.in.Ask(r.t, "the priority %q in column %q is unknown; give its weight, where an ordinary order's is 1, with %s, or give %s",
			r.Text(f), c.Text, r.ValueFlag(f, "WEIGHT").Blank(), columns.AsIgnored(c.Header))
	}
	return nil
}

// readStarts reads the dates on a step's row. With no column of releases, the first step's earliest start serves as one.
func (r Record) readStarts(s *Step) {
	if r.t.Has(columns.Release) {
		s.Start, s.NotBefore = r.date(columns.Release), r.date(columns.NotBefore)
	} else {
		s.Start = r.date(columns.NotBefore)
	}
}

func (r Record) goesFirst() bool {
	if r.Says(columns.First, columns.FirstWords) {
		return true
	}
	answer := r.yesOrNo(columns.First)
	return answer != nil && *answer
}

// interruptible reads whether a row's step, or its group's steps, may pause. It is nil if the row does not say.
func (r Record) interruptible() *bool {
	for _, f := range []columns.Field{columns.Uninterruptible, columns.Interruptible} {
		if answer := r.yesOrNo(f); answer != nil {
			inverted := f == columns.Uninterruptible || r.t.Column(f).SpeaksOfPauses(columns.Uninterruptible)
			return new(*answer != inverted)
		}
	}
	return nil
}

// Transfers is how a lot moves on, as the pieces in each part or as the number of parts. Each is 0 if it is not given.
type Transfers struct{ Quantity, Batches float64 }

func (r Record) transfers() Transfers {
	return Transfers{ptr.Deref(r.Number(columns.TransferQuantity), 0), ptr.Deref(r.count(columns.TransferBatches), 0)}
}

// Batch is what each machine of a group takes at once. Its capacity is 0 for ordinary machines.
type Batch struct {
	Capacity float64
	// OfPieces says that the capacity counts pieces, and Measured that it is a mass or the like.
	OfPieces, Measured bool
}

// readBatch reads a group's capacity from its row, or from that of one of its steps.
func (r Record) readBatch(group string) {
	flagged := slices.ContainsFunc(r.in.flags.Batches, func(p flags.Pair) bool { return words.Caseless(p.Name) == group })
	marked := r.Says(columns.BatchMachine, columns.BatchWords) || r.Says(columns.BatchMachine, words.Yes)
	if flagged || r.in.flags.OfPast() || r.t.Has(columns.BatchMachine) && !marked {
		return
	}
	c, capacity := r.t.Column(columns.BatchCapacity), 0.0
	if !r.Says(columns.BatchCapacity, words.No) {
		capacity = ptr.Deref(r.Number(columns.BatchCapacity), 0)
	}
	switch earlier := r.in.Groups.Get(group).Batch.Capacity; {
	case capacity == 0 && marked:
		r.ask("%q is a batch machine, and nothing says how much it takes at once; give %s, or name the column with %s",
			r.Text(columns.Group), notes.Flag("batch", r.Text(columns.Group), "CAPACITY").Blank(),
			columns.AnyColumn(columns.BatchCapacity))
	case capacity == 0:
	case earlier != 0 && earlier != capacity:
		r.fail(columns.BatchCapacity, "%q has a capacity of %s in another row, and a group has one; make them the same, or give %s",
			r.Text(columns.Group), text.Exact(earlier), notes.Flag("batch", r.Text(columns.Group), "CAPACITY").Blank())
	default:
		r.in.Groups.Get(group).Batch = Batch{capacity, c.Mentions(ofPieces), c.Foreign}
	}
}

var ofPieces = words.SetOf("pcs pc pieces parts ea stk stuck")

var capacityForm = regexp.MustCompile(`^(\d+(?:\.\d+)?) ?(` + columns.PieceWords + `)?$`)

func (in *Reader) readBatchFlags() {
	for _, pair := range in.flags.Batches {
		match, capacity := capacityForm.FindStringSubmatch(words.Fold(pair.Value)), 0.0
		if match != nil {
			capacity, _ = strconv.ParseFloat(match[1], 64)
		}
		if capacity <= 0 || capacity > 1e9 {
			in.Fail(nil, "--batch %s=%s must be GROUP=CAPACITY, with a capacity above 0 such as 4, "+
				"or 200pcs if it counts pieces", pair.Name, pair.Value)
		} else if in.knownGroup(nil, "--batch: ", pair.Name) != nil {
			in.Groups.Get(words.Caseless(pair.Name)).Batch = Batch{Capacity: capacity, OfPieces: match[2] != ""}
		}
	}
}

// BatchFlags returns the batch machines as --batch would give them.
func (r *Shop) BatchFlags() (all []flags.Pair) {
	for _, key := range r.Groups.Keys() {
		if b := r.Groups.Get(key).Batch; b.OfPieces {
			all = append(all, flags.Pair{Name: key, Value: text.Exact(b.Capacity) + "pcs"})
		} else if b.Capacity > 0 {
			all = append(all, flags.Pair{Name: key, Value: text.Exact(b.Capacity)})
		}
	}
	return all
}
