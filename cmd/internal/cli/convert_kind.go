package cli

import (
	"fmt"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

// convertKind carries out convert's --kind, warning of what it loses or decides.
func (a *app) convertKind(net *petri.Net, path, name string) (*petri.Net, []string, error) {
	kind, known := map[string]petri.NetKind{"": net.Kind(), petri.PT.String(): petri.PT, petri.Pres.String(): petri.Pres}[name]
	if !known {
		return nil, nil, usageErrorf("--kind takes pt or pres, not %q", name)
	}
	converted, notes, err := core.ConvertKind(net, kind)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, note := range notes {
		a.warn("%s: %s", path, note)
	}
	return converted, notes, nil
}
