package report

import (
	"html/template"
	"io"
	"strings"

	"github.com/shopplan/shopplan/internal/output/dispatch"
	"github.com/shopplan/shopplan/internal/output/worklist"
)

// list is one work centre's, for its template.
type list struct {
	Page *page
	worklist.Group
}

func (p *page) ListOf(group worklist.Group) *list { return &list{p, group} }

// loading is what some machines do now, for its template.
type loading struct {
	Page     *page
	Machines []namedMachine
}

type namedMachine struct {
	Name string
	dispatch.Machine
}

// Dispatch returns the machines that are not idle, of one group or with no name of all.
func (p *page) Dispatch(group string) loading {
	l := loading{Page: p}
	for m, machine := range p.DispatchList(p.shop, dispatch.DefaultDepth).Machines {
		if machine.Action != dispatch.Idle && (group == "" || machine.Group == group) {
			l.Machines = append(l.Machines, namedMachine{p.MachineName(m), machine})
		}
	}
	return l
}

// Centre returns the part of the report that one work centre needs: its list, or in a study with none what to load now.
func (d *Data) Centre(group string) (template.HTML, error) {
	p, err := d.page(Source{})
	if err != nil {
		return "", err
	}
	var centre struct {
		List     *list
		Dispatch loading
	}
	if d.WorkLists == nil {
		centre.Dispatch = p.Dispatch(group)
	} else {
		centre.List = p.ListOf(d.WorkLists.Of(group))
	}
	var out strings.Builder
	err = templates.ExecuteTemplate(&out, "centre", centre)
	return template.HTML(out.String()), err
}

// WriteDispatch writes what each machine should load, as CSV.
func (d *Data) WriteDispatch(w io.Writer) error {
	p, err := d.page(Source{})
	if err != nil {
		return err
	}
	return d.DispatchList(p.shop, dispatch.DefaultDepth).WriteCSV(w)
}

// WriteStyle writes the report's style sheet.
func WriteStyle(w io.Writer) error {
	style, err := files.ReadFile("page.css")
	if err == nil {
		_, err = w.Write(style)
	}
	return err
}
