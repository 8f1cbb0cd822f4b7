// Package symmetric translates between the <structure> of a symmetric net's labels,
// as ISO/IEC 15909-2 has it, and the texts that Knitnet keeps.
package symmetric

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri/colour"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

type element = xmltree.Element

// Decoder turns structures into texts.
type Decoder struct {
	// Text is the declarations, as one would type them.
	Text string

	checked *colour.Declarations
	lines   []string
	sorts   map[string]*element // declarations, by id
	// spelled holds each sort that is declared so far, by id; it is empty while that is under way.
	spelled map[string]string
	// leaves holds variables, constants and parts, by id.
	leaves       map[string]colour.Expr
	ranges       map[string]string // the name of a class for each range of integers
	sortNames    map[string]bool
	variables    map[string]bool
	cyclicRanges bool
}

// unsupported is the error for a construct outside symmetric nets.
func unsupported(e *element) error {
	return fmt.Errorf("<%s> is high-level PNML that Knitnet's coloured nets do not have", source.Excerpt(e.Name))
}

func childElements(e *element) []*element {
	if e == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(e.Children), func(child *element) bool { return child.Name == "" })
}

func onlyChild(e *element) (*element, error) {
	children := childElements(e)
	if len(children) != 1 {
		return nil, fmt.Errorf("<%s> holds %d elements, but needs one", e.Name, len(children))
	}
	return children[0], nil
}

// NewDecoder reads <declarations> elements. Some tools take successors in ranges of
// integers, which the standard does not allow; cyclicRanges makes room for that.
// With an error comes the element at fault.
func NewDecoder(declarations []*element, cyclicRanges bool) (*Decoder, *element, error) {
	d := &Decoder{
		sorts: map[string]*element{}, spelled: map[string]string{}, leaves: map[string]colour.Expr{}, ranges: map[string]string{},
		sortNames: map[string]bool{"dot": true}, variables: map[string]bool{"dot": true, "true": true, "false": true}, cyclicRanges: cyclicRanges,
	}
	var all []*element
	for _, list := range declarations {
		all = append(all, childElements(list)...)
	}
	for _, e := range all {
		switch {
		case e.Name == "variabledecl":
		case e.Name != "namedsort" && e.Name != "partition":
			return nil, e, unsupported(e)
		case d.sorts[e.Attr("id")] != nil:
			return nil, e, fmt.Errorf("the id %q is declared twice", e.Attr("id"))
		default:
			d.sorts[e.Attr("id")] = e
		}
	}
	for _, e := range all {
		if e.Name == "variabledecl" {
			continue
		}
		if _, err := d.declaredSort(e.Attr("id"), 0); err != nil {
			return nil, e, err
		}
	}
	if at, err := d.declareVariables(all); err != nil {
		return nil, at, err
	}
	d.compile()
	return d, nil, nil
}

// compile leaves faults in the text, for the editor to mark.
func (d *Decoder) compile() {
	d.Text = strings.Join(d.lines, "\n")
	d.checked, _ = colour.Declare(d.Text)
}

// freshName prefers a declaration's name to its id.
func freshName(e *element, taken map[string]bool) string {
	name := cmp.Or(e.Attr("name"), e.Attr("id"))
	if taken[name] {
		name = e.Attr("id")
	}
	for name == "" || taken[name] {
		name += "_"
	}
	taken[name] = true
	return strings.Clone(name)
}

func (d *Decoder) addLeaf(e *element, leaf colour.Expr) error {
	if _, twice := d.leaves[e.Attr("id")]; twice {
		return fmt.Errorf("the id %q is declared twice", e.Attr("id"))
	}
	d.leaves[e.Attr("id")] = leaf
	return nil
}

func (d *Decoder) declareVariables(all []*element) (at *element, err error) {
	var sorts []string
	var names [][]string
	for _, e := range all {
		if e.Name != "variabledecl" {
			continue
		}
		sort, err := d.sortIn(e, 0)
		name := freshName(e, d.variables)
		if _, isNumber := strconv.Atoi(name); isNumber == nil {
			name = freshName(xmltree.New("", "name", "v"+name), d.variables)
		}
		if err = cmp.Or(err, d.addLeaf(e, colour.Expr{Op: colour.Name, Name: name})); err != nil {
			return e, err
		}
		if len(sorts) == 0 || sorts[len(sorts)-1] != sort {
			sorts, names = append(sorts, sort), append(names, nil)
		}
		names[len(names)-1] = append(names[len(names)-1], colour.Quote(name))
	}
	for i, sort := range sorts {
		d.lines = append(d.lines, "var "+strings.Join(names[i], ", ")+" : "+sort)
	}
	return nil, nil
}

// declaredSort spells a declared sort, after declaring those that it builds on.
func (d *Decoder) declaredSort(id string, depth int) (string, error) {
	e := d.sorts[id]
	switch spelled, met := d.spelled[id]; {
	case e == nil:
		return "", fmt.Errorf("the sort %q is not declared", source.Excerpt(id))
	case met && spelled == "":
		return "", fmt.Errorf("the sort %q is made of itself", id)
	case met:
		return spelled, nil
	}
	d.spelled[id] = ""
	declare := d.declareNamed
	if e.Name == "partition" {
		declare = d.declarePartition
	}
	spelled, err := declare(e, depth+1)
	d.spelled[id] = spelled
	return spelled, err
}

