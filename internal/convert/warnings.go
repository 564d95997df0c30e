package convert

import (
	"fmt"
	"math"

	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/text"
)

// enoughDelays is how many replications with a rare long time an interval needs to cover the mean as often as it claims.
const enoughDelays = 20

// warnings gives the reasons to trust a study's figures less than they seem to deserve.
func warnings(s *study.Study) []string {
	worst, fewest, count := 0, math.Inf(1), 0
	for c := range s.Scenarios {
		if delayed := s.Delayed(c); delayed < min(enoughDelays, float64(s.Replications)/2) {
			if count++; delayed < fewest {
				worst, fewest = c, delayed
			}
		}
	}
	if count == 0 {
		return nil
	}
	where := "In scenario " + text.Plain(s.Scenarios[worst].Name)
	if count > 1 {
		where += fmt.Sprintf(", as in %s,", text.Count(count-1, "other"))
	}
	return []string{fmt.Sprintf("%s long times are rare: expect them in about %s of %s. The means may be too low and their intervals too narrow; use %s or more.",
		where, text.Number(math.Round(10*fewest)/10), text.Count(s.Replications, "replication"), text.Exact(100*math.Ceil(enoughDelays*float64(s.Replications)/max(fewest, 1e-9)/100)))}
}
