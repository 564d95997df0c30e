package shop_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/shop"
)

// Times are whole numbers, so that many fall on an edge, and reach far past the part that is laid out.
func TestAClockAgreesWithGoingThroughItsEdges(t *testing.T) {
	const slip = 1e-6
	st.Check(t, func(r *rapid.T) {
		whole := func(label string, most int) float64 { return float64(rapid.IntRange(0, most).Draw(r, label)) }
		periods := func(label string, most int) (all []shop.Period) {
			edges := slices.Sorted(slices.Values(rapid.SliceOfNDistinct(rapid.IntRange(0, most), 2, 6, rapid.ID).Draw(r, label)))
			for ; len(edges) > 1; edges = edges[2:] {
				all = append(all, shop.Period{From: float64(edges[0]), To: float64(edges[1])})
			}
			return all
		}
		rota := st.Rota{Shifts: periods("shifts", 24), Repeat: 24}
		clock := shop.Clock{Hours: rota.Hours(0), Outages: periods("outages", 200)}
		plain := st.Timeline{Rotas: []st.Rota{rota}, Outages: clock.Outages}
		for range 30 {
			from, work := whole("from", 300), 1+whole("work", 60)
			opens, end := clock.Opens(from), clock.Ends(from, work)
			switch latest := clock.Hours.Before(end, work); {
			case !plain.Works(opens+slip) || plain.Between(from, opens) > slip:
				r.Fatalf("from %v it opens at %v", from, opens)
			case plain.Between(opens, clock.Closes(opens)) < clock.Closes(opens)-opens-slip || clock.Closes(opens) <= opens:
				r.Fatalf("from %v it closes at %v", opens, clock.Closes(opens))
			case math.Abs(plain.Between(from, end)-work) > slip || !plain.Works(end-slip) || math.Abs(clock.Done(from, end)-work) > slip:
				r.Fatalf("%v from %v ends at %v", work, from, end)
			case math.Abs(st.Timeline{Rotas: plain.Rotas}.Between(latest, end)-work) > slip || !rota.Works(latest+slip):
				r.Fatalf("%v by %v starts at %v", work, end, latest)
			}
		}
	})
}

func TestWorkThatFillsAShiftButForRoundingEndsWithIt(t *testing.T) {
	hours, end := st.Rota{Shifts: []shop.Period{{To: 0.3}}, Repeat: 1}.Hours(0), 0.0
	for range 3 {
		end = hours.After(end, 0.1)
	}
	if end != 0.3 || hours.Opens(end) != 1 {
		t.Errorf("it ends at %v, and the next work starts at %v", end, hours.Opens(end))
	}
}

func TestRoundTheClockCountsAllTime(t *testing.T) {
	if h := shop.RoundTheClock(); h.Share() != 1 || h.After(2.5, 40) != 42.5 || h.Opens(3) != 3 || len(slices.Collect(h.Pauses(9))) > 0 {
		t.Errorf("a share of %v, and 40 from 2.5 ends at %v", h.Share(), h.After(2.5, 40))
	}
}

func TestHoursMustRepeatAndHaveWork(t *testing.T) {
	for name, c := range map[string]struct {
		periods     []shop.Period
		end, repeat float64
	}{
		"no repeat": {[]shop.Period{{To: 1}}, 5, 0}, "too long a repeat": {[]shop.Period{{To: 1}}, 5, 6},
		"work that ends": {[]shop.Period{{To: 1}}, 5, 2}, "out of order": {[]shop.Period{{From: 3, To: 4}, {To: 1}}, 5, 5},
	} {
		if _, err := shop.NewHours(c.periods, c.end, c.repeat); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
