package export

import (
	"bytes"
	"encoding/xml"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

var keep = flag.String("keep", "", "write the tests' figures into this `folder`, to be looked at")

var allFormats = []string{"svg", "pdf", "png", "tex"}

// awkward names are short enough not to be wrapped.
var awkward = []string{`R&D <50%> "q"`, `{x}_1 #2 \ $ ^~|`, "запуск 開始 τ", "a--b ]]> !`", "Größe café", "שלום", "e\u0301\u0323 \U0001F600"}

// sampler has every kind of arc, token and highlight, and the awkward names.
func sampler(t *testing.T) (*petri.Net, scene.Look) {
	t.Helper()
	net, err := petri.Build(func(b *petri.Builder) error {
		b.SetInfo(petri.Info{Name: "a <sampler> (of\x01 all)"})
		for i, name := range awkward {
			x := 120 * float64(i)
			place, transition := petri.ID(fmt.Sprint("p", i)), petri.ID(fmt.Sprintf("t.(%d)", i))
			b.AddNode(petri.Node{ID: place, Name: name, Tokens: int64(i), Final: int64(i / 6), Pos: scene.Pt(x, -100), Placed: true})
			b.AddNode(petri.Node{ID: transition, Kind: petri.Transition, Silent: i == 1, Rotated: i == 2, Pos: scene.Pt(x, 20), Placed: true})
			b.AddArc(petri.Arc{ID: petri.ID(fmt.Sprint("a", i)), Source: place, Target: transition, Weight: 1 + int64(i/6), Kind: petri.ArcKind(i % 4)})
		}
		b.Connect("t.(0)", "p0", 3)
		b.AddArc(petri.Arc{Source: "t.(4)", Target: "p5", Weight: 1, Bends: []petri.Point{{X: 540, Y: 20}, {X: 540, Y: -100}}})
		b.AddNote(petri.Note{Text: "A note\nof two lines", Pos: scene.Pt(0, 80)})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return net, scene.Look{Marks: map[petri.ID]scene.Mark{
		"p4": {Tone: scene.Notable, Style: scene.Halo | scene.Bold, Badge: "2"}, "a4": {Tone: scene.Notable, Style: scene.Halo | scene.Bold},
		"t.(4)": {Tone: scene.Good, Style: scene.Ring}, "t.(5)": {Tone: scene.Bad, Style: scene.Struck},
		"a5": {Tone: scene.Bad, Style: scene.Struck}, "p5": {Count: "ω"},
	}}
}

func figureOf(t *testing.T, net *petri.Net, format string, opts Options) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, net, format, opts); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// workshop is a folder in which other programs read the sampler's figures.
type workshop struct {
	*testing.T
	folder string
}

func newWorkshop(t *testing.T, tools ...string) workshop {
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not on PATH", tool)
		}
	}
	w := workshop{t, t.TempDir()}
	if *keep != "" {
		w.folder = filepath.Join(*keep, filepath.Base(t.Name()))
	}
	net, look := sampler(t)
	for _, format := range allFormats {
		w.write("net."+format, figureOf(t, net, format, Options{Look: look}))
	}
	return w
}

func (w workshop) write(name string, data []byte) {
	if err := errors.Join(os.MkdirAll(w.folder, 0o777), os.WriteFile(filepath.Join(w.folder, name), data, 0o666)); err != nil {
		w.Fatal(err)
	}
}

func (w workshop) run(tool string, args ...string) string {
	w.Helper()
	command := exec.CommandContext(w.Context(), tool, args...)
	command.Dir = w.folder
	out, err := command.CombinedOutput()
	if err != nil || bytes.Contains(out, []byte("Syntax Error")) {
		w.Fatalf("%s: %v\n%s", tool, err, out)
	}
	return string(out)
}

func decoded(t *testing.T, data []byte) image.Image {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func darkness(picture image.Image, area image.Rectangle) (mean float64) {
	area = area.Intersect(picture.Bounds())
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			mean += 1 - float64(color.GrayModel.Convert(picture.At(x, y)).(color.Gray).Y)/0xff
		}
	}
	return mean / float64(max(1, area.Dx()*area.Dy()))
}

