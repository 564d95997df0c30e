package learn

import (
	"fmt"

	"github.com/shopplan/shopplan/internal/text"
)

// ScoreKey explains a backtest's figures.
const ScoreKey = "The error is how far an order's end was from its 50% date, on average. " +
	"The loss judges the 90% dates: each day too early costs 0.9, and each day too late 0.1. " +
	"The planner's table goes by how long finished orders with as many steps left still took."

// NamedScore is a way of forecasting with how it did.
type NamedScore struct {
	Name string
	Score
}

// Rows lists the two ways of forecasting.
func (b *Backtest) Rows() []NamedScore {
	return []NamedScore{{"shopplan", b.Shopplan}, {"Planner's table", b.Table}}
}

// Verdict says in two sentences whether the dates can be promised, and whether they are better than the table's.
func (b *Backtest) Verdict() string {
	judgement := "so they can be promised"
	switch kept := b.Shopplan.Kept90; {
	case kept < 0.85:
		judgement = "so they are too early for this shop"
	case kept > 0.95:
		judgement = "so they are safe, but later than they need be"
	}
	comparison := "about the same as"
	switch own, table := b.Shopplan.LossDays, b.Table.LossDays; {
	case own < 0.95*table:
		comparison = text.Percent(1-own/table) + " below"
	case own > 1.05*table:
		comparison = "above"
	}
	return fmt.Sprintf("%s of the 90%% dates were kept, %s. Their loss is %s that of the planner's table.", text.Percent(b.Shopplan.Kept90), judgement, comparison)
}
