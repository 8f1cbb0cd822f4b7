package editor

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/knitnet/knitnet/core/petri"
)

// Sentence gives an error's text a capital letter and a full stop. A first word
// that may be a name, having more than letters in it, is left alone.
func Sentence(text string) string {
	word, _, _ := strings.Cut(text, " ")
	if first, size := utf8.DecodeRuneInString(text); size > 0 && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }) {
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	return strings.TrimSuffix(text, ".") + "."
}

// Count writes a number with its noun, such as "1 place" or "2 places".
func Count[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Label returns the label of a node or subnet on one line.
func Label(net *petri.Net, id petri.ID) string {
	page, _ := net.Page(id)
	return strings.Join(strings.Fields(cmp.Or(page.Name, net.Label(id))), " ")
}

// Labels lists nodes for people, cut short after most of them.
func Labels(net *petri.Net, ids []petri.ID, most int) string {
	var names []string
	for _, id := range ids[:min(most, len(ids))] {
		names = append(names, Label(net, id))
	}
	if len(ids) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(ids)-most)
	}
	return strings.Join(names, ", ")
}

// ParseCount reads a whole number that the user typed. Nothing typed means least.
func ParseCount(text string, least int64) (int64, error) {
	if text = strings.TrimSpace(text); text == "" {
		return least, nil
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil || n < least {
		return 0, fmt.Errorf("type a whole number from %d to about 9.2e18, not %q", least, text)
	}
	return n, nil
}
