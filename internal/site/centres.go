package site

import (
	"io"
	"net/http"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/text"
)

// linesShown is how much of a list a work centre's page has. The printed list has the rest.
const linesShown = 300

type centreLink struct {
	Name string
	// Here counts the orders that wait at it, and Lines all its steps to come.
	Here, Lines int
}

func centreLinks(plan *report.Page) (links []centreLink) {
	for _, group := range plan.Lists.Groups {
		link := centreLink{Name: group.Group, Lines: len(group.Lines)}
		for _, line := range group.Lines {
			if line.Here {
				link.Here++
			}
		}
		links = append(links, link)
	}
	return links
}

func centres(a *answer, _ *http.Request, f frame) error {
	return show(a, f, "centres", "Work centres", centreLinks(f.Plan))
}

type centrePage struct {
	report.Centre
	// Known is false for a name that the latest model lacks. An import leaves out a work centre that no open order needs.
	Known bool
	// More counts the lines that are left out.
	More int
}

// centre takes its name from the query, since a group's may be anything, "../" too.
func centre(a *answer, r *http.Request, f frame) error {
	name := r.URL.Query().Get("name")
	if f.Tab = "centres"; name == "" {
		return centres(a, r, f)
	}
	body := centrePage{Known: slices.ContainsFunc(f.Plan.Input.Model.MachineGroups, func(g v1alpha1.MachineGroup) bool { return g.Name == name })}
	if body.Known {
		body.Centre = f.Plan.Centre(name)
		body.More = max(0, len(body.All.Rows)-linesShown)
		body.All.Rows, body.Today.Rows = body.All.Rows[:len(body.All.Rows)-body.More], body.Today.Rows[:min(len(body.Today.Rows), linesShown)]
	}
	return show(a, f, "centre", text.Cut(name, longestName), body)
}

// longestName is in bytes, and above that of any group or order.
const longestName = 4 * 253

func writeLists(p *report.Page, w io.Writer) error {
	return report.WriteLists(w, p.Lists, p.Clock, p.Caution, "")
}

func printedLists(a *answer, r *http.Request, f frame) error {
	switch name := r.URL.Query().Get("name"); {
	case f.Plan.WorkLists == nil:
		return missing("The plan's method makes no work lists. The page of each work centre says what to load now.")
	case name != "":
		return report.WriteLists(a, f.Plan.Lists, f.Plan.Clock, f.Plan.Caution, name)
	}
	return f.view.once(a, "lists", f.Plan.Source, writeLists)
}
