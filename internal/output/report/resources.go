package report

import (
	"cmp"
	"slices"
)

// resourceRow is a group with its machines, or a pool with its size.
type resourceRow struct {
	Group
	Name string
	Size float64
}

func busiestFirst(rows []resourceRow) []resourceRow {
	slices.SortStableFunc(rows, func(a, b resourceRow) int { return cmp.Compare(b.Utilisation, a.Utilisation) })
	return rows
}

func (p *page) Groups() (rows []resourceRow) {
	for g, group := range p.shop.Groups {
		rows = append(rows, resourceRow{p.Winner.Groups[g], group.Name, float64(group.End - group.First)})
	}
	return busiestFirst(rows)
}

func (p *page) Pools() (rows []resourceRow) {
	for i, pool := range p.shop.Pools {
		rows = append(rows, resourceRow{p.Winner.Pools[i], pool.Name, pool.Size})
	}
	return busiestFirst(rows)
}

// shortage is how much of all queueing is for want of a pool, and the pool that has the most part in it.
type shortage struct {
	Share float64
	Worst resourceRow
}

func (p *page) Shortage() (s shortage) {
	for _, pool := range p.Pools() {
		if s.Share = min(1, s.Share+pool.Queueing); pool.Queueing > s.Worst.Queueing {
			s.Worst = pool
		}
	}
	return s
}
