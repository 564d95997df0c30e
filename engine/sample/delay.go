package sample

import (
	"math"

	"github.com/shopplan/shopplan/engine/shop"
)

// Delay is how a time can run long: by about Size past its usual length, with that Chance in a replication.
// A time that varies smoothly has a Chance of 1, and its Size is how far its tail goes on past any point in it.
type Delay struct{ Size, Chance float64 }

// Delays returns each mode's delay under a distribution, or that of its wait if that is longer. Statistics need them to allow for what no replication has shown.
func Delays(s *shop.Shop, d Distribution) []Delay {
	delays := make([]Delay, len(s.Modes))
	if _, known := fitters[d]; known {
		for i, mode := range s.Modes {
			delays[i] = fit(d, mode, s.Groups[mode.Group].Breakdowns).delay()
			if wait := fitWait(d, &s.Ops[mode.Op]).delay(); wait.Size > delays[i].Size {
				delays[i] = wait
			}
		}
	}
	return delays
}

func smoothDelay(mean, cv float64) Delay { return Delay{mean * cv * (0.5 + cv), 1} }

func (fixed) delay() Delay     { return Delay{} }
func (g gamma) delay() Delay   { return smoothDelay(g.shape*g.scale, 1/math.Sqrt(g.shape)) }
func (b bimodal) delay() Delay { return Delay{b.high - b.low, upperTail(b.cut)} }

func (l lognormal) delay() Delay {
	return smoothDelay(exp(l.location+l.scale*l.scale/2), math.Sqrt(math.Expm1(l.scale*l.scale)))
}

// A delay is more likely to be one of the long repairs, so their spread counts too.
func (i interrupted) delay() Delay {
	repair := Delay{i.RepairTime + i.RepairStdDev*i.RepairStdDev/i.RepairTime, -math.Expm1(-i.whole.Mean / (i.MeanTimeBetween + i.RepairTime))}
	if base := i.base.delay(); base.Size > repair.Size {
		return base
	}
	return repair
}
