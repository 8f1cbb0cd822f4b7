package shell

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/panel"
)

func init() {
	register(feature{order: 13, commands: func(*Window) []*command {
		return []*command{
			{menu: editMenu, group: 9, title: "Command palette…", shortcut: ctrl(fyne.KeyK), run: func(t *tab) {
				panel.ShowSearch(t.w.dialogs, "Command palette", "A command, a node's name, or a pattern such as: cycle 5", t.paletteMatches)
			}},
		}
	}})
}

func (t *tab) paletteMatches(text string) []panel.Match {
	words := strings.Fields(strings.ToLower(text))
	matches := append(t.patternMatches(words), t.commandMatches(t.w.menus.commands, "", words)...)
	if len(words) > 0 {
		matches = append(matches, panel.NodeMatches(t.editor, text)...)
	}
	return matches
}

func (t *tab) patternMatches(words []string) []panel.Match {
	size := 3
	if len(words) == 2 {
		size, _ = strconv.Atoi(words[1]) // Anything but a number gives 0, which matches nothing.
	}
	if len(words) == 0 || len(words) > 2 || size < 1 || size > edits.MostPatternSize || t.editor.Net().Kind() != petri.PT {
		return nil
	}
	var matches []panel.Match
	for _, pattern := range edits.Patterns {
		if strings.HasPrefix(pattern.Name, words[0]) {
			matches = append(matches, panel.Match{
				Text: fmt.Sprintf("Draw %s %d", pattern.Name, size), Detail: editor.Count(size, pattern.Counts),
				Do: func() { t.editor.DrawPattern(pattern, size) },
			})
		}
	}
	return matches
}

func (t *tab) commandMatches(commands []*command, under string, words []string) []panel.Match {
	var matches, nested []panel.Match
	for _, c := range commands {
		title := under + c.title
		switch {
		case c.entries != nil:
			nested = append(nested, t.commandMatches(c.entries(), title+": ", words)...)
		case c.usable(t) && !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(strings.ToLower(title), word) }):
			matches = append(matches, panel.Match{Text: title, Detail: c.menu, Do: func() { t.w.dispatch(c) }})
		}
	}
	return append(matches, nested...)
}