func (d *Decoder) declareNamed(e *element, depth int) (string, error) {
	body, err := onlyChild(e)
	if err != nil {
		return "", err
	}
	var name, definition string
	switch body.Name {
	case "finiteenumeration", "cyclicenumeration":
		name = freshName(e, d.sortNames)
		definition, err = d.enumeration(body, name)
	case "finiteintrange":
		name, definition = freshName(e, d.sortNames), d.rangeText(body)
		d.ranges[definition] = cmp.Or(d.ranges[definition], name)
	default:
		// A product that is named by its own spelling needs no declaration.
		if definition, err = d.sort(body, depth); err != nil || definition == "dot" || definition == e.Attr("name") && body.Name == "productsort" {
			return definition, err
		}
		name = freshName(e, d.sortNames)
	}
	d.lines = append(d.lines, "class "+colour.Quote(name)+" = "+definition)
	return colour.Quote(name), err
}

func (d *Decoder) rangeText(e *element) string {
	text := e.Attr("start") + ".." + e.Attr("end")
	if d.cyclicRanges {
		return "cyclic " + text
	}
	return text
}

// colourNames names constants or parts, and declares them as leaves.
func (d *Decoder) colourNames(members []*element, class string) ([]string, error) {
	taken, spelled := map[string]bool{}, make([]string, len(members))
	for i, e := range members {
		leaf := colour.Expr{Op: colour.Name, Name: freshName(e, taken)}
		spelled[i], leaf.Class = leaf.String(), class
		if err := d.addLeaf(e, leaf); err != nil {
			return nil, err
		}
	}
	return spelled, nil
}

func (d *Decoder) enumeration(e *element, class string) (string, error) {
	names, err := d.colourNames(e.All("feconstant"), class)
	switch {
	case err != nil:
		return "", err
	case len(names) == 0:
		return "", fmt.Errorf("the class %q has no colours", class)
	case e.Name == "finiteenumeration":
		return "{" + strings.Join(names, ", ") + "}", nil
	}
	first, _ := strconv.Atoi(names[0])
	for i, name := range names {
		if name != strconv.Itoa(first+i) {
			return "cyclic {" + strings.Join(names, ", ") + "}", nil
		}
	}
	return "cyclic " + names[0] + ".." + names[len(names)-1], nil
}

func (d *Decoder) declarePartition(e *element, depth int) (string, error) {
	parts := e.All("partitionelement")
	rest := &element{Name: e.Name, Children: slices.DeleteFunc(childElements(e), func(child *element) bool { return child.Name == "partitionelement" })}
	of, err := d.sortIn(rest, depth)
	if err != nil {
		return "", err
	}
	name := freshName(e, d.sortNames)
	names, err := d.colourNames(parts, name)
	if err != nil {
		return "", err
	}
	for i, part := range parts {
		var members []string
		for _, member := range childElements(part) {
			leaf, err := d.term(member, 0)
			if err != nil {
				return "", err
			}
			leaf.Class = ""
			members = append(members, leaf.String())
		}
		names[i] += " = {" + strings.Join(members, ", ") + "}"
	}
	d.lines = append(d.lines, fmt.Sprintf("partition %s of %s = {%s}", colour.Quote(name), of, strings.Join(names, ", ")))
	return colour.Quote(name), nil
}

func (d *Decoder) sortIn(parent *element, depth int) (string, error) {
	e, err := onlyChild(parent)
	if err != nil {
		return "", err
	}
	return d.sort(e, depth)
}

const deepestSort = 100

func (d *Decoder) sort(e *element, depth int) (string, error) {
	if depth > deepestSort {
		return "", errors.New("sorts are nested too deeply")
	}
	switch e.Name {
	case "dot":
		return "dot", nil
	case "usersort":
		return d.declaredSort(e.Attr("declaration"), depth)
	case "bool":
		return d.unnamedClass("Bool", "{false, true}"), nil
	case "finiteintrange":
		return d.unnamedClass("Range", d.rangeText(e)), nil
	case "productsort":
		return d.product(childElements(e), depth)
	}
	return "", unsupported(e)
}

// unnamedClass finds or declares a class for a sort that the file spells out in place.
func (d *Decoder) unnamedClass(wanted, definition string) string {
	if d.ranges[definition] == "" {
		name := freshName(xmltree.New("", "name", wanted, "id", wanted), d.sortNames)
		d.ranges[definition], d.lines = name, append(d.lines, "class "+colour.Quote(name)+" = "+definition)
		d.compile()
	}
	return colour.Quote(d.ranges[definition])
}

func (d *Decoder) product(parts []*element, depth int) (string, error) {
	const longest = 1 << 16
	names := make([]string, len(parts))
	for i, part := range parts {
		var err error
		if names[i], err = d.sort(part, depth+1); err != nil {
			return "", err
		}
		if _, quoted := strconv.Unquote(names[i]); quoted != nil && len(parts) > 1 && strings.Contains(names[i], " * ") {
			names[i] = "(" + names[i] + ")"
		}
	}
	spelled := cmp.Or(strings.Join(names, " * "), "dot")
	if len(spelled) > longest {
		return "", errors.New("a product has too many parts")
	}
	return spelled, nil
}
