package symmetric

import (
	"slices"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri/colour"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

// Encoder turns checked expressions into structures.
type Encoder struct {
	declared *colour.Declarations
	taken    func(id string) bool
	used     map[string]int

	sortDeclarations []*element
	sorts            map[*colour.Sort]string
	products         map[string]string // the ids of those without a name, by spelling
	colours          map[*colour.Sort][]string
	variables        []*element
}

// NewEncoder gives each declaration an id that the file has not taken.
func NewEncoder(declared *colour.Declarations, taken func(id string) bool) *Encoder {
	c := &Encoder{
		declared: declared, taken: taken, used: map[string]int{},
		sorts: map[*colour.Sort]string{}, products: map[string]string{}, colours: map[*colour.Sort][]string{},
	}
	for _, named := range declared.Sorts {
		if named.Name == named.Sort.Name {
			c.Sort(named.Sort)
		} else {
			c.declare("namedsort", named.Name, c.Sort(named.Sort))
		}
	}
	for _, variable := range declared.Variables {
		sort := c.Sort(variable.Sort)
		c.variables = append(c.variables, c.named("variabledecl", variable.Name, variable.Name).With(sort))
	}
	return c
}

// Declarations returns all that the structures made so far refer to.
func (c *Encoder) Declarations() *element {
	return xmltree.New("declarations").With(c.sortDeclarations...).With(c.variables...)
}

// named makes a declaration, whose id keeps to ASCII as some validators demand.
func (c *Encoder) named(tag, name, wantedID string) *element {
	base := strings.Join(strings.FieldsFunc(wantedID, func(r rune) bool { return r > 'z' || r == ':' || !xmltree.IsNameRune(r) }), "_")
	if base == "" || !xmltree.IsNameStart(rune(base[0])) {
		base = "c" + base
	}
	id := base
	for c.used[id] > 0 || c.taken(id) {
		c.used[base]++
		id = base + "_" + strconv.Itoa(c.used[base])
	}
	c.used[id]++
	return xmltree.New(tag, "id", id, "name", source.Printable(name))
}

func (c *Encoder) declare(tag, name string, content ...*element) string {
	e := c.named(tag, name, name).With(content...)
	c.sortDeclarations = append(c.sortDeclarations, e)
	return e.Attr("id")
}

// Sort returns a reference to a sort. Every sort is declared, as most readers need.
func (c *Encoder) Sort(sort *colour.Sort) *element {
	id := c.sorts[sort]
	if id == "" && sort.Name == "" {
		id = c.products[sort.String()]
	}
	if id == "" {
		id = c.declareSort(sort)
		c.sorts[sort] = id
	}
	return xmltree.New("usersort", "declaration", id)
}

func isRange(sort *colour.Sort) bool { return sort.Names == nil && !sort.Cyclic }

func rangeOf(sort *colour.Sort) *element {
	return xmltree.New("finiteintrange", "start", sort.ColourName(0), "end", sort.ColourName(sort.Size-1))
}

func (c *Encoder) declareSort(sort *colour.Sort) string {
	switch {
	case sort == colour.Dot:
		return c.declare("namedsort", "dot", xmltree.New("dot"))
	case sort.Parts != nil:
		product := xmltree.New("productsort")
		for _, part := range sort.Parts {
			product.With(c.Sort(part))
		}
		if sort.Name != "" {
			return c.declare("namedsort", sort.Name, product)
		}
		c.products[sort.String()] = c.declare("namedsort", sort.String(), product)
		return c.products[sort.String()]
	case sort.Of != nil:
		parts := c.declareColours(sort, "partitionelement")
		for i, part := range parts {
			for _, member := range sort.Members[i] {
				part.With(c.constant(sort.Of, member))
			}
		}
		return c.declare("partition", sort.Name, slices.Insert(parts, 0, c.Sort(sort.Of))...)
	case isRange(sort):
		return c.declare("namedsort", sort.Name, rangeOf(sort))
	case sort.Cyclic:
		return c.declare("namedsort", sort.Name, xmltree.New("cyclicenumeration").With(c.declareColours(sort, "feconstant")...))
	}
	return c.declare("namedsort", sort.Name, xmltree.New("finiteenumeration").With(c.declareColours(sort, "feconstant")...))
}

func (c *Encoder) declareColours(sort *colour.Sort, tag string) []*element {
	colours := make([]*element, sort.Size)
	for i := range sort.Size {
		colours[i] = c.named(tag, sort.ColourName(i), sort.Name+"_"+sort.ColourName(i))
		c.colours[sort] = append(c.colours[sort], colours[i].Attr("id"))
	}
	return colours
}
