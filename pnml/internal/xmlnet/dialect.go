package xmlnet

import (
	"strings"

	"github.com/knitnet/knitnet/core/petri"
)

// tool is who wrote a net, as far as that changes how to read it.
type tool uint8

const (
	standard tool = iota
	knitnet
	pipe
	tapaal     // .tapn, and the engine's .xml
	tapaalPNML // TAPAAL's export
	contest    // the converter behind many of the Model Checking Contest's models
	woped
	greatSPN
	yasper
	renew
)

// clues are what a net's nodes and arcs give away of its writer.
type clues struct {
	attributeLabels bool // TAPAAL
	valueLabels     bool // PIPE and early ProM
	numberedPaths   bool // PIPE before version 5
	wopedBlocks     bool
	tinyPlaces      bool // ProM
	spacing         spacing
	// offsets counts name offsets; commonOffset is the one that most of them have, if any has a majority.
	offsets, lead int
	commonOffset  petri.Point
}

func (c *clues) noteNode(e *element) {
	c.spacing.note(e)
	c.attributeLabels = c.attributeLabels || e.Has("positionX") || e.Has("initialMarking")
	c.valueLabels = c.valueLabels || e.Child("name").Child("value") != nil || e.Child("initialMarking").Child("value") != nil
	c.wopedBlocks = c.wopedBlocks || toolBlock(e, "WoPeD") != nil
	if size, ok := pointOf(e.Child("graphics").Child("dimension"), "x", "y"); ok && e.Name == "place" {
		c.tinyPlaces = size.X >= 10 && size.X < 20
	}
	offset, ok := pointOf(e.Child("name").Child("graphics").Child("offset"), "x", "y")
	if !ok {
		return
	}
	// Boyer and Moore's majority vote.
	if c.offsets++; c.lead == 0 {
		c.commonOffset = offset
	}
	if offset == c.commonOffset {
		c.lead++
	} else {
		c.lead--
	}
}

func (c *clues) noteArc(e *element) {
	c.numberedPaths = c.numberedPaths || e.Child("arcpath").Attr("id") == "000"
}

func toolBlock(e *element, tool string) *element {
	for _, child := range e.Children {
		if child.Name == "toolspecific" && strings.EqualFold(child.Attr("tool"), tool) {
			return child
		}
	}
	return nil
}

func (o *outline) writerOf(net *netOutline) tool {
	switch kind := net.Attr("type"); {
	case strings.HasSuffix(kind, "ptNetb") && (net.wopedBlocks || toolBlock(net.element, "WoPeD") != nil):
		return woped
	case toolBlock(net.element, blockTool) != nil:
		return knitnet
	case net.attributeLabels || kind == "P/T net" && net.Has("active"):
		return tapaal
	case net.valueLabels && (kind == "P/T net" || kind == ""):
		return pipe
	case strings.Contains(kind, "epnml"):
		return yasper
	case kind == "RefNet":
		return renew
	case o.greatSPN:
		return greatSPN
	case net.nameFollowsPage0() && net.sections[0].Child("name") != nil:
		return contest
	case net.nameFollowsPage0():
		return tapaalPNML
	}
	return standard
}

// nameFollowsPage0 is the mark of two writers, of which only the contest's names the page.
func (n *netOutline) nameFollowsPage0() bool {
	name := n.Child("name")
	return len(n.sections) == 1 && n.sections[0].Attr("id") == "page0" && name != nil && name.Offset > n.sections[0].Offset
}
