package core

import (
	"fmt"

	"github.com/knitnet/knitnet/core/internal/pres"
	"github.com/knitnet/knitnet/core/petri"
)

// PresProblem is a mistake in a PRES+ net. It blocks simulation and analysis, but not saving.
type PresProblem struct {
	// At is a node or an arc.
	At petri.ID
	// Field is type, token, port, function, guard or delay, or empty for a mistake in the drawing.
	Field string
	// Message gives the cause, and Description the place too.
	Message, Description string
}

// PresProblems lists what is wrong with a PRES+ net.
func PresProblems(net *petri.Net) []PresProblem {
	_, found := pres.Inspect(net)
	var problems []PresProblem
	for _, p := range found {
		problems = append(problems, PresProblem{p.At, p.Field, p.Message, p.Describe(net)})
	}
	return problems
}

// FollowPresRenames carries the names that an edit has given to places into the functions and guards that use them.
func FollowPresRenames(b *petri.Builder, before *petri.Net) { pres.FollowRenames(b, before) }

// ConvertKind turns a place/transition net into a PRES+ net or back, keeping the drawing.
// It lists what that loses or decides, and refuses a net whose behaviour the other kind cannot hold.
func ConvertKind(net *petri.Net, to petri.NetKind) (converted *petri.Net, notes []string, err error) {
	switch from := net.Kind(); {
	case from == to:
		return net, nil, nil
	case from == petri.PT && to == petri.Pres:
		return pres.FromPT(net)
	case from == petri.Pres && to == petri.PT:
		return pres.ToPT(net)
	default:
		return nil, nil, fmt.Errorf("a %s net cannot be converted to a %s one", from.Title(), to.Title())
	}
}
