package report

import (
	"cmp"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

const partsShown = 8

type assemblyRow struct {
	Name, Parts, Last, Ready string
	ready                    float64
}

// completion returns when an open job ends in the plan.
func (p *page) completion(j int) float64 {
	job := &p.shop.Jobs[j]
	if job.First == job.End {
		return p.start.Jobs[j].Ready
	}
	return p.onward(job.End - 1)
}

func (p *page) onward(o int) float64 { return p.shop.Onward(o, p.Plan[o].End, p.shop.Ops[o].Wait.Mean) }

// lastPart returns the one that ends last in the plan, or None.
func (p *page) lastPart(j int) int {
	if len(p.shop.Parts(j)) == 0 {
		return shop.None
	}
	return slices.MaxFunc(p.shop.Parts(j), func(a, b int) int { return cmp.Compare(p.completion(a), p.completion(b)) })
}

// Assemblies lists the jobs that wait for others, in the order in which they have all their parts.
func (p *page) Assemblies() (rows []assemblyRow) {
	for j, job := range p.shop.Jobs {
		if last := p.lastPart(j); last != shop.None {
			ready := p.completion(last)
			rows = append(rows, assemblyRow{job.Name, text.Few(convert.PartsOf(p.shop, job.First), partsShown), p.shop.Jobs[last].Name, p.Clock.End(ready), ready})
		}
	}
	slices.SortStableFunc(rows, func(a, b assemblyRow) int { return cmp.Compare(a.ready, b.ready) })
	return rows
}
