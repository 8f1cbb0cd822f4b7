package formats

import (
	"fmt"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/xmlnet"
)

// Encode returns a net in the named format. The losses are sentences for the
// user: what the format cannot hold or, for PNML, what other tools will miss.
func Encode(net *petri.Net, format string) (data []byte, losses []string, err error) {
	if format != PNML {
		return nil, nil, fmt.Errorf("nets cannot be written in the format %q", format)
	}
	return xmlnet.Write(net)
}
