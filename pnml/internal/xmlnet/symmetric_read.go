package xmlnet

import (
	"fmt"
	"hash/fnv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/symmetric"
)

// The labels of a symmetric net.
const (
	declarationLabel = "declaration"
	domainLabel      = "type"
	markingLabel     = "hlinitialMarking"
	guardLabel       = "condition"
	inscriptionLabel = "hlinscription"
)

// typedEntry is an entry of our block: a label's text as it was typed, where its structure would
// read back as another. It counts as long as that structure has the fingerprint in its attribute.
const typedEntry = "typed"

func init() {
	codecs = append(codecs, &codec{
		kind: petri.Symmetric, netType: standardURL + "grammar/symmetricnet", standard: true,
		claims: func(netType string) bool {
			return slices.ContainsFunc([]string{"symmetricnet", "highlevelnet", "hlpng"}, func(word string) bool {
				return strings.Contains(strings.ToLower(netType), word)
			})
		},
		reader: newSymmetricReader, writer: newSymmetricWriter,
	})
}

func isHighLevelLabel(name string) bool {
	return name == domainLabel || name == markingLabel || name == guardLabel || name == inscriptionLabel
}

// labelKey names a label of the net, of a node, or of the arc from id to target.
type labelKey struct {
	label      string
	id, target petri.ID
}

type symmetricReader struct {
	r       *reader
	decoder *symmetric.Decoder
	typed   map[labelKey]*element
	// declarations is the text as typed, if the file still has the structure that it gave.
	declarations *string
}

// fingerprint tells structures apart, whatever their white space and order of attributes.
func fingerprint(structures ...*element) string {
	sum := fnv.New64a()
	var add func(e *element)
	add = func(e *element) {
		if e == nil || e.Name == "" {
			return
		}
		words := make([]string, len(e.Attrs))
		for i, a := range e.Attrs {
			words[i] = a.Name + "=" + a.Value
		}
		slices.Sort(words)
		_, _ = io.WriteString(sum, e.Name+" "+strings.Join(words, " ")+"(")
		for _, child := range e.Children {
			add(child)
		}
		_, _ = io.WriteString(sum, ")")
	}
	for _, e := range structures {
		add(e)
	}
	return strconv.FormatUint(sum.Sum64(), 16)
}

func (s *section) takeDeclarations() []*element {
	labels := s.All(declarationLabel)
	s.Take(declarationLabel)
	for _, inner := range s.sections {
		labels = append(labels, inner.takeDeclarations()...)
	}
	return labels
}

func newSymmetricReader(r *reader) (kindReader, error) {
	s := &symmetricReader{r: r, typed: map[labelKey]*element{}}
	for _, e := range r.block.All(typedEntry) {
		s.typed[labelKey{e.Attr("label"), petri.ID(e.Exact("id")), petri.ID(e.Exact("target"))}] = e
	}
	var structures []*element
	for _, label := range r.net.takeDeclarations() {
		if label.Child("structure") == nil && valueOf(label) != "" {
			return nil, r.File.Errorf(label.Offset, "a <declaration> has no <structure>, and its text is in a language that Knitnet does not know")
		}
		structures = append(structures, label.Child("structure").All("declarations")...)
	}
	var at *element
	var err error
	if s.decoder, at, err = symmetric.NewDecoder(structures, r.writer != knitnet && s.movesIntegers(structures)); err != nil {
		return nil, r.File.Errorf(at.Offset, "the declaration of %q: %w", at.Attr("id"), err)
	}
	key := labelKey{label: declarationLabel}
	if text, ok := s.asTyped(key, structures...); ok {
		s.declarations = &text
	} else if s.typed[key] != nil {
		clear(s.typed) // They may speak of what is no longer declared.
	}
	return s, nil
}

