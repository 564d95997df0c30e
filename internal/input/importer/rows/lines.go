package rows

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
)

// lineMark stands between an order's number and its line in a job's name.
const lineMark = "/"

// namer gives each row the name of its job. A blank order or line is the one above.
type namer struct{ order, line string }

// of is empty for a row that names neither.
func (n *namer) of(r Record, order string) string {
	if r.t.Has(columns.Version) && r.in.Source.IsRouting(r.t) && order != "" {
		return versioned(order, r.Text(columns.Version))
	}
	if !r.t.Has(columns.Line) {
		return order
	}
	line := r.Text(columns.Line)
	if order != "" && order != n.order {
		n.order, n.line = order, ""
	}
	if n.line = cmp.Or(line, n.line); order+line == "" || n.order == "" {
		return ""
	}
	r.in.Note("%s: each %q of an order is a job of its own, with that after a %q in its name.", r.t, r.t.Column(columns.Line).Text, lineMark)
	name := strings.TrimSuffix(n.order+lineMark+n.line, lineMark)
	if !slices.Contains(r.in.Lines[n.order], name) {
		r.in.Lines[n.order] = append(r.in.Lines[n.order], name)
	}
	return name
}

// namesOf returns the jobs that a row of orders speaks of: all the order's lines, unless it names one.
func (in *Reader) namesOf(r Record, names *namer, order string) []string {
	if lines := in.Lines[order]; lines != nil && !r.t.Has(columns.Line) {
		return lines
	}
	return []string{names.of(r, order)}
}

// versioned names one of a product's routings.
func versioned(product, version string) string {
	return strings.TrimSuffix(product+", version "+version, ", version ")
}
