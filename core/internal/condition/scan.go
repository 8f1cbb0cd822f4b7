package condition

import (
	"fmt"
	"strings"
	"unicode"
)

// Error is a mistake in the text of a condition.
type Error struct {
	Column  int // in characters, from 1
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("column %d: %s", e.Column, e.Message) }

type tokenKind uint8

const (
	endToken tokenKind = iota
	symbolToken
	numberToken
	nameToken
)

type token struct {
	kind   tokenKind
	text   string // a symbol's is its main spelling
	column int
}

func (t token) errorf(format string, args ...any) error {
	return &Error{t.column, fmt.Sprintf(format, args...)}
}

func (t token) String() string {
	if t.kind == endToken {
		return "the end"
	}
	return fmt.Sprintf("%q", t.text)
}

var spellings = map[string]string{
	"and": "and", "&&": "and", "&": "and", "or": "or", "||": "or", "|": "or", "not": "not", "!": "not",
	"true": "true", "false": "false", "(": "(", ")": ")", "+": "+", "-": "-", "*": "*",
	"<": "<", "<=": "<=", "≤": "<=", ">": ">", ">=": ">=", "≥": ">=", "=": "=", "==": "=", "!=": "!=", "≠": "!=",
}

func scan(text string) ([]token, error) {
	var tokens []token
	runes := []rune(text)
	for at := 0; at < len(runes); {
		if unicode.IsSpace(runes[at]) {
			at++
			continue
		}
		t, length, problem := scanToken(runes[at:])
		if problem != "" {
			return nil, &Error{at + 1, problem}
		}
		t.column = at + 1
		tokens, at = append(tokens, t), at+length
	}
	return append(tokens, token{column: len(runes) + 1}), nil
}

func scanToken(rest []rune) (t token, length int, problem string) {
	if rest[0] == '"' || rest[0] == '\'' {
		return scanQuoted(rest)
	}
	for length < len(rest) && inWord(rest[length]) {
		length++
	}
	if word := string(rest[:length]); length > 0 {
		switch {
		case spellings[word] != "":
			return token{kind: symbolToken, text: word}, length, ""
		case strings.Trim(word, "0123456789") == "":
			return token{kind: numberToken, text: word}, length, ""
		}
		return token{kind: nameToken, text: word}, length, ""
	}
	for length = min(2, len(rest)); length > 0; length-- {
		if symbol := spellings[string(rest[:length])]; symbol != "" {
			return token{kind: symbolToken, text: symbol}, length, ""
		}
	}
	return t, 0, fmt.Sprintf("unexpected %q; put a name with such characters in quotes", rest[0])
}

func inWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '_' || r == '.'
}

func scanQuoted(rest []rune) (t token, length int, problem string) {
	var name strings.Builder
	for i := 1; i < len(rest); i++ {
		if rest[i] == rest[0] {
			return token{kind: nameToken, text: name.String()}, i + 1, ""
		}
		if rest[i] == '\\' && i+1 < len(rest) && (rest[i+1] == rest[0] || rest[i+1] == '\\') {
			i++
		}
		name.WriteRune(rest[i])
	}
	return t, 0, "this quote is never closed"
}