// movesIntegers reports whether the file could be one of those that take successors in a range.
func (s *symmetricReader) movesIntegers(declarations []*element) bool {
	ranges, variables := map[string]bool{}, map[string]bool{}
	for _, list := range declarations {
		for _, e := range list.All("namedsort") {
			ranges[e.Attr("id")] = e.Child("finiteintrange") != nil
		}
	}
	for _, list := range declarations {
		for _, e := range list.All("variabledecl") {
			variables[e.Attr("id")] = e.Child("finiteintrange") != nil || ranges[e.Child("usersort").Attr("declaration")]
		}
	}
	var moves func(e *element) bool
	moves = func(e *element) bool {
		if operand := e.Child("subterm"); e.Name == "successor" || e.Name == "predecessor" {
			if variables[operand.Child("variable").Attr("refvariable")] || operand.Child("finiteintrangeconstant") != nil {
				return true
			}
		}
		return slices.ContainsFunc(e.Children, moves)
	}
	found := false
	var look func(in *section)
	look = func(in *section) {
		// A fault is met again when the element is read.
		_ = s.r.each(slices.Concat(in.nodes, in.arcs), func(e *element) error {
			found = found || moves(e)
			return nil
		})
		for _, inner := range in.sections {
			look(inner)
		}
	}
	look(s.r.net.section)
	return found
}

func (s *symmetricReader) asTyped(key labelKey, structures ...*element) (string, bool) {
	entry := s.typed[key]
	if entry == nil {
		return "", false
	}
	if entry.Attr("over") != fingerprint(structures...) {
		s.r.Altered = true
		s.r.Notice(entry.Offset, "another tool has changed a <%s>, so the text that was typed for it in Knitnet was dropped", key.label)
		return "", false
	}
	return exactText(entry, entry.Text()), true
}

// take removes a label's text and structure. Its graphics stay, as foreign data.
func (s *symmetricReader) take(e *element, key labelKey, decode func(structure *element) (string, error)) (string, error) {
	if len(e.All(key.label)) > 1 {
		return "", fmt.Errorf("it has more than one <%s>", key.label)
	}
	label := e.Child(key.label)
	structure, text := label.Take("structure"), strings.Clone(takeValue(label))
	if label.Empty() {
		e.Take(key.label)
	}
	if typed, ok := s.asTyped(key, structure); ok {
		return typed, nil
	}
	if structure == nil {
		return text, nil
	}
	text, err := decode(structure)
	if err != nil {
		return "", fmt.Errorf("<%s>: %w", key.label, err)
	}
	return text, nil
}

// orCount falls back on a label of place/transition nets, which some tools use for plain tokens.
func (s *symmetricReader) orCount(text, domain string, e *element, label string, unsaid int64) (string, error) {
	count, _, err := s.r.takeCount(e, label, unsaid)
	if e.Take(label); err != nil || text != "" || count == unsaid {
		return text, err
	}
	if domain != "" {
		return "", fmt.Errorf("<%s> gives a count of %d, but not the colours", label, count)
	}
	return strconv.FormatInt(count, 10), nil
}

func (s *symmetricReader) node(e *element, node *petri.Node) (err error) {
	a := &node.Annotations
	switch {
	case node.Ref != "":
	case node.Kind == petri.Transition:
		a.Guard, err = s.take(e, labelKey{label: guardLabel, id: node.ID}, s.decoder.Guard)
	default:
		if a.Domain, err = s.take(e, labelKey{label: domainLabel, id: node.ID}, s.decoder.Domain); err != nil {
			return err
		}
		a.Marking, err = s.take(e, labelKey{label: markingLabel, id: node.ID}, func(structure *element) (string, error) {
			return s.decoder.Tokens(structure, a.Domain, false)
		})
		if err == nil {
			a.Marking, err = s.orCount(a.Marking, a.Domain, e, "initialMarking", 0)
		}
	}
	return err
}

// domainAt returns the colour of the place at an arc.
func domainAt(net *petri.Net, arc petri.Arc) string {
	place, _ := net.Node(net.Resolve(arc.Source))
	if place.Kind != petri.Place {
		place, _ = net.Node(net.Resolve(arc.Target))
	}
	return place.Annotations.Domain
}

func (s *symmetricReader) arc(e *element, arc *petri.Arc) (err error) {
	domain := domainAt(s.r.Net(), *arc)
	arc.Inscription, err = s.take(e, labelKey{inscriptionLabel, arc.Source, arc.Target}, func(structure *element) (string, error) {
		return s.decoder.Tokens(structure, domain, true)
	})
	if err == nil {
		arc.Inscription, err = s.orCount(arc.Inscription, domain, e, "inscription", 1)
	}
	return err
}

func (s *symmetricReader) finish() error {
	if s.r.Info.Declarations = s.decoder.Text; s.declarations != nil {
		s.r.Info.Declarations = *s.declarations
	}
	return nil
}
