package refine

import (
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

// Breach says why a net does not have a shape, and which nodes and arcs are at fault.
// The functions that look for one take a net on one page, and return nil if all is well.
type Breach struct {
	Reason   string
	Elements []petri.ID
}

func breach(elements []petri.ID, format string, args ...any) *Breach {
	return &Breach{fmt.Sprintf(format, args...), elements}
}

// Inputs returns the nodes from which an arc leads to a node.
func Inputs(net *petri.Net, id petri.ID) []petri.ID { return neighbours(net, id, true) }

// Outputs returns the nodes to which an arc leads from a node.
func Outputs(net *petri.Net, id petri.ID) []petri.ID { return neighbours(net, id, false) }

func neighbours(net *petri.Net, id petri.ID, before bool) []petri.ID {
	var nodes []petri.ID
	for a := range net.ArcsAt(id) {
		if before && a.Target == id {
			nodes = append(nodes, a.Source)
		} else if !before && a.Source == id {
			nodes = append(nodes, a.Target)
		}
	}
	return nodes
}

// star returns a node, some of its neighbours, and the arcs between them.
func star(net *petri.Net, centre petri.ID, others []petri.ID) []petri.ID {
	elements := append([]petri.ID{centre}, others...)
	for a := range net.ArcsAt(centre) {
		if slices.Contains(others, a.Source) || slices.Contains(others, a.Target) {
			elements = append(elements, a.ID)
		}
	}
	return elements
}

func arcElements(a petri.Arc) []petri.ID { return []petri.ID{a.Source, a.Target, a.ID} }

func unusualArc(net *petri.Net, a petri.Arc) *Breach {
	switch from, to := net.Label(a.Source), net.Label(a.Target); {
	case a.Kind != petri.Normal:
		return breach(arcElements(a), "the %s arc from %s to %s is not a normal one", a.Kind, from, to)
	case a.Weight > 1:
		return breach(arcElements(a), "the arc from %s to %s weighs %d", from, to, a.Weight)
	}
	return nil
}

// TransitionSite returns the places around a transition, if it is the only way from its one input to its one output.
func TransitionSite(net *petri.Net, t petri.ID) (Site, *Breach) {
	for a := range net.ArcsAt(t) {
		if found := unusualArc(net, a); found != nil {
			return Site{}, found
		}
	}
	inputs, outputs := Inputs(net, t), Outputs(net, t)
	switch {
	case len(inputs) != 1:
		return Site{}, breach(star(net, t, inputs), "%s has %d inputs", net.Label(t), len(inputs))
	case len(outputs) != 1:
		return Site{}, breach(star(net, t, outputs), "%s has %d outputs", net.Label(t), len(outputs))
	case inputs[0] == outputs[0]:
		return Site{}, breach(star(net, t, inputs), "%s leads from %s back to it", net.Label(t), net.Label(inputs[0]))
	}
	site, isOwn := Site{inputs[0], t, outputs[0]}, func(id petri.ID) bool { return id == t }
	if rivals := slices.DeleteFunc(Outputs(net, site.Inlet), isOwn); len(rivals) > 0 {
		return Site{}, breach(star(net, site.Inlet, rivals), "%s also leads to %s", net.Label(site.Inlet), Names(net, rivals))
	}
	if rivals := slices.DeleteFunc(Inputs(net, site.Outlet), isOwn); len(rivals) > 0 {
		return Site{}, breach(star(net, site.Outlet, rivals), "%s is also fed by %s", net.Label(site.Outlet), Names(net, rivals))
	}
	return site, nil
}

// PlaceSite looks for what keeps a place from being split: no arcs, or a test that cannot be shared between two places.
func PlaceSite(net *petri.Net, p petri.ID) *Breach {
	if place, _ := net.Node(p); place.Capacity > 0 {
		return breach([]petri.ID{p}, "%s has a capacity", place.Label())
	}
	arcs := slices.Collect(net.ArcsAt(p))
	for _, a := range arcs {
		if a.Kind != petri.Normal {
			return unusualArc(net, a)
		}
	}
	if len(arcs) == 0 {
		return breach([]petri.ID{p}, "%s has no arcs", net.Label(p))
	}
	return nil
}

// NotPlain looks for a weight, a special arc, a self-loop or a capacity, none of which the paper's nets have.
func NotPlain(net *petri.Net) *Breach {
	for a := range net.Arcs() {
		if found := unusualArc(net, a); found != nil {
			return found
		}
		if back, loops := net.ArcBetween(a.Target, a.Source, petri.Normal); loops {
			return breach(append(arcElements(a), back.ID), "%s and %s form a self-loop", net.Label(a.Source), net.Label(a.Target))
		}
	}
	for p := range net.Places() {
		if p.Capacity > 0 {
			return breach([]petri.ID{p.ID}, "%s has a capacity", p.Label())
		}
	}
	return nil
}

// Ends returns the one place without inputs and the one without outputs.
func Ends(net *petri.Net) (entry, exit petri.ID, fault *Breach) {
	var entries, exits []petri.ID
	for p := range net.Places() {
		if len(Inputs(net, p.ID)) == 0 {
			entries = append(entries, p.ID)
		}
		if len(Outputs(net, p.ID)) == 0 {
			exits = append(exits, p.ID)
		}
	}
	switch {
	case len(entries) == 0:
		return "", "", breach(nil, "no place is without inputs")
	case len(exits) == 0:
		return "", "", breach(nil, "no place is without outputs")
	case len(entries) > 1:
		return "", "", breach(entries, "%s are without inputs", Names(net, entries))
	case len(exits) > 1:
		return "", "", breach(exits, "%s are without outputs", Names(net, exits))
	case entries[0] == exits[0]:
		return "", "", breach(entries, "%s is both the entry and the exit", net.Label(entries[0]))
	}
	return entries[0], exits[0], nil
}

// AsProcess returns a net as a process, with its entry and exit emptied and no final marking.
// After a breach, nothing can be substituted.
func AsProcess(net *petri.Net) (Process, *Breach, error) {
	entry, exit, fault := Ends(net)
	if fault != nil {
		return Process{}, fault, nil
	}
	for a := range net.ArcsAt(entry) {
		if a.Kind != petri.Normal {
			return Process{}, unusualArc(net, a), nil
		}
	}
	control, err := net.Edit(func(b *petri.Builder) error {
		for p := range net.Places() {
			b.UpdateNode(p.ID, func(n *petri.Node) {
				if n.Final = 0; n.ID == entry || n.ID == exit {
					n.Tokens = 0
				}
			})
		}
		return nil
	})
	return Process{control, entry, exit}, nil, err
}

// Improper looks for what keeps a net, as it was drawn, from being the process of the paper.
// One token on the entry is how a process is usually drawn, and is no fault.
func (p Process) Improper(drawn *petri.Net) *Breach {
	if entry, _ := drawn.Node(p.Entry); entry.Tokens > 1 {
		return breach([]petri.ID{p.Entry}, "the entry %s holds %d tokens", entry.Label(), entry.Tokens)
	}
	if exit, _ := drawn.Node(p.Exit); exit.Tokens > 0 {
		return breach([]petri.ID{p.Exit}, "the exit %s is marked", exit.Label())
	}
	joined := reachable(p.Entry, func(id petri.ID) []petri.ID { return append(Inputs(drawn, id), Outputs(drawn, id)...) })
	var apart []petri.ID
	for node := range drawn.Nodes() {
		if !joined[node.ID] {
			apart = append(apart, node.ID)
		}
	}
	if apart != nil {
		return breach(apart, "no arcs join the entry to %s", Names(drawn, apart))
	}
	return nil
}

// reachable returns the nodes that one or more steps lead to.
func reachable(start petri.ID, next func(petri.ID) []petri.ID) map[petri.ID]bool {
	seen := map[petri.ID]bool{}
	for queue := next(start); len(queue) > 0; queue = queue[1:] {
		if !seen[queue[0]] {
			seen[queue[0]] = true
			queue = append(queue, next(queue[0])...)
		}
	}
	return seen
}

// Names lists the first few nodes for people.
func Names(net *petri.Net, ids []petri.ID) string { return rule.List(ids, 6, net.Label) }
