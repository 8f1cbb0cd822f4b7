package xmlnet

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/knitnet/knitnet/core/petri"
)

// pipeCorner leads from a node's centre to the position that PIPE gives it.
var pipeCorner = petri.Point{X: -15, Y: -15}

// WritePIPE returns a net in PIPE's dialect, and whether rates from an earlier
// PIPE file went along. The net must be flat and placed, without read or reset arcs.
func WritePIPE(net *petri.Net) (data []byte, hasRates bool, err error) {
	w := &writer{net: net, parsed: map[string]*element{}}
	w.declare()
	w.open(tag("pnml"))
	w.open(tag("net", "id", w.id(cmp.Or(net.Info().ID, "net")), "type", "P/T net"))
	w.line(tag("token", "id", "Default", "enabled", "true", "red", "0", "green", "0", "blue", "0"))
	for _, definition := range w.parse(net.Info().Foreign).Child("net").All("definition") {
		w.line(copyOf(definition))
	}
	for note := range net.Notes() {
		w.line(pipeNote(note))
	}
	for place := range net.Places() {
		e := w.pipeNode(place)
		marking := addLabel(e, "initialMarking", "value", pipeCount(place.Tokens))
		marking.CreateElement("graphics").AddChild(pointTag("offset", petri.Point{}))
		addLabel(e, "capacity", "value", strconv.FormatInt(place.Capacity, 10))
		w.lines(e)
	}
	for transition := range net.Transitions() {
		hasRates = hasRates || w.kept(transition.Foreign).Child("timed").Child("value") != nil
		w.lines(w.pipeTransition(transition))
	}
	for arc := range net.Arcs() {
		w.lines(w.pipeArc(arc))
	}
	w.close()
	w.close()
	return w.out.Bytes(), hasRates, w.err
}

func pipeCount(count int64) string { return "Default," + strconv.FormatInt(count, 10) }

// whole is for the coordinates that PIPE 4 reads as integers.
func whole(x float64) string { return decimal(math.Round(x)) }

func pipeNote(note petri.Note) *etree.Element {
	const letter, line, padding = 7, 16, 10
	lines := strings.Split(PlainText(note.Text), "\n")
	widest := 0
	for _, text := range lines {
		widest = max(widest, len([]rune(text)))
	}
	e := tag("labels", "x", whole(note.Pos.X), "y", whole(note.Pos.Y), "border", "true",
		"width", strconv.Itoa(widest*letter+padding), "height", strconv.Itoa(len(lines)*line+padding))
	e.CreateElement("text").SetText(PlainText(note.Text))
	return e
}

func (w *writer) pipeNode(node petri.Node) *etree.Element {
	e := tag(node.Kind.String(), "id", w.id(node.ID))
	e.CreateElement("graphics").AddChild(pointTag("position", node.Pos.Add(pipeCorner)))
	name := addLabel(e, "name", "value", PlainText(node.Label()))
	name.CreateElement("graphics").AddChild(pointTag("offset", petri.Point{X: -5, Y: 35}))
	return e
}

func (w *writer) pipeTransition(node petri.Node) *etree.Element {
	e := w.pipeNode(node)
	angle := "0"
	if node.Rotated {
		angle = "90"
	}
	addLabel(e, "orientation", "value", angle)
	for _, label := range [...][2]string{{"rate", "1.0"}, {"timed", "false"}, {"infiniteServer", "false"}, {"priority", "1"}} {
		addLabel(e, label[0], "value", cmp.Or(w.kept(node.Foreign).Child(label[0]).Child("value").Text(), label[1]))
	}
	return e
}

func (w *writer) pipeArc(arc petri.Arc) *etree.Element {
	e := tag("arc", "id", w.id(arc.ID), "source", string(arc.Source), "target", string(arc.Target))
	addLabel(e, "inscription", "value", pipeCount(arc.Weight))
	from, _ := w.net.Node(arc.Source)
	to, _ := w.net.Node(arc.Target)
	for i, p := range append(append([]petri.Point{from.Pos}, arc.Bends...), to.Pos) {
		e.AddChild(tag("arcpath", "id", strconv.Itoa(i), "x", whole(p.X), "y", whole(p.Y), "curvePoint", "false"))
	}
	e.AddChild(tag("type", "value", arc.Kind.String()))
	return e
}
