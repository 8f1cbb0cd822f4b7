package unfold

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

// Names gives the nodes of an unfolding their ids and labels, and reads ids back.
//
// An id is that of the coloured node, then each colour after a full stop: Wait.2.1.
// So it depends on the coloured net alone, and is good XML if that node's id is.
type Names struct {
	Model *colour.Model
	doc   *petri.Net
	// separator follows the node's id. It is longer than any run of full stops in one.
	separator           string
	places, transitions map[petri.ID]int
	// numbered holds the classes with a name that an id cannot have. Their colours count from 1.
	numbered map[*colour.Sort]bool
}

// NewNames checks a coloured net.
func NewNames(doc *petri.Net) (*Names, error) {
	m, err := colour.Compile(doc)
	if err != nil {
		return nil, err
	}
	n := &Names{Model: m, doc: doc, separator: ".", places: map[petri.ID]int{}, transitions: map[petri.ID]int{}, numbered: map[*colour.Sort]bool{}}
	for node := range doc.Nodes() {
		for strings.Contains(string(node.ID), n.separator) {
			n.separator += "."
		}
	}
	for p, place := range m.Places {
		n.places[place.ID] = p
	}
	for t, transition := range m.Transitions {
		n.transitions[transition.ID] = t
	}
	for _, named := range m.Sorts {
		n.numbered[named.Sort] = slices.ContainsFunc(named.Sort.Names, func(name string) bool { return strings.ContainsFunc(name, unfitForID) })
	}
	return n, nil
}

func unfitForID(r rune) bool {
	return r != '_' && r != '-' && (r < '0' || r > '9') && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z')
}

func (n *Names) appendWords(words []string, sort *colour.Sort, value int64) []string {
	switch {
	case sort == colour.Dot:
	case sort.Parts != nil:
		for i, component := range sort.Split(value) {
			words = n.appendWords(words, sort.Parts[i], component)
		}
	case n.numbered[sort]:
		words = append(words, strconv.FormatInt(value+1, 10))
	default:
		words = append(words, sort.ColourName(value))
	}
	return words
}

// takeWords undoes appendWords.
func (n *Names) takeWords(words *[]string, sort *colour.Sort) (value int64, ok bool) {
	switch {
	case sort == colour.Dot:
		return 0, true
	case sort.Parts != nil:
		for _, part := range sort.Parts {
			component, ok := n.takeWords(words, part)
			if !ok {
				return 0, false
			}
			value = value*part.Size + component
		}
		return value, true
	case len(*words) == 0:
		return 0, false
	}
	word := (*words)[0]
	if *words = (*words)[1:]; !n.numbered[sort] {
		return sort.Colour(word)
	}
	number, err := strconv.ParseInt(word, 10, 64)
	return number - 1, err == nil && number >= 1 && number <= sort.Size
}

func (n *Names) join(id petri.ID, words []string) petri.ID {
	if len(words) == 0 {
		return id
	}
	return id + petri.ID(n.separator+strings.Join(words, "."))
}

func (n *Names) split(id petri.ID) (origin petri.ID, words []string) {
	at := strings.Index(string(id), n.separator)
	if at < 0 {
		return id, nil
	}
	for strings.HasPrefix(string(id[at+1:]), n.separator) {
		at++ // The node's own id ends in a full stop.
	}
	return id[:at], strings.Split(string(id[at+len(n.separator):]), ".")
}

// Origin returns the coloured node that a node of the unfolding comes from.
func (n *Names) Origin(id petri.ID) petri.ID {
	origin, _ := n.split(id)
	return origin
}

// guardID names the place that blocks a transition whose guard never holds.
func (n *Names) guardID(transition petri.ID) petri.ID {
	return n.join(transition, []string{"guard", "false"})
}

// TokenID returns the id of the place for one colour.
func (n *Names) TokenID(t Token) petri.ID {
	place := n.Model.Places[t.Place]
	return n.join(place.ID, n.appendWords(nil, place.Sort, t.Colour))
}

// tokenLabel returns a name such as Wait<2, 1>.
func (n *Names) tokenLabel(t Token) string {
	place := n.Model.Places[t.Place]
	switch name := n.doc.Label(place.ID); {
	case place.Sort == colour.Dot:
		return name
	case place.Sort.Parts == nil:
		return name + "<" + place.Sort.Spell(t.Colour) + ">"
	default:
		return name + place.Sort.Spell(t.Colour)
	}
}

