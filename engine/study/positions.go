package study

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Position is where an operation stands at time zero, before anything is loaded.
type Position struct {
	// Machine is None unless it is running. It has then been worked on for Elapsed, and on mean times would last until End.
	Machine      int
	Elapsed, End float64
	// Queued says that it has all but a machine and its pools. Approaching says that a hold on a list would keep a machine free for it.
	Queued, Approaching bool
}

// Running reports whether the operation is on a machine.
func (p Position) Running() bool { return p.Machine != shop.None }

// Positions returns each operation's. It asks the simulator, so that a list or a page never disagrees with that.
func Positions(s *shop.Shop) []Position {
	ctx, stop := context.WithCancel(context.Background())
	stop()
	positions, simulator := make(observer, len(s.Ops)), sim.New(s)
	_, _ = simulator.Run(ctx, positions, sample.Means(s)) // It stops after the first decision.
	for _, r := range s.Running() {
		positions[r.Op] = Position{Machine: r.Machine, Elapsed: max(0, -r.Since), End: simulator.Trace()[r.Op].End}
	}
	return positions
}

// observer is a policy that only notes what it is shown.
type observer []Position

func (observer) Reset() {}

func (p observer) Decide(f *sim.Floor) {
	for o := range p {
		// The floor has already loaded what goes first.
		queued := f.Queued(o) || timing.Of(f).Started(o)
		p[o] = Position{Machine: shop.None, Queued: queued, Approaching: !queued && timing.Of(f).Approaching(o)}
	}
}
