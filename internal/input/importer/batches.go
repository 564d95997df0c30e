package importer

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

// batch is what each machine of a group takes at once. Its capacity is 0 for ordinary machines.
type batch struct {
	capacity float64
	// ofPieces says that the capacity counts pieces, and measured that it is a mass or the like.
	ofPieces, measured bool
}

// batchWords say in a column of machine types that a machine takes several orders at once.
const batchWords = "batch batchmachine batchprocess batchoven batchfurnace"

var (
	capacityForm = regexp.MustCompile(`^(\d+(?:\.\d+)?) ?(` + pieceWords + `)?$`)
	// loadContents are what a header such as "Orders per load" may count, besides pieces.
	loadContents = setOf(amountWords, "jobs orders lots capacity racks trays baskets pallets kg")
	ofPieces     = setOf("pcs pc pieces parts ea stk stuck")
)

// settleBatchColumns decides on the columns that mean something only beside a batch machine.
func (im *importer) settleBatchColumns(t *table) {
	plainCapacity := slices.IndexFunc(t.headers, func(h header) bool { return h.keys[2] == "capacity" && h.unit == 0 && !h.period && !h.percent })
	if t.has(batchMachineField) && !t.has(batchCapacityField) && plainCapacity >= 0 && (t.free(plainCapacity) || t.fieldAt(plainCapacity) == capacityField) {
		delete(t.columns, t.fieldAt(plainCapacity))
		t.take(batchCapacityField, plainCapacity)
	}
	if c, has := t.columns[stepSizeField]; has && !im.anyBatch() {
		if delete(t.columns, stepSizeField); !im.past && (c.settled || c.rank(stepSizeField) <= sureRank) {
			im.warn(fmt.Sprintf("%s: %q is passed over, as no group is a batch machine; make one so with --batch GROUP=CAPACITY.", t, c.text))
		}
	}
}

func (im *importer) anyBatch() bool {
	return len(im.Batches)+len(im.batches) > 0 ||
		slices.ContainsFunc(im.tables, func(t *table) bool { return t.has(batchCapacityField) || t.has(batchMachineField) })
}

// readBatch reads a group's capacity from its row, or from that of one of its steps.
func (r record) readBatch(group string) {
	flagged := slices.ContainsFunc(r.im.Batches, func(p Pair) bool { return caseless(p.Name) == group })
	marked := r.says(batchMachineField, batchWords+" "+yesWords)
	if flagged || r.im.past || r.t.has(batchMachineField) && !marked {
		return
	}
	c, capacity := r.t.columns[batchCapacityField], 0.0
	if !r.says(batchCapacityField, noWords) {
		capacity = ptr.Deref(r.number(batchCapacityField), 0)
	}
	switch earlier := r.im.batches[group].capacity; {
	case capacity == 0 && marked:
		r.ask(fmt.Sprintf("%q is a batch machine, and nothing says how much it takes at once; give %s, or name the column with --column batchCapacity=HEADER",
			r.text(groupField), flag("batch", r.text(groupField), "CAPACITY")))
	case capacity == 0:
	case earlier != 0 && earlier != capacity:
		r.fail(batchCapacityField, fmt.Sprintf("%q has a capacity of %s in another row, and a group has one; make them the same, or give %s",
			r.text(groupField), text.Exact(earlier), flag("batch", r.text(groupField), "CAPACITY")))
	default:
		r.im.batches[group] = batch{capacity, c.mentions(ofPieces), c.foreign}
	}
}

// settleBatches applies --batch, and gives each step on a batch machine its size.
func (im *importer) settleBatches() {
	for _, pair := range im.Batches {
		match, capacity := capacityForm.FindStringSubmatch(fold(pair.Value)), 0.0
		if match != nil {
			capacity, _ = strconv.ParseFloat(match[1], 64)
		}
		if capacity <= 0 || capacity > 1e9 {
			im.fail(nil, fmt.Sprintf("--batch %s=%s must be GROUP=CAPACITY, with a capacity above 0 such as 4, "+
				"or 200pcs if it counts pieces", pair.Name, pair.Value))
		} else if im.knownGroup(nil, "--batch: ", pair.Name) != nil {
			im.batches[caseless(pair.Name)] = batch{capacity: capacity, ofPieces: match[2] != ""}
		}
	}
	for key, b := range im.batches {
		// Tables write 1 for an ordinary machine.
		if b.capacity == 1 && !im.past && !im.anySmallStep(key) {
			delete(im.batches, key)
		}
	}
	for _, j := range im.jobs.all {
		for i := range j.steps {
			im.settleSize(j, &j.steps[i])
		}
	}
}

func (im *importer) anySmallStep(group string) bool {
	return slices.ContainsFunc(im.jobs.all, func(j *job) bool {
		return slices.ContainsFunc(j.steps, func(s step) bool { return s.group == group && ptr.Deref(s.size, 1) < 1 })
	})
}

func (im *importer) settleSize(j *job, s *step) {
	group := s.group
	for _, a := range s.alternatives {
		if im.batches[group].capacity == 0 {
			group = a.group
		}
	}
	b, name := im.batches[group], im.groups.names.name(group)
	switch {
	case b.capacity == 0 || s.vendor != "":
		s.size = nil
		return
	case s.size != nil:
	case b.ofPieces && s.quantity != nil:
		s.size = new(min(*s.quantity, cmp.Or(s.batch, math.Inf(1))))
		im.note(fmt.Sprintf("The capacity of %q counts pieces, so a step there takes as much of it as its quantity.", name))
	case (b.ofPieces || b.measured) && s.state != done && !im.past:
		im.ask(s.at, fmt.Sprintf("nothing says how much of the capacity of %q the step takes; fill in its size, "+
			"name the column with --column stepSize=HEADER, or give the number of orders in a load with %s", name, flag("batch", name, "N")))
	case s.quantity != nil:
		im.note(fmt.Sprintf("A step with no size takes 1 of the capacity of %q, whatever its quantity; if that capacity counts pieces, give %s.",
			name, flag("batch", name, text.Exact(b.capacity)+"pcs")))
	}
	switch size := ptr.Deref(s.size, 1); {
	case size <= b.capacity:
	case s.state == done || im.past:
		s.size = &b.capacity
	default:
		im.fail(s.at, fmt.Sprintf("this step of job %q has a size of %s, and %q takes %s at once; split the order, correct the size, "+
			"or raise the capacity with %s",
			j.name, text.Exact(size), name, text.Exact(b.capacity), flag("batch", name, "CAPACITY")))
	}
}

// machineTime returns the time for which a step keeps a machine of its group from other work, if every batch is full.
func machineTime(op v1alpha1.Operation, group *v1alpha1.MachineGroup) float64 {
	if group.Batch == nil {
		return op.Time
	}
	return op.Time * ptr.Deref(op.Size, 1) / group.Batch.Capacity
}
