package convert_test

import (
	"strings"
	"testing"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
)

func TestABacktestSaysNothingOfDelaysThatAreTurnedOff(t *testing.T) {
	for factor, want := range map[float64]string{1.2: "91% of 300", 0: "never"} {
		in := &convert.Input{Model: *small()}
		in.Model.Delays = &v1alpha1.Delays{Factor: &factor, Backtest: &v1alpha1.Backtest{Dates: 300, KeptShare: 0.91}}
		if whole, brief := in.Reliability(nil), in.BriefReliability(nil); !strings.Contains(whole, want) || !strings.Contains(brief, want) {
			t.Errorf("at a factor of %v: %q and %q", factor, whole, brief)
		}
	}
}
