package xmlnet

import (
	"github.com/beevik/etree"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

// isContainer names the elements that we write ourselves, and in which other tools' data may lie.
func isContainer(name string) bool {
	return name == "name" || name == "graphics" || name == "initialMarking" || name == "inscription"
}

// prune removes the containers from which everything was taken.
func prune(e *element) {
	e.TakeAttr("xmlns")
	e.Remove(func(child *element) bool {
		if child.Name == "" {
			return true
		}
		if !isContainer(child.Name) {
			return false
		}
		prune(child)
		return child.Empty()
	})
}

// keep returns what is left of an element as its Foreign string. Equal strings are shared.
func (r *reader) keep(e *element) string {
	if prune(e); e.Empty() {
		return ""
	}
	kept := element{Name: keptTag, Attrs: e.Attrs, Children: e.Children}
	r.scratch = kept.Append(r.scratch[:0])
	foreign, ok := r.shared[string(r.scratch)]
	if !ok {
		foreign = string(r.scratch)
		if len(r.shared) < maxShared {
			r.shared[foreign] = foreign
		}
	}
	return foreign
}

const (
	keptTag   = "kept"
	maxShared = 4096
)

// Keep returns the Foreign string of a node that came with these labels.
func Keep(labels ...*element) string {
	if len(labels) == 0 {
		return ""
	}
	return xmltree.New(keptTag).With(labels...).String()
}

// KeepOnNet returns the Foreign string of a net that came with these labels.
func KeepOnNet(labels ...*element) string {
	if len(labels) == 0 {
		return ""
	}
	return Keep(xmltree.New("net").With(labels...))
}

func qualified(prefix, name string) string {
	if prefix == "" {
		return name
	}
	return prefix + ":" + name
}

func copyOf(from *element) *etree.Element {
	e := etree.NewElement(qualified(from.Prefix, from.Name))
	for _, a := range from.Attrs {
		e.Attr = append(e.Attr, etree.Attr{Space: a.Prefix, Key: a.Name, Value: a.Value})
	}
	for _, child := range from.Children {
		if child.Name == "" {
			e.CreateText(child.Data)
		} else {
			e.AddChild(copyOf(child))
		}
	}
	return e
}

// merge adds what was kept of an element to what the model says of it. The model wins.
func merge(e *etree.Element, kept *element) {
	if kept == nil {
		return
	}
	for _, a := range kept.Attrs {
		if a.Prefix != "" || e.SelectAttr(a.Name) == nil {
			e.Attr = append(e.Attr, etree.Attr{Space: a.Prefix, Key: a.Name, Value: a.Value})
		}
	}
	ours := e.ChildElements()
	for _, child := range kept.Children {
		var twin *etree.Element
		for _, candidate := range ours {
			if candidate.Tag == child.Name {
				twin = candidate
			}
		}
		switch {
		case child.Name == "" || twin != nil && child.Name == "offset":
		case twin != nil && (isContainer(child.Name) || isHighLevelLabel(child.Name)):
			merge(twin, child)
		default:
			e.AddChild(copyOf(child))
		}
	}
}
