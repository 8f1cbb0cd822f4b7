package xmlnet

import (
	"strconv"

	"github.com/beevik/etree"

	"github.com/knitnet/knitnet/core/petri"
)

var nodeTags = map[bool][2]string{false: {"place", "transition"}, true: {"referencePlace", "referenceTransition"}}

func (w *writer) nodeElement(node petri.Node) *etree.Element {
	kept := w.kept(node.Foreign)
	if node.Kind == petri.Transition && !node.Silent && markedSilent(kept) {
		kept = w.parse(node.Foreign)
		unmarkSilent(kept, PlainText(node.Label()))
	}
	e := tag(nodeTags[node.Ref != ""][node.Kind], "id", w.id(node.ID))
	if node.Ref != "" {
		e.CreateAttr("ref", string(node.Ref))
	}
	name := addName(e, node.Name)
	keptGraphics := kept.Child("name").Child("graphics")
	if name == nil && kept.Child("name") != nil {
		name = e.CreateElement("name")
	}
	// The grammar wants an offset in a label's graphics.
	switch {
	case name != nil && node.LabelPlaced:
		name.CreateElement("graphics").AddChild(pointTag("offset", node.LabelOffset))
	case keptGraphics != nil && keptGraphics.Child("offset") == nil:
		name.CreateElement("graphics").AddChild(pointTag("offset", petri.Point{}))
	case keptGraphics != nil:
		name.CreateElement("graphics")
	}
	if node.Placed {
		graphics := e.CreateElement("graphics")
		graphics.AddChild(pointTag("position", node.Pos.Scale(w.shrink)))
		if kept.Child("graphics").Child("dimension") == nil {
			graphics.AddChild(pointTag("dimension", dimensionOf(&node)))
		}
	}
	if w.kind != nil {
		w.kind.node(e, node)
	} else if node.Tokens > 0 || kept.Child("initialMarking") != nil {
		addLabel(e, "initialMarking", "text", strconv.FormatInt(node.Tokens, 10))
	}
	merge(e, kept)
	if node.Placed {
		addFill(e, node.Fill)
	}
	return e
}

func (w *writer) arcElement(arc petri.Arc) *etree.Element {
	e := tag("arc", "id", w.id(arc.ID), "source", string(arc.Source), "target", string(arc.Target))
	if w.kind != nil {
		w.kind.arc(e, arc)
	} else {
		addLabel(e, "inscription", "text", strconv.FormatInt(arc.Weight, 10))
	}
	if w.features.Inhibitors+w.features.Resets > 0 {
		addLabel(e, "arctype", "text", arc.Kind.String()) // ProM and pm4py
	}
	if arc.Kind != petri.Normal {
		e.CreateAttr("type", arc.Kind.String())             // TAPAAL
		e.AddChild(tag("type", "value", arc.Kind.String())) // GreatSPN, Tina and PIPE
	}
	w.addBends(e, arc.Bends)
	merge(e, w.kept(arc.Foreign))
	return e
}

func (w *writer) addBends(e *etree.Element, bends []petri.Point) {
	if len(bends) > 0 {
		graphics := e.CreateElement("graphics")
		for _, bend := range bends {
			graphics.AddChild(pointTag("position", bend.Scale(w.shrink)))
		}
	}
}
