package colour

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Sort is a class of colours, a product of sorts, or Dot. Its colours are the
// numbers below Size; those of a product count through its last part fastest.
type Sort struct {
	// Name is empty for a product that was not declared.
	Name  string
	Size  int64
	Parts []*Sort // of a product

	Cyclic bool
	// Names lists the colours of an enumeration or the parts of a partition.
	// A class without them is a range of consecutive integers.
	Names []string
	// Parameter, if set, is what the size depends on: Size is its value plus a constant.
	Parameter string

	// Of is the class that a partition divides, and Members lists the colours in each part, in order.
	Of      *Sort
	Members [][]int64

	first  int64 // of a range
	index  map[string]int64
	partOf []int64
}

// Dot is the sort of plain tokens.
var Dot = &Sort{Name: "dot", Size: 1, Names: []string{"dot"}, index: map[string]int64{"dot": 0}}

// String returns the sort as it is typed.
func (s *Sort) String() string {
	if s.Name != "" {
		return Quote(s.Name)
	}
	names := make([]string, len(s.Parts))
	for i, part := range s.Parts {
		if names[i] = part.String(); part.Name == "" {
			names[i] = "(" + names[i] + ")"
		}
	}
	return strings.Join(names, " * ")
}

// same reports whether two sorts are one class, or products of the same sorts.
func (s *Sort) same(other *Sort) bool {
	return s == other || s.Parts != nil && slices.EqualFunc(s.Parts, other.Parts, (*Sort).same)
}

// Split returns the components of a colour of a product.
func (s *Sort) Split(colour int64) []int64 {
	components := make([]int64, len(s.Parts))
	for i, part := range slices.Backward(s.Parts) {
		components[i], colour = colour%part.Size, colour/part.Size
	}
	return components
}

// ColourName returns the bare name of a colour of a class.
func (s *Sort) ColourName(colour int64) string {
	if s.Names != nil {
		return s.Names[colour]
	}
	return strconv.FormatInt(s.first+colour, 10)
}

// Spell returns a colour as it is typed, such as red or <1, red>.
func (s *Sort) Spell(colour int64) string {
	if s.Parts == nil {
		return quoteColour(s.ColourName(colour))
	}
	names := make([]string, len(s.Parts))
	for i, component := range s.Split(colour) {
		names[i] = s.Parts[i].Spell(component)
	}
	return "<" + strings.Join(names, ", ") + ">"
}

// Colour returns the colour of a class that has the bare name.
func (s *Sort) Colour(name string) (int64, bool) {
	if s.Names != nil || s.Parts != nil {
		colour, ok := s.index[name]
		return colour, ok
	}
	value, ok := numeral(name)
	return value - s.first, ok && value >= s.first && value-s.first < s.Size
}

// describe lists the colours of a class briefly.
func (s *Sort) describe() string {
	const shown = 5
	if s.Names == nil {
		return s.Spell(0) + ".." + s.Spell(s.Size-1)
	}
	names := make([]string, min(s.Size, shown))
	for i := range names {
		names[i] = s.Spell(int64(i))
	}
	if s.Size > shown {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}

func product(parts []*Sort) (*Sort, error) {
	if len(parts) == 1 {
		return parts[0], nil
	}
	s := &Sort{Parts: parts, Size: 1}
	for _, part := range parts {
		if s.Size = saturatedProduct(s.Size, part.Size); s.Size >= largest {
			return nil, fmt.Errorf("%s has more than 2^62 colours", s)
		}
	}
	return s, nil
}

func saturatedProduct(a, b int64) int64 {
	if a != 0 && b > largest/a {
		return largest
	}
	return a * b
}
