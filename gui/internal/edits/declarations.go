package edits

import (
	"regexp"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
)

var (
	// declaration splits a line of a coloured net's declarations into its keyword, its names and what they stand for.
	declaration  = regexp.MustCompile(`^\s*(\w+)\s+((?:"[^"]*"|[^"=:#])+?)\s*((?:\sof\s|=|:)[^#]*)`)
	declaredName = regexp.MustCompile(`"[^"]*"|[^\s,]+`)
)

// declared is one name of a declaration.
type declared struct{ keyword, name, meaning string }

func (d declared) agrees(other declared) bool {
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	return d.keyword == other.keyword && squeeze(d.meaning) == squeeze(other.meaning)
}

// declaredIn skips lines that are half typed, which the net's own check reports.
func declaredIn(text string) (all []declared) {
	for line := range strings.Lines(text) {
		if parts := declaration.FindStringSubmatch(line); parts != nil {
			for _, name := range declaredName.FindAllString(parts[2], -1) {
				all = append(all, declared{parts[1], name, strings.TrimSpace(parts[3])})
			}
		}
	}
	return all
}

// Declare gives a coloured net the declarations that it lacks, and returns the names that
// it already declares differently. With replace, its own are dropped.
func Declare(b *petri.Builder, declarations string, replace bool) (clashing []string) {
	info := b.Net().Info()
	text, own := info.Declarations, declaredIn(info.Declarations)
	if replace {
		text, own = declarations, declaredIn(declarations)
	}
	for _, d := range declaredIn(declarations) {
		switch i := slices.IndexFunc(own, func(o declared) bool { return o.name == d.name }); {
		case i < 0:
			text = strings.TrimLeft(strings.TrimRight(text, "\n")+"\n"+d.keyword+" "+d.name+" "+d.meaning, "\n")
		case !own[i].agrees(d):
			clashing = append(clashing, d.name)
		}
	}
	if text != info.Declarations {
		info.Declarations = text
		b.SetInfo(info)
	}
	return clashing
}
