package importer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

// readOrders joins a table of orders to the routes: by product if they are routings, else by job.
func (im *importer) readOrders() {
	orders, operations := im.only(ordersRole), im.only(operationsRole)
	if orders == nil {
		if operations != nil && !operations.has(jobField) {
			im.note(fmt.Sprintf("%s has no jobs and no file has orders, so each product is one job.", operations))
		}
		im.noteQuantity(operations, operations, false)
		return
	}
	byProduct := operations != nil && im.joinsByProduct(orders, operations)
	routes := im.jobs
	if byProduct {
		im.jobs = jobList{}
		im.note(fmt.Sprintf("Each order gets the routing whose %q is the order's %q.", operations.columns[operations.keyField()].text, orders.columns[productField].text))
	}
	for r := range im.records(orders) {
		switch name := r.text(jobField); {
		case r.isTotal() && r.text(dueField) == "" || len(r.Cells) == 1 && routes.byName[name] == nil:
			im.note(fmt.Sprintf("%s: passed over, as it is no order.", r.place()))
		case name == "":
			r.fail(jobField, "it is blank; give the order a name")
		case byProduct && im.jobs.byName[name] != nil:
			im.fail(r.place(), fmt.Sprintf("order %q is in %s too; remove one, or give each its own name", name, im.jobs.byName[name].at.from(r.place())))
		default:
			r.learnFacts(im.jobs.get(name, r.place()))
		}
	}
	if byProduct {
		im.attachRoutings(routes)
	}
	im.noteQuantity(orders, operations, byProduct)
}

func (im *importer) joinsByProduct(orders, operations *table) bool {
	key := operations.columns[operations.keyField()]
	if !operations.has(jobField) && !orders.has(productField) {
		im.fail(orders, fmt.Sprintf("the routings are by %q, and the orders have no product; name its column with --column product=HEADER", key.text))
	}
	return !operations.has(jobField) || orders.has(productField) && sameHeader(key.text, orders.columns[productField].text)
}

func (im *importer) attachRoutings(routes jobList) {
	byKey := map[string]*job{}
	for _, routing := range routes.all {
		byKey[caseless(routing.name)] = routing
	}
	for _, j := range im.jobs.all {
		if j.product.value == nil {
			im.fail(j.at, fmt.Sprintf("order %q has no product; fill it in", j.name))
			continue
		}
		routing := cmp.Or(routes.byName[*j.product.value], byKey[caseless(*j.product.value)])
		if routing == nil {
			im.fail(j.at, fmt.Sprintf("order %q is for %q, which has no routing; add one, or remove the order", j.name, *j.product.value))
			continue
		}
		if len(routing.links) > 0 {
			im.note(fmt.Sprintf("%s: what a routing waits for or is part of is passed over, as it names no order; put that column into the table of orders.", routing.at.sheet))
		}
		j.steps, j.family, j.weight, j.held = routing.steps, cmp.Or(j.family, routing.family), cmp.Or(j.weight, routing.weight), j.held || routing.held
	}
}

// noteQuantity deals with a quantity beside a time that does not say whether it is for one piece.
func (im *importer) noteQuantity(with, operations *table, byProduct bool) {
	if operations == nil || !with.has(quantityField) || operations.has(pieceTimeField) || operations.columns[timeField].asked {
		return
	}
	header := operations.columns[timeField].text
	if byProduct {
		im.fail(operations, fmt.Sprintf("the orders have quantities, and %q could be for one piece or for the order; say which with --column pieceTime=%[1]q or --column time=%[1]q", header))
		return
	}
	im.note(fmt.Sprintf("%q is taken as the time of the whole quantity; if it is for one piece, give --column pieceTime=%[1]q.", header))
}

// checkSize refuses too large a shop before any work that grows with it.
func (im *importer) checkSize() {
	operations := 0
	for _, j := range im.jobs.all {
		operations += len(j.steps)
	}
	if i := slices.IndexFunc(im.jobs.all, func(j *job) bool { return len(j.steps) == 0 }); i >= 0 {
		im.fail(im.jobs.all[i].at, fmt.Sprintf("job %q has no operations; add them, or remove the job", im.jobs.all[i].name))
	}
	switch jobs := len(im.jobs.all); {
	case jobs == 0:
		im.fail(im.tables[0], "there are no jobs below the header")
	case im.past && operations > maxPastOperations:
		im.fail(nil, fmt.Sprintf("the files have %d operations, and the limit is %d; export only the last few months", operations, maxPastOperations))
	case !im.past && (jobs > shop.MaxJobs || operations > shop.MaxOperations):
		im.fail(nil, fmt.Sprintf("the files have %d jobs and %d operations, and the limits are %d and %d; export fewer orders", jobs, operations, shop.MaxJobs, shop.MaxOperations))
	}
}
