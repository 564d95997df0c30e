package report

import (
	"errors"
	"io"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/output/plancsv"
)

// File is one that is made from a result. The command line and the site offer the same.
type File struct {
	// Name is its name on the site, and Flag the flag that writes it, if there is one.
	Name, Flag string
	// About says what it has, to follow the word "write".
	About string
	Write func(*Page, io.Writer) error
	// Offered says whether a result has it. Nil is always.
	Offered func(*Data) bool
}

// WorkbookFlag is that of the one file that is no CSV.
const WorkbookFlag = "worklist"

// Files lists them all, the plan's first.
var Files = []File{
	{
		Name: "worklist.xlsx", Flag: WorkbookFlag, About: "the work lists and the orders at risk", Write: (*Page).WriteWorkbook,
		Offered: func(d *Data) bool { return MakesLists(&d.Input.Experiment) },
	},
	{
		Name: "orders.csv", Flag: "orders", About: "each order's dates under the plan, and why it is late",
		Write: func(p *Page, w io.Writer) error {
			return plancsv.WriteOrders(w, p.Plan, p.Input.BriefReliability(p.Record))
		},
	},
	{
		Name: "operations.csv", Flag: "operations", About: "each operation's planned start and end, for the ERP",
		Write:   func(p *Page, w io.Writer) error { return plancsv.WriteOperations(w, p.Plan) },
		Offered: func(d *Data) bool { return d.Forecast != nil },
	},
	{
		Name: "load.csv", Flag: "load", About: "the time needed and available at each work centre, by day and by week",
		Write: func(p *Page, w io.Writer) error { return plancsv.WriteLoad(w, p.Plan) },
	},
	{
		Name: "worklist.csv", About: "all work lists in one table",
		Write:   func(p *Page, w io.Writer) error { return p.WorkLists.WriteCSV(w) },
		Offered: func(d *Data) bool { return d.WorkLists != nil },
	},
	{
		Name: "dispatch.csv", About: "what each machine loads first",
		Write: func(p *Page, w io.Writer) error { return p.dispatchList().WriteCSV(w) },
	},
	{
		Name: "jobs.csv", Flag: "jobs", About: "each order's risk under every method and scenario",
		Write: func(p *Page, w io.Writer) error { return p.WriteJobs(w) },
	},
	{
		Name: "groups.csv", Flag: "groups", About: "each group's utilisation and queueing under every method and scenario",
		Write: func(p *Page, w io.Writer) error { return p.WriteGroups(w) },
	},
}

// ErrNoLists is why a study has no workbook.
var ErrNoLists = errors.New("the study makes no work lists; add {type: WorkList} to its methods, or use shopplan worklist")

// MakesLists reports whether a study has a WorkList.
func MakesLists(e *v1alpha1.Experiment) bool {
	return slices.ContainsFunc(e.Methods, func(m v1alpha1.Method) bool { return m.Type == v1alpha1.MethodWorkList })
}

// WriteWorkbook writes the work lists. If the study follows another method they are not to be worked from, so it has only the plan's orders.
func (p *Page) WriteWorkbook(w io.Writer) error {
	if !MakesLists(&p.Input.Experiment) {
		return ErrNoLists
	}
	lists := *p.Lists
	if p.WorkLists == nil {
		lists.Groups = nil
	}
	return lists.WriteWorkbook(w, p.Clock, p.Caution)
}
