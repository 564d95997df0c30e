package advise_test

import (
	"testing"
	"time"

	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/test/must"
)

// A run's deadline rests on the estimate, so it must cover the work that the adviser allows itself.
func TestTheEstimateFollowsWhatIsAsked(t *testing.T) {
	const shop, more = `machineGroups: [{name: saw}], jobs: [{name: a, due: 1, operations: [{group: saw, time: 9, stdDev: 1}]}]`, "{capacity: {group: saw, add: 1}}"
	estimate := func(model, fields string, effort advise.Effort) time.Duration {
		in := shopWith(t, model, fields)
		return advise.Estimate(in, must.Get(in.Study()), effort).Round(time.Microsecond)
	}
	if got := estimate(shop, "", advise.Thorough); got != 0 {
		t.Errorf("a study that asks for nothing takes %v", got)
	}
	if whole, refresh := estimate(offered("")+shop, "", advise.Thorough), estimate(offered("")+shop, "", advise.Quick); whole != time.Minute || refresh != whole/4 {
		t.Errorf("overtime takes %v, and %v in a refresh", whole, refresh)
	}
	one, three := estimate(shop, options(more), advise.Thorough), estimate(shop, options(more, more, more), advise.Thorough)
	if one <= 0 || (three-2*one).Abs() > 2*time.Microsecond {
		t.Errorf("two sides take %v, and four %v", one, three)
	}
}
