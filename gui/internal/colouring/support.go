// Package colouring is the window's side of coloured nets, without a toolkit: it marks
// faulty texts, offers inscriptions, and plays the token game. It is used on the UI thread only.
package colouring

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
	"github.com/knitnet/knitnet/gui/internal/editor"
)

// firstDeclarations gives a new net something to start from, and shows how it is written.
const firstDeclarations = "param n = 3\nclass Site = cyclic 1..n\nvar x, y : Site"

// NewNet returns a coloured net without nodes.
func NewNet() *petri.Net {
	net, _ := petri.Build(func(b *petri.Builder) error { // Setting the info cannot fail.
		b.SetInfo(petri.Info{Kind: petri.Symmetric, Declarations: firstDeclarations})
		return nil
	})
	return net
}

// Support teaches an editor coloured nets.
func Support(e *editor.Editor) {
	var last *Simulation
	simulate := func() (editor.Behaviour, error) {
		next, err := newSimulation(e, last)
		if err != nil {
			return nil, err
		}
		last = next
		return next, nil
	}
	e.Support(petri.Symmetric, editor.KindSupport{
		Modes: map[editor.Mode]func() (editor.Behaviour, error){editor.Simulate: simulate}, Complete: inscribeNewArcs, Problems: problems,
	})
}

func problems(net *petri.Net) map[petri.ID]string {
	found := map[petri.ID]string{}
	for _, p := range colour.Problems(net) {
		if p.ID != "" && found[p.ID] == "" {
			found[p.ID] = p.Message
		}
	}
	return found
}

// placeAt returns the place that an arc touches, through any reference.
func placeAt(net *petri.Net, arc petri.Arc) petri.Node {
	node, _ := net.Node(net.Resolve(arc.Source))
	if node.Kind != petri.Place {
		node, _ = net.Node(net.Resolve(arc.Target))
	}
	return node
}

// inscribeNewArcs lets an arc that is drawn at a coloured place move any one token.
func inscribeNewArcs(b *petri.Builder, before *petri.Net) {
	net := b.Net()
	if before.Kind() != petri.Symmetric {
		return
	}
	for _, id := range petri.Diff(before, net).Arcs {
		if arc, exists := net.Arc(id); exists && !before.Has(id) && arc.Inscription == "" {
			declared, _ := colour.Declare(net.Info().Declarations)
			if sort, err := declared.Sort(placeAt(net, arc).Annotations.Domain); err == nil && sort != colour.Dot {
				b.UpdateArc(id, func(a *petri.Arc) { a.Inscription = declared.Pattern(sort).String() })
			}
		}
	}
}

// Offer is an inscription for arcs that have none that fits their place.
type Offer struct {
	Text string
	Arcs []petri.ID
	// declarations has the variables that Text needs.
	declarations string
}

// OfferFor returns the offer for an arc, or for the arcs of a place. It has no Arcs if there is nothing to mend.
func OfferFor(net *petri.Net, id petri.ID) Offer {
	place, _ := net.Node(id)
	only, isArc := net.Arc(id)
	if isArc {
		place = placeAt(net, only)
	}
	offer := Offer{declarations: net.Info().Declarations}
	declared, _ := colour.Declare(offer.declarations)
	sort, err := declared.Sort(place.Annotations.Domain)
	if err != nil || place.Kind != petri.Place || sort == colour.Dot {
		return Offer{}
	}
	for arc := range net.Arcs() {
		if isArc && arc.ID != id || placeAt(net, arc).ID != place.ID {
			continue
		}
		if _, err := declared.Inscription(arc.Inscription, sort); err != nil {
			offer.Arcs = append(offer.Arcs, arc.ID)
		}
	}
	offer.declareVariables(declared, sort)
	declared, _ = colour.Declare(offer.declarations)
	sort, _ = declared.Sort(place.Annotations.Domain) // More variables cannot spoil it.
	offer.Text = declared.Pattern(sort).String()
	return offer
}

// declareVariables adds one for each component of a sort that has none to spare.
func (o *Offer) declareVariables(declared *colour.Declarations, sort *colour.Sort) {
	if declared.Pattern(sort) != nil {
		return
	}
	spare, taken := map[*colour.Sort]int{}, map[string]bool{}
	for _, v := range declared.Variables {
		spare[v.Sort], taken[v.Name] = spare[v.Sort]+1, true
	}
	for _, p := range declared.Parameters {
		taken[p.Name] = true
	}
	var cover func(*colour.Sort)
	cover = func(s *colour.Sort) {
		for _, part := range s.Parts {
			cover(part)
		}
		if spare[s]--; s.Parts == nil && s != colour.Dot && spare[s] < 0 {
			name := variableName(s, taken)
			taken[name] = true
			o.declarations = fmt.Sprintf("%s\nvar %s : %s", strings.TrimRight(o.declarations, "\n"), name, s)
		}
	}
	cover(sort)
}

// variableName is the first letter of a class, with a number if need be. It hides none of the class's colours.
func variableName(class *colour.Sort, taken map[string]bool) string {
	letter := string(unicode.ToLower([]rune(class.Name)[0]))
	if colour.Quote(letter) != letter {
		letter = "x"
	}
	for name, i := letter, 2; ; name, i = letter+strconv.Itoa(i), i+1 {
		if _, isColour := class.Colour(name); !isColour && !taken[name] {
			return name
		}
	}
}

// Accept writes the inscription on the arcs.
func (o Offer) Accept(b *petri.Builder) {
	SetDeclarations(b, o.declarations)
	for _, id := range o.Arcs {
		b.UpdateArc(id, func(a *petri.Arc) { a.Inscription = o.Text })
	}
}

// SetDeclarations replaces a net's declarations.
func SetDeclarations(b *petri.Builder, text string) {
	info := b.Net().Info()
	info.Declarations = text
	b.SetInfo(info)
}
