package timing

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/shop"
)

// leastBlocking is the share of its time that a mode counts for, even if nobody could have used that time.
const leastBlocking = 0.01

// Rivals are the modes that want one machine, or one pool. The zero value has none.
type Rivals struct{ shifts []shift }

// shift is so many of the rivals, which work in some hours.
type shift struct {
	hours *shop.Hours
	count float64
}

// Survey notes the modes that compete now.
func (r *Rivals) Survey(p *problem.Problem, modes []int) {
	r.shifts = r.shifts[:0]
	// Otherwise they are all of one group, and have its hours.
	if Contended(p.Shop) {
		r.count(p, modes)
	}
}

func (r *Rivals) count(p *problem.Problem, modes []int) {
	for _, mode := range modes {
		hours := p.Clock(mode, shop.None).Hours
		i := slices.IndexFunc(r.shifts, func(s shift) bool { return s.hours == hours })
		if i < 0 {
			i, r.shifts = len(r.shifts), append(r.shifts, shift{hours: hours})
		}
		r.shifts[i].count++
	}
}

// Alike reports whether each of the rivals blocks the others for just its own mean time.
func (r *Rivals) Alike() bool { return len(r.shifts) < 2 }

// Blocking returns how much working time one of the rivals would cost each of the others, on average, if it went first.
// That is its own time, unless they work in other hours. So a long job that runs unattended costs little at the end of a shift,
// and one that would sit on the machine all night costs much.
func (r *Rivals) Blocking(p *problem.Problem, mode int, now float64) float64 {
	mean := p.Modes[mode].Mean
	if r.Alike() || mean == 0 {
		return mean
	}
	clock := p.Clock(mode, shop.None)
	_, end := clock.Span(now, 0, mean)
	lost, others := 0.0, 0.0
	for _, s := range r.shifts {
		if s.hours == clock.Hours {
			s.count--
		}
		lost, others = lost+s.count*s.hours.Between(now, end), others+s.count
	}
	return max(lost/others, leastBlocking*mean)
}