// matchesPNG compares a rendered figure with the PNG, by how dark each small square is.
func (w workshop) matchesPNG(name string, tolerance float64) {
	w.Helper()
	var pictures []image.Image
	for _, name := range []string{"net.png", name} {
		data, err := os.ReadFile(filepath.Join(w.folder, name))
		if err != nil {
			w.Fatal(err)
		}
		pictures = append(pictures, decoded(w.T, data))
	}
	want, got := pictures[0], pictures[1]
	if off := got.Bounds().Size().Sub(want.Bounds().Size()); max(off.X, -off.X, off.Y, -off.Y) > 6 {
		w.Fatalf("%s measures %v, the PNG %v", name, got.Bounds(), want.Bounds())
	}
	const side = 40
	for y := 0; y+side <= want.Bounds().Dy(); y += side {
		for x := 0; x+side <= want.Bounds().Dx(); x += side {
			square := image.Rect(x, y, x+side, y+side)
			if a, b := darkness(want, square), darkness(got, square); math.Abs(a-b) > tolerance {
				w.Errorf("%s is %.2f dark in %v, the PNG %.2f", name, b, square, a)
			}
		}
	}
}

func TestSVGKeepsNamesAsText(t *testing.T) {
	net, look := sampler(t)
	var svg struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal(figureOf(t, net, "svg", Options{Look: look}), &svg); err != nil {
		t.Fatal(err)
	}
	for _, name := range awkward {
		if !slices.Contains(svg.Texts, name) {
			t.Errorf("%q is not among %q", name, svg.Texts)
		}
	}
}

func TestSVGLooksLikePNG(t *testing.T) {
	w := newWorkshop(t, "rsvg-convert")
	w.run("rsvg-convert", "-z", "2", "-o", "svg.png", "net.svg")
	w.matchesPNG("svg.png", 0.1)
}

func TestPDFLooksLikePNGAndKeepsNamesAsText(t *testing.T) {
	w := newWorkshop(t, "pdftoppm", "pdftotext")
	w.run("pdftoppm", "-r", "192", "-png", "-singlefile", "net.pdf", "pdf")
	w.matchesPNG("pdf.png", 0.05)
	text := w.run("pdftotext", "-raw", "net.pdf", "-")
	for _, name := range awkward {
		reversed := []rune(name) // as pdftotext gives text that runs from right to left
		if slices.Reverse(reversed); !strings.Contains(text, name) && !strings.Contains(text, string(reversed)) {
			t.Errorf("%q is not in %q", name, text)
		}
	}
}

func TestTikZCompilesAlone(t *testing.T) {
	for _, engine := range []string{"pdflatex", "lualatex", "xelatex"} {
		t.Run(engine, func(t *testing.T) {
			w := newWorkshop(t, engine, "pdftoppm", "pdftotext")
			log := w.run(engine, "-interaction=nonstopmode", "-halt-on-error", "net.tex")
			if strings.Contains(log, "Error in luaotfload") {
				t.Skip("LuaLaTeX is installed without its font loader")
			}
			if !strings.Contains(log, "(1 page") || strings.Contains(log, "Missing character") {
				t.Error(log)
			}
			if text := w.run("pdftotext", "net.pdf", "-"); !strings.Contains(text, awkward[2]) || !strings.Contains(text, "a--b ]]> !") {
				t.Errorf("the figure reads %q", text)
			}
			w.run("pdftoppm", "-r", "192.72", "-png", "-singlefile", "net.pdf", "tex")
			w.matchesPNG("tex.png", 0.07)
		})
	}
}

func TestTikZCanBeInputTwice(t *testing.T) {
	w := newWorkshop(t, "pdflatex", "pdftotext")
	w.write("paper.tex", []byte(`\documentclass{article}\usepackage{tikz}\usetikzlibrary{petri,arrows.meta}
\begin{document}Before.\begin{figure}\input{net}\end{figure}\par\input{net}\par After.\end{document}`))
	w.run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
	if text := w.run("pdftotext", "paper.pdf", "-"); !strings.Contains(text, "After.") || strings.Count(text, awkward[0]) != 2 {
		t.Errorf("the paper reads %q", text)
	}
}

