package convert

import (
	"fmt"
	"time"

	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/text"
)

// LongRun is the length from which a study is announced as long.
const LongRun = 10 * time.Minute

// LengthWarning says how long a study's estimated work takes on so many cores, and ends with what [Costliest] gave. It is empty unless that is long.
func LengthWarning(work time.Duration, cores float64, costliest string) string {
	length := work.Seconds() / max(cores, 0.001)
	if length < LongRun.Seconds() {
		return ""
	}
	return fmt.Sprintf("By its size, this study will take roughly %s on %s cores. The largest part is %s.", text.Duration(length), text.Number(cores), costliest)
}

// Costliest names what takes the most of a study's time, and how to shorten that.
func Costliest(s *study.Study) string {
	whole := s.Estimate().Seconds()
	most, cure := 0.0, ""
	consider := func(seconds float64, said string) {
		if seconds > most {
			most, cure = seconds, said
		}
	}
	replications := 0.0
	for m, method := range s.Methods {
		one := *s
		one.Methods = s.Methods[m:][:1]
		all := one.Estimate().Seconds()
		one.Replications = 0
		search, name := one.Estimate().Seconds(), text.Plain(method.Name)
		replications += all - search
		switch {
		case method.Kind == policy.TunedATC:
			consider(search, "the tuning of "+name+"; fewer scenarios, or tunedOn, shortens it")
		case len(s.Scenarios) > 1 && method.TunedOn == nil:
			consider(search, "the searches of "+name+"; a lower effort, or tunedOn to search only once, shortens it")
		default:
			consider(search, "the search of "+name+"; a lower effort shortens it")
		}
		if len(s.Methods) > 1 && all-search > whole/3 {
			consider(all-search, "the simulation of "+name+"; fewer replications, or leaving that method out, shortens it")
		}
	}
	if most <= whole/3 {
		consider(replications, "the simulations; fewer replications shorten it")
	}
	return cure
}
