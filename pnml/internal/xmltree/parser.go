package xmltree

import (
	"strings"

	"github.com/knitnet/knitnet/pnml/internal/source"
)

// The limits on a document.
const (
	maxDepth = 10_000
	// maxHeld bounds the elements in memory at once, which are those outside nodes and arcs.
	maxHeld  = 5_000_000
	maxAttrs = 500
)

// Parser reads one document. After the first error its methods do nothing.
//
// Comments, processing instructions and white space between elements are
// dropped. So is the root's prefix wherever it occurs, with its declaration.
type Parser struct {
	// Comment, if set, sees every comment.
	Comment func(text string)

	file       *source.Text
	text       string
	at, depth  int
	rootPrefix string
	err        error
	pool       []*Element
	held       int
	joined     []byte
}

// NewParser returns a parser at the start of the file.
func NewParser(file *source.Text) *Parser { return &Parser{file: file, text: file.Content} }

// Parse parses a whole document.
func Parse(xml string) (*Element, error) {
	p := NewParser(&source.Text{Content: xml})
	root := p.Root()
	p.Content(root, nil)
	return root, p.Finish()
}

// Err returns the first error.
func (p *Parser) Err() error { return p.err }

func (p *Parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = p.file.Errorf(p.at, format, args...)
	}
	p.at = len(p.text)
}

// Root parses up to the end of the root's start tag.
func (p *Parser) Root() *Element {
	if p.skipMisc(); !p.sees("<") {
		p.fail("the file holds no XML element")
	}
	root := p.startTag()
	p.rootPrefix = root.Prefix
	p.dropRootPrefix(root)
	return root
}

// Finish checks that nothing follows the root, and returns the first error.
func (p *Parser) Finish() error {
	if p.skipMisc(); p.at < len(p.text) {
		p.fail("%q follows the end of the document", p.ahead())
	}
	return p.err
}

// Content parses what follows the start tag of e. Given a visit, it calls that
// with each child's start tag: visit must parse the child's content, and says
// whether to keep the child.
func (p *Parser) Content(e *Element, visit func(child *Element) (keep bool)) {
	if !e.open {
		return
	}
	e.open = false
	p.depth++
	nested, mixed := false, false
	for p.err == nil {
		text := p.characters()
		blank := Trim(text) == ""
		mixed = mixed || !blank
		if p.at == len(p.text) {
			p.fail("the file ends inside <%s>, which starts on line %d; it may have been cut short", e.Name, p.file.Line(e.Offset))
			break
		}
		closing := p.sees("</")
		if text != "" && (mixed || closing && !nested) {
			run := p.element()
			run.Data = text
			e.With(run)
		}
		if closing {
			p.endTag(e)
			break
		}
		nested = true
		if child := p.startTag(); visit == nil {
			p.Content(child, nil)
			e.With(child)
		} else if visit(child) {
			e.With(child)
		}
	}
	p.depth--
}

// Glance parses the content of e, whose start tag was just read, shows e to each look, and forgets it.
func (p *Parser) Glance(e *Element, looks ...func(*Element)) {
	held := p.held - 1
	if p.Content(e, nil); p.err == nil {
		for _, look := range looks {
			look(e)
		}
		p.err = p.file.Advance(p.at - e.Offset)
	}
	p.held = held
}

// Revisit parses the element at offset again. It is valid only while use runs.
func (p *Parser) Revisit(offset int, use func(*Element) error) (err error) {
	p.at = offset
	p.Glance(p.startTag(), func(e *Element) { err = use(e) })
	if err != nil {
		return err
	}
	return p.err
}

func (p *Parser) element() *Element {
	if p.held == len(p.pool) {
		if p.held == maxHeld {
			p.fail("the file has more than %d elements besides its nodes and arcs, which is the limit", maxHeld)
		}
		p.pool = append(p.pool, new(Element))
	}
	e := p.pool[p.held]
	p.held++
	*e = Element{Attrs: e.Attrs[:0], Children: e.Children[:0], Offset: p.at}
	return e
}

func (p *Parser) startTag() *Element {
	e := p.element()
	if p.depth >= maxDepth {
		p.fail("elements are nested more than %d deep, which is the limit", maxDepth)
	}
	if !p.accept("<") {
		return e
	}
	e.Prefix, e.Name = p.name()
	for p.err == nil {
		p.skipSpace()
		if e.open = p.accept(">"); e.open || p.accept("/>") {
			break
		}
		p.attribute(e)
	}
	p.dropRootPrefix(e)
	return e
}

func (p *Parser) attribute(e *Element) {
	var a Attr
	a.Prefix, a.Name = p.name()
	p.skipSpace()
	assigned := p.accept("=")
	if p.skipSpace(); !assigned || !p.sees(`"`) && !p.sees("'") {
		p.unexpected("a quoted value for the attribute " + a.Name + " of <" + e.Name + ">")
		return
	}
	length := strings.IndexByte(p.text[p.at+1:], p.text[p.at])
	if length < 0 {
		p.fail("the value of %s in <%s> never ends; the file may have been cut short", a.Name, e.Name)
		return
	}
	a.Value = p.attributeValue(p.text[p.at+1 : p.at+1+length])
	if a.Prefix == p.rootPrefix {
		a.Prefix = ""
	}
	for _, other := range e.Attrs {
		if other.Name == a.Name && other.Prefix == a.Prefix {
			p.fail("<%s> has the attribute %s twice", e.Name, a.Name)
		}
	}
	if len(e.Attrs) == maxAttrs {
		p.fail("<%s> has more than %d attributes, which is the limit", e.Name, maxAttrs)
	}
	if p.err == nil {
		p.at += length + 2
		e.Attrs = append(e.Attrs, a)
	}
}

func (p *Parser) dropRootPrefix(e *Element) {
	if p.rootPrefix == "" {
		return
	}
	if e.Prefix == p.rootPrefix {
		e.Prefix = ""
	}
	for i, a := range e.Attrs {
		if a.Prefix == "xmlns" && a.Name == p.rootPrefix {
			e.Attrs = append(e.Attrs[:i], e.Attrs[i+1:]...)
			return
		}
	}
}

func (p *Parser) endTag(e *Element) {
	p.at += len("</")
	prefix, name := p.name()
	if p.skipSpace(); !p.sees(">") {
		p.unexpected("the end of the tag </" + name + ">")
	}
	if p.err == nil && (name != e.Name || prefix != e.Prefix && prefix != p.rootPrefix) {
		p.fail("</%s> does not match <%s> on line %d", name, e.Name, p.file.Line(e.Offset))
	}
	p.accept(">")
}
