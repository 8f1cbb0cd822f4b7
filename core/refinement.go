package core

import (
	"fmt"

	"github.com/knitnet/knitnet/core/internal/refine"
	"github.com/knitnet/knitnet/core/petri"
)

// RefinementKind names one of the three operations of Huang et al. 2004.
type RefinementKind string

// The kinds of refinement.
const (
	TransitionRefinement RefinementKind = "transition" // a transition becomes a process
	PlaceSplitting       RefinementKind = "split"      // a place becomes a place, a transition and a place
	PlaceRefinement      RefinementKind = "place"      // a place is split, and the new transition refined
)

// Hypothesis is a condition of a theorem, as checked on the host or on the process.
type Hypothesis struct {
	Statement string  `json:"statement"`
	Verdict   Verdict `json:"verdict"`
	Reason    string  `json:"reason,omitempty"` // why it is not Yes
	// OnProcess says that the evidence lies in the process, not in the host.
	OnProcess bool `json:"onProcess,omitempty"`
	// Elements are the nodes and arcs at fault, and Witness a run that shows the fault. Both belong to Net: the
	// host, or the process, perhaps with a token on its entry and a transition from its exit back to there.
	Elements []petri.ID `json:"elements,omitempty"`
	Witness  *Witness   `json:"-"`
	Net      *petri.Net `json:"-"`
}

// Refinement is a host net with one node replaced. It is read-only.
type Refinement struct {
	Kind RefinementKind
	// Net is the result, with room made in its drawing. It is nil if the process has no single entry and exit.
	// Unless the refinement is Covered, it is a plain substitution of which no theorem speaks.
	Net *petri.Net
	// Added lists the nodes that the host did not have.
	Added []petri.ID
	// Shape holds the hypotheses on the arcs around the node, and on the process's ends.
	Shape []Hypothesis

	at      petri.ID
	host    *petri.Net // on one page, like all below
	split   *petri.Net // the host in which the site lies: after splitting, if a place is refined
	site    refine.Site
	process refine.Process
	inner   map[petri.ID]petri.ID // the id in Net of each node of the process but its entry and exit
}

// Covered reports whether the node and the process have the shape that the theorems need.
func (r *Refinement) Covered() bool {
	return allHypothesesMet(r.Shape)
}

// GalleryProcess is a ready-made process to refine with.
type GalleryProcess struct {
	Name, Doc string
	Net       *petri.Net
}

// Gallery returns a sequence, a choice, a parallel block, a loop and a retry.
func Gallery() []GalleryProcess {
	var gallery []GalleryProcess
	for _, pattern := range refine.Gallery {
		gallery = append(gallery, GalleryProcess{pattern.Name, pattern.Doc, pattern.Net()})
	}
	return gallery
}

// Refine replaces a transition or a place by a process: a net with one place without inputs and one
// without outputs. With a nil process it splits a place. It checks only shapes, and is quick; Report says what is preserved.
// The new nodes have positions if the node and all of the process have.
func Refine(host *petri.Net, at petri.ID, process *petri.Net) (*Refinement, error) {
	if err := requirePlaceTransition(host, process); err != nil {
		return nil, err
	}
	node, found := host.Node(host.Resolve(at))
	r := &Refinement{Kind: PlaceRefinement, at: node.ID}
	switch {
	case !found:
		return nil, fmt.Errorf("the net has no place or transition with the id %q", at)
	case node.Kind == petri.Transition && process == nil:
		return nil, fmt.Errorf("%s is a transition, and only a place can be split", node.Label())
	case node.Kind == petri.Transition:
		r.Kind = TransitionRefinement
	case process == nil:
		r.Kind = PlaceSplitting
	}
	result, err := r.prepareSite(host)
	if err == nil && process != nil {
		result, err = r.substitute(result, process)
	}
	if r.Net = result; err != nil {
		return nil, err
	}
	if result != nil {
		for node := range result.Nodes() {
			if node.Ref == "" && !host.Has(node.ID) {
				r.Added = append(r.Added, node.ID)
			}
		}
	}
	return r, nil
}

// requirePlaceTransition refuses coloured and PRES+ nets, of which neither paper speaks. It passes over nil.
func requirePlaceTransition(nets ...*petri.Net) error {
	for _, net := range nets {
		if net != nil && net.Kind() != petri.PT {
			return net.Require(petri.PT)
		}
	}
	return nil
}

// prepareSite checks the node's shape, and returns the host with a transition to substitute for.
func (r *Refinement) prepareSite(host *petri.Net) (prepared *petri.Net, err error) {
	if r.host, err = host.Flatten(); err != nil {
		return nil, err
	}
	name := host.Label(r.at)
	if r.Kind == TransitionRefinement {
		site, fault := refine.TransitionSite(r.host, r.at)
		r.split, r.site = r.host, refine.Site{Inlet: site.Inlet, Transition: r.at, Outlet: site.Outlet}
		r.Shape = append(r.Shape, shapeHypothesis(name+" is the only way out of its one input and into its one output", r.host, false, fault))
		return host, nil
	}
	r.Shape = append(r.Shape, shapeHypothesis(name+" has arcs, all of them normal, and no capacity", r.host, false, refine.PlaceSite(r.host, r.at)))
	if prepared, r.site, err = refine.Split(host, r.at); err != nil {
		return nil, err
	}
	r.split, err = prepared.Flatten()
	return prepared, err
}

func (r *Refinement) substitute(host, process *petri.Net) (*petri.Net, error) {
	const statement = "the process is connected, with one entry and one empty exit"
	drawn, err := process.Flatten()
	if err != nil {
		return nil, err
	}
	drawn = new(*drawn) // The report tells host and process apart by address, and they may be one net.
	var fault *refine.Breach
	if r.process, fault, err = refine.AsProcess(drawn); err != nil || fault != nil {
		r.Shape = append(r.Shape, shapeHypothesis(statement, drawn, true, fault))
		return nil, err
	}
	r.Shape = append(r.Shape, shapeHypothesis(statement, drawn, true, r.process.Improper(drawn)))
	host, r.inner, err = refine.Substitute(host, r.site.Transition, r.process, r.at)
	return host, err
}

func shapeHypothesis(statement string, net *petri.Net, onProcess bool, fault *refine.Breach) Hypothesis {
	h := Hypothesis{Statement: statement, Verdict: Yes, OnProcess: onProcess, Net: net}
	if fault != nil {
		h.Verdict, h.Reason, h.Elements = No, fault.Reason, fault.Elements
	}
	return h
}
