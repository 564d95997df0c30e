package problem

import "github.com/shopplan/shopplan/engine/shop"

// Setup returns the part of some time of a mode that is set-up.
func (p *Problem) Setup(mode int, time float64) float64 {
	return p.Ops[p.Modes[mode].Op].SetupShare * time
}

// SetupDemand returns what a mode takes of the pools until it is set up, after some changeover. With nothing to set up that is nothing.
func (p *Problem) SetupDemand(mode int, changeover float64) []shop.Need {
	if changeover == 0 && p.Setup(mode, 1) == 0 {
		return nil
	}
	return p.SetupNeeds(mode)
}
