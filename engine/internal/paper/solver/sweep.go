package solver

import "math"

// step is an arc of a cycle, walked forwards (+1) or backwards (-1).
type step struct {
	arc       *arc
	direction float64
	// below is the vertex that a tree arc holds in the tree.
	below int32
}

// sweep balances the cycle of every arc outside the tree that carries flow, or ought to.
func (t *tree) sweep() {
	for a := range t.arcs {
		arc := &t.arcs[a]
		if arc.flow == 0 && t.arrival(int32(a)) > t.vertices[arc.head].potential+t.noise/1000 {
			t.loose = append(t.loose, int32(a))
		}
	}
	for _, a := range t.loose {
		tailSide := t.trace(a)
		t.balance()
		t.exchange(a, tailSide)
	}
}

// trace lists the cycle that an arc closes: the arc, the tree's path up from its tail,
// and the path up from its head. It returns the number of steps before that last path.
func (t *tree) trace(a int32) (tailSide int) {
	closing := &t.arcs[a]
	top := t.meet(closing.tail, closing.head)
	t.cycle = append(t.cycle[:0], step{closing, 1, root})
	t.climb(closing.tail, top, 1)
	tailSide = len(t.cycle)
	t.climb(closing.head, top, -1)
	return tailSide
}

// meet returns the lowest vertex of the tree above both u and v.
func (t *tree) meet(u, v int32) int32 {
	t.stamp++
	for ; u != root || v != root; u, v = v, u {
		if u == root {
			continue
		}
		at := &t.vertices[u]
		if at.stamp == t.stamp {
			return u
		}
		at.stamp, u = t.stamp, at.parent
	}
	return root
}

func (t *tree) climb(v, top int32, downwards float64) {
	for ; v != top; v = t.vertices[v].parent {
		arc, direction := &t.arcs[t.vertices[v].via], downwards
		if arc.head != v {
			direction = -direction
		}
		t.cycle = append(t.cycle, step{arc, direction, v})
	}
}

// exchange lets the arc that closed the cycle replace a tree arc that has run dry or come to resist
// more. Left in the tree, that arc would jam every other cycle through it.
func (t *tree) exchange(a int32, tailSide int) {
	worst, most := 0, 2*t.arcs[a].stiffness
	if t.arcs[a].flow == 0 {
		return
	}
	for i, st := range t.cycle {
		if st.arc.flow == 0 {
			worst = i
			break
		}
		if st.arc.stiffness > most {
			worst, most = i, st.arc.stiffness
		}
	}
	if worst == 0 {
		return
	}
	v, parent := t.arcs[a].tail, t.arcs[a].head
	if worst >= tailSide {
		v, parent = parent, v
	}
	for via := a; ; {
		at := &t.vertices[v]
		at.parent, at.via, parent, via = parent, via, at.parent, at.via
		if v == t.cycle[worst].below {
			return
		}
		v, parent = parent, v
	}
}

// balance sends flow round the cycle, by safeguarded Newton steps,
// until the cycle's length is about zero or one of its arcs runs dry.
func (t *tree) balance() {
	length := 0.0
	for _, st := range t.cycle {
		length += st.direction * st.arc.length
	}
	enough := max(math.Abs(length)/10, t.noise/1000)
	// The balance lies between these two distances from the present flow.
	behind, ahead := math.Inf(-1), math.Inf(1)
	for try := 0; try < 30 && math.Abs(length) > enough; try++ {
		sense := math.Copysign(1, length)
		room, resistance := math.Inf(1), 0.0
		for _, st := range t.cycle {
			if st.arc.curved {
				resistance += st.arc.resistance
				room = min(room, st.arc.reach(sense*st.direction))
			} else if sense*st.direction < 0 {
				room = min(room, st.arc.flow)
			}
		}
		if room == 0 {
			return
		}
		if sense > 0 {
			behind = 0
		} else {
			ahead = 0
		}
		move := sense * min(room, math.Abs(length)/resistance)
		if move <= behind || move >= ahead {
			move = (behind + ahead) / 2
		}
		if math.IsInf(move, 0) {
			return
		}
		behind, ahead = behind-move, ahead-move
		length = t.send(move)
	}
}

// send moves flow round the cycle and returns its new length.
func (t *tree) send(flow float64) (length float64) {
	for _, st := range t.cycle {
		st.arc.flow = max(0, st.arc.flow+st.direction*flow)
		if st.arc.curved {
			st.arc.measure()
		}
		length += st.direction * st.arc.length
	}
	return length
}
