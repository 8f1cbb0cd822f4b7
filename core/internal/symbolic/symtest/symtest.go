// Package symtest makes small coloured nets for the tests of the symbolic methods.
package symtest

import (
	"regexp"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

// Classes declares what most tests need: two classes whose sizes are n and m, and variables for each.
const Classes = "param n = 2; param m = 2; class A = cyclic 0..n-1; class B = 1..m; var x, y : A; var b : B;"

// Database is the replicated database of Haddad and Couvreur.
const Database = `param n = 3; param m = 2; class Site = 1..n; class File = 1..m; var s : Site; var f : File
	Active(Site) = all; Passive(Site) = all; Mutex(File) = all
	Wait(Site * File); Mess(Site * File); Update(Site * File); Ack(Site * File)
	modify: Active[s] Mutex[f] -> Wait[<s, f>] Mess[<all - s, f>]
	receive: Passive[s] Mess[<s, f>] -> Update[<s, f>]
	acknowledge: Update[<s, f>] -> Passive[s] Ack[<s, f>]
	release: Wait[<s, f>] Ack[<all - s, f>] -> Active[s] Mutex[f]`

// Clocks is their pair of synchronised clocks.
const Clocks = `param n = 3; class Time = cyclic 0..n-1; var x : Time
	P1(Time) = 0; P2(Time); P3(Time); P4(Time); P5(Time); P6(Time) = 0; ZL(Time) = 0; ZR(Time) = 0
	sendL: P1[x] -> P2[x] P3[x]
	tickL: P2[x] P4[x] ZL[x] -> P1[x++1] ZL[x++1]
	sendR: P6[x] -> P5[x] P4[x]
	tickR: P5[x] P3[x] ZR[x] -> P6[x++1] ZR[x++1]`

var (
	declarationForm = regexp.MustCompile(`^(param|class|var|partition) `)
	placeForm       = regexp.MustCompile(`^(\w+)\((.*?)\)(?: = (.*))?$`)
	transitionForm  = regexp.MustCompile(`^(\w+)(?: if (.*))?:(.*)->(.*)$`)
	arcForm         = regexp.MustCompile(`(\w+)(?:\[(.*?)\])?`)
)

// Parse builds a net from clauses separated by semicolons or lines, and panics on a mistake.
//
//	class A = 1..3              a declaration
//	p(A * A) = all; q()         places with their colours and tokens
//	t if x != y: p[<x, y>] -> q a transition with its guard and arcs
func Parse(text string) *petri.Net {
	return must(petri.Build(func(b *petri.Builder) error {
		info := petri.Info{Kind: petri.Symmetric}
		for clause := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '\n' }) {
			clause = strings.TrimSpace(clause)
			if declarationForm.MatchString(clause) {
				info.Declarations += clause + "\n"
			} else if p := placeForm.FindStringSubmatch(clause); p != nil {
				b.AddNode(petri.Node{ID: petri.ID(p[1]), Annotations: petri.Annotations{Domain: p[2], Marking: p[3]}})
			} else if clause != "" {
				addTransition(b, transitionForm.FindStringSubmatch(clause))
			}
		}
		b.SetInfo(info)
		return nil
	}))
}

func addTransition(b *petri.Builder, parts []string) {
	t := b.AddNode(petri.Node{ID: petri.ID(parts[1]), Kind: petri.Transition, Annotations: petri.Annotations{Guard: parts[2]}})
	for _, arc := range arcForm.FindAllStringSubmatch(parts[3], -1) {
		b.AddArc(petri.Arc{Source: petri.ID(arc[1]), Target: t, Weight: 1, Inscription: arc[2]})
	}
	for _, arc := range arcForm.FindAllStringSubmatch(parts[4], -1) {
		b.AddArc(petri.Arc{Source: t, Target: petri.ID(arc[1]), Weight: 1, Inscription: arc[2]})
	}
}

// Sized gives the parameter n, and then m, a value.
func Sized(net *petri.Net, values ...int64) *petri.Net {
	return must(net.Edit(func(b *petri.Builder) error {
		info := net.Info()
		for i, value := range values {
			info.Declarations = must(colour.WithParameter(info.Declarations, []string{"n", "m"}[i], value))
		}
		b.SetInfo(info)
		return nil
	}))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
