package xmlnet

import (
	"fmt"
	"strings"

	"github.com/beevik/etree"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
	"github.com/knitnet/knitnet/pnml/internal/rewrite"
	"github.com/knitnet/knitnet/pnml/internal/symmetric"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

// typedLabel is a text with the structure that it gives, which is nil if the text is blank or wrong.
type typedLabel struct {
	text      string
	structure *element
}

type symmetricWriter struct {
	net          *petri.Net
	declared     *colour.Declarations
	encoder      *symmetric.Encoder
	declarations *element
	made         map[labelKey]typedLabel
	typed        []*etree.Element
	// unwritten is the first reason for which a label has no structure.
	unwritten error
}

func newSymmetricWriter(w *writer) (kindWriter, error) {
	net := w.net
	s := &symmetricWriter{net: net, made: map[labelKey]typedLabel{}}
	if problems := colour.Problems(net); problems != nil {
		s.unwritten = problems[0]
	}
	s.declared, _ = colour.Declare(net.Info().Declarations)
	kept := net.Info().Foreign
	s.encoder = symmetric.NewEncoder(s.declared, func(id string) bool {
		invented := petri.ID(id) == rewrite.Fresh("net", net) || petri.ID(id) == rewrite.Fresh("page", net)
		return invented || net.Has(petri.ID(id)) || id == string(net.Info().ID) || strings.Contains(kept, `id="`+id+`"`)
	})
	var checks []func(*symmetric.Decoder)
	for node := range net.Nodes() {
		checks = append(checks, s.encodeNode(node)...)
	}
	for arc := range net.Arcs() {
		key := labelKey{inscriptionLabel, arc.Source, arc.Target}
		checks = append(checks, s.encodeTokens(key, arc.Inscription, domainAt(net, arc), s.declared.Inscription))
	}
	if s.unwritten != nil && w.portable {
		return nil, s.unwritten
	}
	s.declarations = s.encoder.Declarations()
	decoder, _, err := symmetric.NewDecoder([]*element{s.declarations}, false)
	if err != nil {
		return nil, fmt.Errorf("the declarations cannot be written: %w", err)
	}
	if text := net.Info().Declarations; decoder.Text != text {
		s.keepTyped(labelKey{label: declarationLabel}, typedLabel{text, s.declarations})
	}
	for _, check := range checks {
		check(decoder)
	}
	return s, nil
}

func (s *symmetricWriter) keepTyped(key labelKey, label typedLabel) {
	e := tag(typedEntry, "label", key.label)
	if key.id != "" {
		e.CreateAttr("id", string(key.id))
	}
	if key.target != "" {
		e.CreateAttr("target", string(key.target))
	}
	e.CreateAttr("over", fingerprint(label.structure))
	e.SetText(PlainText(label.text))
	spellOut(e, label.text)
	s.typed = append(s.typed, e)
}

// add makes a label. It returns the check, due once all is declared, of whether the text needs keeping.
func (s *symmetricWriter) add(key labelKey, text string, content *element, decode func(*symmetric.Decoder, *element) (string, error)) func(*symmetric.Decoder) {
	label := typedLabel{text: text}
	if content != nil {
		label.structure = xmltree.New("structure").With(content)
	}
	s.made[key] = label
	return func(decoder *symmetric.Decoder) {
		read, err := PlainText(text), error(nil)
		if content != nil {
			read, err = decode(decoder, label.structure)
		}
		if err != nil || read != text {
			s.keepTyped(key, label)
		}
	}
}

// encoded returns nil for an expression that is blank, wrong or beyond the standard.
func (s *symmetricWriter) encoded(e *colour.Expr, wrong error, encode func(*colour.Expr) *element) *element {
	if e == nil || wrong != nil {
		return nil
	}
	err := symmetric.Fits(e)
	if err == nil {
		return encode(e)
	}
	if s.unwritten == nil {
		s.unwritten = fmt.Errorf("%s: %w", e, err)
	}
	return nil
}

func (s *symmetricWriter) encodeNode(node petri.Node) []func(*symmetric.Decoder) {
	a := node.Annotations
	if node.Ref != "" {
		return nil
	}
	if node.Kind == petri.Transition {
		guard, err := s.declared.Guard(a.Guard)
		content := s.encoded(guard, err, s.encoder.Condition)
		return []func(*symmetric.Decoder){s.add(labelKey{label: guardLabel, id: node.ID}, a.Guard, content, (*symmetric.Decoder).Guard)}
	}
	var content *element
	if sort, err := s.declared.Sort(a.Domain); err == nil {
		content = s.encoder.Sort(sort)
	}
	return []func(*symmetric.Decoder){
		s.add(labelKey{label: domainLabel, id: node.ID}, a.Domain, content, (*symmetric.Decoder).Domain),
		s.encodeTokens(labelKey{label: markingLabel, id: node.ID}, a.Marking, a.Domain, s.declared.Marking),
	}
}

func (s *symmetricWriter) encodeTokens(key labelKey, text, domain string, check func(string, *colour.Sort) (*colour.Expr, error)) func(*symmetric.Decoder) {
	var content *element
	if sort, err := s.declared.Sort(domain); err == nil {
		tokens, err := check(text, sort)
		content = s.encoded(tokens, err, s.encoder.Multiset)
	}
	return s.add(key, text, content, func(d *symmetric.Decoder, structure *element) (string, error) {
		return d.Tokens(structure, domain, key.label == inscriptionLabel)
	})
}

func (s *symmetricWriter) addLabel(e *etree.Element, key labelKey) {
	made := s.made[key]
	text := PlainText(made.text)
	if text == "" && made.structure == nil {
		return
	}
	if text == "" {
		text = "dot"
	}
	if label := addLabel(e, key.label, "text", text); made.structure != nil {
		label.AddChild(copyOf(made.structure))
	}
}

func (s *symmetricWriter) node(e *etree.Element, node petri.Node) {
	for _, label := range [...]string{domainLabel, markingLabel, guardLabel} {
		s.addLabel(e, labelKey{label: label, id: node.ID})
	}
}

func (s *symmetricWriter) arc(e *etree.Element, arc petri.Arc) {
	s.addLabel(e, labelKey{inscriptionLabel, arc.Source, arc.Target})
}

func (s *symmetricWriter) labels() []*etree.Element {
	return []*etree.Element{copyOf(xmltree.New(declarationLabel).With(xmltree.New("structure").With(s.declarations)))}
}

func (s *symmetricWriter) entries() []*etree.Element { return s.typed }

func (s *symmetricWriter) warnings() []string {
	if s.unwritten == nil {
		return nil
	}
	return []string{fmt.Sprintf("All is saved, but other tools cannot read the net until this is mended: %v.", s.unwritten)}
}
