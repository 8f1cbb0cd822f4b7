package colour

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// largest bounds every number, size and count, which leaves room to add two of them.
const largest = 1 << 62

var keywords = map[string]bool{"all": true, "empty": true, "and": true, "or": true, "not": true, "implies": true, "in": true}

// signs gives each sign its plain spelling. Longer ones come first.
var signs = [][2]string{
	{"++", "++"}, {"--", "--"}, {"..", ".."}, {"<=", "<="}, {">=", ">="}, {"!=", "!="}, {"==", "="}, {"&&", "and"}, {"||", "or"},
	{"⊕", "++"}, {"⊖", "--"}, {"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"∧", "and"}, {"∨", "or"}, {"¬", "not"}, {"!", "not"},
	{"⟨", "<"}, {"⟩", ">"}, {"−", "-"}, {"×", "*"}, {"·", "*"}, {"'", "*"}, {"`", "*"}, {"’", "*"}, {"∈", "in"}, {"•", "dot"},
}

type tokenKind uint8

const (
	endToken tokenKind = iota
	signToken
	nameToken
	numberToken
)

// scanner reads tokens. After the first fault it stands at the end.
type scanner struct {
	rest  string // after the current token
	kind  tokenKind
	text  string
	typed string // the current token as it stands in the text
	value int64
	err   error
	// comments lets # end the text, as it does a line of declarations.
	comments bool
}

func newScanner(text string) *scanner {
	s := &scanner{rest: text}
	s.next()
	return s
}

func newLineScanner(line string) *scanner {
	s := &scanner{rest: line, comments: true}
	s.next()
	return s
}

func (s *scanner) fail(format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf(format, args...)
	}
	s.kind, s.text, s.rest = endToken, "", ""
}

// want fails, saying what should stand here.
func (s *scanner) want(what string) {
	if s.kind == endToken {
		s.fail("the text ends too soon: type %s", what)
	} else {
		s.fail("%s cannot stand here: type %s", s.typed, what)
	}
}

func wordLength(text string) int {
	for i, r := range text {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r) && !unicode.IsMark(r) && r != '′') {
			return i
		}
	}
	return len(text)
}

func (s *scanner) next() {
	text := strings.TrimLeftFunc(s.rest, unicode.IsSpace)
	take := func(kind tokenKind, length int) {
		s.kind, s.text, s.typed, s.rest = kind, text[:length], text[:length], text[length:]
	}
	switch word := wordLength(text); {
	case text == "" || s.comments && text[0] == '#':
		s.kind, s.text, s.rest = endToken, "", ""
	case word > 0 && keywords[text[:word]]:
		take(signToken, word)
	case word > 0:
		take(nameToken, word)
	case text[0] >= '0' && text[0] <= '9':
		take(numberToken, len(text)-len(strings.TrimLeft(text, "0123456789")))
		var err error
		if s.value, err = strconv.ParseInt(s.text, 10, 64); err != nil || s.value >= largest {
			s.fail("%s is too large a number", s.text)
		}
	case text[0] == '"':
		quoted, err := strconv.QuotedPrefix(text)
		if take(nameToken, len(quoted)); err != nil || quoted == `""` {
			s.fail(`a name in quotes is empty or not closed: type it like "my name"`)
		} else {
			s.text, _ = strconv.Unquote(quoted)
		}
	default:
		for _, sign := range signs {
			if strings.HasPrefix(text, sign[0]) {
				take(signToken, len(sign[0]))
				if s.text = sign[1]; s.text == "dot" {
					s.kind = nameToken
				}
				return
			}
		}
		_, length := utf8.DecodeRuneInString(text)
		take(signToken, length)
	}
}

func (s *scanner) at(sign string) bool { return s.kind == signToken && s.text == sign }

func (s *scanner) accept(sign string) bool {
	found := s.at(sign)
	if found {
		s.next()
	}
	return found
}

// acceptWord takes a word that is special only here.
func (s *scanner) acceptWord(word string) bool {
	found := s.kind == nameToken && s.typed == word
	if found {
		s.next()
	}
	return found
}

func (s *scanner) expect(sign, what string) {
	if !s.accept(sign) {
		s.want(what)
	}
}

func (s *scanner) name(what string) string {
	name := s.text
	if s.kind != nameToken {
		s.want(what)
	}
	s.next()
	return name
}

// number reads a whole number with its sign.
func (s *scanner) number(what string) int64 {
	negative := s.accept("-")
	value := s.value
	if s.kind != numberToken {
		s.want(what)
	}
	if s.next(); negative {
		return -value
	}
	return value
}

func (s *scanner) finish(what string) error {
	if s.kind != endToken {
		s.want(what)
	}
	return s.err
}