func TestTikZPassesArcsBehindNodes(t *testing.T) {
	net, look := sampler(t)
	_, layer, _ := strings.Cut(string(figureOf(t, net, "tex", Options{Look: look})), `\begin{pgfonlayer}`)
	if layer, _, _ = strings.Cut(layer, `\end{pgfonlayer}`); strings.Count(layer, `\draw[`) != net.Size().Arcs || strings.Contains(layer, `\node[place`) {
		t.Errorf("the back layer holds %s", layer)
	}
}

func TestTikZUsesThePetriLibrary(t *testing.T) {
	net, look := sampler(t)
	source := string(figureOf(t, net, "tex", Options{Look: look}))
	for want, count := range map[string]int{
		`\node[place`: 7, `\node[transition`: 7, `\node[token`: 1 + 2 + 3 + 4, `\draw[normal`: 4, `\draw[inhibitor`: 2, `\draw[read`: 2, `\draw[reset`: 1,
		"{запуск 開始 τ}": 1, "] (p3) -- (": 1,
	} {
		if got := strings.Count(source, want); got != count {
			t.Errorf("%s occurs %d times, not %d", want, got, count)
		}
	}
}

func TestFiguresAreCroppedLightAndRepeatable(t *testing.T) {
	net, look := sampler(t)
	dark := look
	dark.Palette = scene.Dark
	for _, format := range allFormats {
		if !bytes.Equal(figureOf(t, net, format, Options{Look: look}), figureOf(t, net, format, Options{Look: dark})) {
			t.Errorf("%s differs between runs or themes", format)
		}
		if len(figureOf(t, new(petri.Net), format, Options{})) == 0 {
			t.Errorf("%s of the empty net is empty", format)
		}
	}
	picture := decoded(t, figureOf(t, net, "png", Options{Scale: 1}))
	w, h := picture.Bounds().Dx(), picture.Bounds().Dy()
	for depth, inked := range map[int]bool{3: false, 2 * margin: true} {
		for _, edge := range []image.Rectangle{image.Rect(0, 0, w, depth), image.Rect(0, 0, depth, h), image.Rect(0, h-depth, w, h), image.Rect(w-depth, 0, w, h)} {
			if (darkness(picture, edge) > 0) != inked {
				t.Errorf("ink in %v should be %v", edge, inked)
			}
		}
	}
}

func stretched(t *testing.T, x float64) *petri.Net {
	net, _ := sampler(t)
	net, err := net.Edit(func(b *petri.Builder) error {
		b.UpdateNode("p0", func(n *petri.Node) { n.Pos.X, n.Name = x, strings.Repeat("long", 2000) })
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func TestHugeDrawingsShrinkToFit(t *testing.T) {
	net := stretched(t, 1e6)
	if size := decoded(t, figureOf(t, net, "png", Options{})).Bounds().Size(); size.X != longestSide {
		t.Errorf("the PNG measures %v", size)
	}
	if !bytes.Contains(figureOf(t, net, "pdf", Options{}), []byte("/MediaBox [0 0 14400 ")) {
		t.Error("the PDF's page is not as wide as is allowed")
	}
	w := newWorkshop(t, "pdflatex")
	w.write("huge.tex", figureOf(t, net, "tex", Options{}))
	w.run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "huge.tex")
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestFailuresAreReported(t *testing.T) {
	net, _ := sampler(t)
	for _, format := range allFormats {
		if err := Write(fullDisk{}, net, format, Options{}); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s on a full disk: %v", format, err)
		}
	}
	for want, err := range map[string]error{
		`"gif"`:       Write(io.Discard, net, "gif", Options{}),
		"scale":       Write(io.Discard, net, "png", Options{Scale: math.NaN()}),
		"too far out": Write(io.Discard, stretched(t, 1e300), "svg", Options{}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a word of %s", err, want)
		}
	}
}
