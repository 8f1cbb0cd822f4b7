package cli

import (
	"context"
	"fmt"

	"github.com/knitnet/knitnet/core/petri"
)

func (a *app) load(_ context.Context, path string) (*petri.Net, error) {
	return nil, fmt.Errorf("%s: no reader is built in yet", path)
}
