package xmlnet

import (
	"bytes"
	"strconv"

	"github.com/beevik/etree"

	"github.com/knitnet/knitnet/core/petri"
)

// printer writes a document one small tree at a time. Each label stays on one
// line, since several readers mistake white space inside it for its value.
type printer struct {
	out     bytes.Buffer
	pending []string // the tags that are open
}

// Escaping line ends and tabs in attributes, and carriage returns in text, is what brings them back.
var writeSettings = etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true}

func (p *printer) declare() { p.out.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n") }

func (p *printer) indent() {
	const deepest = 20
	for range min(len(p.pending), deepest) {
		p.out.WriteString("  ")
	}
}

// line writes an element on one line.
func (p *printer) line(e *etree.Element) {
	p.indent()
	e.WriteTo(&p.out, &writeSettings)
	p.out.WriteByte('\n')
}

// open writes an element with a line for each child, and leaves it open for more.
func (p *printer) open(e *etree.Element) {
	children := e.Child
	e.Child = nil
	p.line(e)
	p.out.Truncate(p.out.Len() - len("/>\n"))
	p.out.WriteString(">\n")
	p.pending = append(p.pending, e.FullTag())
	for _, child := range children {
		if child, ok := child.(*etree.Element); ok {
			p.line(child)
		}
	}
}

func (p *printer) close() {
	last := len(p.pending) - 1
	name := p.pending[last]
	p.pending = p.pending[:last]
	p.indent()
	p.out.WriteString("</" + name + ">\n")
}

// lines writes an element with a line for each child.
func (p *printer) lines(e *etree.Element) {
	if len(e.Child) == 0 {
		p.line(e)
		return
	}
	p.open(e)
	p.close()
}

// tag returns an element with the given attributes, as names and values in turn.
func tag(name string, attrs ...string) *etree.Element {
	e := etree.NewElement(name)
	for i := 0; i < len(attrs); i += 2 {
		e.CreateAttr(attrs[i], attrs[i+1])
	}
	return e
}

// decimal has no exponent, which the grammar forbids.
func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func pointTag(name string, p petri.Point) *etree.Element {
	return tag(name, "x", decimal(p.X), "y", decimal(p.Y))
}

// addLabel adds <name><holder>value</holder></name>.
func addLabel(e *etree.Element, name, holder, value string) *etree.Element {
	label := e.CreateElement(name)
	label.CreateElement(holder).SetText(value)
	return label
}
