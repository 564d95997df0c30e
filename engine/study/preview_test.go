package study_test

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/study"
)

type load struct {
	job  string
	step int
}

// reporter writes the shop down before each decision, as a planner would, and notes what the policy then loads.
type reporter struct {
	sim.Policy
	model  shop.Model
	shop   *shop.Shop
	states []shop.Model
	loads  []map[int]load
}

func (r *reporter) Decide(f *sim.Floor) {
	r.states = append(r.states, r.describe(f))
	before, loads := slices.Clone(f.Machines), map[int]load{}
	r.Policy.Decide(f)
	for m, machine := range f.Machines {
		if machine.Op != before[m].Op {
			loads[m] = load{r.shop.Jobs[r.shop.Ops[machine.Op].Job].Name, r.shop.Ops[machine.Op].Step}
		}
	}
	r.loads = append(r.loads, loads)
}

func (r *reporter) describe(f *sim.Floor) shop.Model {
	s, m := r.shop, shop.Model{Groups: slices.Clone(r.model.Groups), Jobs: slices.Clone(r.model.Jobs)}
	families := map[int]string{}
	for j, at := range f.Jobs {
		job := &m.Jobs[j]
		families[s.Jobs[j].Family] = job.Family
		job.Release, job.Due, job.Running, job.Arrival = job.Release-f.Now, job.Due-f.Now, nil, nil
		job.Completed = len(job.Operations) - (s.Jobs[j].End - at.Next)
		if machine := f.Running(j); machine != shop.None {
			group := s.Groups[s.GroupOf[machine]]
			elapsed := f.Now - f.Machines[machine].Since
			job.Running = &shop.Running{Group: group.Name, Machine: machine - group.First + 1, Elapsed: max(0, elapsed), ChangeoverLeft: max(0, -elapsed)}
		} else if job.Completed > 0 {
			job.Arrival = new(at.Ready - f.Now)
		}
	}
	for g, group := range s.Groups {
		m.Groups[g].Unavailable, m.Groups[g].SetUpFor = nil, nil
		for i, machine := range f.Machines[group.First:group.End] {
			if machine.DownUntil > 0 {
				m.Groups[g].Unavailable = append(m.Groups[g].Unavailable, shop.Outage{Machine: i + 1, Until: machine.DownUntil - f.Now})
			}
			if family, ofAJob := families[machine.Family]; machine.Family != shop.None {
				if !ofAJob {
					family = r.model.Groups[g].SetUpFor[0].Family
				}
				m.Groups[g].SetUpFor = append(m.Groups[g].SetUpFor, shop.SetUp{Machine: i + 1, Family: family})
			}
		}
	}
	return m
}

func TestAPreviewOfAStateFromATraceMakesThatTracesChoices(t *testing.T) {
	for _, kind := range []policy.Kind{policy.ATC, policy.COVERT, policy.EDD, policy.WSPT, policy.MinSlack, policy.CriticalRatio, policy.FIFO} {
		st.Check(t, func(r *rapid.T) {
			model := st.RandomModel(r)
			s := st.Build(r, model)
			p, err := policy.New(policy.Setting{Shop: s}, policy.Default(kind), policy.Tuning{})
			if err != nil {
				r.Fatal(err)
			}
			sampler, err := sample.New(s, sample.Lognormal, 0, rapid.Int64().Draw(r, "seed"))
			if err != nil {
				r.Fatal(err)
			}
			times, trace := sample.Means(s), &reporter{Policy: p, model: model, shop: s}
			sampler.Draw(times, 0)
			if _, err := sim.New(s).Run(t.Context(), trace, times); err != nil {
				r.Fatal(err)
			}
			for i, state := range trace.states {
				now := st.Build(r, state)
				steps, err := lognormal(now, 1, kind).Preview(t.Context(), study.Cell{}, study.Options{})
				got := map[int]load{}
				for o, step := range steps {
					if step.Now {
						got[step.Machine] = load{now.Jobs[now.Ops[o].Job].Name, now.Ops[o].Step}
					}
				}
				if err != nil || !maps.Equal(got, trace.loads[i]) {
					r.Fatalf("%s, decision %d: %v, but the trace has %v (%v)", kind, i, got, trace.loads[i], err)
				}
			}
		})
	}
}
