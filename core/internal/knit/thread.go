package knit

import (
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// Thread is a strand by ids, as it goes into a document.
type Thread struct {
	From, To []petri.ID
	Tokens   int64 // for the last new node
	Nodes    int   // how many new nodes lead from the one side to the other
}

// Weave adds threads to a page, and returns the net with each thread's new nodes, which have no positions yet.
func Weave(net *petri.Net, page petri.ID, threads []Thread) (woven *petri.Net, chains [][]petri.ID, err error) {
	woven, err = net.Edit(func(b *petri.Builder) error {
		l := newLoom(b)
		for _, t := range threads {
			start, _ := net.Node(t.From[0])
			chain := l.chain(page, start.Kind.Opposite(), t.Nodes)
			last := chain[len(chain)-1]
			b.UpdateNode(last, func(n *petri.Node) { n.Tokens = t.Tokens })
			for _, id := range t.From {
				b.Connect(l.standIn(id, page), chain[0], 1)
			}
			for _, id := range t.To {
				b.Connect(last, l.standIn(id, page), 1)
			}
			chains = append(chains, chain)
		}
		return nil
	})
	return woven, chains, err
}

// Stretch puts two new nodes after a node. The second is of its kind, and takes over the arcs that left it.
func Stretch(net *petri.Net, id petri.ID) (stretched *petri.Net, chain []petri.ID, err error) {
	node, _ := net.Node(id)
	stretched, err = net.Edit(func(b *petri.Builder) error {
		l := newLoom(b)
		chain = l.chain(node.Page, node.Kind.Opposite(), 2)
		for a := range net.Arcs() {
			if net.Resolve(a.Source) == net.Resolve(id) {
				source, _ := net.Node(a.Source)
				heir := l.standIn(chain[1], source.Page)
				b.Remove(a.ID)
				a.Source, a.Bends = heir, nil
				b.MergeArc(a)
			}
		}
		b.Connect(id, chain[0], 1)
		return nil
	})
	return stretched, chain, err
}

// loom adds nodes to a document.
type loom struct {
	b     *petri.Builder
	names map[string]bool
}

func newLoom(b *petri.Builder) loom {
	l := loom{b, map[string]bool{}}
	for node := range b.Net().Nodes() {
		l.names[node.Label()] = true
	}
	return l
}

// chain adds nodes of alternating kinds, each with an arc to the next.
func (l loom) chain(page petri.ID, kind petri.NodeKind, length int) []petri.ID {
	chain := make([]petri.ID, length)
	for i := range chain {
		chain[i] = l.b.AddNode(petri.Node{Kind: kind, Page: page})
		l.nameApart(chain[i], kind)
		if kind = kind.Opposite(); i > 0 {
			l.b.Connect(chain[i-1], chain[i], 1)
		}
	}
	return chain
}

// nameApart names a node whose fresh id is what another node is called.
func (l loom) nameApart(id petri.ID, kind petri.NodeKind) {
	name := string(id)
	for number := 1; l.names[name]; number++ {
		name = fmt.Sprintf("%.1s%d", kind, number)
	}
	if l.names[name] = true; name != string(id) {
		l.b.UpdateNode(id, func(n *petri.Node) { n.Name = name })
	}
}

// standIn returns the node if it lies on the page, and otherwise a reference to it that does.
func (l loom) standIn(id, page petri.ID) petri.ID {
	net := l.b.Net()
	node, _ := net.Node(id)
	if node.Page == page {
		return id
	}
	nodes := slices.Collect(net.Nodes())
	if i := slices.IndexFunc(nodes, func(n petri.Node) bool { return n.Page == page && net.Resolve(n.ID) == net.Resolve(id) }); i >= 0 {
		return nodes[i].ID
	}
	return l.b.AddNode(petri.Node{Kind: node.Kind, Page: page, Ref: net.Resolve(id)})
}
