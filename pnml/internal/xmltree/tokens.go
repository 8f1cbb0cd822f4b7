package xmltree

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/knitnet/knitnet/pnml/internal/source"
)

func (p *Parser) sees(s string) bool { return strings.HasPrefix(p.text[p.at:], s) }

func (p *Parser) accept(s string) bool {
	seen := p.sees(s)
	if seen {
		p.at += len(s)
	}
	return seen
}

func (p *Parser) ahead() string {
	line, _, _ := strings.Cut(p.text[p.at:], "\n")
	return source.Excerpt(line)
}

func (p *Parser) unexpected(wanted string) {
	if Trim(p.text[p.at:]) == "" {
		p.fail("the file ends where %s should be; it may have been cut short", wanted)
	} else {
		p.fail("expected %s, but found %q", wanted, p.ahead())
	}
}

func (p *Parser) skipSpace() {
	for p.at < len(p.text) && isSpace(p.text[p.at]) {
		p.at++
	}
}

// until returns the text before end, and moves past that.
func (p *Parser) until(end, what string) string {
	text, _, found := strings.Cut(p.text[p.at:], end)
	if !found {
		p.fail("%s never ends; the file may have been cut short", what)
		return ""
	}
	p.at += len(text) + len(end)
	return text
}

// skipAside skips one comment or processing instruction.
func (p *Parser) skipAside() bool {
	switch {
	case p.accept("<!--"):
		if text := p.until("-->", "a comment"); p.Comment != nil {
			p.Comment(text)
		}
	case p.accept("<?"):
		p.until("?>", "a processing instruction")
	default:
		return false
	}
	return true
}

// skipMisc skips what may stand before and after the root.
func (p *Parser) skipMisc() {
	for {
		if p.skipSpace(); p.accept("<!DOCTYPE") {
			p.skipDoctype()
		} else if !p.skipAside() {
			return
		}
	}
}

func (p *Parser) skipDoctype() {
	for depth := 1; depth > 0 && p.at < len(p.text); {
		if p.skipAside() {
			continue
		}
		c := p.text[p.at]
		p.at++
		switch c {
		case '"', '\'':
			p.until(string(c), "the DOCTYPE")
		case '<':
			depth++
		case '>':
			depth--
		}
	}
}

var asciiName = func() (table [utf8.RuneSelf]bool) {
	for c := range table {
		table[c] = IsNameRune(rune(c))
	}
	return table
}()

// IsNameStart reports whether an XML name may start with r.
func IsNameStart(r rune) bool { return r == '_' || unicode.IsLetter(r) && (r < 0x80 || r >= 0xc0) }

// IsNameRune reports whether an XML name without a prefix may hold r.
func IsNameRune(r rune) bool {
	return IsNameStart(r) || r == '-' || r == '.' || unicode.IsDigit(r) || unicode.IsMark(r)
}

func (p *Parser) name() (prefix, name string) {
	if name = p.localName(); p.accept(":") {
		return name, p.localName()
	}
	return "", name
}

func (p *Parser) localName() string {
	rest := p.text[p.at:]
	if first, _ := utf8.DecodeRuneInString(rest); !IsNameStart(first) {
		p.unexpected("the name of an element or attribute")
		return "?"
	}
	for i, r := range rest {
		if r < utf8.RuneSelf && !asciiName[r] || r >= utf8.RuneSelf && !IsNameRune(r) {
			rest = rest[:i]
			break
		}
	}
	p.at += len(rest)
	return rest
}

// characters returns the text up to the next tag, joined across comments and CDATA sections.
func (p *Parser) characters() string {
	text := p.plainText()
	if !p.sees("<!") && !p.sees("<?") {
		return text
	}
	p.joined = append(p.joined[:0], text...)
	for {
		if p.accept("<![CDATA[") {
			p.joined = append(p.joined, p.until("]]>", "a CDATA section")...)
		} else if !p.skipAside() {
			return string(p.joined)
		}
		p.joined = append(p.joined, p.plainText()...)
	}
}

func (p *Parser) plainText() string {
	raw := p.text[p.at:]
	if end := strings.IndexByte(raw, '<'); end >= 0 {
		raw = raw[:end]
	}
	text := p.unescape(raw)
	if p.err == nil {
		p.at += len(raw)
	}
	return text
}

var lineBreaksToSpaces = strings.NewReplacer("\n", " ", "\t", " ")

func (p *Parser) attributeValue(raw string) string {
	if strings.IndexByte(raw, '<') >= 0 {
		p.fail("the value %q holds a <, or lacks its closing quote", source.Excerpt(raw))
		return ""
	}
	return p.unescape(lineBreaksToSpaces.Replace(raw))
}

var entities = map[string]rune{"lt": '<', "gt": '>', "amp": '&', "quot": '"', "apos": '\''}

// unescape resolves the references in raw, which starts at the parser's position.
func (p *Parser) unescape(raw string) string {
	before, rest, found := strings.Cut(raw, "&")
	if !found {
		return raw
	}
	var text strings.Builder
	for ; found; before, rest, found = strings.Cut(rest, "&") {
		name, after, closed := strings.Cut(rest, ";")
		r := referenced(name)
		if !closed || !source.Allowed(r) {
			p.at += len(raw) - len(rest) - 1
			p.fail("%q is not a known character or entity; write a lone & as &amp;", source.Excerpt("&"+name))
			return ""
		}
		text.WriteString(before)
		text.WriteRune(r)
		rest = after
	}
	text.WriteString(before)
	return text.String()
}

// referenced returns the character that a reference stands for, or 0.
func referenced(name string) rune {
	digits, numeric := strings.CutPrefix(name, "#")
	if !numeric {
		return entities[name]
	}
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 21)
	if err != nil {
		return 0
	}
	return rune(code)
}
