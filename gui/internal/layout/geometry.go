package layout

import "math"

// box is an upright rectangle.
type box struct{ min, max point }

func emptyBox() box {
	inf := math.Inf(1)
	return box{point{X: inf, Y: inf}, point{X: -inf, Y: -inf}}
}

func (b box) join(c box) box {
	return box{
		point{X: min(b.min.X, c.min.X), Y: min(b.min.Y, c.min.Y)},
		point{X: max(b.max.X, c.max.X), Y: max(b.max.Y, c.max.Y)},
	}
}

func (b box) size() point   { return b.max.Sub(b.min) }
func (b box) centre() point { return b.min.Add(b.max).Scale(0.5) }

func (b box) grown(by float64) box {
	return box{b.min.Sub(point{X: by, Y: by}), b.max.Add(point{X: by, Y: by})}
}

func (b box) moved(by point) box { return box{b.min.Add(by), b.max.Add(by)} }

func (b box) overlaps(c box) bool {
	return b.min.X < c.max.X && c.min.X < b.max.X && b.min.Y < c.max.Y && c.min.Y < b.max.Y
}

func dot(p, q point) float64   { return p.X*q.X + p.Y*q.Y }
func cross(p, q point) float64 { return p.X*q.Y - p.Y*q.X }

// normal returns the unit vector at a right angle to p.
func normal(p point) point { return point{X: -p.Y, Y: p.X}.Scale(1 / max(p.Len(), 1e-9)) }

// crosses reports whether the segments ab and cd pass through each other.
func crosses(a, b, c, d point) bool {
	ab, cd := b.Sub(a), d.Sub(c)
	return cross(ab, c.Sub(a))*cross(ab, d.Sub(a)) < 0 && cross(cd, a.Sub(c))*cross(cd, b.Sub(c)) < 0
}

func boxOf(a, b point) box { return box{a, a}.join(box{b, b}) }

// cutBy reports whether the segment ab enters the box.
func (b box) cutBy(p, q point) bool {
	along, half := q.Sub(p), b.size().Scale(0.5)
	return b.overlaps(boxOf(p, q)) && math.Abs(cross(along, b.centre().Sub(p))) < math.Abs(along.X)*half.Y+math.Abs(along.Y)*half.X
}

// turns reports whether the way from a through b to c bends.
func turns(a, b, c point) bool { return math.Abs(cross(b.Sub(a), c.Sub(b))) > 1e-6 }
