package draft

import (
	"fmt"
	"slices"
	"strings"
)

// Choose returns the index of the net with the given id or name; that of the first if none is asked for.
func Choose(nets []NetRef, wanted string) (int, error) {
	if wanted == "" {
		return 0, nil
	}
	i := slices.IndexFunc(nets, func(net NetRef) bool { return net.ID == wanted })
	if i < 0 {
		i = slices.IndexFunc(nets, func(net NetRef) bool { return net.Name == wanted })
	}
	if i < 0 {
		return 0, fmt.Errorf("there is no net %q; the file holds %s", wanted, List(nets))
	}
	return i, nil
}

// List names nets for a message.
func List(nets []NetRef) string {
	const most = 12
	var ids []string
	for _, net := range nets[:min(most, len(nets))] {
		ids = append(ids, fmt.Sprintf("%q", net.ID))
	}
	if len(nets) > most {
		ids = append(ids, "…")
	}
	return strings.Join(ids, ", ")
}
