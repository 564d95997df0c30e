package viewer

import (
	"cmp"
	"fmt"
	"html/template"
	"net/http"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/output/report"
)

// page is what every template sees.
type page struct {
	Title string
	// Root leads from the page to the top of the site.
	Root           string
	RefreshSeconds float64
	Cautions       []string
	Stale          bool

	Studies []*view
	Study   *view
	Centre  template.HTML
}

func (s *Site) page(r *http.Request, title string) page {
	p := page{Title: title, Root: "./", RefreshSeconds: s.Refresh.Seconds()}
	if r.PathValue("study") != "" {
		p.Root = "../../"
	}
	return p
}

const unreachable = "The studies cannot be looked up just now, so this is what was last known."

func (s *Site) index(a *answer, r *http.Request) error {
	p := s.page(r, "Studies")
	studies, err := s.Shelf.Studies(r.Context())
	if err != nil && studies == nil {
		return err
	} else if err != nil {
		p.Cautions = []string{unreachable}
	}
	for i := range studies {
		p.Studies = append(p.Studies, newView(&studies[i], s.Now()))
	}
	slices.SortFunc(p.Studies, func(a, b *view) int {
		return cmp.Or(cmp.Compare(a.Namespace, b.Namespace), cmp.Compare(a.Name, b.Name))
	})
	return templates.ExecuteTemplate(a, "index", p)
}

// open finds a request's study, with its result if it has one.
func (s *Site) open(r *http.Request) (*view, error) {
	studies, lookUp := s.Shelf.Studies(r.Context())
	i := slices.IndexFunc(studies, func(study v1alpha1.SchedulingStudy) bool {
		return study.Namespace == r.PathValue("namespace") && study.Name == r.PathValue("study")
	})
	if i < 0 {
		return nil, cmp.Or(lookUp, error(missing("There is no such study.")))
	}
	v := newView(&studies[i], s.Now())
	if lookUp != nil {
		v.Cautions = append(v.Cautions, unreachable)
	}
	var err error
	if v.Status.ResultRun != nil {
		v.Data, err = s.Shelf.Report(r.Context(), v.SchedulingStudy)
	}
	return v, err
}

func (s *Site) about(r *http.Request, v *view, title string) page {
	p := s.page(r, title)
	p.Study, p.Cautions, p.Stale = v, v.Cautions, v.Stale
	return p
}

func (s *Site) study(a *answer, r *http.Request) error {
	v, err := s.open(r)
	if err != nil {
		return err
	}
	return templates.ExecuteTemplate(a, "study", s.about(r, v, v.Name))
}

const noResult = missing("The study has no result yet.")

func (s *Site) report(a *answer, r *http.Request) error {
	v, err := s.open(r)
	if err != nil || v.Data == nil {
		return cmp.Or(err, error(noResult))
	}
	source := report.Source{Study: v.Name, Model: v.Spec.ShopModelRef.Name, Version: s.Version, History: v.Status.History, Caution: strings.Join(v.Cautions, " "), Back: "./"}
	if v.Status.ResultRun.Name != "" {
		source.Run = v.Status.ResultRun
	}
	return v.Data.WriteHTML(a, source)
}

// centre takes its name from the query, since a group's may be anything, "../" too.
func (s *Site) centre(a *answer, r *http.Request) error {
	v, err := s.open(r)
	if err != nil || v.Data == nil {
		return cmp.Or(err, error(noResult))
	}
	name := r.URL.Query().Get("name")
	if !slices.ContainsFunc(v.Data.Input.Model.MachineGroups, func(g v1alpha1.MachineGroup) bool { return g.Name == name }) {
		return missing(fmt.Sprintf("The latest plan has no work centre “%.128s”. No open order needs it, or its name has changed.", name))
	}
	p := s.about(r, v, name)
	if p.Centre, err = v.Data.Centre(name); err != nil {
		return err
	}
	return templates.ExecuteTemplate(a, "centre", p)
}
