package xmlnet

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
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

// A drawing made for small nodes is shown at twice its size, and saved at its
// own again. Halving is exact, so no coordinate drifts. The mark is an entry
// of our block in the file, and an attribute of the net's Foreign string.
const (
	doubledEntry = "doubled"
	doubledMark  = "knitnet-doubled"
)

func (r *reader) chooseZoom() error {
	r.zoom = 1
	r.root.TakeAttr(doubledMark)
	small := (r.writer == standard || r.writer == contest) && (r.net.tinyPlaces || r.net.spacing.cramped())
	if small || r.writer == greatSPN || r.block.Child(doubledEntry) != nil {
		r.zoom = 2
		r.root.SetAttr(doubledMark, "true")
	}
	return nil
}

// toCentre leads from the position that the writer gives a node to its centre.
func (r *reader) toCentre(kind petri.NodeKind, graphics *element) petri.Point {
	switch r.writer {
	case pipe:
		if r.net.numberedPaths {
			return petri.Point{X: 12, Y: 12}
		}
		return petri.Point{X: 15, Y: 15}
	case tapaal, tapaalPNML:
		return petri.Point{X: 15, Y: 15}
	case woped:
		if size, ok := pointOf(graphics.Child("dimension"), "x", "y"); ok {
			return size.Scale(0.5)
		}
		return petri.Point{X: 20, Y: 20}
	case greatSPN:
		if kind == petri.Transition {
			return petri.Point{X: 5, Y: 10}
		}
		return petri.Point{X: 10, Y: 10}
	default:
		return petri.Point{}
	}
}

// deliberate reports whether a name's offset was chosen by a person and suits our drawing too.
func (r *reader) deliberate(node *petri.Node, offset petri.Point) bool {
	const farthest, halfLetter, halfLine, halfNode = 120, 3.5, 6, 18
	if r.writer != standard && r.writer != renew && r.writer != yasper {
		return false // The others measure from a corner of the text, or from the page's origin.
	}
	if r.net.offsets > 2 && r.net.lead > 1 && offset == r.net.commonOffset {
		return false
	}
	halfWidth := halfLetter * float64(utf8.RuneCountInString(node.Label()))
	beside := math.Abs(offset.Y) >= halfNode+halfLine || math.Abs(offset.X) >= halfNode+halfWidth/2
	return beside && offset.Len() <= farthest
}

// checkKind refuses a net whose type is not place/transition, and warns of an unknown one.
// A type that has a codec is gone by now.
func (r *reader) checkKind(net *element) error {
	kind, _ := net.TakeAttr("type")
	has := func(words ...string) bool {
		for _, word := range words {
			if strings.Contains(strings.ToLower(kind), word) {
				return true
			}
		}
		return false
	}
	switch {
	case has("highlevel", "hlnet", "/cpn", "/ifnet", "/cwn"):
		return r.File.Errorf(net.Offset, "net %q has the type %q: %s", net.Attr("id"), kind, highLevel)
	case has("yawl", "knitnet"):
		return r.File.Errorf(net.Offset, "net %q has the type %q, whose firing rule is not that of a place/transition net", net.Attr("id"), kind)
	case kind != "" && !has("ptnet", "pt-net", "p/t", "coremodel", "basicpnml", "epnml", "refnet", "petri", "vipschema", "grammar/empty", "tina/tpn"):
		r.Altered = true
		r.Notice(net.Offset, "the net type %q is unknown; it was read as a place/transition net", source.Excerpt(kind))
	}
	return nil
}

const highLevel = "this is a high-level (coloured) net, and of those only ISO symmetric nets can be read"
