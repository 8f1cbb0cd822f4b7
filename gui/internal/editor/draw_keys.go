package editor

import (
	"errors"
	"math"
	"strconv"
	"time"
	"unicode"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// typingPause is the longest gap between two digits of one number.
const typingPause = time.Second

var arrows = map[board.KeyName]scene.Point{board.Left: {X: -1}, board.Right: {X: 1}, board.Up: {Y: -1}, board.Down: {Y: 1}}

// Key implements board.Input.
func (d *Draw) Key(k board.Key) {
	d.Tell(Message{})
	d.withdraw()
	selection := d.Selection()
	switch k.Name {
	case board.Character:
		d.typeRune(k.Rune)
	case board.Left, board.Right, board.Up, board.Down:
		d.arrow(arrows[k.Name], k.Mods)
	case board.Enter:
		if len(selection) == 1 {
			d.editInPlace(selection[0])
		}
	case board.Delete:
		d.Delete()
	case board.Escape:
		if d.chain == "" && d.spotlight == nil {
			if d.tool == SelectTool && len(selection) == 0 {
				d.CloseSubnet()
			}
			d.tool = SelectTool
			d.Select()
		}
		d.SetTool(d.tool)
	default:
	}
}

func (d *Draw) arrow(direction scene.Point, mods board.Modifiers) {
	selection := d.Selection()
	switch {
	case mods&board.Alt != 0:
		from := d.Board.Frame().Visible.Centre().Sub(direction.Scale(d.Board.Frame().Visible.Size().Len()))
		if len(selection) > 0 && d.scene.Node(selection[0]) != nil {
			from = d.scene.Node(selection[0]).Pos
		}
		if n := d.neighbour(from, direction); n != nil {
			d.Select(n.ID)
			d.Board.Reveal(n.Bounds)
		}
	case len(selection) == 0:
		d.Board.Pan(direction.Scale(-3 * scene.GridStep))
	case mods&board.Ctrl != 0:
		d.grow(selection[len(selection)-1], direction)
	default:
		if mods&board.Shift != 0 {
			direction = direction.Scale(scene.GridStep)
		}
		d.Edit("Nudge", func(b *petri.Builder) {
			d.pinSubnets(b)
			edits.Move(b, selection, direction)
		})
	}
}

func (d *Draw) typeRune(r rune) {
	switch r = unicode.ToLower(r); {
	case r == 'p':
		d.AddNode(petri.Place, d.Board.Target())
	case r == 't':
		d.AddNode(petri.Transition, d.Board.Target())
	case r == 'a':
		d.arcByKey()
	case r == 'r':
		d.Rotate()
	case r == '+' || r == '=':
		d.adjust(d.counted(), 1)
	case r == '-' || r == '−':
		d.adjust(d.counted(), -1)
	case r >= '0' && r <= '9':
		d.typeDigit(d.counted(), r)
	}
}

// arcByKey starts an arc at the selected node, or ends there the one that was started.
func (d *Draw) arcByKey() {
	if len(d.Selection()) != 1 {
		return
	}
	if n := d.scene.Node(d.Selection()[0]); n != nil {
		d.extendChain(board.Pointer{At: n.Pos}, n)
	}
}

// counted returns what a typed number is meant for: what is under the pointer, or else the one thing selected.
func (d *Draw) counted() petri.ID {
	if d.hover.ID == "" && len(d.Selection()) == 1 {
		return d.Selection()[0]
	}
	return d.hover.ID
}

// count returns a place's tokens or an arc's weight, and the least that it may be.
func (d *Draw) count(id petri.ID) (count, least int64, ok bool) {
	if d.Net().Kind() != petri.PT {
		return 0, 0, false
	}
	if a, ok := d.Net().Arc(id); ok {
		return a.Weight, 1, true
	}
	n, ok := d.Net().Node(d.Net().Resolve(id))
	return n.Tokens, 0, ok && n.Kind == petri.Place
}

func (d *Draw) setCount(id petri.ID, text, run string) {
	_, least, _ := d.count(id)
	label := [...]string{"Set tokens", "Set weight"}[least]
	_ = d.Do(Change{Label: label, Run: run, Apply: func(b *petri.Builder) error { // The status bar tells of a failure.
		count, err := ParseCount(text, least)
		if err != nil {
			return err
		}
		if least == 1 {
			b.UpdateArc(id, func(a *petri.Arc) { a.Weight = count })
		} else {
			b.UpdateNode(b.Net().Resolve(id), func(n *petri.Node) { n.Tokens = count })
		}
		return nil
	}})
}

func (d *Draw) adjust(id petri.ID, by int64) {
	count, least, ok := d.count(id)
	switch {
	case d.Net().Kind() != petri.PT:
		d.Say("The tokens of a " + d.Net().Kind().Title() + " net have values: select the place, and type them in Properties.")
	case !ok || by < 0 && count == least:
	case by > 0 && count == math.MaxInt64:
		d.Fail(errors.New("that count is the largest that 64 bits hold"))
	default:
		d.setCount(id, strconv.FormatInt(count+by, 10), "")
	}
}

func (d *Draw) typeDigit(id petri.ID, digit rune) {
	if _, _, ok := d.count(id); !ok {
		return
	}
	now := d.host.Now()
	if d.typedOn != id || now.Sub(d.typedAt) > typingPause {
		d.typed = ""
		d.EndRun()
	}
	d.typed, d.typedOn, d.typedAt = d.typed+string(digit), id, now
	d.setCount(id, d.typed, "digits")
}

// editInPlace opens a text field on a node's name or an arc's weight.
func (d *Draw) editInPlace(id petri.ID) {
	d.Select(id)
	if a := d.scene.Arc(id); a != nil && d.Net().Kind() == petri.Symmetric {
		middle, _ := a.Path.At(0.5)
		d.host.EditText(middle, a.Inscription, func(text string) {
			d.Edit("Set inscription", func(b *petri.Builder) { b.UpdateArc(id, func(a *petri.Arc) { a.Inscription = text }) })
		})
	} else if a != nil && a.Kind != petri.Reset && d.Net().Kind() == petri.PT {
		middle, _ := a.Path.At(0.5)
		d.host.EditText(middle, strconv.FormatInt(a.Weight, 10), func(text string) { d.setCount(id, text, "") })
	} else if n := d.scene.Node(id); n != nil {
		label := n.Label()
		d.Board.Reveal(n.Bounds)
		d.host.EditText(n.LabelBox.Centre(), label, func(text string) {
			if text != label {
				d.Edit("Rename", func(b *petri.Builder) { edits.Rename(b, id, text) })
			}
		})
	}
}
