package typeset

import "strings"

// Wrap breaks text at its line ends, and at spaces where a line would be wider than width.
// A word is never broken.
func Wrap(text string, size, width float64) []string {
	var wrapped []string
	for paragraph := range strings.SplitSeq(strings.TrimSpace(text), "\n") {
		paragraph = strings.TrimSpace(paragraph)
		if !strings.Contains(paragraph, " ") || Width(paragraph, size) <= width {
			wrapped = append(wrapped, paragraph)
			continue
		}
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			switch {
			case line == "":
				line = word
			case Width(line+" "+word, size) <= width:
				line += " " + word
			default:
				wrapped, line = append(wrapped, line), word
			}
		}
		wrapped = append(wrapped, line)
	}
	return wrapped
}
