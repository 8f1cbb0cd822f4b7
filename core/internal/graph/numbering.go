package graph

import "sync"

// Numbering gives nodes the numbers 0, 1, 2... in the order they are added. It is
// a map that is as fast as an array, and costs nothing to empty however large the graph.
type Numbering struct {
	nodes []Node
	// numbers may hold anything for a node that was not added: nodes decides.
	numbers []int32
}

var numberings = sync.Pool{New: func() any { return new(Numbering) }}

// NewNumbering returns an empty numbering for the graph's present nodes. Release it after use.
func (g *Graph) NewNumbering() *Numbering {
	m := numberings.Get().(*Numbering)
	if m.nodes = nil; len(m.numbers) < g.Len() {
		m.numbers = make([]int32, g.Len()+g.Len()/4)
	}
	return m
}

// Release hands the storage on. What Nodes returned stays valid.
func (m *Numbering) Release() { numberings.Put(m) }

// Find returns a node's number, if it has one.
func (m *Numbering) Find(n Node) (number int, ok bool) {
	number = int(m.numbers[n])
	return number, number < len(m.nodes) && m.nodes[number] == n
}

// Add returns a node's number, and whether it has only now got it.
func (m *Numbering) Add(n Node) (number int, added bool) {
	if number, ok := m.Find(n); ok {
		return number, false
	}
	m.numbers[n], m.nodes = int32(len(m.nodes)), append(m.nodes, n)
	return len(m.nodes) - 1, true
}

// Nodes returns the nodes by their numbers.
func (m *Numbering) Nodes() []Node { return m.nodes }
