package advise

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	// mostTried is how many groups and pools get one more: those for which orders wait longest.
	mostTried = 12
	// All trials together simulate about so many operations, unless that leaves each fewer replications than fewestPairs.
	trialOperations, fewestPairs = 400_000, 8

	underATC = ", as simulated under the rule ATC"
)

// Gain is what a change to the shop, such as one more machine in a group or one more member of a pool, saves on average.
type Gain struct {
	Tried bool `json:"tried,omitempty"`
	// Margin is half the width of the 95% interval of the tardiness.
	Tardiness float64 `json:"tardiness,omitempty"`
	Margin    float64 `json:"margin,omitempty"`
	// Late counts open orders.
	Late float64 `json:"late,omitempty"`
}

// outcomes has the figures of each replication, and how many operations all of them had.
type outcomes struct {
	tardiness, late []float64
	operations      int
}

// simulate runs the first n replications of a study of one cell. It shows each trace to watch, if there is one.
func simulate(ctx context.Context, s *study.Study, o study.Options, n int, watch func(study.Trace)) (outcomes, *study.Samples, error) {
	seen, out := s.Scenarios[0].Apply(s.Shop), outcomes{late: make([]float64, n)}
	o.Trace = func(t study.Trace) error {
		for j, job := range seen.Jobs {
			if job.Open() && job.Late(t.Completions[j]) {
				out.late[t.Replication]++
			}
		}
		out.operations += len(t.Visits)
		for _, order := range t.Arrivals {
			out.operations += len(order.Visits)
		}
		if watch != nil {
			watch(t)
		}
		return nil
	}
	samples, err := s.Run(ctx, study.Shard{End: n}, o)
	if err != nil {
		return out, nil, err
	}
	out.tardiness = samples.Tardiness
	return out, samples, nil
}

// variant is the shop with one change, and where the gain of that is kept.
type variant struct {
	change func(*v1alpha1.ShopModelSpec)
	gain   *Gain
}

// findGains simulates the shop with one more of each resource in turn, and with no step going first, on the same random times and new orders as the base.
func (f *Forecast) findGains(ctx context.Context, in *convert.Input, alone *study.Study, o study.Options, base outcomes) (err error) {
	var tried []variant
	for _, r := range f.mostAwaited(alone.Shop) {
		tried = append(tried, variant{addOne(r), &f.Gains[r]})
	}
	if f.WithoutFirst != nil {
		tried = append(tried, variant{dropFirst, f.WithoutFirst})
	}
	if len(tried) == 0 || slices.Max(base.tardiness) == 0 {
		return nil
	}
	n := len(base.tardiness)
	pairs, trial := min(n, max(fewestPairs, trialOperations*n/(base.operations*len(tried)))), *alone
	if f.ByATC = isFitted(alone.Methods[0].Kind); f.ByATC {
		trial.Methods, o.Tunings = []study.Method{{Name: string(policy.ATC), Method: policy.Default(policy.ATC)}}, nil
		if base, _, err = simulate(ctx, &trial, o, pairs, nil); err != nil {
			return err
		}
	}
	f.Pairs, f.Tardiness = int32(pairs), convert.Round(stat.Mean(base.tardiness[:pairs], nil))
	for _, v := range tried {
		spec := in.Model
		v.change(&spec)
		if trial.Shop, err = convert.Shop(&spec, in.Now); err != nil {
			continue // One more would pass a limit.
		}
		changed, _, err := simulate(ctx, &trial, o, pairs, nil)
		if err != nil {
			return err
		}
		saved := floats.SubTo(make([]float64, pairs), base.tardiness[:pairs], changed.tardiness)
		fewerLate := stat.Mean(base.late[:pairs], nil) - stat.Mean(changed.late, nil)
		*v.gain = Gain{true, convert.Round(stat.Mean(saved, nil)), convert.Round(margin(saved)), convert.Round(fewerLate)}
	}
	return nil
}

// isFitted reports whether a method's plan or lists are made for the machines and people that there are. Kept as they are, they cannot use
// another, and often do worse with one. Searched for again, they differ more by the luck of the search than by the machine.
func isFitted(kind policy.Kind) bool {
	return slices.Contains([]policy.Kind{policy.FixedPlan, policy.BestCase, policy.WorstCase, policy.WorkList, policy.Optimized}, kind)
}

// margin is half the width of Student's 95% interval for a mean, and 0 for a single value.
func margin(values []float64) float64 {
	n := float64(len(values))
	if n < 2 {
		return 0
	}
	return distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * stat.StdDev(values, nil) / math.Sqrt(n)
}

