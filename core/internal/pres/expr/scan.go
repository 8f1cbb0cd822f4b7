package expr

import (
	"regexp"
	"slices"
	"strings"
)

type wordKind uint8

const (
	endWord wordKind = iota
	numberWord
	nameWord
	symbolWord
)

// word is a piece of the text, from start to end in bytes.
type word struct {
	kind       wordKind
	text       string
	start, end int
}

const plainName = `[\pL_][\pL\pN_]*`

var (
	// Whatever is neither a number nor a name is a symbol, so scanning never fails.
	wordPattern = regexp.MustCompile(`(\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)|(` + plainName + `)|('(?:[^']|'')*')|[<>=!]=|&&|\|\||\S`)
	namePattern = regexp.MustCompile(`^` + plainName + `$`)

	keywords  = []string{"and", "or", "not", "if", "then", "else", "true", "false"}
	spellings = map[string]string{"&&": "and", "||": "or", "!": "not", "=": "==", "≠": "!=", "≤": "<=", "≥": ">=", "·": "*", "×": "*", "−": "-"}
)

func scan(text string) []word {
	var words []word
	for _, at := range wordPattern.FindAllStringSubmatchIndex(text, -1) {
		w := word{symbolWord, text[at[0]:at[1]], at[0], at[1]}
		switch {
		case at[2] >= 0:
			w.kind = numberWord
		case at[4] >= 0 && !slices.Contains(keywords, w.text):
			w.kind = nameWord
		case at[6] >= 0:
			w.kind, w.text = nameWord, strings.ReplaceAll(w.text[1:len(w.text)-1], "''", "'")
		case spellings[w.text] != "":
			w.text = spellings[w.text]
		}
		words = append(words, w)
	}
	return append(words, word{start: len(text), end: len(text)})
}

func (w word) is(symbol string) bool { return w.kind == symbolWord && w.text == symbol }

// Quote writes a name as an expression must: in single quotes, unless it is a plain word.
func Quote(name string) string {
	if namePattern.MatchString(name) && !slices.Contains(keywords, name) {
		return name
	}
	return "'" + strings.ReplaceAll(name, "'", "''") + "'"
}

// Rename replaces names in a text, which need not be well formed, and keeps all else as it was typed.
func Rename(text string, names map[string]string) string {
	var renamed strings.Builder
	done, words := 0, scan(text)
	for i, w := range words {
		if name, ok := names[w.text]; ok && w.kind == nameWord && !words[i+1].is("(") {
			renamed.WriteString(text[done:w.start] + Quote(name))
			done = w.end
		}
	}
	return renamed.String() + text[done:]
}
