package tina

import (
	"math"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/draft"
)

var keywords = []string{"net", "tr", "pl", "pr", "lb", "nt"}

// IsNet reports whether the text starts like a .net file.
func IsNet(text string) bool {
	return slices.Contains(keywords, word(text[skip(text, 0):], isNameRune))
}

type netParser struct {
	scanner
	nodesOnly bool
	notes     int
}

// ParseNet reads a .net file. Declarations of one node add up, as in Tina.
func ParseNet(d *draft.Draft) error {
	p := &netParser{scanner: newScanner(d)}
	return p.twice(p.declaration)
}

func (p *netParser) declaration(nodesOnly bool) {
	p.nodesOnly = nodesOnly
	keyword := word(p.text[p.at:], isNameRune)
	if !slices.Contains(keywords, keyword) {
		p.expected("a declaration (net, tr, pl, pr, lb or nt)")
		return
	}
	p.at += len(keyword)
	switch keyword {
	case "net":
		p.netName()
	case "tr":
		p.nodeDeclaration(petri.Transition)
	case "pl":
		p.nodeDeclaration(petri.Place)
	case "pr":
		p.priority()
	case "lb":
		p.label()
	case "nt":
		p.note()
	}
}

func (p *netParser) accept(symbol string) bool {
	at := skip(p.text, p.at)
	seen := strings.HasPrefix(p.text[at:], symbol)
	if seen {
		p.at = at + len(symbol)
	}
	return seen
}

func (p *netParser) need(symbol string) {
	if !p.accept(symbol) {
		p.expected(`"` + symbol + `"`)
	}
}

func (p *netParser) seesName() bool {
	rest := p.text[skip(p.text, p.at):]
	name := word(rest, isNameRune)
	return strings.HasPrefix(rest, "{") || name != "" && !slices.Contains(keywords, name)
}

func (p *netParser) name() string {
	if !p.seesName() {
		p.expected("a name")
		return ""
	}
	if p.at = skip(p.text, p.at); p.text[p.at] == '{' {
		return p.quoted()
	}
	return p.token(isNameRune)
}

func (p *netParser) token(belongs func(rune) bool) string {
	p.at = skip(p.text, p.at)
	token := word(p.text[p.at:], belongs)
	p.at += len(token)
	return token
}

// number takes more than digits, so that a message can quote all of a bad one.
func (p *netParser) number() string {
	sign := ""
	if !strings.HasPrefix(p.text[skip(p.text, p.at):], "->") && p.accept("-") {
		sign = "-"
	}
	return sign + p.token(isNameRune)
}

// netName allows hyphens, as in the Model Checking Contest's names, which converters leave unquoted.
func (p *netParser) netName() {
	name := p.name()
	tail := word(p.text[p.at:], func(r rune) bool { return r == '-' || isNameRune(r) })
	p.at += len(tail)
	p.Info.Name = strings.Clone(name + tail)
}

// node reads a name and returns its node. Naming a node is enough to declare it.
func (p *netParser) node(kind petri.NodeKind) petri.ID {
	name := p.name()
	id, known := p.names.Find(kind, name)
	if !known && p.err == nil {
		var err error
		id, err = p.names.Declare(p.at, name, petri.Node{Kind: kind})
		p.check(err)
	}
	return id
}

func (p *netParser) update(id petri.ID, change func(*petri.Node)) {
	if !p.nodesOnly && p.err == nil {
		p.UpdateNode(id, change)
	}
}

func (p *netParser) setLabel(id petri.ID, label string) {
	p.update(id, func(n *petri.Node) { n.Name = strings.Clone(label) })
}

func (p *netParser) nodeDeclaration(kind petri.NodeKind) {
	id := p.node(kind)
	if p.accept(":") {
		p.setLabel(id, p.name())
	}
	if kind == petri.Transition {
		p.interval(id)
	} else if p.accept("(") {
		p.marking(id)
	}
	if hasInputs := p.arcs(id, kind, false); p.accept("->") {
		p.arcs(id, kind, true)
	} else if hasInputs {
		p.expected(`"->" after the inputs of ` + string(id))
	}
}

func (p *netParser) marking(place petri.ID) {
	tokens := p.count("marking", p.number(), 0)
	p.need(")")
	p.update(place, func(n *petri.Node) {
		if tokens > math.MaxInt64-n.Tokens {
			p.fail("the markings of %q add up to more than 2^63-1", place)
			return
		}
		if n.Tokens > 0 && tokens > 0 {
			p.Notice(p.at, "%q is marked more than once; the markings were added up", place)
		}
		n.Tokens += tokens
	})
}

func (p *netParser) interval(transition petri.ID) {
	var i interval
	if i.lowerOpen = p.accept("]"); !i.lowerOpen && !p.accept("[") {
		return
	}
	i.lower = p.number()
	p.need(",")
	i.upper = p.number()
	if i.upperOpen = p.accept("["); !i.upperOpen {
		p.need("]")
	}
	if foreign := p.keepInterval(i); foreign != "" {
		p.update(transition, func(n *petri.Node) { n.Foreign = foreign })
	}
}

// arcs reads one side of a declaration, and reports whether there was anything on it.
func (p *netParser) arcs(id petri.ID, kind petri.NodeKind, outgoing bool) (found bool) {
	for ; p.seesName(); found = true {
		arc := petri.Arc{Source: p.node(kind.Opposite()), Target: id}
		if outgoing {
			arc.Source, arc.Target = arc.Target, arc.Source
		}
		var weight string
		for _, mark := range [...]string{"*", "?", "!"} {
			if weight == "" && p.accept(mark) {
				weight = mark + p.number()
			}
		}
		if arc.Kind, arc.Weight = p.weight(weight); !p.nodesOnly && p.err == nil {
			merged, err := p.Arc(p.at, arc)
			if p.check(err); merged && err == nil {
				p.Notice(p.at, "repeated arcs from %q to %q were merged into one with the same effect", arc.Source, arc.Target)
			}
		}
	}
	return found
}

func (p *netParser) transitions() []petri.ID {
	ids := []petri.ID{p.node(petri.Transition)}
	for p.seesName() {
		ids = append(ids, p.node(petri.Transition))
	}
	return ids
}

func (p *netParser) priority() {
	higher := p.transitions()
	reversed := p.accept("<")
	if !reversed {
		p.need(">")
	}
	lower := p.transitions()
	if reversed {
		higher, lower = lower, higher
	}
	if !p.nodesOnly {
		p.keepPriority(higher, lower)
	}
}

func (p *netParser) label() {
	name, label := p.name(), p.name()
	for _, kind := range [...]petri.NodeKind{petri.Transition, petri.Place} {
		if id, ok := p.names.Find(kind, name); ok {
			p.setLabel(id, label)
			return
		}
	}
	if !p.nodesOnly {
		p.fail("the label %q is for %q, which is not a node of this net", label, name)
	}
}

// note reads a note, which has no position: they fill rows above the origin.
func (p *netParser) note() {
	const columns, width, height = 4, 300, 60
	p.name()
	p.number()
	if text := p.name(); !p.nodesOnly {
		pos := petri.Point{X: float64(p.notes % columns * width), Y: -float64((p.notes/columns + 2) * height)}
		p.AddNote(petri.Note{Text: noteText(text), Pos: pos})
		p.notes++
	}
}
