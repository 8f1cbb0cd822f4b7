package edits

import (
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

// FirstDeclarations gives a new coloured net something to start from, and shows how it is written.
const FirstDeclarations = "param n = 3\nclass Site = cyclic 1..n\nvar x, y : Site"

// declared is one name of a coloured net's declarations.
type declared struct {
	name   string
	isSort bool // sorts have names apart from those of parameters and variables
	// line declares this name alone, and meaning is equal for any two lines that say the same.
	line, meaning string
}

// declarations is a text as package colour reads it. Half-typed lines declare nothing.
type declarations struct {
	*colour.Declarations
	all []declared // each after those that it builds on
}

func readDeclarations(text string) declarations {
	parsed, problems := colour.Declare(text)
	d := declarations{Declarations: parsed}
	for _, p := range parsed.Parameters {
		line := fmt.Sprintf("param %s = %d", colour.Quote(p.Name), p.Value)
		d.all = append(d.all, declared{p.Name, false, line, line})
	}
	for i, line := range sortLines(text, problems) {
		d.all = append(d.all, declared{parsed.Sorts[i].Name, true, line, definition(parsed.Sorts[i].Sort)})
	}
	for _, v := range parsed.Variables {
		d.all = append(d.all, declared{v.Name, false, fmt.Sprintf("var %s : %s", colour.Quote(v.Name), v.Sort), classesOf(v.Sort)})
	}
	return d
}

// sortLines returns the lines that declare a sort, one each, as they were typed.
func sortLines(text string, problems []colour.Problem) []string {
	lines := strings.Split(text, "\n")
	for _, faulty := range problems {
		lines[faulty.Line-1] = ""
	}
	var found []string
	for _, line := range lines {
		if line = strings.TrimSpace(line); strings.HasPrefix(line, "class") || strings.HasPrefix(line, "partition") {
			found = append(found, line)
		}
	}
	return found
}

// classesOf spells a sort with its products opened, since their names make no difference.
func classesOf(sort *colour.Sort) string {
	if sort.Parts == nil {
		return sort.String()
	}
	parts := make([]string, len(sort.Parts))
	for i, part := range sort.Parts {
		parts[i] = classesOf(part)
	}
	return "(" + strings.Join(parts, " * ") + ")"
}

func definition(sort *colour.Sort) string {
	switch {
	case sort.Parts != nil:
		return classesOf(sort)
	case sort.Of != nil:
		return fmt.Sprintf("%s of %s %q %d", sort, sort.Of, sort.Names, sort.Members)
	}
	return fmt.Sprintf("%s %t %q %q %d %q", sort, sort.Cyclic, sort.Names, sort.ColourName(0), sort.Size, sort.Parameter)
}

func (d declarations) find(wanted declared) (declared, bool) {
	i := slices.IndexFunc(d.all, func(own declared) bool { return own.name == wanted.name && own.isSort == wanted.isSort })
	if i < 0 {
		return declared{}, false
	}
	return d.all[i], true
}

// hiddenBy reports whether a new parameter or variable would take the name of a colour or a part.
func (d declarations) hiddenBy(other declared) bool {
	if _, known := d.find(other); known || other.isSort {
		return false
	}
	return slices.ContainsFunc(d.Sorts, func(named colour.NamedSort) bool { return slices.Contains(named.Sort.Names, other.name) })
}

// partitionMeant names the partition whose part a bare name stands for at a place of a class, if any.
func (d declarations) partitionMeant(name string, class *colour.Sort) string {
	sort, err := d.Sort(class.String())
	if err != nil {
		return ""
	}
	if e, err := d.Inscription(colour.Quote(name), sort); err == nil && e.Partition != nil {
		return e.Partition.Name
	}
	return ""
}

// overruledIn lists the names of colours and parts that stand for something else among the merged declarations.
func (d declarations) overruledIn(merged declarations) (names []string) {
	for _, other := range merged.all {
		if d.hiddenBy(other) {
			names = append(names, other.name)
		}
	}
	for _, named := range d.Sorts {
		if class := named.Sort.Of; class != nil {
			for _, part := range named.Sort.Names {
				if d.partitionMeant(part, class) != merged.partitionMeant(part, class) {
					names = append(names, part)
				}
			}
		}
	}
	return names
}

// Declare gives a coloured net the declarations that it lacks, and returns, sorted, the names that it
// already uses differently. Its own texts keep their meaning. With replace, its own declarations are dropped.
func Declare(b *petri.Builder, text string, replace bool) (clashing []string) {
	info := b.Net().Info()
	if replace {
		info.Declarations = text
	}
	own, pasted := readDeclarations(info.Declarations), readDeclarations(text)
	for _, d := range pasted.all {
		switch known, found := own.find(d); {
		case found && known.meaning != d.meaning, own.hiddenBy(d):
			clashing = append(clashing, d.name)
		case !found:
			info.Declarations = strings.TrimLeft(strings.TrimRight(info.Declarations, "\n")+"\n"+d.line, "\n")
		}
	}
	b.SetInfo(info)
	clashing = append(clashing, pasted.overruledIn(readDeclarations(info.Declarations))...)
	slices.Sort(clashing)
	return slices.Compact(clashing)
}
