// Package lola reads and writes the low-level format of the LoLA model checker.
package lola

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/draft"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmlnet"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

var (
	keywords          = []string{"PLACE", "SAFE", "MARKING", "TRANSITION", "CONSUME", "PRODUCE", "WEAK", "STRONG", "FAIR"}
	highLevelKeywords = []string{"SORT", "FUNCTION", "VAR", "GUARD"}
	taskKeywords      = []string{"ANALYSE", "FORMULA", "AUTOMATON"}
)

func isDelimiter(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;:(){}", r) }

// scan returns the token at or after an offset, or "" at the end. A comment that never ends is a token.
func scan(text string, at int) (token string, start int) {
	for {
		rest := strings.TrimLeftFunc(text[at:], unicode.IsSpace)
		at = len(text) - len(rest)
		opening, closing := "{", "}"
		if strings.HasPrefix(rest, "/*") {
			opening, closing = "/*", "*/"
		}
		if !strings.HasPrefix(rest, opening) {
			end := strings.IndexFunc(rest, isDelimiter)
			if end < 0 {
				end = len(rest)
			}
			return rest[:min(max(end, 1), len(rest))], at
		}
		length := strings.Index(rest[len(opening):], closing)
		if length < 0 {
			return opening, at
		}
		at += len(opening) + length + len(closing)
	}
}

// Is reports whether the text starts like a LoLA file.
func Is(text string) bool {
	first, _ := scan(text, 0)
	return first == "PLACE" || slices.Contains(highLevelKeywords, first)
}

type parser struct {
	*draft.Draft
	names     *draft.Names
	token     string
	at        int // of the token
	err       error
	nodesOnly bool
}

// Parse reads a net. It goes over the file twice, so that no arc takes the id of a later transition.
func Parse(d *draft.Draft) error {
	d.File.Passes = 2
	p := &parser{Draft: d, names: d.Names()}
	for _, p.nodesOnly = range []bool{true, false} {
		if p.token, p.at = "", 0; p.err == nil {
			p.next()
			p.net()
		}
	}
	return p.err
}

func (p *parser) check(err error) {
	if p.err == nil {
		p.err = err
	}
	if p.err != nil {
		p.token = ""
	}
}

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.check(p.File.Errorf(p.at, format, args...))
	}
}

func (p *parser) next() {
	if p.err != nil {
		return
	}
	token, at := scan(p.File.Content, p.at+len(p.token))
	if token == "" {
		at = p.at + len(p.token) // A message about the end names the last line that holds something.
	}
	err := p.File.Advance(at - p.at)
	p.token, p.at = token, at
	if p.check(err); token == "{" || token == "/*" {
		p.fail("a comment never ends")
	}
}

func (p *parser) accept(token string) bool {
	seen := p.token == token
	if seen {
		p.next()
	}
	return seen
}

func (p *parser) expected(what string) {
	switch {
	case slices.Contains(highLevelKeywords, p.token):
		p.fail("%s belongs to LoLA's high-level format, and only place/transition nets can be read", p.token)
	case p.token == "":
		p.fail("the file ends where %s should be; it may have been cut short", what)
	default:
		p.fail("expected %s, but found %q", what, source.Excerpt(p.token))
	}
}

func (p *parser) need(token string) {
	if !p.accept(token) {
		p.expected(`"` + token + `"`)
	}
}

func (p *parser) seesName() bool {
	return p.token != "" && !strings.ContainsFunc(p.token, isDelimiter) && !slices.Contains(keywords, p.token)
}

func (p *parser) name(of petri.NodeKind) string {
	name := p.token
	if !p.seesName() {
		p.expected("the name of a " + of.String())
	}
	p.next()
	return name
}

func (p *parser) count(what string, least int64) int64 {
	n, err := draft.Count(p.token, least)
	if err != nil {
		p.fail("the %s %w", what, err)
	}
	p.next()
	return n
}

func (p *parser) declare(at int, name string, node petri.Node) petri.ID {
	id, _ := p.names.Find(node.Kind, name)
	if p.nodesOnly && p.err == nil {
		var err error
		id, err = p.names.Declare(at, name, node)
		p.check(err)
	}
	return id
}

func (p *parser) keep(feature, tag, value string) string {
	p.Ignore(feature)
	return xmlnet.Keep(xmltree.New("toolspecific", "tool", "LoLA", "version", "2").With(xmltree.New(tag).WithText(value)))
}

func (p *parser) net() {
	for p.need("PLACE"); p.token != "MARKING" && p.err == nil; {
		p.places()
	}
	p.need("MARKING")
	p.multiset("marking", 0, func(at int, place petri.ID, tokens int64) {
		p.UpdateNode(place, func(n *petri.Node) {
			if tokens > math.MaxInt64-n.Tokens {
				p.check(p.File.Errorf(at, "the markings of %q add up to more than 2^63-1", place))
			} else {
				n.Tokens += tokens
			}
		})
	})
	for p.accept("TRANSITION") {
		p.transition()
	}
	if !slices.Contains(taskKeywords, p.token) && p.token != "" {
		p.expected(`"TRANSITION"`)
	} else if p.token != "" && !p.nodesOnly {
		p.Ignore("verification tasks")
		task := xmltree.New("task").WithText(strings.TrimSpace(p.File.Content[p.at:]))
		p.Info.Foreign = xmlnet.KeepOnNet(xmltree.New("toolspecific", "tool", "LoLA", "version", "1").With(task))
	}
}

// places reads one list of places. SAFE is a promise to LoLA, not a capacity: it blocks no firing.
func (p *parser) places() {
	var foreign string
	if p.accept("SAFE") {
		bound := "1"
		if p.token != ":" {
			bound = p.token
			p.count("bound", 0)
		}
		p.need(":")
		foreign = p.keep("SAFE bounds", "safe", bound)
	}
	for more := p.token != ";"; more; more = p.accept(",") {
		at := p.at
		p.declare(at, p.name(petri.Place), petri.Node{Foreign: foreign})
		if p.token == ":" {
			p.fail("a place with a sort belongs to LoLA's high-level format, and only place/transition nets can be read")
		}
	}
	p.need(";")
}

// multiset reads "a: 2, b;". Repeated places add up.
func (p *parser) multiset(what string, least int64, add func(at int, place petri.ID, count int64)) {
	for more := p.token != ";"; more; more = p.accept(",") {
		at, name, count := p.at, p.token, int64(1)
		place, known := p.names.Find(petri.Place, name)
		if !known && p.seesName() {
			p.fail("%q is not declared as a place", source.Excerpt(name))
		}
		if p.name(petri.Place); p.accept(":") {
			count = p.count(what, least)
		}
		if !p.nodesOnly && p.err == nil {
			add(at, place, count)
		}
	}
	p.need(";")
}

func (p *parser) transition() {
	at := p.at
	name := p.name(petri.Transition)
	node := petri.Node{Kind: petri.Transition}
	if fairness := p.token; p.accept("WEAK") || p.accept("STRONG") {
		p.need("FAIR")
		node.Foreign = p.keep("fairness", "fair", strings.ToLower(fairness))
	}
	id := p.declare(at, name, node)
	connect := func(at int, source, target petri.ID, weight int64) {
		_, err := p.Arc(at, petri.Arc{Source: source, Target: target, Weight: weight})
		p.check(err)
	}
	p.need("CONSUME")
	p.multiset("weight", 1, func(at int, place petri.ID, weight int64) { connect(at, place, id, weight) })
	p.need("PRODUCE")
	p.multiset("weight", 1, func(at int, place petri.ID, weight int64) { connect(at, id, place, weight) })
}
