package export

import (
	"github.com/go-text/typesetting/font/opentype"

	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

// contour is a closed outline. Its first step is the point where it starts; each
// other is the end of a line, or the three points of a cubic curve.
type contour [][]scene.Point

// contoursOf returns a glyph's outlines in ems, with Y upwards.
func contoursOf(g typeset.Glyph) []contour {
	segments, em := typeset.Outline(g)
	var contours []contour
	var pen scene.Point
	for _, segment := range segments {
		var step []scene.Point
		for _, p := range segment.ArgsSlice() {
			step = append(step, scene.Pt(float64(p.X/em), float64(p.Y/em)))
		}
		if segment.Op == opentype.SegmentOpQuadTo {
			step = []scene.Point{scene.Lerp(pen, step[0], 2.0/3), scene.Lerp(step[1], step[0], 2.0/3), step[1]}
		}
		if segment.Op == opentype.SegmentOpMoveTo {
			contours = append(contours, nil)
		}
		if last := len(contours) - 1; last >= 0 {
			contours[last], pen = append(contours[last], step), step[len(step)-1]
		}
	}
	return contours
}