// StepID returns the id of the transition for one binding.
func (n *Names) StepID(step Step) petri.ID {
	t := &n.Model.Transitions[step.Transition]
	var words []string
	for i, value := range step.Values {
		words = n.appendWords(words, n.Model.Variables[t.Variables[i]].Sort, value)
	}
	return n.join(t.ID, words)
}

// BindingText returns a binding as s=2, f=1.
func (n *Names) BindingText(step Step) string {
	pairs := make([]string, len(step.Values))
	for i, value := range step.Values {
		variable := n.Model.Variables[n.Model.Transitions[step.Transition].Variables[i]]
		pairs[i] = colour.Quote(variable.Name) + "=" + variable.Sort.Spell(value)
	}
	return strings.Join(pairs, ", ")
}

// StepLabel returns a name such as modify(s=2, f=1).
func (n *Names) StepLabel(step Step) string {
	name := n.doc.Label(n.Model.Transitions[step.Transition].ID)
	if len(step.Values) == 0 {
		return name
	}
	return name + "(" + n.BindingText(step) + ")"
}

// Place returns the index of a coloured place, or of the one that a reference stands for.
func (n *Names) Place(id petri.ID) (int, bool) {
	p, ok := n.places[n.doc.Resolve(id)]
	return p, ok
}

// Transition is Place for a transition.
func (n *Names) Transition(id petri.ID) (int, bool) {
	t, ok := n.transitions[n.doc.Resolve(id)]
	return t, ok
}

// Token undoes TokenID.
func (n *Names) Token(id petri.ID) (Token, bool) {
	origin, words := n.split(id)
	p, ok := n.Place(origin)
	if !ok {
		return Token{}, false
	}
	value, ok := n.takeWords(&words, n.Model.Places[p].Sort)
	return Token{p, value}, ok && len(words) == 0
}

// Step undoes StepID.
func (n *Names) Step(id petri.ID) (Step, error) {
	origin, words := n.split(id)
	t, ok := n.Transition(origin)
	if !ok {
		return Step{}, fmt.Errorf("the net has no transition with the id %q", origin)
	}
	variables := n.Model.Transitions[t].Variables
	step := Step{t, make([]int64, len(variables))}
	for i := 0; ok && i < len(variables); i++ {
		step.Values[i], ok = n.takeWords(&words, n.Model.Variables[variables[i]].Sort)
	}
	if !ok || len(words) > 0 {
		example := Step{t, make([]int64, len(variables))}
		return Step{}, fmt.Errorf("%q is not a binding of %s; write %s for %s", id, origin, n.StepID(example), n.StepLabel(example))
	}
	return step, nil
}

// Matcher reads what a condition calls some tokens: a coloured place, for all of
// its own, or one colour of it, as Wait.2.1 or Wait<2, 1>. Names serve as ids do.
func (n *Names) Matcher(name string) (func(Token) bool, error) {
	if p, ok := n.placeCalled(name); ok {
		return func(t Token) bool { return t.Place == p }, nil
	}
	wanted, ok := n.Token(petri.ID(name))
	if origin, words := n.split(petri.ID(name)); !ok {
		if p, known := n.placeCalled(string(origin)); known {
			wanted, ok = n.Token(n.join(n.Model.Places[p].ID, words))
		}
	}
	if before, _, found := strings.Cut(name, "<"); !ok && found {
		if wanted.Place, ok = n.placeCalled(before); ok {
			e, err := n.Model.Marking(name[len(before):], n.Model.Places[wanted.Place].Sort)
			if err != nil {
				return nil, err
			}
			if ok = e.Single(); ok {
				wanted.Colour = e.Colour(nil)
			}
		}
	}
	if !ok {
		return nil, fmt.Errorf("%q is neither one place nor one colour of a place, such as 'p<1>'", name)
	}
	return func(t Token) bool { return t == wanted }, nil
}

func (n *Names) placeCalled(name string) (place int, ok bool) {
	if p, ok := n.Place(petri.ID(name)); ok {
		return p, true
	}
	named := 0
	for p, candidate := range n.Model.Places {
		if n.doc.Label(candidate.ID) == name {
			place, named = p, named+1
		}
	}
	return place, named == 1
}
