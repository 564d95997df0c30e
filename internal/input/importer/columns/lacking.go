package columns

import (
	"regexp"
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// A field that an import cannot do without goes to the one column that can be it, if there is just one. The notes say so.

var (
	ofStations = regexp.MustCompile(OfGroups.String() + `|^stn|station`)
	ofTickets  = regexp.MustCompile(OfJobs.String() + `|ticket|travell?er|affaire`)
	ofCounts   = regexp.MustCompile(`qty|quant|^ordered$|\bqt[aed]\b|menge|cantidad|aantal|ilosc`)
	ofEnds     = regexp.MustCompile(`finish|\bend|complet|\bneed|\breq|\bdue|deliv|\bship|\bfin\b|ende\b`)
	ofProgress = regexp.MustCompile(`complet|\bdone|good|scrap|reject|remain|\bleft|\bopen|\bmade\b|produced|component|\bper\b|batch|transfer`)
)

// onlyColumn returns the one free column that passes a test, or -1.
func (t *Table) onlyColumn(fits func(i int, h Header, s *Sample) bool) int {
	found := slices.DeleteFunc(t.except(), func(i int) bool {
		return !t.Free(i) || t.Sample(i).Empty() || t.headed(i, Beside) || !fits(i, t.Headers[i], t.Sample(i))
	})
	if len(found) != 1 {
		return -1
	}
	return found[0]
}

// inferSteps completes a table that lacks only its groups or its times.
func (t *Table) inferSteps() {
	if t.Role != OperationsRole || !t.Has(Job) && !t.Has(Product) || len(t.Body) == 0 {
		return
	}
	names := func(h Header, s *Sample) bool { return h.Unit == 0 && !s.Numeric() && !s.Dated() && !s.Gaps }
	group := t.onlyColumn(func(i int, h Header, s *Sample) bool { return t.headed(i, ofStations) && names(h, s) })
	if group < 0 && t.Has(Step) {
		group = t.onlyColumn(func(i int, h Header, s *Sample) bool {
			return names(h, s) && !t.headed(i, ofProse) && !t.headed(i, OfPeople) && !t.headed(i, ofKinds) && !t.headed(i, ofOffice) &&
				!s.Some(words.IsAnswer) && !t.decides(t.Column(t.KeyField()).Index, i)
		})
	}
	time := t.onlyColumn(func(i int, h Header, s *Sample) bool {
		besideUnits := i+1 < len(t.Headers) && t.Sample(i+1).All(func(text string) bool { _, is := parseUnit(text); return is && len(text) > 1 })
		return someWork(s, 0) && !t.headed(i, notTheMachines) && !t.headed(i, ofBookings) && !h.Period && (h.isTimed() && t.holdsMachine(h) || besideUnits)
	})
	timed := t.Has(Time) || t.Has(PieceTime) || t.Has(TimeLeft)
	if !t.Has(Group) && group < 0 || !timed && time < 0 {
		return
	}
	if !t.Has(Group) {
		t.Take(Group, group).inferred = true
	}
	if !timed {
		t.Take(Time, time).inferred = true
	}
}

// inferOrders gives a table of orders or their operations the order's number, its quantity or its due date, if no table has one that is needed.
func (ex *Export) inferOrders(t *Table) {
	infer := func(f Field, fits func(i int, h Header, s *Sample) bool) {
		given := slices.ContainsFunc(ex.Tables, func(other *Table) bool {
			return other.Has(f) && (other.Role == OperationsRole || other.Role == OrdersRole)
		})
		if at := t.onlyColumn(fits); at >= 0 && !given && !ex.Dropped(f) && t.LaidOut == nil {
			t.Take(f, at).inferred = true
			t.learnForms()
		}
	}
	if ex.IsRouting(t) {
		return
	}
	ex.dropPlannedEnds(t)
	ex.settleRevisedDates(t)
	infer(Job, func(i int, h Header, s *Sample) bool {
		return t.headed(i, ofTickets) && t.headed(i, OfIdentity) && h.Unit == 0 && !s.Dated() && !h.Mentions(OfStep) && t.decides(i, t.Column(Product).Index)
	})
	ofOrder := func(i int) bool { return t.decides(t.Column(t.KeyField()).Index, i) && !t.isSparse(i) }
	if operations := ex.Only(OperationsRole); operations != nil && operations.Has(PieceTime) {
		infer(Quantity, func(i int, _ Header, s *Sample) bool {
			return t.headed(i, ofCounts) && !t.headed(i, ofProgress) && !t.headed(i, ofParts) && s.Numeric() && slices.Min(s.Numbers) > 0 && ofOrder(i)
		})
	}
	if ex.flags.DueFactor == nil {
		infer(Due, func(i int, h Header, s *Sample) bool {
			return t.headed(i, ofEnds) && !t.headed(i, ofBookings) && !h.Mentions(supplies) && s.Dated() && ofOrder(i)
		})
	}
}

// mayNameGroups reports whether a column has names that change from step to step, in a table whose groups are only its operations' names.
func (t *Table) mayNameGroups(index int) bool {
	c := t.Column(Group)
	return t.Role == OperationsRole && !c.Settled && !c.inferred && c.Rank(Group) > WeakRank+1 && !t.headed(index, ofProse) && !t.Sample(index).Gaps &&
		!t.decides(t.Column(t.KeyField()).Index, index)
}

// mayNameOrders reports whether a column has numbers or codes that each go with one product, in a table of steps that names no orders.
func (t *Table) mayNameOrders(index int) bool {
	h, s := t.Headers[index], t.Sample(index)
	codes := s.All(hasDigit) && !s.Dated() && (!s.Numeric() || s.Above(999) && !h.Mentions(Amount) && h.Unit == 0)
	return t.Role == OperationsRole && !t.Has(Job) && codes && !t.headed(index, ofProse) && !t.headed(index, ofMoney) &&
		len(s.Cells) < len(t.Body) && t.decides(index, t.Column(Product).Index)
}

// dropPlannedEnds frees a column such as "Completion date" from saying that work has ended, if most of its dates are still to come.
func (ex *Export) dropPlannedEnds(t *Table) {
	c, has := t.LookUp(Ended)
	if !has || c.Settled || t.headed(c.Index, ofBookings) {
		return
	}
	ahead := slices.DeleteFunc(slices.Clone(t.Sample(c.Index).Cells), func(cell sheet.Cell) bool {
		date, err := t.Dates.Date(cell)
		return err != nil || !date.Wall.After(ex.flags.TimeZero().AddDate(0, 0, 1))
	})
	if 2*len(ahead) > len(t.Sample(c.Index).Cells) {
		t.Drop(Ended)
	}
}

// settleRevisedDates takes a due date that only some orders have, beside one that all have, as going before that.
func (ex *Export) settleRevisedDates(t *Table) {
	isRevision := func(i int) bool {
		h := t.Headers[i]
		return h.Mentions(revised) && h.Rank(Due) != NoMatch && t.Sample(i).Dated() && t.isSparse(i)
	}
	if c, has := t.LookUp(Due); has && !c.Settled && isRevision(c.Index) {
		if at := t.onlyColumn(func(i int, h Header, _ *Sample) bool { return h.Rank(Due) != NoMatch && !t.isSparse(i) }); at >= 0 {
			t.Take(Due, at)
		}
	}
	if t.Has(Due) && !t.Column(Due).Settled {
		if ex.findByValues(t, RevisedDue, isRevision); t.Has(RevisedDue) {
			t.learnForms()
		}
	}
}
