package export

import (
	"bufio"
	"cmp"
	"image/png"
	"math"

	"github.com/knitnet/knitnet/gui/internal/paint"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Common viewers refuse pictures beyond these.
const (
	longestSide = 16000
	mostPixels  = 40e6
)

func writePNG(w *bufio.Writer, p *picture) error {
	size := p.crop.Size()
	scale := min(p.fitted(cmp.Or(p.Scale, 2), longestSide), math.Sqrt(mostPixels/(size.X*size.Y)))
	var raster paint.Raster
	raster.Reset(int(math.Round(size.X*scale)), int(math.Round(size.Y*scale)), p.crop.Min, scale, scene.Light.Paper)
	p.paint(&raster)
	return png.Encode(w, raster.Image())
}
