package scene

import (
	"image/color"

	"github.com/knitnet/knitnet/core/petri"
)

// Tone is a colour by its meaning.
type Tone uint8

// The tones. Those from FirstSeries on only tell things apart, and repeat.
const (
	Plain    Tone = iota
	Selected      // chosen by the user
	Good          // enabled, legal, added
	Bad           // a fault, or about to be removed
	Notable       // evidence and candidates
	FirstSeries
)

// Palette holds a theme's colours.
type Palette struct {
	Paper, Grid, Ink, Arc, Label, Muted, NodeFill Color
	tones                                         []Color
}

func rgb(v uint32) Color {
	return color.NRGBA{R: uint8(v >> 16), G: uint8(v >> 8), B: uint8(v), A: 0xff}
}

// Light is the palette of the light theme and of figures.
var Light = &Palette{
	Paper: rgb(0xffffff), Grid: rgb(0xd5d9e0), Ink: rgb(0x1c2330), Arc: rgb(0x3d4656),
	Label: rgb(0x262e3c), Muted: rgb(0x687285), NodeFill: rgb(0xffffff),
	tones: []Color{
		rgb(0x1c2330), rgb(0x2563eb), rgb(0x15913f), rgb(0xd42a2a), rgb(0xc46a00),
		rgb(0x0072b2), rgb(0xd55e00), rgb(0x009e73), rgb(0xb4478f), rgb(0x8a7a00),
		rgb(0x6b4fd8), rgb(0x0e8fa8), rgb(0x8c564b), rgb(0x5a8f1c), rgb(0xd6336c),
	},
}

// Dark is the palette of the dark theme.
var Dark = &Palette{
	Paper: rgb(0x15181e), Grid: rgb(0x303642), Ink: rgb(0xe6e9ef), Arc: rgb(0xaab2c0),
	Label: rgb(0xd5dae3), Muted: rgb(0x929cad), NodeFill: rgb(0x1f242d),
	tones: []Color{
		rgb(0xe6e9ef), rgb(0x60a5fa), rgb(0x3fcf72), rgb(0xf87171), rgb(0xf5ad42),
		rgb(0x56b4e9), rgb(0xff8f4a), rgb(0x34d3a6), rgb(0xe58cc6), rgb(0xd9c94a),
		rgb(0xa793ff), rgb(0x4fd1e8), rgb(0xc99a8e), rgb(0x9bd35a), rgb(0xff7aa5),
	},
}

// Series returns the tone of the i-th of many things to be told apart.
func Series(i int) Tone { return FirstSeries + Tone(i%(len(Light.tones)-int(FirstSeries))) }

// Tone returns a tone's colour.
func (p *Palette) Tone(t Tone) Color { return p.tones[t] }

// Tint returns c faded into the paper, keeping the given share of it. Unlike a
// translucent colour it does not darken where shapes overlap.
func (p *Palette) Tint(c Color, share float64) Color {
	mix := func(c, paper uint8) uint8 { return uint8(float64(c)*share + float64(paper)*(1-share) + 0.5) }
	return Color{R: mix(c.R, p.Paper.R), G: mix(c.G, p.Paper.G), B: mix(c.B, p.Paper.B), A: c.A}
}

// Style is the shape of an emphasis, so that colour is never the only signal. Styles combine.
type Style uint8

// The styles.
const (
	Halo   Style = 1 << iota // a soft glow behind
	Bold                     // a thick outline, or a thick arc
	Ring                     // a second outline around a node
	Struck                   // a node crossed out, or an arc dashed
)

// Mark emphasises one node, arc or note.
type Mark struct {
	Tone  Tone
	Style Style
	Badge string // a short text at a node's corner
	Count string // shown in a place instead of its tokens, such as ω
}

// Look is how a scene is to be shown. The zero Look is the plain net in the light theme.
type Look struct {
	Palette *Palette
	Marking petri.Marking // nil shows the initial marking
	// Contents, unless nil, describes the tokens on the places of a coloured or PRES+ net, in place of their initial ones.
	Contents map[petri.ID]string
	// TokenTones colours the dots of a place, one tone for each.
	TokenTones map[petri.ID][]Tone
	Marks      map[petri.ID]Mark
	Focus      bool // dim all that has no mark
}

// Frame is the part of a scene to paint.
type Frame struct {
	Visible Rect
	Zoom    float64 // screen points for each drawing unit; detail is dropped when it is small
	// Covered is the size, in screen points, of what floats on the bottom right corner.
	Covered Point
	// Skip holds elements that are painted apart from the rest.
	Skip map[petri.ID]bool
}

// Whole is the frame of a figure: everything, in full detail.
func Whole() Frame {
	nowhere := Nowhere()
	return Frame{Visible: Rect{nowhere.Max, nowhere.Min}, Zoom: 1}
}
