package draft

import "github.com/knitnet/knitnet/core/petri"

// Names finds nodes by name in the text formats, where a place and a transition may share one.
type Names struct {
	d       *Draft
	renamed [2]map[string]petri.ID
	made    map[petri.ID]bool // ids that are no names
}

// Names returns an empty name space.
func (d *Draft) Names() *Names {
	return &Names{d: d, renamed: [2]map[string]petri.ID{{}, {}}, made: map[petri.ID]bool{}}
}

// Find returns the id of a declared node.
func (n *Names) Find(kind petri.NodeKind, name string) (petri.ID, bool) {
	if id, ok := n.renamed[kind][name]; ok {
		return id, true
	}
	node, ok := n.d.Net().Node(petri.ID(name))
	return node.ID, ok && node.Kind == kind && !n.made[node.ID]
}

// Declare adds a node under a name, which is its id unless another node has that.
func (n *Names) Declare(offset int, name string, node petri.Node) (petri.ID, error) {
	if name == "" {
		return "", n.d.File.Errorf(offset, "a %s has an empty name", node.Kind)
	}
	if _, twice := n.Find(node.Kind, name); twice {
		return "", n.d.File.Errorf(offset, "the %s %q is declared twice", node.Kind, name)
	}
	if node.ID = n.d.Unused(name); string(node.ID) != name {
		n.renamed[node.Kind][name], n.made[node.ID] = node.ID, true
		n.d.Notice(offset, "the %s %q shares its name with another node and was given the id %q", node.Kind, name, node.ID)
		if node.Name == "" {
			node.Name = name
		}
	}
	return n.d.Node(offset, node)
}
