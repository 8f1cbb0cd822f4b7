package colour

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// Tokens is a number of tokens of one colour.
type Tokens struct{ Colour, Count int64 }

// Bag is a multiset: each colour at most once, in order, with a count above 0.
type Bag []Tokens

// Find returns where a colour is, or would be.
func (b Bag) Find(colour int64) (int, bool) {
	return slices.BinarySearchFunc(b, colour, func(t Tokens, c int64) int { return cmp.Compare(t.Colour, c) })
}

// Count returns how many tokens have the colour.
func (b Bag) Count(colour int64) int64 {
	if i, ok := b.Find(colour); ok {
		return b[i].Count
	}
	return 0
}

// Spell returns the tokens of a sort as they are typed, such as 2'red + green.
func (b Bag) Spell(sort *Sort) string {
	if len(b) == 0 {
		return "empty"
	}
	if sort == Dot {
		return strconv.FormatInt(b[0].Count, 10)
	}
	terms := make([]string, len(b))
	for i, tokens := range b {
		terms[i] = sort.Spell(tokens.Colour)
		if _, isNumber := numeral(terms[i]); isNumber {
			terms[i] = "<" + terms[i] + ">" // A bare number would pass for a count.
		}
		if tokens.Count != 1 {
			terms[i] = strconv.FormatInt(tokens.Count, 10) + "'" + terms[i]
		}
	}
	return strings.Join(terms, " + ")
}

// Brief is Spell for a reader: it lists at most so many colours.
func (b Bag) Brief(sort *Sort, colours int) string {
	switch {
	case len(b) <= colours:
		return b.Spell(sort)
	case int64(len(b)) == sort.Size && !slices.ContainsFunc(b, func(t Tokens) bool { return t.Count != 1 }):
		return "all"
	}
	return b[:colours].Spell(sort) + " + " + strconv.Itoa(len(b)-colours) + " more"
}

// Binding gives a colour to each of Declarations.Variables.
type Binding []int64

// Colour evaluates a checked expression that is Single.
func (e *Expr) Colour(b Binding) int64 {
	switch e.Op {
	case Variable:
		return b[e.Value]
	case Shift:
		return (e.Args[0].Colour(b) + e.Value%e.Sort.Size + e.Sort.Size) % e.Sort.Size
	case PartOf:
		return e.Sort.partOf[e.Args[0].Colour(b)]
	case Tuple:
		var colour int64
		for _, arg := range e.Args {
			colour = colour*arg.Sort.Size + arg.Colour(b)
		}
		return colour
	default:
		return e.Value
	}
}

// Holds evaluates a checked condition. A nil one holds.
func (e *Expr) Holds(b Binding) bool {
	if e == nil {
		return true
	}
	switch e.Op {
	case Truth:
		return e.Value != 0
	case Not:
		return !e.Args[0].Holds(b)
	case Implies:
		return !e.Args[0].Holds(b) || e.Args[1].Holds(b)
	case And, Or:
		for _, arg := range e.Args {
			if arg.Holds(b) == (e.Op == Or) {
				return e.Op == Or
			}
		}
		return e.Op == And
	case In:
		return e.Args[1].Tokens(b, nil).Count(e.Args[0].Colour(b)) > 0
	default:
		return ordered(e.Op, cmp.Compare(e.Args[0].Colour(b), e.Args[1].Colour(b)))
	}
}

func ordered(op Op, order int) bool {
	switch {
	case order < 0:
		return op == Unequal || op == Less || op == AtMost
	case order > 0:
		return op == Unequal || op == Greater || op == AtLeast
	}
	return op == Equal || op == AtMost || op == AtLeast
}

// Tokens evaluates a checked multiset, reusing the buffer. A nil one is empty.
// It takes memory in proportion to Span.
func (e *Expr) Tokens(b Binding, buffer Bag) Bag {
	if e == nil {
		return buffer[:0]
	}
	return e.appendBag(buffer[:0], b)
}

// appendBag appends the value as a Bag of its own.
func (e *Expr) appendBag(out Bag, b Binding) Bag {
	if e.Single() {
		return append(out, Tokens{e.Colour(b), 1})
	}
	start := len(out)
	switch e.Op {
	case All:
		for colour := range e.Sort.Size {
			out = append(out, Tokens{colour, 1})
		}
	case Block:
		for _, colour := range e.Partition.Members[e.Value] {
			out = append(out, Tokens{colour, 1})
		}
	case Times:
		if e.Args[0].Value > 0 {
			out = e.Args[1].appendBag(out, b)
		}
		for i := start; i < len(out); i++ {
			out[i].Count *= e.Args[0].Value
		}
	case Add, Subtract:
		for i, arg := range e.Args {
			from := len(out)
			out = arg.appendBag(out, b)
			for ; i > 0 && e.Op == Subtract && from < len(out); from++ {
				out[from].Count = -out[from].Count
			}
		}
		out = out[:start+len(gather(out[start:]))]
	case Tuple:
		out = e.appendProduct(out, b)
	default:
	}
	return out
}

func (e *Expr) appendProduct(out Bag, b Binding) Bag {
	start := len(out)
	out = append(out, Tokens{0, 1})
	for _, arg := range e.Args {
		middle := len(out)
		out = arg.appendBag(out, b)
		end := len(out)
		for _, left := range out[start:middle] {
			for _, right := range out[middle:end] {
				out = append(out, Tokens{left.Colour*arg.Sort.Size + right.Colour, left.Count * right.Count})
			}
		}
		out = append(out[:start], out[end:]...)
	}
	return out
}

// gather sums the counts of each colour in place, and drops those not above 0.
func gather(list []Tokens) Bag {
	slices.SortFunc(list, func(a, b Tokens) int { return cmp.Compare(a.Colour, b.Colour) })
	bag := list[:0]
	for i := 0; i < len(list); {
		sum := Tokens{Colour: list[i].Colour}
		for ; i < len(list) && list[i].Colour == sum.Colour; i++ {
			sum.Count += list[i].Count
		}
		if sum.Count > 0 {
			bag = append(bag, sum)
		}
	}
	return bag
}

// Span bounds how many colours evaluating a checked multiset handles.
func (e *Expr) Span() int64 { return e.most(false) }

// most bounds the colours or, if counted, the tokens of every partial result, up to largest.
func (e *Expr) most(counted bool) int64 {
	switch e.Op {
	case All:
		return e.Sort.Size
	case Block:
		return int64(len(e.Partition.Members[e.Value]))
	case Times:
		if counted {
			return saturatedProduct(max(1, e.Args[0].Value), e.Args[1].most(counted))
		}
		return e.Args[1].most(counted)
	case Add, Subtract:
		var sum int64
		for _, arg := range e.Args {
			sum += min(arg.most(counted), largest-sum)
		}
		return sum
	case Tuple:
		total := int64(1)
		for _, arg := range e.Args {
			total = saturatedProduct(total, arg.most(counted))
		}
		return total
	default:
		return 1
	}
}
