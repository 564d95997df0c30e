// Package columns finds what each sheet holds and what each of its columns means, by its header and its values.
// A field is declared once, in one of the fields_*.go files, and roles.go says which tables have it.
package columns

import (
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Export is some files' tables, each with a role and with its columns given to fields.
type Export struct {
	Tables []*Table
	// ByProduct says that the operations are routings, which orders are joined to by their product.
	ByProduct bool
	// AddedQuantity says that the files make a shop without their quantities, whose header had to be translated.
	AddedQuantity bool

	*notes.List
	flags   *flags.Options
	misfits []misfit
	// passedOver has the sheets that are not read, though no flag says so.
	passedOver []*sheet.Sheet
	// units and values are those of the flags, by header and by field and word.
	units  map[string]Measure
	values map[Field]map[string]string
	// logTitles has the keys of the cells that could be the logs' headers.
	logTitles words.Set
	reshaping
	// written has the fields that headers fit as they are written, and translating says that those make no shop.
	written     map[Field]bool
	translating bool
	// inferred has the usual headers for the columns that are known by their values.
	inferred map[place]string
}

// Recognise finds what each sheet of some files and logs holds, and what its columns mean. It is not ok if the rows cannot be read yet.
func Recognise(files, logs [][]*sheet.Sheet, o *flags.Options, said *notes.List) (ex *Export, ok bool) {
	ex = &Export{List: said, flags: o, logTitles: words.Set{}}
	before := said.Complaints
	if ex.checkFlags(); said.Complaints > before {
		return ex, false
	}
	for _, s := range slices.Concat(logs...) {
		for _, row := range s.Rows[:min(len(s.Rows), headerRows)] {
			for _, cell := range row.Cells {
				ex.logTitles[headerKey(cell.Text)] = true
			}
		}
	}
	ex.chooseTranslation(files)
	var all []*sheet.Sheet
	for _, sheets := range ex.reshape(files, logs) {
		if ex.isFurtherLog(sheets, logs) {
			logs = append(logs, sheets)
		} else {
			all = append(all, ex.findTables(sheets, rolesFor[o.Purpose])...)
		}
	}
	for _, sheets := range logs {
		all = append(all, ex.findTables(sheets, []*Role{HistoryRole})...)
	}
	// That the columns have changed says more than that one is missing.
	if all != nil {
		said.Instead(func() { ex.compareWithProfile(all) })
	}
	if said.Failed() {
		return ex, false
	}
	ex.checkFlagsUsed()
	ex.ByProduct = ex.routesByProduct()
	ex.settleColumns()
	return ex, true
}

// Describe fills in the note on each table, and returns those notes. Rows are accounted for only if they were read to the end.
func (ex *Export) Describe() (said []string) {
	for _, t := range ex.Tables {
		ex.Notes[t.note] = t.describe(!ex.Failed(), ex.originOf(t))
		said = append(said, ex.Notes[t.note])
	}
	return said
}

// checkFlags refuses what is wrong with the flags whatever the files hold.
func (ex *Export) checkFlags() {
	for _, pair := range ex.flags.Columns {
		if fieldNamed(pair.Name) == nil && pair.Name != IgnoreColumn {
			ex.Fail(nil, "%s", "--column: "+notes.Unknown("field", pair.Name, append(FieldNames(), IgnoreColumn)))
		}
	}
	for _, pair := range ex.flags.Tables {
		if !slices.Contains(RoleNames(), pair.Name) {
			ex.Fail(nil, "%s", "--table: "+notes.Unknown("role", pair.Name, RoleNames()))
		}
	}
	ex.readUnitFlags()
	ex.readValueFlags()
	ex.checkLayouts()
}

// checkFlagsUsed refuses a flag that matched nothing, as that is a slip.
func (ex *Export) checkFlagsUsed() {
	var headers []string
	for _, t := range ex.Tables {
		headers = append(headers, t.titles()...)
	}
	check := func(flag, header string) {
		if header != "" && !ex.formerTitles[headerKey(header)] && !slices.ContainsFunc(ex.Tables, func(t *Table) bool { return t.find(header) >= 0 }) {
			ex.Stale("%s", flag+": "+notes.Unknown("header", header, headers))
		}
	}
	for _, pair := range ex.flags.Columns {
		check("--column", pair.Value)
	}
	for _, pair := range ex.flags.Units {
		check("--unit", pair.Name)
	}
	for _, pair := range ex.flags.Tables {
		if pair.Name != ignoredRole.Name && !ex.wasReshaped(pair) && !slices.ContainsFunc(ex.Tables, func(t *Table) bool { return isNamed(t.Sheet, pair.Value) }) {
			ex.Stale("--table: no sheet or file is named %q", pair.Value)
		}
	}
}

// isFurtherLog reports whether a file that follows the operations has the first log's header. That is how a shell hands over --history logs/*.csv.
func (ex *Export) isFurtherLog(sheets []*sheet.Sheet, logs [][]*sheet.Sheet) bool {
	return slices.ContainsFunc(ex.Tables, func(t *Table) bool { return t.Role == OperationsRole }) && ex.hasLogHeader(sheets, logs)
}

func (ex *Export) hasLogHeader(sheets []*sheet.Sheet, logs [][]*sheet.Sheet) bool {
	if len(sheets) == 0 || len(logs) == 0 || len(logs[0]) == 0 {
		return false
	}
	log, _ := ex.findTable(logs[0][0], []*Role{HistoryRole})
	return log != nil && slices.ContainsFunc(sheets[0].Rows[:min(len(sheets[0].Rows), headerRows)], log.repeatsHeader)
}

// IsLive reports whether a table changes as the shop works. Machines and routings may rightly be a year old.
func (ex *Export) IsLive(t *Table) bool {
	return t.Role == OrdersRole || t.Role == OperationsRole && !ex.ByProduct || t.Role == RoutesRole
}

// findTables finds what each of a file's sheets holds. Sheets of no use are passed over, unless all are.
func (ex *Export) findTables(sheets []*sheet.Sheet, roles []*Role) []*sheet.Sheet {
	found := false
	misfits := map[*sheet.Sheet]misfit{}
	for _, s := range sheets {
		allowed := roles
		if roles[0] != HistoryRole {
			allowed = ex.rolesOf(s, roles)
		}
		switch {
		case s.Hidden || allowed[0] == ignoredRole:
			if found = found || !s.Hidden; allowed[0] != ignoredRole {
				ex.passedOver = append(ex.passedOver, s)
			}
			ex.Note("%s: passed over, as it is hidden or --table says so.", s)
		case len(s.Rows) > 0 || len(sheets) == 1:
			t, lack := ex.tableIn(s, allowed)
			if t == nil {
				misfits[s], ex.misfits = lack, append(ex.misfits, lack)
				continue
			}
			if ex.leftOutOfProfile(t) {
				ex.passedOver = append(ex.passedOver, s)
				ex.Note("%s: passed over, as the profile has no table of %s.", s, t.Role.Name)
				continue
			}
			found, ex.Tables = true, append(ex.Tables, ex.prepare(t))
			t.note, ex.Notes = len(ex.Notes), append(ex.Notes, "")
		}
	}
	for _, s := range sheets {
		if lack, misfit := misfits[s]; misfit && found {
			ex.passedOver = append(ex.passedOver, s)
			ex.Note("%s: passed over, as %s.", s, lack.phrase())
		} else if misfit {
			ex.Ask(s, "%s%s", lack.phrase(), lack.hint())
		}
	}
	return sheets
}

// rolesOf returns the role that --table gives a sheet, or else the usual ones.
func (ex *Export) rolesOf(s *sheet.Sheet, usual []*Role) []*Role {
	if asked := ex.roleAskedFor(s); asked != nil {
		return []*Role{asked}
	}
	return usual
}

func (ex *Export) roleAskedFor(s *sheet.Sheet) *Role {
	for _, pair := range ex.flags.Tables {
		if isNamed(s, pair.Value) {
			return roleNamed(pair.Name)
		}
	}
	return nil
}

// isNamed reports whether a user's word means this sheet.
func isNamed(s *sheet.Sheet, word string) bool {
	if s.Name != "" {
		return strings.EqualFold(s.Name, word)
	}
	return s.File == word || strings.HasSuffix(s.File, "/"+word)
}

// Only returns the table with a role, or nil if there is none.
func (ex *Export) Only(r *Role) (found *Table) {
	for _, t := range ex.Tables {
		if t.Role == r && found != nil {
			ex.Fail(t, "it holds %s, and so does %s; join the two, or leave one out with --table ignore=NAME", r.Name, found)
		} else if t.Role == r {
			found = t
		}
	}
	return found
}

// KeyField is the column that a table of operations is grouped by.
func (t *Table) KeyField() Field {
	if t.Has(Job) {
		return Job
	}
	return Product
}

// routesByProduct reports whether the table of operations holds routings, which orders are joined to by their product.
func (ex *Export) routesByProduct() bool {
	orders, operations := ex.Only(OrdersRole), ex.Only(OperationsRole)
	return orders != nil && operations != nil &&
		(!operations.Has(Job) || orders.Has(Product) && sameHeader(operations.Column(Job).Text, orders.Column(Product).Text))
}

// IsRouting reports whether a table holds the routings of products, and not the steps of orders.
func (ex *Export) IsRouting(t *Table) bool { return ex.ByProduct && t.Role == OperationsRole }
