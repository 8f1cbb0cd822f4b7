package knitting

import (
	"unicode"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// nodeUnder returns the document's node at the pointer. A previewed node is not one.
func nodeUnder(e *editor.Editor, p *board.Pointer) petri.ID {
	if n := e.NodeUnder(p); n != nil && e.Net().Has(n.ID) {
		return n.ID
	}
	return ""
}

// Hover implements board.Input.
func (k *Knitter) Hover(p *board.Pointer) {
	if p != nil {
		p = new(k.glance.Unmoved(*p))
	}
	// A path that was clicked is knitted wherever the pointer goes next.
	if id := nodeUnder(k.e, p); id != k.hovered && !k.clicked {
		k.hovered = id
		k.glance.End()
		k.aim(id)
		k.e.Show(k.Shown())
		k.e.Jobs.Changed()
	}
}

// Press implements board.Input.
func (k *Knitter) Press(p board.Pointer) board.Gesture {
	p = k.glance.Unmoved(p)
	id := nodeUnder(k.e, &p)
	gesture := board.Gesture{Click: func() {
		switch {
		case k.start == "" || id == "":
			k.Pick(id)
		case id == k.start:
			k.Pick("")
		default:
			k.knitTo(id)
		}
	}}
	if id != "" {
		k.addMove(&gesture, id, p.At)
	}
	return gesture
}

// addMove lets a press become a drag that moves a node, which keeps the revision and so the proof.
func (k *Knitter) addMove(gesture *board.Gesture, id petri.ID, from scene.Point) {
	node, _ := k.e.Net().Node(id)
	gesture.Drag = func(p board.Pointer) {
		p = k.glance.Unmoved(p)
		k.glance.End()
		k.aim("")
		k.moved, _ = k.e.Net().Edit(func(b *petri.Builder) error { // A position that is refused moves nothing.
			edits.Move(b, []petri.ID{id}, edits.Snap(node.Pos.Add(p.At.Sub(from))).Sub(node.Pos))
			return nil
		})
		k.e.Show(k.Shown())
	}
	gesture.Cancel = func() {
		k.moved = nil
		k.e.Update()
	}
	gesture.Drop = func() {
		if moved := k.moved; moved != nil {
			k.moved = nil
			k.e.Replace("Move", moved)
		}
	}
}

// Menu implements board.Input.
func (k *Knitter) Menu(p board.Pointer) []board.MenuItem {
	p = k.glance.Unmoved(p)
	id := nodeUnder(k.e, &p)
	if id == "" {
		return []board.MenuItem{{Label: "Add a basic cycle", Do: k.loom.AddCycle}}
	}
	return []board.MenuItem{
		{Label: "Start a path here", Do: func() { k.Pick(id) }},
		{Label: "Knit a loop back to this node", Do: func() {
			k.Pick(id)
			k.knitTo(id)
		}},
		{Label: "Stretch", Do: func() { k.Stretch(id) }},
	}
}

// Key implements board.Input.
func (k *Knitter) Key(key board.Key) {
	switch {
	case key.Name == board.Escape:
		k.Pick("")
	case key.Name == board.Enter:
		k.Play()
	case key.Rune >= '1' && key.Rune <= '9':
		k.SetLength(int(key.Rune - '0'))
	case unicode.ToLower(key.Rune) == 's' && k.hovered != "":
		k.Stretch(k.hovered)
	}
}

// Hint says what the pointer will do.
func (k *Knitter) Hint() string {
	switch {
	case k.start == "" && k.hovered != "":
		return "Click to start a path here. S stretches the path through this node; drag to move it."
	case k.start == "":
		return "Click a node to start a path there."
	case k.preview == nil:
		return "Hover over a green node to preview the path, and click to knit it. Digits set the length. Esc stops."
	case k.preview.Verdict == core.Yes:
		return "Click to knit this path. Digits set the length."
	}
	return "This path is refused. Green nodes are legal ends."
}
