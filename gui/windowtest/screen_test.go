package windowtest

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"slices"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

var (
	blue  = scene.Light.Tone(scene.Selected)
	green = scene.Light.Tone(scene.Good)
	red   = scene.Light.Tone(scene.Bad)
	amber = scene.Light.Tone(scene.Notable)
)

func (u *user) screenshot() []byte {
	u.t.Helper()
	shot, err := onDisplay("import", "-silent", "-window", u.window, "-resize", fmt.Sprintf("%d%%", 100/u.scale), "-define", "png:compression-level=1", "png24:-").Output()
	if err != nil {
		u.t.Fatalf("no screenshot: %v", err)
	}
	return shot
}

func (u *user) screen() image.Image {
	u.t.Helper()
	picture, err := png.Decode(bytes.NewReader(u.screenshot()))
	if err != nil {
		u.t.Fatal(err)
	}
	return picture
}

func (u *user) keepScreenshot() {
	if file, err := os.CreateTemp("", "knitnet-failure-*.png"); err == nil {
		_, _ = file.Write(u.screenshot())
		_ = file.Close()
		u.t.Logf("the window at the failure: %s", file.Name())
	}
}

func alike(a color.Color, b color.NRGBA, tolerance int) bool {
	c := color.NRGBAModel.Convert(a).(color.NRGBA)
	gap := func(x, y uint8) int { return max(int(x)-int(y), int(y)-int(x)) }
	return gap(c.R, b.R) <= tolerance && gap(c.G, b.G) <= tolerance && gap(c.B, b.B) <= tolerance
}

// inked reports whether a pixel is mostly the colour, as on a thin line smoothed into white.
func inked(pixel color.Color, c color.NRGBA) bool {
	p := color.NRGBAModel.Convert(pixel).(color.NRGBA)
	share := float64(0xff-min(p.R, p.G, p.B)) / float64(0xff-min(c.R, c.G, c.B))
	return share > 0.6 && share < 1.05 && alike(p, scene.Light.Tint(c, min(1, share)), 14)
}

// blobs returns the bounds of each patch of a colour that is at least the size of a small node, from left to right.
func (u *user) blobs(c color.NRGBA, area image.Rectangle) []image.Rectangle {
	const gap, smallest = 4, 10
	picture := u.screen()
	var patches []image.Rectangle
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if !inked(picture.At(x, y), c) {
				continue
			}
			patch := image.Rect(x, y, x+1, y+1)
			near := patch.Inset(-gap)
			patches = slices.DeleteFunc(patches, func(other image.Rectangle) bool {
				if other.Overlaps(near) {
					patch = patch.Union(other)
				}
				return other.Overlaps(near)
			})
			patches = append(patches, patch)
		}
	}
	patches = slices.DeleteFunc(patches, func(r image.Rectangle) bool { return r.Dx() < smallest || r.Dy() < smallest })
	slices.SortFunc(patches, func(a, b image.Rectangle) int { return cmp.Or(a.Min.X-b.Min.X, a.Min.Y-b.Min.Y) })
	return patches
}

func centre(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

// awaitLit waits until the drawing shows a patch of the colour about each point, and no other.
func (u *user) awaitLit(c color.NRGBA, points ...image.Point) {
	u.t.Helper()
	u.await(fmt.Sprintf("patches of %v at just %v", c, points), func() bool {
		patches := u.blobs(c, image.Rect(canvasArea.Min.X, canvasArea.Min.Y, canvasArea.Max.X, canvasArea.Max.Y-timelineHeight))
		return len(patches) == len(points) && !slices.ContainsFunc(points, func(p image.Point) bool { return !slices.ContainsFunc(patches, p.In) })
	})
}

const timelineHeight = 72

// awaitDialog waits for a dialog to come or go, which shows in the shade that it casts on the toolbar.
func (u *user) awaitDialog(open bool) {
	u.t.Helper()
	background := scene.Light.Tint(scene.Light.Muted, 0.07)
	u.await(fmt.Sprintf("a dialog (open: %t)", open), func() bool { return alike(u.screen().At(1, 46), background, 3) != open })
}

// around returns the square that reaches so far from a point.
func around(p image.Point, reach int) image.Rectangle { return image.Rectangle{p, p}.Inset(-reach) }

// awaitChange does something, and waits until that shows in a part of the window.
func (u *user) awaitChange(what string, area image.Rectangle, act func()) {
	u.t.Helper()
	before := u.screen()
	act()
	u.await(what, func() bool {
		after := u.screen()
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				if after.At(x, y) != before.At(x, y) {
					return true
				}
			}
		}
		return false
	})
}
