// Package tina reads the .net and .ndr formats of the Tina toolbox, and writes .net.
package tina

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/draft"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmlnet"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

// scanner holds what the two formats share. After the first error it is at the end of the text.
type scanner struct {
	*draft.Draft
	text       string
	at         int
	err        error
	names      *draft.Names
	priorities []*xmltree.Element
}

func newScanner(d *draft.Draft) scanner {
	d.File.Passes = 2
	return scanner{Draft: d, text: d.File.Content, names: d.Names()}
}

func (s *scanner) check(err error) {
	if s.err == nil {
		s.err = err
	}
	if s.err != nil {
		s.at = len(s.text)
	}
}

func (s *scanner) fail(format string, args ...any) {
	if s.err == nil {
		s.check(s.File.Errorf(min(s.at, len(strings.TrimRight(s.text, " \n"))), format, args...))
	}
}

func (s *scanner) expected(what string) {
	line, _, _ := strings.Cut(s.text[s.at:], "\n")
	if line == "" {
		s.fail("expected %s, but the declaration ends", what)
	} else {
		s.fail("expected %s, but found %q", what, source.Excerpt(line))
	}
}

// skip passes white space, and comments, which run from # to the end of the line.
func skip(text string, at int) int {
	for {
		rest := strings.TrimLeftFunc(text[at:], unicode.IsSpace)
		if at = len(text) - len(rest); !strings.HasPrefix(rest, "#") {
			return at
		}
		comment, _, _ := strings.Cut(rest, "\n")
		at += len(comment)
	}
}

// quoted reads {text}, in which a backslash escapes braces and itself.
func (s *scanner) quoted() string {
	var text strings.Builder
	for i := s.at + 1; i < len(s.text); i++ {
		c := s.text[i]
		if c == '}' {
			s.at = i + 1
			return text.String()
		}
		if c == '\\' && i+1 < len(s.text) && strings.IndexByte(`{}\`, s.text[i+1]) >= 0 {
			i++
		}
		text.WriteByte(s.text[i])
	}
	s.fail("a name in braces never ends")
	return ""
}

func isNameRune(r rune) bool {
	return r == '_' || r == '\'' || r == '.' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && !unicode.IsSpace(r)
}

func word(text string, belongs func(rune) bool) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, belongs))]
}

var multipliers = map[byte]int64{'K': 1e3, 'M': 1e6, 'G': 1e9, 'T': 1e12, 'P': 1e15, 'E': 1e18}

// count parses a weight or marking, such as 3 or 6K.
func (s *scanner) count(what, text string, least int64) int64 {
	if last := len(text) - 1; last > 0 && multipliers[text[last]] > 0 {
		factor := multipliers[text[last]]
		if n, err := draft.Count(text[:last], least); err == nil && n <= math.MaxInt64/factor {
			return n * factor
		}
	}
	n, err := draft.Count(text, least)
	if err != nil {
		s.fail("the %s %w", what, err)
	}
	return n
}

// weight parses what follows a node's name on an arc: nothing, 2, *2, ?2 or ?-2.
func (s *scanner) weight(text string) (petri.ArcKind, int64) {
	kind := petri.Normal
	switch {
	case text == "":
		return kind, 1
	case text[0] == '!':
		s.fail("%q makes a stopwatch arc; Knitnet has normal, read, inhibitor and reset arcs", source.Excerpt(text))
	case strings.HasPrefix(text, "?-"):
		kind, text = petri.Inhibitor, text[2:]
	case text[0] == '?':
		kind, text = petri.Read, text[1:]
	case text[0] == '*':
		text = text[1:]
	}
	return kind, s.count("weight", text, 1)
}

// interval is a transition's firing interval. An upper bound of "w" is infinite.
type interval struct {
	lower, upper         string
	lowerOpen, upperOpen bool
}

// keepInterval returns the interval in the form that Tina's own PNML gives it, or "" if it allows any time.
func (s *scanner) keepInterval(i interval) string {
	s.count("earliest time", i.lower, 0)
	upper := xmltree.New("ci").WithText("infty")
	if i.upper != "w" {
		s.count("latest time", i.upper, 0)
		upper = xmltree.New("cn").WithText(i.upper)
	} else if i.upperOpen = true; i.lower == "0" && !i.lowerOpen {
		return ""
	}
	s.Ignore(xmlnet.TimeIntervals)
	closure := map[[2]bool]string{
		{false, false}: "closed", {false, true}: "closed-open", {true, false}: "open-closed", {true, true}: "open",
	}[[2]bool{i.lowerOpen, i.upperOpen}]
	bounds := xmltree.New("interval", "xmlns", "http://www.w3.org/1998/Math/MathML", "closure", closure)
	return xmlnet.Keep(xmltree.New("delay").With(bounds.With(xmltree.New("cn").WithText(i.lower), upper)))
}

func (s *scanner) keepPriority(higher, lower []petri.ID) {
	s.Ignore(xmlnet.Priorities)
	priority := xmltree.New("priority")
	for _, id := range higher {
		priority.With(xmltree.New("higher", "idref", string(id)))
	}
	for _, id := range lower {
		priority.With(xmltree.New("lower", "idref", string(id)))
	}
	s.priorities = append(s.priorities, priority)
}

// twice runs a pass for the nodes and then one for the rest, so that no arc or note takes a node's id.
func (s *scanner) twice(declaration func(nodesOnly bool)) error {
	for _, nodesOnly := range []bool{true, false} {
		for s.at = skip(s.text, 0); s.at < len(s.text) && s.err == nil; s.at = skip(s.text, s.at) {
			start := s.at
			declaration(nodesOnly)
			s.check(s.Check(start))
			s.check(s.File.Advance(s.at - start))
		}
	}
	if len(s.priorities) > 0 {
		s.Info.Foreign = xmlnet.KeepOnNet(xmltree.New("toolspecific", "tool", "Tina", "version", "3").With(s.priorities...))
	}
	return s.err
}

func noteText(text string) string { return strings.Clone(strings.ReplaceAll(text, `\n`, "\n")) }
