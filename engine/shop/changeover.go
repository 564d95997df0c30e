package shop

type changeoverTable struct {
	fallback float64
	times    map[uint64]float64
}

func familyPair(from, to int) uint64 { return uint64(from)<<32 | uint64(to) }

// newChangeoverTable returns nil for a group without changeovers.
func newChangeoverTable(c Changeovers, family func(string) int) *changeoverTable {
	if c.Default == 0 && len(c.Times) == 0 {
		return nil
	}
	t := &changeoverTable{fallback: c.Default, times: map[uint64]float64{}}
	for _, entry := range c.Times {
		t.times[familyPair(family(entry.From), family(entry.To))] = entry.Time
	}
	return t
}

// HasChangeovers reports whether the order of families matters on the group's machines.
func (g *Group) HasChangeovers() bool { return g.changeovers != nil }

// Changeover returns the time to go from one family to another. From [None] it is 0.
func (g *Group) Changeover(from, to int) float64 {
	if g.changeovers == nil || from == None {
		return 0
	}
	return g.changeovers.between(from, to)
}

func (t *changeoverTable) between(from, to int) float64 {
	if time, listed := t.times[familyPair(from, to)]; listed || from == to {
		return time
	}
	return t.fallback
}

// Changeover returns the time to set a machine up for an operation: after another, or with [None] from the state that it is in.
func (s *Shop) Changeover(op, machine, prev int, at *Progress) float64 {
	from := at.Machines[machine].Family
	if prev != None {
		from = s.Ops[prev].Family
	}
	return s.Groups[s.GroupOf[machine]].Changeover(from, s.Ops[op].Family)
}
