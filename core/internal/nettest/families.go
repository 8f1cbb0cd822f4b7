package nettest

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
)

// eachOf repeats clauses for n members of a ring, with # for a member's number and + for the next one's.
func eachOf(n int, clauses string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.NewReplacer("#", strconv.Itoa(i), "+", strconv.Itoa((i+1)%n)).Replace(clauses) + ";")
	}
	return text.String()
}

// Philosophers returns n diners who take their forks in either order: 3^n states, two of them dead.
func Philosophers(n int) *petri.Net {
	return Parse(eachOf(n, `think#(1) fork#(1)
		takeLeft#: think# fork# -> left#; takeRight#: think# fork+ -> right#
		thenRight#: left# fork+ -> eat#; thenLeft#: right# fork# -> eat#
		stop#: eat# -> think# fork# fork+`))
}

// Kanban returns four cells with rework and n cards each (Ciardo and Tilgner 1996).
func Kanban(n int) *petri.Net {
	return Parse(eachOf(4, fmt.Sprintf("card#(%d); redo#: work# -> back#; retry#: back# -> work#; ok#: work# -> out#", n)) + `
		enter: card0 -> work0; split: out0 card1 card2 -> card0 work1 work2
		join: out1 out2 card3 -> card1 card2 work3; leave: out3 -> card3`)
}

// Mutex returns n processes that raise a flag, and enter only while all other flags are down.
func Mutex(n int) *petri.Net {
	text := eachOf(n, "idle#(1) down#(1); try#: idle# down# -> wait# up#; exit#: in# up# -> idle# down#")
	for i := range n {
		text += fmt.Sprintf("enter%[1]d: wait%[1]d", i)
		var withdrawals string
		for j := range n {
			if j != i {
				text += fmt.Sprintf(" down%d?", j)
				withdrawals += fmt.Sprintf("yield%[1]d_%[2]d: wait%[1]d up%[1]d up%[2]d? -> idle%[1]d down%[1]d;", i, j)
			}
		}
		text += fmt.Sprintf(" -> in%d;%s", i, withdrawals)
	}
	return Parse(text)
}

// Queues returns a ring of stations, around which some customers move both ways.
func Queues(stations, customers int) *petri.Net {
	return Parse(fmt.Sprintf("q0(%d);", customers) + eachOf(stations, "on#: q# -> q+; back#: q+ -> q#"))
}

// Readers returns n processes that share one file: a reader takes one of n permits, and a writer all.
func Readers(n int) *petri.Net {
	return Parse(fmt.Sprintf("permits(%d);", n) + eachOf(n, fmt.Sprintf(`idle#(1)
		askRead#: idle# -> toRead#; read#: toRead# permits -> reading#; endRead#: reading# -> idle# permits
		askWrite#: idle# -> toWrite#; write#: toWrite# permits*%[1]d -> writing#; endWrite#: writing# -> idle# permits*%[1]d`, n)))
}

// Line returns machines with a buffer of some slots before each, which are switched on once
// and for all. So the initial marking never returns, and all other states form one component.
func Line(machines, slots int) *petri.Net {
	text := "off(1); start: off -> " + strings.ReplaceAll(eachOf(machines, "idle#"), ";", " ") + ";"
	text += eachOf(machines, fmt.Sprintf("free#(%d); take#: idle# full# -> busy# free#", slots))
	text += eachOf(machines, "put#: busy# free+ -> idle# full+")
	text = strings.Replace(text, "take0: idle0 full0 -> busy0 free0", "take0: idle0 -> busy0; ship: full0 -> free0", 1)
	return Parse(text)
}
