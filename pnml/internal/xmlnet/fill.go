package xmlnet

import (
	"slices"
	"strings"

	"github.com/beevik/etree"
)

// takeFill takes a node's colour as it is spelled. A gradient or image stays with the foreign data.
func takeFill(graphics *element) string {
	fill := graphics.Child("fill")
	color := fill.Attr("color")
	if color == "" {
		return ""
	}
	if fill.TakeAttr("color"); fill.Empty() && len(graphics.All("fill")) == 1 {
		graphics.Take("fill")
	}
	return strings.Clone(color)
}

// addFill writes a node's colour, into the <fill> that was kept if there is one.
func addFill(node *etree.Element, color string) {
	if color = PlainText(color); color == "" {
		return
	}
	fill := childOrNew(childOrNew(node, "graphics"), "fill")
	fill.RemoveAttr("color")
	fill.Attr = slices.Insert(fill.Attr, 0, etree.Attr{Key: "color", Value: color})
}

func childOrNew(e *etree.Element, name string) *etree.Element {
	if child := e.SelectElement(name); child != nil {
		return child
	}
	return e.CreateElement(name)
}
