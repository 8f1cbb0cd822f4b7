// Package xmltree parses XML piece by piece into elements that are used again.
//
// With encoding/xml, the garbage alone doubles the peak memory of reading a
// large net. This parser allocates next to nothing, can return to any element
// by its offset, and leaves namespaces unresolved, as PNML's dialects require.
package xmltree

import (
	"slices"
	"strings"
)

// Attr is an attribute.
type Attr struct{ Prefix, Name, Value string }

// Element is an element or, if it has no name, a run of text. Its strings may
// point into the file: clone those that are to outlive it. The methods that
// look for something accept a nil receiver, and find nothing in it.
type Element struct {
	Prefix, Name string
	Attrs        []Attr
	Children     []*Element
	Data         string // of a run of text
	Offset       int    // of the start tag in the file
	open         bool   // the content has yet to be parsed
}

// New returns an element with the given attributes, as names and values in turn.
func New(name string, attrs ...string) *Element {
	e := &Element{Name: name}
	for pair := range slices.Chunk(attrs, 2) {
		e.Attrs = append(e.Attrs, Attr{Name: pair[0], Value: pair[1]})
	}
	return e
}

// With appends children and returns e.
func (e *Element) With(children ...*Element) *Element {
	e.Children = append(e.Children, children...)
	return e
}

// WithText appends text and returns e.
func (e *Element) WithText(text string) *Element { return e.With(&Element{Data: text}) }

// Child returns the first child of that name, or nil.
func (e *Element) Child(name string) *Element {
	if e != nil {
		for _, child := range e.Children {
			if child.Name == name {
				return child
			}
		}
	}
	return nil
}

// All returns the children of that name.
func (e *Element) All(name string) []*Element {
	var found []*Element
	if e != nil {
		for _, child := range e.Children {
			if child.Name == name {
				found = append(found, child)
			}
		}
	}
	return found
}

// Remove removes the children for which gone is true, asking once for each, in order.
func (e *Element) Remove(gone func(*Element) bool) {
	if e != nil {
		e.Children = slices.DeleteFunc(e.Children, gone)
	}
}

// Take removes every child of that name and returns the first, or nil.
func (e *Element) Take(name string) *Element {
	first := e.Child(name)
	if first != nil {
		e.Remove(func(child *Element) bool { return child.Name == name })
	}
	return first
}

// Unite moves the content of all children of that name into the first, and returns that.
func (e *Element) Unite(name string) *Element {
	first := e.Child(name)
	if first != nil {
		e.Remove(func(child *Element) bool {
			twin := child.Name == name && child != first
			if twin {
				first.With(child.Children...)
			}
			return twin
		})
	}
	return first
}

func (e *Element) attrIndex(name string) int {
	if e == nil {
		return -1
	}
	return slices.IndexFunc(e.Attrs, func(a Attr) bool { return a.Name == name && a.Prefix == "" })
}

// Has reports whether the attribute is there.
func (e *Element) Has(name string) bool { return e.attrIndex(name) >= 0 }

// Attr returns an attribute's value without padding, or "".
func (e *Element) Attr(name string) string { return Trim(e.Exact(name)) }

// Exact returns an attribute's value as it stands, or "".
func (e *Element) Exact(name string) string {
	if i := e.attrIndex(name); i >= 0 {
		return e.Attrs[i].Value
	}
	return ""
}

// TakeAttr removes an attribute and returns its value as it stands.
func (e *Element) TakeAttr(name string) (value string, found bool) {
	i := e.attrIndex(name)
	if i < 0 {
		return "", false
	}
	value = e.Attrs[i].Value
	e.Attrs = slices.Delete(e.Attrs, i, i+1)
	return value, true
}

// SetAttr gives an attribute a value, adding it if need be.
func (e *Element) SetAttr(name, value string) {
	if i := e.attrIndex(name); i >= 0 {
		e.Attrs[i].Value = value
	} else {
		e.Attrs = append(e.Attrs, Attr{Name: name, Value: value})
	}
}

// Text returns the element's own text without padding.
func (e *Element) Text() string {
	if e == nil {
		return ""
	}
	if len(e.Children) == 1 {
		return Trim(e.Children[0].Data)
	}
	var text strings.Builder
	for _, child := range e.Children {
		text.WriteString(child.Data)
	}
	return Trim(text.String())
}

// Empty reports whether the element holds nothing.
func (e *Element) Empty() bool { return e == nil || len(e.Attrs) == 0 && len(e.Children) == 0 }

// Trim removes XML's white space from both ends.
func Trim(s string) string {
	for s != "" && isSpace(s[0]) {
		s = s[1:]
	}
	for s != "" && isSpace(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return s
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

// String returns the element as XML.
func (e *Element) String() string { return string(e.Append(nil)) }

// Append appends the element as XML.
func (e *Element) Append(xml []byte) []byte {
	if e.Name == "" {
		return appendEscaped(xml, e.Data)
	}
	xml = appendName(append(xml, '<'), e.Prefix, e.Name)
	for _, a := range e.Attrs {
		xml = append(appendName(append(xml, ' '), a.Prefix, a.Name), `="`...)
		xml = append(appendEscaped(xml, a.Value), '"')
	}
	if len(e.Children) == 0 {
		return append(xml, "/>"...)
	}
	xml = append(xml, '>')
	for _, child := range e.Children {
		xml = child.Append(xml)
	}
	return append(appendName(append(xml, "</"...), e.Prefix, e.Name), '>')
}

func appendName(xml []byte, prefix, name string) []byte {
	if prefix != "" {
		xml = append(append(xml, prefix...), ':')
	}
	return append(xml, name...)
}

var escapes = [256]string{'<': "&lt;", '>': "&gt;", '&': "&amp;", '"': "&quot;", '\t': "&#9;", '\n': "&#10;", '\r': "&#13;"}

func appendEscaped(xml []byte, text string) []byte {
	for _, c := range []byte(text) {
		if escape := escapes[c]; escape != "" {
			xml = append(xml, escape...)
		} else {
			xml = append(xml, c)
		}
	}
	return xml
}
