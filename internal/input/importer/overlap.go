package importer

import (
	"fmt"
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// The limits of a ShopModel.
const mostTransferBatches, mostAlsoRunning = 1_000_000, 16

// transfers is how a lot moves on, as the pieces in each part or as the number of parts. Each is 0 if it is not given.
type transfers struct{ quantity, batches float64 }

func (r record) transfers() transfers {
	return transfers{ptr.Deref(r.number(transferQuantityField), 0), ptr.Deref(r.count(transferBatchesField), 0)}
}

// transferBatches returns the number of parts in which a step's lot moves on, or 0 if it moves whole.
func (im *importer) transferBatches(j *job, i int) int32 {
	if i+1 == len(j.steps) || j.steps[i].vendor != "" {
		return 0
	}
	s, next := j.steps[i], j.steps[i+1]
	given := s.transfers
	if given == (transfers{}) {
		given = ptr.Deref(j.transfers.value, given)
	}
	parts := given.batches
	switch {
	case next.vendor != "" && next.transfers == transfers{}:
		return 0 // The subcontractor sends the lot back whole.
	case parts > 0 || given.quantity == 0:
	case s.quantity != nil:
		parts = math.Ceil(tidy(*s.quantity / given.quantity))
	case s.state != done:
		im.ask(s.at, "the step has a transfer quantity, and no quantity says of how many pieces; name its column with --column quantity=HEADER, "+
			"or drop the transfer quantities with --column transferQuantity=")
	}
	if parts < 2 && s.state == running && next.state == running {
		// The first part was no larger than what has been made.
		if parts = 2; s.made > 0 {
			parts = max(2, math.Ceil(tidy(1/s.made)))
		}
		im.note(fmt.Sprintf("Job %q is running on %q and on %q, and no transfer quantity says how its pieces move on, "+
			"so they are taken to move in %.0f equal parts.",
			j.name, im.groups.names.name(s.group), im.groups.names.name(next.group), min(parts, mostTransferBatches)))
	}
	if parts < 2 {
		return 0
	}
	return int32(min(parts, mostTransferBatches))
}

// keepWhatIsMade gives the last running step its whole run again, with what is made as elapsed, if its lot moves on in parts.
// With only the time that is left, the next step would wait for a first part that is there already.
func (j *job) keepWhatIsMade(built *v1alpha1.Job) {
	underWay := runningSteps(built.Progress)
	if len(underWay) == 0 {
		return
	}
	i := int(built.Progress.Completed) + len(underWay) - 1
	if op, made := &built.Operations[i], j.steps[i].made; op.TransferBatches > 1 && made > 0 && made < 1 {
		whole := digits(op.Time/(1-made), 10)
		underWay[len(underWay)-1].Elapsed, op.Time, op.Setup = tidy(whole-op.Time), whole, 0
	}
}

// limitOverlap leaves running only the steps that a model can have under way together: an unbroken row of them, on the shop's ordinary machines.
func (im *importer) limitOverlap(j *job) {
	first := slices.IndexFunc(j.steps, func(s step) bool { return s.state != done })
	overlaps := func(s step) bool { return s.state == running && s.vendor == "" && im.batches[s.group].capacity == 0 }
	for i := first + 1; first >= 0 && i < len(j.steps); i++ {
		if s := &j.steps[i]; s.state == running && (!overlaps(*s) || !overlaps(j.steps[i-1]) || j.held || i-first > mostAlsoRunning) {
			s.state = open
			im.note(fmt.Sprintf("Job %q has begun several steps that cannot all run at once, "+
				"so the later ones wait with the work that they have left.", j.name))
		}
	}
}

// lendToOverlaps has a job's further running steps wait where the pools cannot supply them too, as when two steps name its one fixture.
func (im *importer) lendToOverlaps() {
	lent := map[string]float64{}
	for _, further := range []bool{false, true} {
		for _, j := range im.jobs.all {
			for i, s := range j.steps {
				if s.state != running || j.held || further != (i > 0 && j.steps[i-1].state == running) {
					continue
				}
				held := s.needs.or(im.groups.needs[s.group]).held()
				short := func(n need) bool { return tidy(lent[n.key]+n.count) > ptr.Deref(im.pools.details[n.key].size, 1) }
				if at := slices.IndexFunc(held, short); further && at >= 0 {
					j.steps[i].state = open
					im.note(fmt.Sprintf("Job %q has begun on %q and finds none of %q free, so it waits there with the work that it has left.",
						j.name, im.groups.names.name(s.group), im.pools.names.name(held[at].key)))
					im.limitOverlap(j)
					break
				}
				for _, n := range held {
					lent[n.key] += n.count
				}
			}
		}
	}
}
