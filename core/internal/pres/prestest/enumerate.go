package prestest

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/pres"
)

// mostStates is where Enumerate gives up.
const mostStates = 5000

// Behaviour is what the runs of a net show at its out-ports, as texts such as "o=1@3 o=2@3".
type Behaviour struct {
	// Completed holds the contents at completed markings, and Traces those once all firings up to a time are done, after that time.
	Completed, Traces map[string]bool
	// Cut says that a run goes on past the limit, and Faulty that one stops on a fault.
	Cut, Faulty bool
}

// Enumerate follows every run of a net over integers whose firings fall on multiples of a step, up to a time. It shares
// nothing with the search by zones. It returns nil if there are too many states.
func Enumerate(net *pres.Net, inputs []pres.Token, step, until pres.Time) *Behaviour {
	b := &Behaviour{Completed: map[string]bool{}, Traces: map[string]bool{}}
	seen := map[string]bool{}
	for stack := []pres.State{net.Start(inputs)}; len(stack) > 0; {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		key := stateKey(s)
		if seen[key] {
			continue
		}
		if seen[key] = true; len(seen) > mostStates || len(key) > 2000 {
			return nil
		}
		choices := s.Choices()
		b.note(net, s, choices, step, until)
		for _, c := range choices {
			b.Cut = b.Cut || c.Window.To > until
			for at := c.Window.From; at <= min(c.Window.To, until); at += step {
				if next, err := s.Fire(pres.Firing{Transition: c.Transition, At: at}); err == nil {
					stack = append(stack, next)
				} else {
					b.Faulty = true
				}
			}
		}
	}
	return b
}

func stateKey(s pres.State) string {
	key := binary.AppendVarint(nil, int64(s.Now))
	for _, tokens := range s.Tokens {
		key = append(key, ';')
		for _, token := range tokens {
			key = binary.AppendVarint(binary.AppendVarint(append(key, ' '), token.Value.Int64()), int64(token.At))
		}
	}
	return string(key)
}

// Outputs writes the tokens on the out-ports.
func Outputs(net *pres.Net, s pres.State) string {
	var tokens []string
	for _, p := range net.OutPorts {
		for _, token := range s.Tokens[p] {
			tokens = append(tokens, net.Places[p].Name+"="+token.String())
		}
	}
	slices.Sort(tokens)
	return strings.Join(tokens, " ")
}

func (b *Behaviour) note(net *pres.Net, s pres.State, choices []pres.Choice, step, until pres.Time) {
	contents := Outputs(net, s)
	if s.Completed() {
		b.Completed[contents] = true
	}
	for limit := s.Now; limit <= until && (choices == nil || limit < choices[0].Window.To); limit += step {
		b.Traces[limit.String()+": "+contents] = true
	}
}
