package score

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/neworder"
	"github.com/shopplan/shopplan/engine/shop"
)

// Parameters are all that a [Scorer] goes by.
type Parameters struct {
	// Unit is the time in which features count.
	Unit float64
	// FarSighted lets a machine wait for a job that has yet to start the step before.
	FarSighted bool
	// A scorer that was tuned with no arrivals has never weighed a new order against its corrections. It leaves those to a rule.
	LeavesNewOrders bool
	NewOrders       neworder.Parameters
	// Width is how many of the first features each of the shop's own modes has corrections for.
	Width int

	// vector has the weights, and then each mode's corrections.
	vector []float64
}

// FirstWeights are a rule much like ATC, which waits for an urgent job that is near.
var FirstWeights = Vector{
	LogTime: -2, LogWeight: 2, SlackShare: -4, Absent: -1, WaitLength: -3, StepAway: -1, NextBacklog: -1, SetUp: -3, BetterElsewhere: -4, Passing: -1,
}

// Zero returns parameters with no weights, and room for so many corrections to each mode.
// With room for all they are far-sighted: both pay only where there are many simulations for each mode.
func Zero(s *shop.Shop, width int) *Parameters {
	return &Parameters{
		Unit: method.Unit(s), FarSighted: width == Correctable, LeavesNewOrders: s.Stream == nil, NewOrders: neworder.Default,
		Width: width, vector: make([]float64, Features+width*len(s.Modes)),
	}
}

// First is [Zero] with the [FirstWeights].
func First(s *shop.Shop, width int) *Parameters {
	p := Zero(s, width)
	*p.Weights() = FirstWeights
	return p
}

// Weights returns those that all modes share.
func (p *Parameters) Weights() *Vector { return (*Vector)(p.vector) }

// Corrections returns what one of the shop's own modes adds to the first few weights.
// The first is [method.Unranked] for a mode that is left to the rule.
func (p *Parameters) Corrections(mode int) []float64 { return p.vector[p.Index(mode, 0):][:p.Width] }

// Vector returns the weights and the corrections together, for training to move.
func (p *Parameters) Vector() []float64 { return p.vector }

// Index returns where the vector has a mode's correction for a feature.
func (p *Parameters) Index(mode, feature int) int { return Features + mode*p.Width + feature }

// Clone returns a copy that shares nothing.
func (p *Parameters) Clone() *Parameters {
	c := *p
	c.vector = slices.Clone(p.vector)
	return &c
}

// Widened returns a copy with so many corrections to each mode, all zero.
func (p *Parameters) Widened(s *shop.Shop, width int) *Parameters {
	c := *p
	c.Width, c.vector = width, slices.Concat(p.Weights()[:], make([]float64, width*len(s.Modes)))
	return &c
}

// Shorten applies [method.Shorten] to all.
func (p *Parameters) Shorten() {
	p.Unit, p.NewOrders = float64(float32(p.Unit)), p.NewOrders.Shortened()
	method.Shorten(p.vector)
}

// Tuning encodes them: the unit, the two flags as 0 or 1, the rule's parameters and the vector.
func (p *Parameters) Tuning(*shop.Shop) method.Tuning {
	flag := map[bool]float64{true: 1}
	return method.Tuning{Scores: slices.Concat([]float64{p.Unit, flag[p.FarSighted], flag[p.LeavesNewOrders]}, p.NewOrders.Encode(), p.vector)}
}

// Decode is the reverse of [Parameters.Tuning].
func Decode(s *shop.Shop, t method.Tuning) (*Parameters, error) {
	const heading = 3 + neworder.Count
	corrections := len(t.Scores) - heading - Features
	width := corrections / max(1, len(s.Modes))
	if corrections < 0 || width > Correctable || corrections != width*len(s.Modes) {
		return nil, method.ErrOtherShop
	}
	unit, farSighted, leavesNewOrders, rule := t.Scores[0], t.Scores[1], t.Scores[2], t.Scores[3:heading]
	if !(unit > 0) {
		return nil, method.ErrOtherShop
	}
	return &Parameters{
		Unit: unit, FarSighted: farSighted > 0, LeavesNewOrders: leavesNewOrders > 0, NewOrders: neworder.Decode(rule),
		Width: width, vector: t.Scores[heading:],
	}, nil
}
