package list

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/neworder"
	"github.com/shopplan/shopplan/engine/shop"
)

// Parameters are all that lists are made from.
type Parameters struct {
	// These are by mode. The lower its rank, the higher a line stands. Holds is above 0 for a line that is a hold.
	// Listed is above 0 if one of an operation's several modes stands on its group's list. In training those two are log-odds.
	Ranks, Holds, Listed []float64
	NewOrders            neworder.Parameters

	// vector holds the three.
	vector []float64
}

// Zero returns parameters that are all 0, but for the rule's.
func Zero(s *shop.Shop) *Parameters {
	n := len(s.Modes)
	vector := make([]float64, 3*n)
	return &Parameters{Ranks: vector[:n], Holds: vector[n : 2*n], Listed: vector[2*n:], NewOrders: neworder.Default, vector: vector}
}

// ByRule returns parameters by which nothing has a rank, so that the rule for new orders places all.
func ByRule(s *shop.Shop, rule neworder.Parameters) *Parameters {
	p := Zero(s)
	p.NewOrders = rule
	for mode := range p.Ranks {
		p.Ranks[mode] = method.Unranked
	}
	return p
}

// Vector returns the ranks, the holds and the listings together, for training to move.
func (p *Parameters) Vector() []float64 { return p.vector }

// RankIndex returns where the vector has a mode's rank.
func (p *Parameters) RankIndex(mode int) int { return mode }

func (p *Parameters) holdIndex(mode int) int   { return len(p.Ranks) + mode }
func (p *Parameters) listedIndex(mode int) int { return len(p.Ranks) + len(p.Holds) + mode }

// Shorten applies [method.Shorten] to all.
func (p *Parameters) Shorten() {
	p.NewOrders = p.NewOrders.Shortened()
	method.Shorten(p.vector)
}

// Choices lists the modes of each operation that has several.
func Choices(s *shop.Shop) (choices [][]int) {
	for o, op := range s.Ops {
		if len(op.Alternatives) > 0 {
			choices = append(choices, method.ModesOf(s, o))
		}
	}
	return choices
}

// Tuning encodes them: the ranks, the holds, the listings of the [Choices], and the rule's parameters.
func (p *Parameters) Tuning(s *shop.Shop) method.Tuning {
	values := slices.Concat(p.Ranks, p.Holds)
	for _, mode := range slices.Concat(Choices(s)...) {
		values = append(values, p.Listed[mode])
	}
	return method.Tuning{Parameters: append(values, p.NewOrders.Encode()...)}
}

// Decode is the reverse of [Parameters.Tuning].
func Decode(s *shop.Shop, t method.Tuning) (*Parameters, error) {
	p, flexible, values := Zero(s), slices.Concat(Choices(s)...), t.Parameters
	if len(values) != len(p.Ranks)+len(p.Holds)+len(flexible)+neworder.Count {
		return nil, method.ErrOtherShop
	}
	values = values[copy(p.Ranks, values):]
	values = values[copy(p.Holds, values):]
	for i, mode := range flexible {
		p.Listed[mode] = values[i]
	}
	p.NewOrders = neworder.Decode(values[len(flexible):])
	return p, nil
}
