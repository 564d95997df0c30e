package study

import "github.com/shopplan/shopplan/engine/shop"

// TimeParts splits the shop's working time until a job ends. Whatever they leave is waits, moves, and the time until its release or its parts.
type TimeParts struct {
	// Work is the time for which it holds a machine, changeovers included.
	Work, Queueing, Delay float64
}

const partCount = 3

// partsAt returns where the jobs' parts begin in a simulation's details.
func partsAt(s *shop.Shop, jobs int) int { return jobs + 2*resources(s) + len(s.Pools) }

func addParts(to []float64, p TimeParts) {
	to[0], to[1], to[2] = to[0]+p.Work, to[1]+p.Queueing, to[2]+p.Delay
}

// without takes the first so much time from the parts of one step, which come in the order delay, queueing and work.
func (p TimeParts) without(time float64) TimeParts {
	for _, part := range []*float64{&p.Delay, &p.Queueing, &p.Work} {
		taken := min(time, *part)
		*part, time = *part-taken, time-taken
	}
	return p
}

// partsNear splits a job's 90th percentile in the proportions of the replications from its 85th to its 95th.
// The job's completions are in order.
func (s *Study) partsNear(rows [][]float64, job int, completions []float64, p90 float64) TimeParts {
	n, hours := len(completions), s.Shop.Hours()
	from, to := min(p90, completions[85*n/100]), max(p90, completions[95*n/100])
	var sums TimeParts
	total := 0.0
	for _, row := range rows {
		if completion := row[job]; completion >= from && completion <= to {
			parts := row[partsAt(s.Shop, len(s.Shop.Jobs))+partCount*job:]
			sums = TimeParts{sums.Work + parts[0], sums.Queueing + parts[1], sums.Delay + parts[2]}
			total += hours.Worked(completion)
		}
	}
	if total == 0 {
		return TimeParts{}
	}
	scale := hours.Worked(p90) / total
	return TimeParts{scale * sums.Work, scale * sums.Queueing, scale * sums.Delay}
}
