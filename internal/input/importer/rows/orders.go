package rows

import (
	"cmp"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// readOrders joins a table of orders to the routes: by product if they are routings, else by job.
func (in *Reader) readOrders() {
	orders, operations := in.Source.Only(columns.OrdersRole), in.Source.Only(columns.OperationsRole)
	if orders == nil {
		if operations != nil && !operations.Has(columns.Job) {
			in.Note("%s has no jobs and no file has orders, so each product is one job.", operations)
		}
		return
	}
	routes := in.Jobs
	if in.Source.ByProduct {
		key := operations.Column(operations.KeyField())
		if in.Jobs = (JobList{}); !orders.Has(columns.Product) {
			in.Ask(orders, "the routings are by %q, and the orders have no product; name its column with %s", key.Text, columns.AnyColumn(columns.Product))
			return
		}
		in.Note("Each order gets the routing whose %q is the order's %q.", key.Text, orders.Column(columns.Product).Text)
	}
	var names namer
	for r := range in.AllRecords(orders) {
		for _, name := range in.namesOf(r, &names, r.Text(columns.Job)) {
			in.readOrder(r, name, routes)
		}
	}
	if in.Source.ByProduct {
		in.attachRoutings(routes, operations)
	}
}

func (in *Reader) readOrder(r Record, name string, routes JobList) {
	switch {
	case r.IsTotal():
		r.Pass(withTotal)
	case in.LeftOut[name] != "":
		r.Pass(in.LeftOut[name].ofRows())
	case len(r.Cells) == 1 && routes.ByName[name] == nil:
		r.Pass("with no order")
	case name == "":
		r.fail(columns.Job, "it is blank; give the order a name")
	case in.Source.ByProduct && in.Jobs.ByName[name] != nil:
		r.ask("order %q is in %s too; remove one, give each its own name, or name the column that tells them apart with %s",
			name, in.Jobs.ByName[name].At.From(r.Place()), columns.AnyColumn(columns.Line))
	default:
		j := in.Jobs.get(name, r.Place())
		if r.learnFacts(j); r.Status(columns.OrderStatus) == status.Running && !slices.ContainsFunc(j.Steps, func(s Step) bool { return s.State != status.Open }) {
			in.Note("An order that is under way, with no word of its steps, is planned from its first.")
		}
	}
}

func (in *Reader) attachRoutings(routes JobList, t *columns.Table) {
	byKey, used, operations := map[string]*Job{}, map[*Job]bool{}, 0
	for _, routing := range routes.All {
		byKey[words.Caseless(routing.Name)] = routing
	}
	for _, j := range in.Jobs.All {
		if j.product.Value == nil {
			j.lostSteps = true
			in.Fail(j.At, "order %q has no product; fill it in", j.Name)
			continue
		}
		routing := cmp.Or(routes.ByName[*j.product.Value], byKey[words.Caseless(*j.product.Value)])
		if routing == nil {
			j.lostSteps = true
			in.Ask(j.At, "order %q is for %q, which has no routing; add one, or leave its orders out with %s",
				j.Name, *j.product.Value, notes.Flag("value", "product:"+*j.product.Value, columns.SkipMeaning))
			continue
		}
		if len(routing.Links) > 0 {
			in.Note("%s: what a routing waits for or is part of is passed over, as it names no order; put that column into the table of orders.", routing.At.Sheet)
		}
		j.Steps, j.Held, used[routing] = slices.Clone(routing.Steps), j.Held || routing.Held, true
		j.Family, j.Weight, j.Priority = cmp.Or(j.Family, routing.Family), cmp.Or(j.Weight, routing.Weight), cmp.Or(j.Priority, routing.Priority)
		if operations += len(j.Steps); operations > maxPastOperations {
			return // It is refused for its size.
		}
	}
	for _, routing := range routes.All {
		for _, s := range routing.Steps {
			if !used[routing] {
				t.Pass(sheet.Row{Number: s.At.Row}, "of routings that no open order has")
			}
		}
	}
}

// checkSize refuses too large a shop before any work that grows with it. It reports whether reading can go on.
func (in *Reader) checkSize() bool {
	operations := 0
	for _, j := range in.Jobs.All {
		operations += len(j.Steps)
	}
	switch jobs := len(in.Jobs.All); {
	case in.flags.OfPast() && operations > maxPastOperations:
		in.Fail(nil, "the files have %d operations, and the limit is %d; export only the last few months", operations, maxPastOperations)
		return false
	case !in.flags.OfPast() && (jobs > shop.MaxJobs || operations > shop.MaxOperations):
		in.Fail(nil, "the files have %d jobs and %d operations, and the limits are %d and %d; export fewer orders", jobs, operations, shop.MaxJobs, shop.MaxOperations)
		return false
	}
	in.Jobs.All = slices.DeleteFunc(in.Jobs.All, func(j *Job) bool {
		if len(j.Steps) == 0 && !j.lostSteps {
			in.Ask(j.At, "job %q has no operations; add them, or leave it out with %s", j.Name, notes.Flag("value", "job:"+j.Name, columns.SkipMeaning))
		}
		if len(j.Steps) == 0 {
			delete(in.Jobs.ByName, j.Name)
		}
		return len(j.Steps) == 0
	})
	in.noteLeftOut()
	return len(in.Jobs.All) > 0
}

const maxPastOperations = 200_000
