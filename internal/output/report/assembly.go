package report

import (
	"cmp"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

const partsShown = 8

// Assembly is an order that waits for parts.
type Assembly struct {
	Name, Parts, Last, Ready string
	ready                    float64
}

// Assemblies lists the jobs that wait for others, in the order in which they have all their parts.
func (p *Page) Assemblies() (rows []Assembly) {
	if p.Forecast == nil && !p.HasPreview() {
		return nil
	}
	for j, job := range p.shop.Jobs {
		if last := p.lastPart(j); last != shop.None {
			ready := p.completion(last)
			rows = append(rows, Assembly{job.Name, text.Few(convert.PartsOf(p.shop, job.First), partsShown), p.shop.Jobs[last].Name, p.Clock.End(ready), ready})
		}
	}
	slices.SortStableFunc(rows, func(a, b Assembly) int { return cmp.Compare(a.ready, b.ready) })
	return rows
}