// mostAwaited returns the groups and pools to try, by their places in [Forecast.Gains]. One more is no use where no open order waits.
func (f *Forecast) mostAwaited(s *shop.Shop) (resources []int) {
	waits := make([]float64, len(f.Gains))
	for o, step := range f.Steps {
		// An operation with alternatives waits for any of them.
		for _, mode := range modesOf(s, o) {
			waits[s.Modes[mode].Group] += step.Queue
		}
		for _, need := range allNeeds(s, s.ModeOn(o, int(step.Group))) {
			waits[len(s.Groups)+need.Pool] += step.Shortage
		}
	}
	for r, wait := range waits {
		if wait > 0 {
			resources = append(resources, r)
		}
	}
	slices.SortStableFunc(resources, func(a, b int) int { return cmp.Compare(waits[b], waits[a]) })
	return resources[:min(len(resources), mostTried)]
}

// addOne returns the change that enlarges a group or a pool. It is for a shallow copy of a model.
func addOne(resource int) func(*v1alpha1.ShopModelSpec) {
	return func(spec *v1alpha1.ShopModelSpec) {
		spec.MachineGroups, spec.Pools = slices.Clone(spec.MachineGroups), slices.Clone(spec.Pools)
		if p := resource - len(spec.MachineGroups); p >= 0 {
			spec.Pools[p].Size = new(ptr.Deref(spec.Pools[p].Size, 1) + 1)
		} else {
			spec.MachineGroups[resource].Machines = new(ptr.Deref(spec.MachineGroups[resource].Machines, 1) + 1)
		}
	}
}

// Bottleneck is what one more machine or pool member would gain.
type Bottleneck struct {
	Name string `json:"name"`
	Kind Kind   `json:"kind"`
	// Gain is the weighted tardiness that it saves, and Low and High are its 95% interval. Share is its part of all tardiness.
	Gain  float64 `json:"gain"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
	Share float64 `json:"share"`
	// FewerLate counts open orders. Like the gain, it is under ATC if the plan's basis says so.
	FewerLate float64 `json:"fewerLate"`
}

// Kind tells a group from a pool, since the two may have one name.
type Kind string

// The kinds of resource.
const (
	Machines Kind = "machines"
	Pool     Kind = "pool"
)

func resource(s *shop.Shop, r int) (string, Kind) {
	if r < len(s.Groups) {
		return s.Groups[r].Name, Machines
	}
	return s.Pools[r-len(s.Groups)].Name, Pool
}

func (f *Forecast) bottlenecks(s *shop.Shop) []Bottleneck {
	all := []Bottleneck{}
	for r, gain := range f.Gains {
		if !gain.Tried {
			continue
		}
		b := Bottleneck{Gain: gain.Tardiness, FewerLate: gain.Late}
		b.Name, b.Kind = resource(s, r)
		b.Low, b.High, b.Share = f.spread(gain)
		all = append(all, b)
	}
	slices.SortStableFunc(all, func(a, b Bottleneck) int { return cmp.Compare(b.Gain, a.Gain) })
	return all
}

// spread returns a gain's 95% interval, and its share of all tardiness.
func (f *Forecast) spread(gain Gain) (low, high, share float64) {
	if f.Tardiness > 0 {
		share = convert.Round(gain.Tardiness / f.Tardiness)
	}
	return convert.Round(gain.Tardiness - gain.Margin), convert.Round(gain.Tardiness + gain.Margin), share
}

// Clear reports whether the gain is more than chance explains.
func (b Bottleneck) Clear() bool { return b.Low > 0 }

// OneMore names what is added.
func (b Bottleneck) OneMore() string {
	if b.Kind == Pool {
		return "One more of " + text.Plain(b.Name)
	}
	return "One more machine in " + text.Plain(b.Name)
}

// BottleneckSummary names the bottleneck in a sentence or two. It is empty for a plan that has no forecast.
func (p *Plan) BottleneckSummary() string {
	if p.Basis == nil {
		return ""
	}
	i := slices.IndexFunc(p.Bottlenecks, Bottleneck.Clear)
	if i < 0 {
		return "There is no bottleneck: one more machine or person would not clearly make any order less late."
	}
	first := p.Bottlenecks[i]
	said := fmt.Sprintf("The bottleneck is %s. %s would cut lateness by %s", text.Plain(first.Name), first.OneMore(), text.Percent(first.Share))
	if p.Basis.ByATC {
		said += underATC
	} else if first.FewerLate >= 0.5 {
		said += fmt.Sprintf(", and about %s would no longer be late", text.Count(int(math.Round(first.FewerLate)), "order"))
	}
	return said + "."
}
