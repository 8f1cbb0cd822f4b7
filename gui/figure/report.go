package figure

import (
	"context"
	"io"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/internal/report"
)

// WriteReport writes a reduction as one HTML page: what it keeps, the nets before
// and after, and each step with its reason and, on a small net, a picture.
// Lay the net out before reducing it if it has no positions.
func WriteReport(ctx context.Context, w io.Writer, d *core.Derivation) error {
	return report.Write(ctx, w, d)
}
