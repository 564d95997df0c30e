package learn_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/shopplan/shopplan/internal/test/bookings"
	"github.com/shopplan/shopplan/internal/test/checkout"
	"github.com/shopplan/shopplan/internal/test/must"
)

var update = flag.Bool("update", false, "write examples/bookings anew")

// The manual says what is hidden in examples/bookings, so the files must be what this makes.
func TestTheExampleIsTheShopThatTheManualDescribes(t *testing.T) {
	s := bookings.Shop{Groups: 5, Machines: 2, MeanTime: 600, Load: 0.7, Days: 170, Slack: 1.5 * bookings.Day, Seed: 1}
	s.Delay = func(r *rand.Rand, o *bookings.Order, group int, _ float64) float64 {
		days := map[string]float64{"Mill": 2, "Grind": 7}[bookings.GroupName(group)]
		return days * bookings.Day * bookings.Lognormal(0.6*o.Trait+0.8*r.NormFloat64(), 0.7)
	}
	orders, at := s.Orders(), morningOf(168)
	for name, data := range map[string][]byte{"bookings.csv": bookings.Log(orders, at), "open.csv": bookings.Export(orders, at)} {
		path, text := filepath.Join(checkout.Root(), "examples/bookings", name), "Synthetic data as of Monday 2025-06-23 06:00\n"+string(data)
		if *update {
			must.Get(0, os.WriteFile(path, []byte(text), 0o600))
		}
		if string(must.Get(os.ReadFile(path))) != text {
			t.Errorf("%s differs; write it anew with go test ./internal/learn -run Example -update", name)
		}
	}
}
