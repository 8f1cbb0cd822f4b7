package colour

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxClassSize keeps a class within what a file can list.
const maxClassSize = 1_000_000

// Parameter is a named number, such as the size of a class.
type Parameter struct {
	Name  string
	Value int64
	line  int
}

// Var is a declared variable.
type Var struct {
	Name string
	Sort *Sort
}

// NamedSort is a declared class, product or partition, or another name for one.
type NamedSort struct {
	Name string
	Sort *Sort
}

// Declarations holds what a net declares, in order. Each line is one of
//
//	param n = 3
//	class Site = 1..n
//	class Phase = cyclic {red, amber, green}
//	class Message = Site * Phase
//	partition Signal of Phase = {stop = {red, amber}, go = {green}}
//	var s, t : Site
type Declarations struct {
	Parameters []Parameter
	Sorts      []NamedSort
	Variables  []Var

	sorts     map[string]*Sort
	variables map[string]int
}

// Declare reads declarations. A faulty line is reported and left out.
func Declare(text string) (*Declarations, []Problem) {
	d := &Declarations{sorts: map[string]*Sort{"dot": Dot}, variables: map[string]int{}}
	var problems []Problem
	for i, line := range strings.Split(text, "\n") {
		if err := d.declare(newLineScanner(line), i); err != nil {
			problems = append(problems, Problem{Line: i + 1, where: fmt.Sprintf("line %d of the declarations", i+1), Message: err.Error()})
		}
	}
	return d, problems
}

func (d *Declarations) declare(s *scanner, line int) error {
	switch {
	case s.kind == endToken:
	case s.acceptWord("param"):
		d.declareParameter(s, line)
	case s.acceptWord("class"):
		d.declareClass(s)
	case s.acceptWord("partition"):
		d.declarePartition(s)
	case s.acceptWord("var"):
		d.declareVariables(s)
	default:
		s.want("class, var, param or partition to begin the line")
	}
	return s.err
}

func endOfLine(s *scanner) bool {
	s.accept(";")
	return s.finish("the next declaration on a line of its own") == nil
}

func (d *Declarations) parameter(name string) (Parameter, bool) {
	if i := slices.IndexFunc(d.Parameters, func(p Parameter) bool { return p.Name == name }); i >= 0 {
		return d.Parameters[i], true
	}
	return Parameter{}, false
}

// freshName reads the name of a new parameter or variable.
func (d *Declarations) freshName(s *scanner, what string) string {
	name := s.name(what)
	_, isParameter := d.parameter(name)
	if _, isVariable := d.variables[name]; isVariable || isParameter {
		s.fail("%s is declared twice: choose another name", Quote(name))
	}
	if _, isNumber := numeral(name); isNumber || name == "dot" || name == "true" || name == "false" {
		s.fail("%s already has a meaning: choose another name", name)
	}
	return name
}

func (d *Declarations) declareParameter(s *scanner, line int) {
	const form = "it like param n = 3"
	p := Parameter{Name: d.freshName(s, form), line: line}
	s.expect("=", form)
	if p.Value = s.number(form); endOfLine(s) {
		d.Parameters = append(d.Parameters, p)
	}
}

func (d *Declarations) declareVariables(s *scanner) {
	const form = "it like var x, y : Site"
	var names []string
	for more := true; more; more = s.accept(",") {
		name := d.freshName(s, form)
		if slices.Contains(names, name) {
			s.fail("%s is declared twice: choose another name", Quote(name))
		}
		names = append(names, name)
	}
	s.expect(":", form)
	if sort := d.readSort(s, 0); endOfLine(s) {
		for _, name := range names {
			d.variables[name] = len(d.Variables)
			d.Variables = append(d.Variables, Var{name, sort})
		}
	}
}

func (d *Declarations) addSort(s *scanner, name string, sort *Sort) {
	if d.sorts[name] != nil {
		s.fail("%s is declared twice: choose another name", Quote(name))
	}
	if endOfLine(s) {
		if sort.Name == "" {
			sort.Name = name
		}
		d.sorts[name], d.Sorts = sort, append(d.Sorts, NamedSort{name, sort})
	}
}

const classForm = "it like class Site = 1..3, class Light = {red, green} or class Pair = Site * Light"

func (d *Declarations) declareClass(s *scanner) {
	name := s.name(classForm)
	s.expect("=", classForm)
	sort := &Sort{Cyclic: s.acceptWord("cyclic")}
	switch {
	case s.accept("{"):
		for more := true; more; more = s.accept(",") {
			sort.addColour(s, readColourName(s))
		}
		s.expect("}", "} to close the list, or a comma")
	case s.kind == nameToken && !sort.Cyclic || s.at("("):
		sort = d.readSort(s, 0)
	default:
		d.readRange(s, sort)
	}
	d.addSort(s, name, sort)
}

func readColourName(s *scanner) string {
	const what = "the name of a colour"
	if s.kind == nameToken {
		return s.name(what)
	}
	return strconv.FormatInt(s.number(what), 10)
}

