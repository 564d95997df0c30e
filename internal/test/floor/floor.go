package floor

import "slices"

// Floor works a plant's orders.
type Floor struct {
	Plant
	Now float64
	// Orders has all, past and future, by release. Open indexes those in the shop, and Come counts those that have arrived.
	Orders []Order
	Open   []int
	Come   int
	// Quote, if set, gives each order its due date just before it joins the others.
	Quote func(f *Floor, o *Order) float64
}

// Clone returns a floor that goes on by itself.
func (f *Floor) Clone() *Floor {
	c := *f
	c.Orders, c.Open = slices.Clone(f.Orders), slices.Clone(f.Open)
	return &c
}

// Work goes on until some time.
func (f *Floor) Work(until float64, choose Chooser) {
	for {
		for g := range f.Machines {
			f.load(g, choose)
		}
		next := until
		if f.Come < len(f.Orders) {
			next = min(next, f.Orders[f.Come].Release)
		}
		for _, i := range f.Open {
			if o := &f.Orders[i]; o.Machine > 0 {
				next = min(next, o.Started+o.actual[o.Step])
			}
		}
		if f.Now = next; next == until {
			return
		}
		f.Open = slices.DeleteFunc(f.Open, func(i int) bool { return f.Orders[i].advance(f.Now, 0) })
		if f.Come < len(f.Orders) && f.Orders[f.Come].Release == f.Now {
			if f.Quote != nil {
				f.Orders[f.Come].Due = f.Quote(f, &f.Orders[f.Come])
			}
			f.Open, f.Come = append(f.Open, f.Come), f.Come+1
		}
	}
}

// Overtime has some groups work on for a time, in which the floor's clock stands still and no order comes.
func (f *Floor) Overtime(groups []int, length float64, choose Chooser) {
	const rounding = 1e-7
	atWork := func(o *Order) bool { return o.Machine > 0 && slices.Contains(groups, o.Groups[o.Step]) }
	for length > 0 {
		for _, g := range groups {
			f.load(g, choose)
		}
		passes := length
		for _, i := range f.Open {
			if o := &f.Orders[i]; atWork(o) {
				passes = min(passes, o.Started+o.actual[o.Step]-f.Now)
			}
		}
		length -= passes
		f.Open = slices.DeleteFunc(f.Open, func(i int) bool {
			o := &f.Orders[i]
			if !atWork(o) {
				return false
			}
			o.Started -= passes
			return o.advance(f.Now, rounding)
		})
	}
}

func (o *Order) advance(now, rounding float64) (done bool) {
	if o.Machine > 0 && o.Started+o.actual[o.Step] <= now+rounding {
		if o.Step, o.Machine = o.Step+1, 0; o.Step == len(o.Groups) {
			o.End = now
		}
	}
	return o.Step == len(o.Groups)
}

func (f *Floor) load(g int, choose Chooser) {
	var queue []*Order
	free := []int{1, 2, 3, 4}[:f.Machines[g]]
	for _, i := range f.Open {
		switch o := &f.Orders[i]; {
		case o.Groups[o.Step] != g:
		case o.Machine == 0:
			queue = append(queue, o)
		default:
			free = slices.DeleteFunc(free, func(m int) bool { return m == o.Machine })
		}
	}
	for ; len(free) > 0 && len(queue) > 0; free = free[1:] {
		chosen := choose(f, g, len(free), queue)
		if chosen == nil {
			return
		}
		chosen.Machine, chosen.Started = free[0], f.Now
		queue = slices.DeleteFunc(queue, func(o *Order) bool { return o == chosen })
	}
}

// Tardiness is the weighted time that orders have spent overdue since a time, whether or not they have ended.
func (f *Floor) Tardiness(since float64) (total float64) {
	for _, o := range f.Orders[:f.Come] {
		total += o.Weight * max(0, min(o.End, f.Now)-max(o.Due, since))
	}
	return total
}
