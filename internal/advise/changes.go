package advise

import (
	"math"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

const namesInStatus = 20

// Standing says which orders count as late. It is stored with each result, for the next to compare with.
type Standing struct {
	Late   []string `json:"late"`
	OnTime []string `json:"onTime"`
}

// Changes names the orders that have gone from one side to the other, most at risk first.
type Changes struct {
	NewlyLate []string `json:"newlyLate"`
	Recovered []string `json:"recovered"`
}

// deadBand is how far from even an order's chance must be for it to change sides: 15 points, or three standard errors if that is more.
// Between those two limits it stays where it was, so the noise of sampling does not move it back and forth.
func deadBand(replications int) float64 {
	return min(0.49, max(0.15, 3*0.5/math.Sqrt(float64(replications))))
}

// Compare sets the open orders against the last standing, which may be nil. Their chances rest on so many replications.
// A held order keeps its side. The changes are nil if there is nothing to compare with.
func Compare(last *Standing, orders []v1alpha1.JobRisk, held []v1alpha1.HeldJob, replications int) (*Standing, *Changes) {
	wasLate := map[string]bool{}
	if last != nil {
		for _, name := range last.OnTime {
			wasLate[name] = false
		}
		for _, name := range last.Late {
			wasLate[name] = true
		}
	}
	now, changes, band := &Standing{}, &Changes{}, deadBand(replications)
	place := func(name string, late bool) {
		if late {
			now.Late = append(now.Late, name)
		} else {
			now.OnTime = append(now.OnTime, name)
		}
	}
	for _, order := range orders {
		late, known := wasLate[order.Name]
		switch chance := order.OnTimeProbability; {
		case !late && chance < 0.5-band:
			late, changes.NewlyLate = true, append(changes.NewlyLate, order.Name)
		case late && chance > 0.5+band:
			late, changes.Recovered = false, append(changes.Recovered, order.Name)
		case !known:
			late = chance < 0.5
		}
		place(order.Name, late)
	}
	for _, job := range held {
		if late, known := wasLate[job.Name]; known {
			place(job.Name, late)
		}
	}
	if last == nil {
		return now, nil
	}
	return now, changes
}

// Status returns the changes as status has them. Nil gives nil.
func (c *Changes) Status() *v1alpha1.PlanChanges {
	if c == nil {
		return nil
	}
	first := func(names []string) []string { return names[:min(len(names), namesInStatus)] }
	return &v1alpha1.PlanChanges{
		NewlyLateCount: int32(len(c.NewlyLate)), NewlyLate: first(c.NewlyLate), RecoveredCount: int32(len(c.Recovered)), Recovered: first(c.Recovered),
	}
}