func (s *Sort) addColour(in *scanner, name string) {
	if _, twice := s.index[name]; twice {
		in.fail("%s is listed twice", quoteColour(name))
	}
	if s.index == nil {
		s.index = map[string]int64{}
	}
	s.index[name], s.Names = s.Size, append(s.Names, name)
	s.Size++
}

func (d *Declarations) readRange(s *scanner, sort *Sort) {
	const bound = "a number or a parameter, as in 1..n or 0..n-1"
	sort.first = s.number(classForm)
	s.expect("..", classForm)
	var last int64
	if s.kind != nameToken {
		last = s.number(bound)
	} else {
		sort.Parameter = s.name(bound)
		p, known := d.parameter(sort.Parameter)
		if last = p.Value; !known {
			s.fail("%s is not a parameter: type param %[1]s = 3 on a line above", Quote(sort.Parameter))
		}
		if s.accept("+") || s.at("-") {
			last += s.number(bound)
		}
	}
	switch {
	case last < sort.first:
		s.fail("%d..%d is empty: a class needs at least one colour", sort.first, last)
	case last >= largest || last-sort.first >= maxClassSize:
		s.fail("%d..%d is too large: a class has at most %d colours", sort.first, last, maxClassSize)
	}
	sort.Size = last - sort.first + 1
}

func (d *Declarations) declarePartition(s *scanner) {
	const form = "it like partition Half of Site = {low = {1, 2}, high = {3}}"
	name := s.name(form)
	if !s.acceptWord("of") {
		s.want(form)
	}
	of := d.readSort(s, 0)
	if of.Parts != nil {
		s.fail("%s is a product, and only a class can be partitioned", of)
		return
	}
	sort := &Sort{Of: of, partOf: slices.Repeat([]int64{-1}, int(of.Size))}
	s.expect("=", form)
	s.expect("{", form)
	for more := true; more; more = s.accept(",") {
		sort.addColour(s, readColourName(s))
		s.expect("=", form)
		s.expect("{", form)
		sort.readMembers(s)
		s.expect("}", form)
	}
	s.expect("}", form)
	if left := slices.Index(sort.partOf, -1); left >= 0 {
		s.fail("%s lies in no part: add it to one", of.Spell(int64(left)))
	}
	d.addSort(s, name, sort)
}

// readMembers reads the colours of a partition's latest part: names, or runs such as 2..5.
func (s *Sort) readMembers(in *scanner) {
	member := func() int64 {
		name := readColourName(in)
		colour, ok := s.Of.Colour(name)
		if !ok {
			in.fail("%s is not a colour of %s: type one of %s", quoteColour(name), s.Of, s.Of.describe())
		}
		return colour
	}
	var members []int64
	for more := true; more; more = in.accept(",") {
		first := member()
		last := first
		if in.accept("..") {
			last = member()
		}
		if last < first {
			in.fail("a run of colours goes backwards: swap its ends")
		}
		for colour := first; colour <= last && in.err == nil; colour++ {
			if s.partOf[colour] >= 0 {
				in.fail("%s lies in two parts: keep it in one", s.Of.Spell(colour))
			}
			s.partOf[colour], members = s.Size-1, append(members, colour)
		}
	}
	slices.Sort(members)
	s.Members = append(s.Members, members)
}

// readSort returns Dot after a fault.
func (d *Declarations) readSort(s *scanner, depth int) *Sort {
	var parts []*Sort
	for more := true; more; more = s.accept("*") {
		if depth < deepest && s.accept("(") {
			parts = append(parts, d.readSort(s, depth+1))
			s.expect(")", ") to close the bracket")
			continue
		}
		name := s.name("the name of a class")
		if parts = append(parts, d.sorts[name]); d.sorts[name] == nil {
			s.fail("%s is not a class: declare it first, as in class %[1]s = 1..3", Quote(name))
		}
	}
	if s.err != nil {
		return Dot
	}
	sort, err := product(parts)
	if err != nil {
		s.fail("%w", err)
		return Dot
	}
	return sort
}

// Sort reads the colour of a place, such as Site * File. Blank text gives Dot.
func (d *Declarations) Sort(text string) (*Sort, error) {
	s := newScanner(text)
	if s.kind == endToken && s.err == nil {
		return Dot, nil
	}
	sort := d.readSort(s, 0)
	if err := s.finish("* between classes, as in Site * File"); err != nil {
		return nil, err
	}
	return sort, nil
}

// WithParameter returns declarations in which a parameter has another value.
func WithParameter(declarations, name string, value int64) (string, error) {
	d, _ := Declare(declarations)
	p, ok := d.parameter(name)
	if !ok {
		names := make([]string, len(d.Parameters))
		for i, known := range d.Parameters {
			names[i] = known.Name
		}
		if len(names) == 0 {
			names = []string{"none"}
		}
		return "", fmt.Errorf("the net has no parameter %q; it has %s", name, strings.Join(names, ", "))
	}
	lines := strings.Split(declarations, "\n")
	s := newLineScanner(lines[p.line])
	for s.kind != numberToken {
		s.next()
	}
	lines[p.line] = fmt.Sprintf("param %s = %d%s", Quote(name), value, s.rest)
	return strings.Join(lines, "\n"), nil
}
