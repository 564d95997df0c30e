package learn

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/convert"
)

const (
	// With one replication fewer than a multiple of round, every fifth percentile is one of them, and is kept just as often as it says.
	round = 20
	// roundOperations is the size of shop beyond which a forecast gets fewer rounds than it asks for.
	roundOperations = 4000
)

// forecast has the simulated completions of each open order, in order, as working time from its morning.
type forecast [][]float64

// quantile returns the time by which an order ends with some chance.
func (f forecast) quantile(job int, chance float64) float64 {
	return f[job][int(math.Round(chance*float64(len(f[job])+1)))-1]
}

// forecasts simulates the morning once for each factor on its delays.
func (m *morning) forecasts(ctx context.Context, rounds int, factors ...float64) ([]forecast, error) {
	all := make([]forecast, len(factors))
	simulating, ctx := errgroup.WithContext(ctx)
	for i, factor := range factors {
		if m.model.Delays != nil {
			m.model.Delays.Factor = &factor
		}
		s, err := convert.Shop(m.model, m.date)
		if err != nil {
			return nil, cmp.Or(simulating.Wait(), fmt.Errorf("the shop of %s cannot be rebuilt: %w", m.date.Format(dateLayout), err))
		}
		simulating.Go(func() (err error) {
			all[i], err = m.simulate(ctx, s.WithHorizon(m.horizon), rounds)
			return err
		})
	}
	return all, simulating.Wait()
}

func (m *morning) simulate(ctx context.Context, s *shop.Shop, rounds int) (forecast, error) {
	seed := m.date.Unix()
	sampler, err := sample.New(s, sample.Lognormal, 0, seed)
	if err != nil {
		return nil, err
	}
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	rule := &observedRule{overtaking: m.overtaking, random: random}
	operations := float64(len(s.Ops))
	if s.Stream != nil {
		operations += s.Stream.Horizon / s.Stream.MeanTimeBetween * float64(len(s.Stream.Orders.Ops)) / float64(len(s.Stream.Orders.Jobs))
	}
	simulator, draws, ends := sim.New(s), sample.Means(s), make(forecast, len(m.open))
	for replication := range round*max(1, min(int(float64(rounds)*roundOperations/operations), rounds)) - 1 {
		sampler.Draw(draws, replication)
		// A job whose steps take no time is as good as absent.
		for _, unstarted := range s.Jobs[len(m.open):] {
			if random.IntN(candidates) > 0 {
				clear(draws[unstarted.First:unstarted.End])
			}
		}
		if _, err := simulator.Run(ctx, rule, draws); err != nil {
			return nil, err
		}
		for j := range ends {
			ends[j] = append(ends[j], s.Hours().Worked(simulator.Completion(j)))
		}
	}
	for _, completions := range ends {
		slices.Sort(completions)
	}
	return ends, nil
}
