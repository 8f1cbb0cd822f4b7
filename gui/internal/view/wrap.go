package view

import (
	"strings"

	"fyne.io/fyne/v2"
)

// Font is the size and weight of a text that a widget sets itself, to know its height before it is laid out.
type Font struct {
	Size float32
	Bold bool
}

// Width measures a line.
func (f Font) Width(line string) float32 {
	return fyne.MeasureText(line, f.Size, fyne.TextStyle{Bold: f.Bold}).Width
}

// fitting returns the longest start of a line, of one character at least, that is no wider than width.
func (f Font) fitting(line string, width float32) string {
	const longest = 200 // More characters fit on no line.
	chars := []rune(line)
	low, high := min(1, len(chars)), min(len(chars), longest)
	if high == len(chars) && f.Width(line) <= width {
		return line
	}
	for low < high {
		if middle := (low + high + 1) / 2; f.Width(string(chars[:middle])) <= width {
			low = middle
		} else {
			high = middle - 1
		}
	}
	return string(chars[:low])
}

// Elide shortens a line to a width, saying so with an ellipsis.
func (f Font) Elide(line string, width float32) string {
	if f.fitting(line, width) == line {
		return line
	}
	return strings.TrimRight(f.fitting(line, width-f.Size), " ") + "…"
}

// Wrap breaks a paragraph at spaces, or within a word that is too long for a line. If most is not 0, that line is the last, and is elided.
func (f Font) Wrap(paragraph string, width float32, most int) (lines []string) {
	for paragraph = strings.ToValidUTF8(strings.ReplaceAll(paragraph, "\n", " "), "\uFFFD"); paragraph != ""; {
		if len(lines) == most-1 {
			return append(lines, f.Elide(paragraph, width))
		}
		line := f.fitting(paragraph, width)
		if space := strings.LastIndex(paragraph[:min(len(paragraph), len(line)+1)], " "); line != paragraph && space > 0 {
			line = paragraph[:space]
		}
		lines, paragraph = append(lines, line), strings.TrimLeft(paragraph[len(line):], " ")
	}
	return lines
}
