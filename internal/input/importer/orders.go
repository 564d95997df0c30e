package importer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// routesByProduct reports whether the table of operations holds routings, which orders are joined to by their product.
func (im *importer) routesByProduct() bool {
	orders, operations := im.only(ordersRole), im.only(operationsRole)
	return orders != nil && operations != nil &&
		(!operations.has(jobField) || orders.has(productField) && sameHeader(operations.columns[jobField].text, orders.columns[productField].text))
}

func (im *importer) isRouting(t *table) bool { return im.byProduct && t.role == operationsRole }

// readOrders joins a table of orders to the routes: by product if they are routings, else by job.
func (im *importer) readOrders() {
	orders, operations := im.only(ordersRole), im.only(operationsRole)
	if orders == nil {
		if operations != nil && !operations.has(jobField) {
			im.note(fmt.Sprintf("%s has no jobs and no file has orders, so each product is one job.", operations))
		}
		return
	}
	routes := im.jobs
	if im.byProduct {
		key := operations.columns[operations.keyField()]
		if im.jobs = (jobList{}); !orders.has(productField) {
			im.ask(orders, fmt.Sprintf("the routings are by %q, and the orders have no product; name its column with --column product=HEADER", key.text))
			return
		}
		im.note(fmt.Sprintf("Each order gets the routing whose %q is the order's %q.", key.text, orders.columns[productField].text))
	}
	for r := range im.allRecords(orders) {
		switch name := r.text(jobField); {
		case r.isTotal():
			r.pass(withTotal)
		case im.leftOut[name] != "":
			r.pass(im.leftOut[name].ofRows())
		case len(r.Cells) == 1 && routes.byName[name] == nil:
			r.pass("with no order")
		case name == "":
			r.fail(jobField, "it is blank; give the order a name")
		case im.byProduct && im.jobs.byName[name] != nil:
			im.fail(r.place(), fmt.Sprintf("order %q is in %s too; remove one, or give each its own name", name, im.jobs.byName[name].at.from(r.place())))
		default:
			j := im.jobs.get(name, r.place())
			if r.learnFacts(j); r.status(orderStatusField) == running && !slices.ContainsFunc(j.steps, func(s step) bool { return s.state != open }) {
				im.note("An order that is under way, with no word of its steps, is planned from its first.")
			}
		}
	}
	if im.byProduct {
		im.attachRoutings(routes, operations)
	}
}

func (im *importer) attachRoutings(routes jobList, t *table) {
	byKey, used, operations := map[string]*job{}, map[*job]bool{}, 0
	for _, routing := range routes.all {
		byKey[caseless(routing.name)] = routing
	}
	for _, j := range im.jobs.all {
		if j.product.value == nil {
			j.lostSteps = true
			im.fail(j.at, fmt.Sprintf("order %q has no product; fill it in", j.name))
			continue
		}
		routing := cmp.Or(routes.byName[*j.product.value], byKey[caseless(*j.product.value)])
		if routing == nil {
			j.lostSteps = true
			im.ask(j.at, fmt.Sprintf("order %q is for %q, which has no routing; add one, or leave its orders out with %s",
				j.name, *j.product.value, flag("value", "product:"+*j.product.value, skipMeaning)))
			continue
		}
		if len(routing.links) > 0 {
			im.note(fmt.Sprintf("%s: what a routing waits for or is part of is passed over, as it names no order; put that column into the table of orders.", routing.at.sheet))
		}
		j.steps, j.held, used[routing] = slices.Clone(routing.steps), j.held || routing.held, true
		j.family, j.weight, j.priority = cmp.Or(j.family, routing.family), cmp.Or(j.weight, routing.weight), cmp.Or(j.priority, routing.priority)
		if operations += len(j.steps); operations > maxPastOperations {
			return // It is refused for its size.
		}
	}
	for _, routing := range routes.all {
		for _, s := range routing.steps {
			if !used[routing] {
				t.pass(sheet.Row{Number: s.at.row}, "of routings that no open order has")
			}
		}
	}
}

// checkSize refuses too large a shop before any work that grows with it. It reports whether reading can go on.
func (im *importer) checkSize() bool {
	operations := 0
	for _, j := range im.jobs.all {
		operations += len(j.steps)
	}
	switch jobs := len(im.jobs.all); {
	case im.past && operations > maxPastOperations:
		im.fail(nil, fmt.Sprintf("the files have %d operations, and the limit is %d; export only the last few months", operations, maxPastOperations))
		return false
	case !im.past && (jobs > shop.MaxJobs || operations > shop.MaxOperations):
		im.fail(nil, fmt.Sprintf("the files have %d jobs and %d operations, and the limits are %d and %d; export fewer orders", jobs, operations, shop.MaxJobs, shop.MaxOperations))
		return false
	}
	im.jobs.all = slices.DeleteFunc(im.jobs.all, func(j *job) bool {
		if len(j.steps) == 0 && !j.lostSteps {
			im.ask(j.at, fmt.Sprintf("job %q has no operations; add them, or leave it out with %s", j.name, flag("value", "job:"+j.name, skipMeaning)))
		}
		if len(j.steps) == 0 {
			delete(im.jobs.byName, j.name)
		}
		return len(j.steps) == 0
	})
	im.noteLeftOut()
	return len(im.jobs.all) > 0
}
