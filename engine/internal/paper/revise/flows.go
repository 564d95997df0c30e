package revise

import (
	"github.com/shopplan/shopplan/engine/internal/paper/solver"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
)

// flows names the solutions that WorstCase would start its next decision from.
func (w *worstCase) flows() (flows []saved.Flow) {
	s := w.shop
	for j, job := range s.Jobs {
		flow := saved.Flow{Job: job.Name}
		for _, share := range w.jobs[j].flow {
			entry := saved.Share{Share: share.Part}
			if o := share.Op; o != shop.None {
				entry.Job, entry.Step = s.Jobs[s.Ops[o].Job].Name, s.Ops[o].Step
			}
			flow.Shares = append(flow.Shares, entry)
		}
		if flow.Shares != nil {
			flows = append(flows, flow)
		}
	}
	return flows
}

// findFlows returns those of the saved solutions whose jobs the shop still has, by job.
func findFlows(s *shop.Shop, flows []saved.Flow) map[int]solver.Flow {
	jobs, found := map[string]int{}, map[int]solver.Flow{}
	for j, job := range s.Jobs {
		if job.First < job.End {
			jobs[job.Name] = j
		}
	}
	for _, flow := range flows {
		owner, open := jobs[flow.Job]
		if !open {
			continue
		}
		for _, entry := range flow.Shares {
			share := max(0, min(1, entry.Share))
			if j, open := jobs[entry.Job]; entry.Step == 0 {
				found[owner] = append(found[owner], solver.Share{Op: shop.None, Part: share})
			} else if job := &s.Jobs[j]; open && entry.Step >= s.Ops[job.First].Step && entry.Step <= s.Ops[job.End-1].Step {
				found[owner] = append(found[owner], solver.Share{Op: job.First + entry.Step - s.Ops[job.First].Step, Part: share})
			}
		}
	}
	return found
}
