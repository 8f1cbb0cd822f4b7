package transforming

import (
	"errors"
	"slices"
	"strconv"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

// Compose previews the composition with another net. chooser returns the buttons that pick it.
func (s *Session) Compose(chooser func(chosen func(name string, net *petri.Net)) []sheet.Button) {
	s.start(&composition{chooser: chooser, options: core.ComposeOptions{Tokens: core.TokensSum}})
}

type composition struct {
	chooser func(func(string, *petri.Net)) []sheet.Button
	name    string
	other   *petri.Net
	options core.ComposeOptions
	after   bool

	// apart shows the two nets side by side, as made from the document apartOf. inOther leads back from its ids.
	apart, apartOf *petri.Net
	inApart        *core.Transformation
	inOther        map[petri.ID]petri.ID
	// half is the node of apart that waits for its partner.
	half petri.ID
}

func (c *composition) words() (title, action, hint string) {
	if c.other == nil {
		return "Compose with another net", "Compose", "Choose the other net above."
	}
	kind := c.options.Fuse.String()
	if hint = "Click a " + kind + " of each net to pair them, or a paired one to part them."; c.half != "" {
		hint = "Now click a " + kind + " of the other net."
	}
	return "Compose with " + c.name, "Compose", hint
}

func (c *composition) prepare(net *petri.Net) func() (*core.Transformation, error) {
	other, options := c.other, c.options
	return func() (*core.Transformation, error) {
		if other == nil {
			return nil, errors.New("choose the other net above, from another tab or from a file")
		}
		return core.Compose(net, other, options)
	}
}

// layApart draws the other net beside this one, under its own names.
func (c *composition) layApart(net *petri.Net) (err error) {
	if c.apartOf == net {
		return nil
	}
	if c.inApart, err = core.Compose(net, c.other, core.ComposeOptions{}); err != nil {
		return err
	}
	c.inOther = map[petri.ID]petri.ID{}
	c.apart, err = c.inApart.After[0].Edit(func(b *petri.Builder) error {
		for node := range c.other.Nodes() {
			if id := c.inApart.Became(node.ID); id != "" {
				c.inOther[id] = node.ID
				b.UpdateNode(id, func(n *petri.Node) { n.Name = node.Label() })
			}
		}
		return nil
	})
	if err == nil {
		c.apartOf = net
	}
	return err
}

func (c *composition) draw(net *petri.Net, t *core.Transformation) (*petri.Net, scene.Look, string) {
	if c.other == nil || c.layApart(net) != nil {
		return net, scene.Look{}, ""
	}
	if c.after && t != nil {
		return t.After[0], scene.Look{Marks: sheet.Mark(nil, t.After[0], t.Nodes, scene.Mark{Tone: scene.Good, Style: scene.Halo | scene.Bold})}, "Preview"
	}
	marks := map[petri.ID]scene.Mark{}
	for i, pair := range c.options.Pairs {
		mark := scene.Mark{Tone: scene.Series(i), Style: scene.Halo | scene.Bold, Badge: strconv.Itoa(i + 1)}
		marks[pair.First], marks[c.inApart.Became(pair.Second)] = mark, mark
	}
	if c.half != "" {
		marks[c.half] = scene.Mark{Tone: scene.Selected, Style: scene.Halo | scene.Ring}
	}
	return c.apart, scene.Look{Marks: marks}, "Nodes with the same number become one"
}

func (c *composition) click(s *Session, node petri.Node) {
	if c.other == nil || c.after {
		return
	}
	if node.Kind != c.options.Fuse {
		s.Editor.Say("Only " + c.options.Fuse.String() + "s are being fused. The bar above changes that.")
		return
	}
	s.Editor.Say("")
	second, half := c.inOther[node.ID], c.half
	paired := slices.IndexFunc(c.options.Pairs, func(p core.Fusion) bool { return p.First == node.ID || p.Second == second })
	switch c.half = ""; {
	case paired >= 0:
		c.options.Pairs = slices.Concat(c.options.Pairs[:paired], c.options.Pairs[paired+1:])
	case half == "" || (c.inOther[half] == "") == (second == ""):
		if half != node.ID {
			c.half = node.ID
		}
		s.Editor.Update()
		return
	case second != "":
		c.options.Pairs = append(slices.Clip(c.options.Pairs), core.Fusion{First: half, Second: second})
	default:
		c.options.Pairs = append(slices.Clip(c.options.Pairs), core.Fusion{First: node.ID, Second: c.inOther[half]})
	}
	s.changed()
}

func (c *composition) pairByName(s *Session) {
	c.options.Pairs, c.half = core.PairByName(s.Editor.Net(), c.other, c.options.Fuse), ""
	s.changed()
}

func (c *composition) buttons(s *Session) []sheet.Button {
	buttons := c.chooser(func(name string, net *petri.Net) {
		if s.Editor.Mode() == Mode && s.op == c {
			c.name, c.other, c.apartOf, s.t = name, net, nil, nil
			c.pairByName(s)
			s.Editor.Board.Fit()
		}
	})
	if c.other == nil {
		return buttons
	}
	fuse := kindButtons("Fuse ", c.options.Fuse, func(kind petri.NodeKind) {
		c.options.Fuse = kind
		c.pairByName(s)
	})
	return slices.Concat(buttons, []sheet.Button{{}}, fuse, []sheet.Button{{}}, views(s, &c.after, "Pairs", "Result"))
}

func (c *composition) settings(s *Session) []sheet.Row {
	if c.other == nil {
		return nil
	}
	unpair := func() {
		c.options.Pairs, c.half, c.after = nil, "", false
		s.changed()
	}
	rows := []sheet.Row{
		sheet.Text(sheet.Faint, editor.Count(len(c.options.Pairs), "pair")+" of "+c.options.Fuse.String()+"s to fuse."),
		sheet.Buttons(sheet.Button{Label: "Pair by name", Do: func() { c.pairByName(s) }}, sheet.Button{Label: "Clear the pairs", Do: sheet.If(len(c.options.Pairs) > 0, unpair)}),
	}
	if c.options.Fuse == petri.Transition {
		return rows
	}
	var tokens []sheet.Button
	for i, choice := range []core.FusedTokens{core.TokensSum, core.TokensMax, core.TokensFirst, core.TokensSecond} {
		tokens = append(tokens, sheet.Button{Label: [...]string{"Sum", "Larger", "This", "Other"}[i], Chosen: choice == c.options.Tokens, Do: func() {
			c.options.Tokens = choice
			s.changed()
		}})
	}
	return append(rows, sheet.Text(sheet.Faint, "The tokens of a fused place:"), sheet.Buttons(tokens...))
}
