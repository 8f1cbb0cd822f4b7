package pres

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/pres/expr"
	"github.com/knitnet/knitnet/core/petri"
)

// The fields that a problem may lie in.
const (
	TypeField     = "type"
	TokenField    = "token"
	PortField     = "port"
	FunctionField = "function"
	GuardField    = "guard"
	DelayField    = "delay"
)

// Problem is a mistake in a node or arc. Field is empty if it lies in the drawing.
type Problem struct {
	At             petri.ID
	Field, Message string
}

// Describe says what is wrong, and where.
func (p Problem) Describe(net *petri.Net) string {
	where := "arc " + string(p.At)
	if node, ok := net.Node(p.At); ok {
		where = node.Kind.String() + " " + NameOf(node)
	}
	if p.Field != "" {
		where += ", " + p.Field
	}
	return where + ": " + p.Message
}

// Read parses a net, or names its first problem.
func Read(net *petri.Net) (*Net, error) {
	if err := net.Require(petri.Pres); err != nil {
		return nil, err
	}
	n, problems := Inspect(net)
	switch len(problems) {
	case 0:
		return n, nil
	case 1:
		return nil, errors.New(problems[0].Describe(net))
	default:
		return nil, fmt.Errorf("%s (the first of %d problems)", problems[0].Describe(net), len(problems))
	}
}

type reader struct {
	*Net
	problems []Problem
}

// Inspect parses all that it can. With problems, the net must not be run.
func Inspect(net *petri.Net) (*Net, []Problem) {
	r := &reader{Net: &Net{index: map[petri.ID]int{}}}
	for node := range net.Places() {
		r.addPlace(node)
	}
	for node := range net.Transitions() {
		r.addTransition(node)
	}
	for arc := range net.Arcs() {
		r.addArc(net, arc)
	}
	for p := range r.Places {
		r.checkPort(p)
	}
	for node := range net.Transitions() {
		r.parseExpressions(&r.Transitions[r.index[node.ID]], node.Annotations)
	}
	r.inferTypes()
	for t := range r.Transitions {
		r.bindTransition(&r.Transitions[t])
	}
	return r.Net, r.problems
}

// note keeps the error, if there is one.
func (r *reader) note(at petri.ID, field string, err error) {
	if err != nil {
		r.problems = append(r.problems, Problem{at, field, err.Error()})
	}
}

func (r *reader) refuse(wrong bool, at petri.ID, field, message string) {
	if wrong {
		r.problems = append(r.problems, Problem{at, field, message})
	}
}

func blank(text string) bool { return strings.TrimSpace(text) == "" }

func (r *reader) addPlace(node petri.Node) {
	texts := node.Annotations
	domain, err := parseDomain(texts.Domain)
	r.note(node.ID, TypeField, err)
	p := Place{ID: node.ID, Name: NameOf(node), Port: texts.Port, Domain: domain}
	r.refuse(p.Ranged && p.Port != petri.InPort, p.ID, TypeField, "only an in-port can have a range")
	r.refuse(node.Tokens != 0 || node.Capacity != 0 || node.Final != 0, p.ID, "", "a PRES+ place has no count of tokens")
	if !blank(texts.Marking) {
		r.note(p.ID, TokenField, p.parseInitial(texts.Marking))
	}
	r.index[p.ID], r.Places = len(r.Places), append(r.Places, p)
}

func (p *Place) parseInitial(text string) error {
	token, err := ParseToken(text)
	switch {
	case err != nil:
		return err
	case p.Port == petri.OutPort:
		return errors.New("an out-port starts empty")
	case p.Port == petri.NoPort && token.At != 0:
		return errors.New("only an in-port's token can start with a stamp other than 0")
	case p.Type == 0:
		p.Type = token.Value.Type
	}
	if token.Value, err = p.Admit(token.Value); err == nil {
		p.Initial = &token
	}
	return err
}

func (r *reader) addTransition(node petri.Node) {
	delay, err := parseInterval(node.Annotations.Delay)
	r.note(node.ID, DelayField, err)
	r.index[node.ID] = len(r.Transitions)
	r.Transitions = append(r.Transitions, Transition{ID: node.ID, Name: NameOf(node), Delay: delay})
}

func (r *reader) addArc(net *petri.Net, arc petri.Arc) {
	source, _ := net.Node(arc.Source)
	from, to := r.index[net.Resolve(arc.Source)], r.index[net.Resolve(arc.Target)]
	var fresh bool
	if source.Kind == petri.Place {
		fresh = insert(&r.Places[from].Consumers, to) && insert(&r.Transitions[to].In, from)
	} else {
		fresh = insert(&r.Transitions[from].Out, to) && insert(&r.Places[to].Producers, from)
	}
	r.refuse(!fresh, arc.ID, "", "another arc joins the same place and transition")
	r.refuse(arc.Weight != 1 || arc.Kind != petri.Normal, arc.ID, "", "a PRES+ arc is a normal one of weight 1")
}

func insert(sorted *[]int, item int) (fresh bool) {
	i, found := slices.BinarySearch(*sorted, item)
	if !found {
		*sorted = slices.Insert(*sorted, i, item)
	}
	return !found
}

func (r *reader) checkPort(index int) {
	switch p := &r.Places[index]; p.Port {
	case petri.InPort:
		r.InPorts = append(r.InPorts, index)
		r.refuse(len(p.Producers) > 0, p.ID, PortField, "no arc may lead into an in-port")
	case petri.OutPort:
		r.OutPorts = append(r.OutPorts, index)
		r.refuse(len(p.Consumers) > 0, p.ID, PortField, "no arc may leave an out-port")
	case petri.NoPort:
	}
}

func (r *reader) parseExpressions(t *Transition, texts petri.Annotations) {
	var err error
	switch {
	case len(t.In) == 0:
		r.refuse(true, t.ID, "", "a PRES+ transition needs an input place")
	case !blank(texts.Function):
		t.Function, err = expr.Parse(texts.Function)
	case len(t.In) == 1:
		t.Function = r.Variable(t.In[0])
	case len(t.Out) == 0:
		t.Function = expr.Constant(expr.IntValue(0))
	default:
		err = fmt.Errorf("with several inputs a function is needed, such as %s+%s", r.Variable(t.In[0]), r.Variable(t.In[1]))
	}
	if r.note(t.ID, FunctionField, err); !blank(texts.Guard) {
		t.Guard, err = expr.Parse(texts.Guard)
		r.note(t.ID, GuardField, err)
	}
}
