package symtest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Shape says what a random net over Classes may hold.
type Shape struct {
	// Domains are strings of classes, such as "AB", or "" for plain tokens.
	Domains []string
	// Odd lists, for each class, what may stand in an arc's tuple instead of the usual variable.
	Odd map[rune][]string
	// Guards, if set, lists what a few transitions have.
	Guards []string
}

// Pick returns a random one of the choices.
func Pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// Random returns the text of a net. It is a ring with a few further transitions and arcs, so that many are live and bounded.
func (s Shape) Random(r *rand.Rand) string {
	text, domains := Classes+"\n", make([]string, 2+r.IntN(3))
	for i := range domains {
		if domains[i] = Pick(r, s.Domains...); i > 0 && r.IntN(3) > 0 {
			domains[i] = domains[i-1]
		}
		text += fmt.Sprintf("p%d(%s)", i, strings.Join(strings.Split(domains[i], ""), " * "))
		if i == 0 || r.IntN(4) == 0 {
			text += " = " + marking(r, domains[i])
		}
		text += "\n"
	}
	ring := len(domains) - r.IntN(2)
	for t := range ring + r.IntN(3) {
		ends := [2]int{t, (t + 1) % ring}
		if t >= ring {
			from := Pick(r, ring-1, r.IntN(len(domains)))
			ends = [2]int{from, Pick(r, (from+1)%ring, r.IntN(len(domains)))}
		}
		if text += fmt.Sprint("t", t); s.Guards != nil && r.IntN(12) == 0 {
			text += " if " + Pick(r, s.Guards...)
		}
		extra := r.IntN(3) == 0
		for side, place := range ends {
			text += []string{":", " ->"}[side] + s.arc(r, place, domains[place])
			if other := Pick(r, len(domains)-1, r.IntN(len(domains))); other != place && extra && r.IntN(5) > 0 {
				text += s.arc(r, other, domains[other])
			}
		}
		text += "\n"
	}
	return text
}

func marking(r *rand.Rand, domain string) string {
	if domain == "" {
		return Pick(r, "1", "1", "2")
	}
	var tuple []string
	for _, class := range domain {
		tuple = append(tuple, Pick(r, "all", "all", "all", map[rune]string{'A': "0", 'B': "1"}[class]))
	}
	return Pick(r, "", "", "", "", "2'") + "<" + strings.Join(tuple, ", ") + ">"
}

func (s Shape) arc(r *rand.Rand, place int, domain string) string {
	return fmt.Sprintf(" p%d[%s]", place, s.Inscription(r, domain))
}

// Inscription returns the text of an arc at a place of the domain.
func (s Shape) Inscription(r *rand.Rand, domain string) string {
	text := Pick(r, "1", "1", "1", "1", "1", "2")
	if domain != "" {
		var tuple []string
		for i, class := range domain {
			component := map[rune][]string{'A': {"x", "y"}, 'B': {"b"}}[class][strings.Count(domain[:i], string(class))]
			if r.IntN(4) == 0 {
				component = Pick(r, s.Odd[class]...)
			}
			tuple = append(tuple, component)
		}
		text = "<" + strings.Join(tuple, ", ") + ">"
	}
	if r.IntN(15) == 0 {
		text += " + " + s.Inscription(r, domain)
	}
	return text
}
