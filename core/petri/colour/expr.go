// Package colour is the language of coloured (symmetric) nets: it parses, prints,
// checks and evaluates the texts that a petri.Net holds as they were typed.
//
// Compile gives a whole net its types. Nothing that this package returns may be changed.
package colour

import (
	"strconv"
	"strings"
)

// Op says what an Expr is.
type Op uint8

// The operators. Checking turns each Name and Number into a Variable, Constant,
// Block or Truth; only the count of Times stays a Number, or becomes one.
const (
	Name     Op = iota // Name, perhaps qualified by Class
	Number             // Value
	Variable           // Value indexes Declarations.Variables
	Constant           // Value is the colour
	Block              // each colour in the part Value of the partition Partition
	Truth              // Value is 0 or 1
	All                // each colour of the sort, once
	Empty
	Tuple    // of multisets, which multiply out
	Shift    // Args[0] moved on by Value in its cyclic class
	PartOf   // the part of the partition Name that Args[0] lies in
	Times    // Args[0] copies of Args[1]
	Add      // of any number of Args
	Subtract // Args[0] less each of the others; no count goes below 0
	Equal
	Unequal
	Less
	AtMost
	Greater
	AtLeast
	In // the colour Args[0] occurs in the multiset Args[1], which has no variables
	Not
	And
	Or
	Implies
)

// Expr is a colour, a multiset or a condition.
type Expr struct {
	Op   Op
	Args []*Expr
	// Name is how a leaf is spelled. On a checked Number or Constant it may be the parameter that gave the value.
	Name string
	// Class qualifies a name or All, as in Site.all. Checking drops it where it is not needed.
	Class string
	Value int64
	// Sort is set by checking, on all but conditions and counts.
	Sort      *Sort
	Partition *Sort
}

// Single reports whether a checked expression is one colour and not a multiset.
func (e *Expr) Single() bool {
	switch e.Op {
	case Variable, Constant, Shift, PartOf:
		return true
	case Tuple:
		for _, arg := range e.Args {
			if !arg.Single() {
				return false
			}
		}
		return true
	default:
		return false
	}
}

// Walk visits e and all below it, parents first. A nil e has nothing to visit.
func (e *Expr) Walk(visit func(*Expr)) {
	if e != nil {
		visit(e)
		for _, arg := range e.Args {
			arg.Walk(visit)
		}
	}
}

// How tightly operators bind.
const (
	impliesLevel = iota
	orLevel
	andLevel
	notLevel
	compareLevel
	sumLevel
	timesLevel
	shiftLevel
	leafLevel
)

var infix = map[Op]struct {
	word  string
	level int
}{
	Implies: {"implies", impliesLevel}, Or: {"or", orLevel}, And: {"and", andLevel},
	Equal: {"=", compareLevel}, Unequal: {"!=", compareLevel}, Less: {"<", compareLevel}, AtMost: {"<=", compareLevel},
	Greater: {">", compareLevel}, AtLeast: {">=", compareLevel}, In: {"in", compareLevel},
	Add: {"+", sumLevel}, Subtract: {"-", sumLevel},
}

func (e *Expr) level() int {
	switch operator, isInfix := infix[e.Op]; {
	case isInfix:
		return operator.level
	case e.Op == Not:
		return notLevel
	case e.Op == Times:
		return timesLevel
	case e.Op == Shift:
		return shiftLevel
	}
	return leafLevel
}

// String returns text that reads back as the same expression. That of nil is empty.
func (e *Expr) String() string {
	if e == nil {
		return ""
	}
	var out strings.Builder
	e.print(&out, impliesLevel)
	return out.String()
}

func (e *Expr) print(out *strings.Builder, least int) {
	level := e.level()
	if level < least {
		out.WriteByte('(')
		defer out.WriteByte(')')
	}
	if e.Class != "" {
		out.WriteString(Quote(e.Class) + ".")
	}
	switch e.Op {
	case Name, Number, Variable, Constant, Block, Truth:
		out.WriteString(e.spelling())
	case All:
		out.WriteString("all")
	case Empty:
		out.WriteString("empty")
	case Tuple:
		out.WriteByte('<')
		printJoined(out, e.Args, ", ", sumLevel)
		out.WriteByte('>')
	case Shift:
		e.Args[0].print(out, shiftLevel)
		if e.Value < 0 {
			out.WriteString("-" + strconv.FormatInt(e.Value, 10))
		} else {
			out.WriteString("++" + strconv.FormatInt(e.Value, 10))
		}
	case PartOf:
		out.WriteString(Quote(e.Name) + "(")
		e.Args[0].print(out, sumLevel)
		out.WriteByte(')')
	case Times:
		if e.Args[0].print(out, leafLevel); e.Args[1].Op != Constant || e.Args[1].Sort != Dot {
			out.WriteByte('\'')
			e.Args[1].print(out, timesLevel)
		}
	case Not:
		out.WriteString("not ")
		e.Args[0].print(out, sumLevel)
	case Add, Subtract:
		e.Args[0].print(out, level)
		for _, arg := range e.Args[1:] {
			out.WriteString(" " + infix[e.Op].word + " ")
			arg.print(out, level+1)
		}
	case And, Or:
		printJoined(out, e.Args, " "+infix[e.Op].word+" ", level)
	default:
		printJoined(out, e.Args, " "+infix[e.Op].word+" ", level+1)
	}
}

func printJoined(out *strings.Builder, args []*Expr, separator string, least int) {
	for i, arg := range args {
		if i > 0 {
			out.WriteString(separator)
		}
		arg.print(out, least)
	}
}

func (e *Expr) spelling() string {
	switch {
	case e.Op == Truth:
		return strconv.FormatBool(e.Value != 0)
	case e.Name != "" && e.Op == Variable:
		return Quote(e.Name)
	case e.Name != "":
		return quoteColour(e.Name)
	case e.Op == Constant:
		return e.Sort.Spell(e.Value)
	}
	return strconv.FormatInt(e.Value, 10)
}

// Quote returns a name as it must be typed: in double quotes, unless it is a plain word.
func Quote(name string) string {
	if name != "" && wordLength(name) == len(name) && !keywords[name] {
		return name
	}
	return strconv.Quote(name)
}

func quoteColour(name string) string {
	if _, ok := numeral(name); ok {
		return name
	}
	return Quote(name)
}

// numeral reads a name that is a number in its usual spelling.
func numeral(name string) (int64, bool) {
	if name == "" || name[0] > '9' {
		return 0, false
	}
	n, err := strconv.ParseInt(name, 10, 64)
	return n, err == nil && n > -largest && n < largest && strconv.FormatInt(n, 10) == name
}
