package export

import (
	"fmt"
	"io"
	"strings"

	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

// texLetters are the letters beyond ASCII that every LaTeX can set without a package.
const texLetters = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž"

// texEscapes spells the ASCII characters that are commands, form ligatures, or lie elsewhere in TeX's fonts.
var texEscapes = strings.NewReplacer(
	`\`, `\ensuremath{\backslash}`, `{`, `\ensuremath{\{}`, `}`, `\ensuremath{\}}`, `$`, `{\char36}`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
	`^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `<`, `\textless{}`, `>`, `\textgreater{}`, `|`, `\textbar{}`,
	`"`, `{\ttfamily\char34}`, "`", "\\mbox{`}", `''`, `\mbox{'}\mbox{'}`, `--`, `\mbox{-}\mbox{-}`, `,,`, `\mbox{,}\mbox{,}`, `  `, ` \ `)

func isAlphanumeric(r rune) bool {
	return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9'
}

func isForeign(r rune) bool { return r > '~' && !strings.ContainsRune(texLetters, r) }

func (t *tikz) Text(centre scene.Point, text string, size float64, fill scene.Color) {
	// A line far wider than any figure would overflow TeX's lengths before it is scaled.
	const mostEms = 1000
	for text = printable(text); typeset.Width(text, 1) > mostEms; {
		chars := []rune(text)
		text = string(chars[:len(chars)/2]) + "..."
	}
	style, source := "words", texEscapes.Replace(text)
	if fill != scene.Light.Label {
		style += ", text=" + t.color(fill)
	}
	if size != scene.FontSize {
		style += ", scale=" + factor(size/scene.FontSize)
	}
	if strings.ContainsFunc(text, isForeign) {
		if t.foreignNumber[text] == 0 {
			t.foreign = append(t.foreign, text)
			t.foreignNumber[text] = len(t.foreign)
		}
		source = fmt.Sprintf(`\knittext{%d}{%s}`, t.foreignNumber[text], source)
	}
	section := &t.texts
	if t.node != nil {
		section = t.section()
	}
	fmt.Fprintf(section, "\\node[%s] at %s {%s};\n", style, t.near(centre.Add(scene.Pt(0, typeset.Baseline*size))), source)
}

const foreignMacros = `% \knittext sets a name in the document's font if that has all its characters (LuaLaTeX, XeLaTeX),
% and otherwise draws it from the outlines here, over hidden text. To set it always: \newcommand\knittext[2]{#2}
\providecommand\knittext[2]{\def\knitshown{#2}\csname knittext#1\endcsname\knitshown}%
\def\knithas#1{\ifdefined\Umathcode\iffontchar\font#1 \else\let\knitshown\knitdrawn\fi\else\let\knitshown\knitdrawn\fi}%
\def\knitpdf#1{\ifdefined\XeTeXversion\special{pdf:code #1}\fi
  \ifdefined\pdfextension\ifnum\outputmode>0 \pdfextension literal page{#1}\fi\else\ifdefined\pdfliteral\ifnum\pdfoutput>0 \pdfliteral page{#1}\fi\fi\fi}%
\def\knithidden#1{\knitpdf{/Span <</ActualText #1>> BDC 3 Tr}\rlap{.}\knitpdf{0 Tr EMC}}%
`

// defineForeign makes sure that the lines show, whichever engine and fonts the document uses.
func defineForeign(w io.Writer, lines []string) {
	if len(lines) > 0 {
		_, _ = io.WriteString(w, foreignMacros) // The caller's flush reports a failure.
	}
	for i, text := range lines {
		line := typeset.Shape(text)
		fmt.Fprintf(w, "\\expandafter\\def\\csname knittext%d\\endcsname{\\def\\knitdrawn{\\knithidden{%s}\\tikz[x=1pt, y=1pt, baseline=0pt]{"+
			"\\useasboundingbox (0,-2) rectangle (%s,8); \\fill", i+1, pdfString(text), number(line.Width*texEm))
		for _, g := range line.Glyphs {
			for _, c := range contoursOf(g) {
				fmt.Fprintf(w, "\n %s", tikzContour(c, scene.Pt(float64(g.X), -float64(g.Y))))
			}
		}
		fmt.Fprint(w, ";}}%\n ")
		for _, r := range text {
			if isForeign(r) {
				fmt.Fprintf(w, `\knithas{%d}`, r)
			}
		}
		fmt.Fprint(w, "}%\n")
	}
}

// texEm is the size of names, in points.
const texEm = scene.FontSize * pointsPerUnit

func tikzContour(c contour, origin scene.Point) string {
	at := func(p scene.Point) string { return "(" + svgPoints(p.Add(origin).Scale(texEm)) + ")" }
	var path strings.Builder
	for i, step := range c {
		if len(step) == 3 {
			fmt.Fprintf(&path, "..controls%sand%s..", at(step[0]), at(step[1]))
		} else if i > 0 {
			path.WriteString("--")
		}
		path.WriteString(at(step[len(step)-1]))
	}
	return path.String() + "--cycle"
}
