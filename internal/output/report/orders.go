package report

import (
	"slices"

	"github.com/shopplan/shopplan/internal/advise"
)

// OrderTable is some of the plan's orders, for their template.
type OrderTable struct {
	Page   *Page
	Orders []*advise.Order
	// SortLinks, on a page that can sort, has the address that sorts by each column.
	SortLinks map[Column]string
	SortedBy  Column
}

// Column is one by which orders can be sorted.
type Column string

// The columns.
const (
	ByRisk     Column = "risk"
	ByName     Column = "order"
	ByDue      Column = "due"
	ByExpected Column = "expected"
	ByPromise  Column = "promise"
	ByLateness Column = "late"
)

// Table returns one of some orders.
func (p *Page) Table(orders []*advise.Order) OrderTable { return OrderTable{Page: p, Orders: orders} }

// AnyAtRisk reports whether any of the table's orders is.
func (t OrderTable) AnyAtRisk() bool { return slices.ContainsFunc(t.Orders, (*advise.Order).AtRisk) }

// Heading is a column's.
type Heading struct {
	Words, Link string
	Sorted      bool
}

// Heading returns that of a column.
func (t OrderTable) Heading(c Column, words string) Heading {
	return Heading{words, t.SortLinks[c], c == t.SortedBy}
}

// Safe returns the orders that are not at risk.
func (p *Page) Safe() []*advise.Order { return p.Plan.Orders[len(p.Plan.AtRisk()):] }

// BeyondSaving counts the orders that would be late even in an empty shop.
func (p *Page) BeyondSaving() (n int) {
	for _, order := range p.Plan.Orders {
		if order.LateInEmptyShop {
			n++
		}
	}
	return n
}

// Shares divides the time until orders end into four parts, which add up to 1.
type Shares struct{ Work, Queueing, Delay, Other float64 }

// SharesOf returns those of some orders together, or nil if their causes are not known.
func (*Page) SharesOf(orders ...*advise.Order) *Shares {
	var s Shares
	for _, order := range orders {
		for _, cause := range order.Causes {
			switch cause.Cause {
			case advise.Work, advise.Changeover:
				s.Work += cause.Time
			case advise.Queue, advise.Shortage:
				s.Queueing += cause.Time
			case advise.Delay:
				s.Delay += cause.Time
			default:
				s.Other += cause.Time
			}
		}
	}
	sum := s.Work + s.Queueing + s.Delay + s.Other
	if sum == 0 {
		return nil
	}
	return &Shares{s.Work / sum, s.Queueing / sum, s.Delay / sum, s.Other / sum}
}

// AllShares is [Page.SharesOf] for all the open orders.
func (p *Page) AllShares() *Shares { return p.SharesOf(p.Plan.Orders...) }

// NameList is the first of some orders' names, and how many more there are.
type NameList struct {
	Page  *Page
	Names []string
	More  int
}

// First returns at most n of some names.
func (p *Page) First(n int, names []string) NameList {
	return NameList{p, names[:min(n, len(names))], max(0, len(names)-n)}
}
