package cli

import (
	"fmt"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
)

// label names a node for people, adding the id that commands need where it differs.
func label(net *petri.Net, id petri.ID) string {
	if name := strings.Join(strings.Fields(net.Label(id)), " "); name != string(id) {
		return fmt.Sprintf("%s [%s]", name, id)
	}
	return string(id)
}

func labels(net *petri.Net, ids []petri.ID) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = label(net, id)
	}
	return strings.Join(names, ", ")
}

func markingText(net *petri.Net, marking petri.Marking) string {
	var parts []string
	for p := range net.Places() {
		if count := marking[p.ID]; count != 0 {
			parts = append(parts, fmt.Sprintf("%s = %d", label(net, p.ID), count))
		}
	}
	if parts == nil {
		return "empty"
	}
	return strings.Join(parts, ", ")
}
