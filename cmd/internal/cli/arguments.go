package cli

import (
	"github.com/knitnet/knitnet/core/petri"
)

func asNodeIDs(names []string) []petri.ID {
	var ids []petri.ID
	for _, name := range names {
		ids = append(ids, petri.ID(name))
	}
	return ids
}

func asNodeKind(flag, name string) (petri.NodeKind, error) {
	kind, known := map[string]petri.NodeKind{"places": petri.Place, "transitions": petri.Transition}[name]
	if !known {
		return kind, usageErrorf("%s takes places or transitions, not %q", flag, name)
	}
	return kind, nil
}
