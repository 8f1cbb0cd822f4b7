package tina

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/draft"
	"github.com/knitnet/knitnet/pnml/internal/source"
)

var drawingStart = regexp.MustCompile(`^([ptn][ \t]+-?[\d.]+[ \t]+-?[\d.]+[ \t]|h[ \t]+\S+[^\n]*(\s*$|\s+[ptn][ \t]))`)

// IsDrawing reports whether the text starts like an .ndr file.
func IsDrawing(text string) bool {
	rest := text[skip(text, 0):]
	return drawingStart.MatchString(rest[:min(len(rest), 1024)])
}

type drawingParser struct {
	scanner
	fields []string
}

// ParseDrawing reads an .ndr file, which has a line for each place, transition, edge and note.
func ParseDrawing(d *draft.Draft) error {
	p := &drawingParser{scanner: newScanner(d)}
	return p.twice(p.line)
}

func (p *drawingParser) split() []string {
	p.fields = p.fields[:0]
	for {
		p.at += len(word(p.text[p.at:], func(r rune) bool { return r != '\n' && unicode.IsSpace(r) }))
		switch rest := p.text[p.at:]; {
		case rest == "" || rest[0] == '\n':
			return p.fields
		case rest[0] == '{':
			p.fields = append(p.fields, p.quoted())
		default:
			field := word(rest, func(r rune) bool { return !unicode.IsSpace(r) })
			p.fields, p.at = append(p.fields, field), p.at+len(field)
		}
	}
}

func (p *drawingParser) line(nodesOnly bool) {
	f := p.split()
	switch kind, n := f[0], len(f); {
	case kind == "p" && (n == 6 || n == 8), kind == "t" && (n == 7 || n == 10):
		if nodesOnly {
			p.node(f)
		}
	case kind == "e" && (n == 5 || n == 9):
		if !nodesOnly {
			p.edge(f)
		}
	case kind == "n" && n == 6:
		if !nodesOnly {
			p.AddNote(petri.Note{Pos: p.point(f[1], f[2]), Text: noteText(f[5])})
		}
	case kind == "h" && n >= 2:
		p.Info.Name = strings.Clone(f[1])
	case len(kind) == 1 && strings.ContainsAny(kind, "ptenh"):
		p.fail("a line that starts with %q cannot have %d fields", kind, n)
	default:
		p.fail("a line cannot start with %q; expected p, t, e, n or h", source.Excerpt(kind))
	}
}

func (p *drawingParser) point(x, y string) petri.Point {
	number := func(text string) float64 {
		const farthest = 1e9
		value, err := strconv.ParseFloat(text, 64)
		if err != nil || !(math.Abs(value) <= farthest) {
			p.fail("%q is not a coordinate", source.Excerpt(text))
			return 0
		}
		return value
	}
	return petri.Point{X: number(x), Y: number(y)}
}

// node reads one of:
//
//	p x y name marking anchor [label anchor]
//	t x y name earliest latest anchor
//	t x y name anchor earliest latest anchor label anchor
func (p *drawingParser) node(f []string) {
	node := petri.Node{Pos: p.point(f[1], f[2]), Placed: true}
	labelled := len(f) >= 8
	if labelled {
		node.Name = f[len(f)-2]
	}
	if times := f[4:]; f[0] == "p" {
		node.Tokens = p.count("marking", f[4], 0)
	} else {
		if labelled {
			times = f[5:]
		}
		var i interval
		i.lower, i.lowerOpen = strings.CutPrefix(times[0], "-")
		i.upper, i.upperOpen = strings.CutPrefix(times[1], "-")
		node.Kind, node.Foreign = petri.Transition, p.keepInterval(i)
	}
	if _, taken := p.names.Find(node.Kind.Opposite(), f[3]); taken {
		p.fail("%q names both a place and a transition, so its edges are ambiguous", f[3])
	}
	_, err := p.names.Declare(p.at, f[3], node)
	p.check(err)
}

func (p *drawingParser) end(name string) petri.Node {
	node, ok := p.Net().Node(petri.ID(name))
	if !ok {
		p.fail("an edge names %q, which is not a node of this net", name)
	}
	return node
}

// edge reads one of:
//
//	e source target weight anchor
//	e source angle radius target angle radius weight anchor
func (p *drawingParser) edge(f []string) {
	curved, targetField := len(f) == 9, 2
	if curved {
		targetField = 4
	}
	from, to := p.end(f[1]), p.end(f[targetField])
	if from.Kind == petri.Transition && to.Kind == petri.Transition {
		p.keepPriority([]petri.ID{from.ID}, []petri.ID{to.ID})
		return
	}
	arc := petri.Arc{Source: from.ID, Target: to.ID}
	if arc.Kind, arc.Weight = p.weight(f[len(f)-2]); curved {
		arc.Bends = bendsOf(from.Pos, p.control(from.Pos, f[2], f[3]), p.control(to.Pos, f[5], f[6]), to.Pos)
	}
	if p.err == nil {
		p.check(p.DrawnArc(p.at, arc))
	}
}

// control returns a curve's control point. The angle is in turns, anticlockwise from the east.
func (p *drawingParser) control(centre petri.Point, angle, radius string) petri.Point {
	polar := p.point(angle, radius)
	sin, cos := math.Sincos(2 * math.Pi * polar.X)
	return centre.Add(petri.Point{X: cos, Y: -sin}.Scale(polar.Y))
}

// bendsOf follows a cubic Bézier curve with two bends, or none if it is as good as straight.
func bendsOf(from, first, second, to petri.Point) []petri.Point {
	const straight = 3
	var bends []petri.Point
	bent, chord := false, to.Sub(from)
	for _, t := range [...]float64{1.0 / 3, 2.0 / 3} {
		u := 1 - t
		at := from.Scale(u * u * u).Add(first.Scale(3 * u * u * t)).Add(second.Scale(3 * u * t * t)).Add(to.Scale(t * t * t))
		off := at.Sub(from)
		bent = bent || math.Abs(off.X*chord.Y-off.Y*chord.X) > straight*chord.Len()
		bends = append(bends, petri.Point{X: math.Round(at.X), Y: math.Round(at.Y)})
	}
	if !bent {
		return nil
	}
	return bends
}
