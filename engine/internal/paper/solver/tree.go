package solver

import (
	"math"
	"slices"
)

const noArc = -1

// tree is a problem's nodes as arcs, spanned by those of least resistance. Its potentials are the event times
// from which the primal value comes, and each other arc closes a cycle with it that a sweep can balance.
type tree struct {
	// Node i+1 has the vertices start(i) and end(i), and three arcs from 3i: the wait for its job,
	// the wait for its machine, and itself. The sink has no end and no third arc.
	arcs     []arc
	vertices []vertex
	// noise is the solver's.
	noise float64

	frontier []offered
	loose    []int32
	cycle    []step
	stamp    int
}

func start(i int) int32 { return int32(2*i + 1) }
func end(i int) int32   { return int32(2*i + 2) }

// lay makes the arcs and vertices of some nodes.
func (t *tree) lay(nodes []node, noise float64) {
	count := len(nodes) - 1
	t.arcs, t.vertices = slices.Grow(t.arcs[:0], 3*count)[:3*count], slices.Grow(t.vertices[:0], 2*count+1)[:2*count+1]
	clear(t.arcs)
	for i := range count {
		n, op := &nodes[i+1], &t.arcs[3*i+2]
		for side, from := range n.from {
			a, tail := &t.arcs[3*i+side], end(int(from)-1)
			a.tail, a.head, a.length = tail, start(i), n.lag[side]
			out := &t.vertices[tail].out
			out[0], out[1] = int32(3*i+side), out[0]
		}
		op.tail, op.head, op.length, op.duration, op.curved = start(i), end(i), n.mean, n.duration, n.varies()
		t.vertices[start(i)].out, t.vertices[end(i)].out = [2]int32{int32(3*i + 2), noArc}, [2]int32{noArc, noArc}
	}
	t.vertices[start(count-1)].out[0] = noArc
	t.arcs, t.vertices, t.noise = t.arcs[:3*count-1], t.vertices[:2*count], noise
}

// fill gives the arcs the nodes' flow.
func (t *tree) fill(nodes []node) {
	for i := range len(nodes) - 1 {
		n := &nodes[i+1]
		t.arcs[3*i].flow, t.arcs[3*i+1].flow = n.flow*n.part[byJob], n.flow*n.part[byMachine]
		if 3*i+2 < len(t.arcs) {
			op := &t.arcs[3*i+2]
			op.flow = n.flow
			if op.curved {
				op.measure()
			}
		}
	}
}

// drain gives the nodes the arcs' flow.
func (t *tree) drain(nodes []node) {
	for i := range len(nodes) - 1 {
		nodes[i+1].divide(t.arcs[3*i].flow, t.arcs[3*i+1].flow)
	}
}

// time has each operation end at its potential.
func (t *tree) time(nodes []node) {
	for i := range len(nodes) - 2 {
		nodes[i+1].time = t.vertices[end(i)].potential
	}
}

// vertex is the start or the end of an operation.
type vertex struct {
	// out holds the arcs that leave; those of root are not listed.
	out [2]int32
	// parent is reached from here by the tree arc via.
	parent, via int32
	inTree      bool
	// stamp marks the vertex as passed by a search.
	stamp int
	// potential is the length of the tree's path from root.
	potential float64
}

// span grows the tree of least resistance over the arcs that carry flow (Prim's algorithm),
// and lists in loose those of them that it leaves out.
func (t *tree) span() {
	for v := range t.vertices {
		t.vertices[v].inTree = false
	}
	t.vertices[root].inTree = true
	t.frontier, t.loose = t.frontier[:0], t.loose[:0]
	for a := range t.arcs {
		if t.arcs[a].flow != 0 && t.arcs[a].tail == root {
			t.offer(int32(a))
		}
	}
	for len(t.frontier) > 0 {
		a := int32(t.frontier[len(t.frontier)-1])
		t.frontier = t.frontier[:len(t.frontier)-1]
		arc := &t.arcs[a]
		switch tail, head := &t.vertices[arc.tail], &t.vertices[arc.head]; {
		case !head.inTree:
			t.attach(arc.head, arc.tail, a, arc.length)
			t.explore(arc.head)
		case !tail.inTree:
			t.attach(arc.tail, arc.head, a, -arc.length)
			t.explore(arc.tail)
		default:
			t.loose = append(t.loose, a)
		}
	}
	t.attachDry()
}

func (t *tree) attach(v, parent, via int32, length float64) {
	at, from := &t.vertices[v], &t.vertices[parent]
	at.parent, at.via, at.inTree, at.potential = parent, via, true, from.potential+length
}

// explore offers the arcs between a vertex that has just joined the tree and those that have not.
func (t *tree) explore(v int32) {
	// Into a start vertex come two waits, and into an end vertex the operation.
	i, starts := (v-1)/2, v&1
	for a := 3*i + 2 - 2*starts; a < 3*i+3-starts; a++ {
		if arc := &t.arcs[a]; arc.flow != 0 && !t.vertices[arc.tail].inTree {
			t.offer(a)
		}
	}
	for _, a := range t.vertices[v].out {
		if a != noArc && t.arcs[a].flow != 0 && !t.vertices[t.arcs[a].head].inTree {
			t.offer(a)
		}
	}
}

// offered is an arc on the frontier: its stiffness, as bits that sort alike, above its index.
type offered uint64

func (t *tree) offer(a int32) {
	key := offered(math.Float64bits(t.arcs[a].stiffness)>>32<<32) | offered(a)
	// The frontier is about as wide as the shop, so keeping it sorted beats a heap. Waits stop at once.
	t.frontier = append(t.frontier, key)
	i := len(t.frontier) - 1
	for ; i > 0 && t.frontier[i-1]>>32 < key>>32; i-- {
		t.frontier[i] = t.frontier[i-1]
	}
	t.frontier[i] = key
}

// attachDry hangs each vertex without flow from its longest arc, which is where flow would enter.
func (t *tree) attachDry() {
	for i := range len(t.arcs) / 3 {
		if !t.vertices[start(i)].inTree {
			a := int32(3 * i)
			if t.arrival(a+1) > t.arrival(a) {
				a++
			}
			t.attach(start(i), t.arcs[a].tail, a, t.arcs[a].length)
		}
		if !t.vertices[end(i)].inTree {
			t.attach(end(i), start(i), int32(3*i+2), t.arcs[3*i+2].length)
		}
	}
}

// arrival is the potential that an arc's head would have through it.
func (t *tree) arrival(a int32) float64 {
	return t.vertices[t.arcs[a].tail].potential + t.arcs[a].length
}
