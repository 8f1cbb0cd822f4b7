package panel

import (
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

// text returns a line whose top left corner is at x, y.
func text(line string, size float32, bold bool, ink color.Color, x, y float32) *canvas.Text {
	t := &canvas.Text{Text: line, TextSize: size, TextStyle: fyne.TextStyle{Bold: bold}, Color: ink}
	t.Resize(fyne.NewSize(t.MinSize().Width, lineHeight))
	t.Move(fyne.NewPos(x, y))
	return t
}

func textWidth(line string, size float32, bold bool) float32 {
	return fyne.MeasureText(line, size, fyne.TextStyle{Bold: bold}).Width
}

// fitting returns the longest start of a line, of one character at least, that is no wider than width.
func fitting(line string, size, width float32) string {
	const longest = 200 // More characters fit on no line.
	chars := []rune(line)
	low, high := min(1, len(chars)), min(len(chars), longest)
	if high == len(chars) && textWidth(line, size, false) <= width {
		return line
	}
	for low < high {
		if middle := (low + high + 1) / 2; textWidth(string(chars[:middle]), size, false) <= width {
			low = middle
		} else {
			high = middle - 1
		}
	}
	return string(chars[:low])
}

// elided shortens a line to a width, saying so with an ellipsis.
func elided(line string, size, width float32) string {
	if fitting(line, size, width) == line {
		return line
	}
	return strings.TrimRight(fitting(line, size, width-size), " ") + "…"
}

// wrapped breaks a paragraph at spaces, or within a word that is too long for a line.
func wrapped(paragraph string, size, width float32) (lines []string) {
	for paragraph != "" {
		line := fitting(paragraph, size, width)
		if space := strings.LastIndex(paragraph[:min(len(paragraph), len(line)+1)], " "); line != paragraph && space > 0 {
			line = paragraph[:space]
		}
		lines, paragraph = append(lines, line), strings.TrimLeft(paragraph[len(line):], " ")
	}
	return lines
}
