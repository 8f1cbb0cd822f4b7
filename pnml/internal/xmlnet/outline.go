// Package xmlnet reads PNML in all its dialects, TAPAAL's format among them,
// and writes ISO/IEC 15909-2 and PIPE's dialect.
//
// Reading takes from each element what the model can hold. What remains becomes
// the element's Foreign string, <kept>…</kept>, which writing merges back in.
package xmlnet

import (
	"fmt"
	"strings"

	"github.com/knitnet/knitnet/pnml/internal/draft"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

type element = xmltree.Element

// section is a net or a page. Its nodes and arcs are only offsets, to be parsed
// again one at a time; its element holds the other children.
type section struct {
	*element
	nodes, arcs []int32
	sections    []*section
}

// netOutline is a <net> at the top of the file, with the hints of who wrote it.
type netOutline struct {
	*section
	clues
	module *element // the wrapper of an open net, if any
}

// outline is the result of the first pass over a file.
type outline struct {
	file     *source.Text
	parser   *xmltree.Parser
	root     *element // without the nets
	nets     []*netOutline
	greatSPN bool
	stray    error // about the first node or arc that lies where none can
}

var otherKinds = map[string]string{
	"definitions": "BPMN", "workspaceElements": "a CPN Tools model", "log": "an event log", "svg": "a picture",
	"html": "a web page", "project": "a GreatSPN project, which its editor can export as PNML",
	"document": "PNEditor's own format, which it can export as PNML", "Snoopy": "Snoopy's own format, which it can export as PNML",
	"specificationSet": "a YAWL specification", "graphml": "GraphML", "property-set": "a list of queries", "ptml": "a process tree",
}

func parseOutline(file *source.Text) (*outline, error) {
	p := xmltree.NewParser(file)
	o := &outline{file: file, parser: p}
	p.Comment = func(text string) { o.greatSPN = o.greatSPN || strings.Contains(text, "GreatSPN") }
	if o.root = p.Root(); p.Err() == nil && o.root.Name != "pnml" {
		looks := ""
		if kind, known := otherKinds[o.root.Name]; known {
			looks = "; it looks like " + kind
		}
		return nil, file.Errorf(o.root.Offset, "this is not PNML: the root element is <%s>%s", o.root.Name, looks)
	}
	o.parseNets(o.root, nil)
	if err := p.Finish(); err != nil {
		return nil, err
	}
	if len(o.nets) == 0 {
		return nil, file.Errorf(o.root.Offset, "<pnml> holds no <net>")
	}
	o.seekStrays(o.root)
	return o, o.stray
}

// seekStrays looks for nodes and arcs that would otherwise be kept as mere data, and be missing from the net.
func (o *outline) seekStrays(parent *element) {
	for _, e := range parent.Children {
		switch {
		case o.stray != nil:
			return
		case isNode(e.Name) && e.Has("id") || isArc(e.Name) && e.Has("source"):
			o.stray = o.file.Errorf(e.Offset, "<%s> lies inside <%s>, but belongs in a <page> or <net>", e.Name, parent.Name)
		case e.Name != "toolspecific" && e.Name != "net":
			o.seekStrays(e)
		}
	}
}

func (o *outline) parseNets(parent, module *element) {
	o.parser.Content(parent, func(child *element) bool {
		switch {
		case child.Name == "net":
			net := &netOutline{module: module}
			net.section = o.parseSection(child, &net.clues)
			o.nets = append(o.nets, net)
			return false
		case child.Name == "module" && module == nil:
			before := len(o.nets)
			o.parseNets(child, child)
			return len(o.nets) == before
		}
		o.parser.Content(child, nil)
		return true
	})
}

func isNode(name string) bool {
	return name == "place" || name == "transition" || name == "referencePlace" || name == "referenceTransition"
}

func isArc(name string) bool {
	return name == "arc" || name == "inputArc" || name == "outputArc" || name == "inhibitorArc" || name == "transportArc"
}

func (o *outline) parseSection(e *element, c *clues) *section {
	s := &section{element: e}
	o.parser.Content(e, func(child *element) bool {
		switch {
		case isNode(child.Name):
			s.nodes = append(s.nodes, int32(child.Offset))
			o.parser.Glance(child, o.seekStrays, c.noteNode)
		case isArc(child.Name):
			s.arcs = append(s.arcs, int32(child.Offset))
			o.parser.Glance(child, o.seekStrays, c.noteArc)
		case child.Name == "page" || child.Name == "net":
			s.sections = append(s.sections, o.parseSection(child, c))
		default:
			o.parser.Content(child, nil)
			return true
		}
		return false
	})
	o.seekStrays(e)
	return s
}

func (n *netOutline) ref() draft.NetRef {
	name := n.Child("name")
	return draft.NetRef{ID: strings.Clone(n.Attr("id")), Name: strings.Clone(valueOf(name))}
}

// refs lists the nets. One without an id of its own goes by its number.
func (o *outline) refs() []draft.NetRef {
	refs := make([]draft.NetRef, len(o.nets))
	seen := map[string]bool{"": true}
	for i, net := range o.nets {
		if refs[i] = net.ref(); seen[refs[i].ID] {
			refs[i].ID = fmt.Sprintf("#%d", i+1)
		}
		seen[refs[i].ID] = true
	}
	return refs
}
