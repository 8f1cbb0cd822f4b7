package formats

import (
	"fmt"
	"strings"

	"github.com/knitnet/knitnet/pnml/internal/draft"
	"github.com/knitnet/knitnet/pnml/internal/lola"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/tina"
	"github.com/knitnet/knitnet/pnml/internal/xmlnet"
)

var textFormats = []struct {
	name  string
	is    func(text string) bool
	parse func(*draft.Draft) error
}{
	{Tina, tina.IsNet, tina.ParseNet},
	{NDR, tina.IsDrawing, tina.ParseDrawing},
	{LoLA, lola.Is, lola.Parse},
}

var otherTexts = []struct{ start, kind string }{
	{"digraph", "a Graphviz graph"}, {"strict ", "a Graphviz graph"}, {"|0|", "GreatSPN's own format, which its editor can export as PNML"},
	{".name", "APT's format"}, {".type", "APT's format"}, {".places", "APT's format"}, {`{"`, "JSON"},
	{"version https://git-lfs", "a Git LFS pointer, whose file was never fetched"},
}

// parse tells the format from the start of the text.
func parse(file *source.Text, netID string) (*draft.Result, error) {
	text := strings.TrimSpace(file.Content)
	if strings.HasPrefix(text, "<") {
		return xmlnet.Read(file, netID)
	}
	for _, format := range textFormats {
		if !format.is(text) {
			continue
		}
		result, err := draft.Build(file, format.name, format.parse)
		if err == nil {
			_, err = draft.Choose(result.Nets, netID)
		}
		return result, err
	}
	firstLine, _, _ := strings.Cut(text, "\n")
	clue := fmt.Sprintf("it starts with %q", source.Excerpt(firstLine))
	for _, other := range otherTexts {
		if strings.HasPrefix(text, other.start) {
			clue = "it looks like " + other.kind
		}
	}
	return nil, file.Errorf(strings.Index(file.Content, firstLine), "this is not a net in PNML or in TAPAAL's, Tina's or LoLA's format: %s", clue)
}
