package xmlnet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
)

// presType is a net type of our own, so that no tool takes a PRES+ net for a place/transition one.
const presType = "urn:knitnet:grammar:pres:1"

func init() {
	codecs = append(codecs, &codec{
		kind: petri.Pres, netType: presType, claims: func(netType string) bool { return netType == presType },
		reader: func(*reader) (kindReader, error) { return presReader{}, nil },
		writer: func(*writer) (kindWriter, error) { return presWriter{}, nil },
	})
}

var portNames = []string{petri.NoPort: "", petri.InPort: "in", petri.OutPort: "out"}

// presLabel is a label that holds a text as it was typed.
type presLabel struct {
	name string
	text *string
}

func presLabels(node *petri.Node) []presLabel {
	a := &node.Annotations
	if node.Kind == petri.Place {
		return []presLabel{{"valueType", &a.Domain}, {"initialToken", &a.Marking}}
	}
	return []presLabel{{"function", &a.Function}, {"guard", &a.Guard}, {"delay", &a.Delay}}
}

type presReader struct{}

func (presReader) node(e *element, node *petri.Node) error {
	for _, label := range presLabels(node) {
		if len(e.All(label.name)) > 1 {
			return fmt.Errorf("there is more than one <%s>", label.name)
		}
		*label.text = strings.Clone(takeValue(e.Take(label.name)))
	}
	if node.Kind == petri.Transition {
		return nil
	}
	name := takeValue(e.Take("port"))
	port := slices.Index(portNames, name)
	if port < 0 {
		return fmt.Errorf("<port> is in or out, not %q", source.Excerpt(name))
	}
	node.Annotations.Port = petri.Port(port)
	return refuseInPres(e, "initialMarking", "0")
}

func (presReader) arc(e *element, _ *petri.Arc) error { return refuseInPres(e, "inscription", "1") }

func (presReader) finish() error { return nil }

func refuseInPres(e *element, label, harmless string) error {
	if value := takeValue(e.Unite(label)); value != "" && value != harmless {
		return fmt.Errorf("a PRES+ net cannot have the <%s> %q", label, source.Excerpt(value))
	}
	return nil
}

type presWriter struct{}

func (presWriter) node(e *etree.Element, node petri.Node) {
	if port := node.Annotations.Port; port != petri.NoPort {
		addLabel(e, "port", "text", portNames[port])
	}
	for _, label := range presLabels(&node) {
		if *label.text != "" {
			addLabel(e, label.name, "text", *label.text)
		}
	}
}

func (presWriter) arc(*etree.Element, petri.Arc) {}
func (presWriter) labels() []*etree.Element      { return nil }
func (presWriter) entries() []*etree.Element     { return nil }
func (presWriter) warnings() []string            { return nil }
