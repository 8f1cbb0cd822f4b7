package colouring

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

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
