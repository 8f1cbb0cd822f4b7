package windowtest

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// TestTour follows the tutorial at a pace to watch, and films it for the manual. "make pictures" runs it.
func TestTour(t *testing.T) {
	folder := os.Getenv("KNITNET_PICTURES")
	if folder == "" {
		t.Skip("set KNITNET_PICTURES to the folder for the manual's pictures")
	}
	u := &guide{user: start(t), folder: folder}
	var (
		p1, t1, p2, t2, p3 = onCanvas(120, 280), onCanvas(220, 200), onCanvas(340, 200), onCanvas(460, 200), onCanvas(580, 200)
		t3, p4, t4         = onCanvas(700, 200), onCanvas(700, 360), onCanvas(220, 360)
		repair             = image.Pt(841, 614)
	)
	u.glide(p1)
	cut := u.film("tour.gif")

	u.xdotool("keydown", "ctrl")
	u.tap(p1, t1, p2, t2, p3, t3, p4, t4, p1)
	u.xdotool("keyup", "ctrl")
	u.press("1")
	u.linger(1)

	u.press("ctrl+3")
	u.awaitKnitBadge(true)
	u.tap(t1)
	u.awaitLit(green, t2, t3, t4)
	u.press("2")
	u.glide(t3)
	u.linger(1.5)
	u.photograph("knitting.png")
	u.tap(t3)
	u.tap(t2)
	u.glide(p4)
	u.awaitKnitMark("the refusal", red, p4)
	u.linger(2)

	u.glide(onCanvas(820, 280))
	u.press("Escape", "ctrl+2", "Return")
	u.linger(4)

	u.fromPalette("Machine cell")
	u.awaitTitle("machine-cell – Knitnet")
	u.press("F5")
	u.awaitAnswers(2, 3)
	u.tap(firstAnswer)
	u.await("the empty siphon", func() bool { return len(u.blobs(amber, aboveCaption)) == 4 })
	u.linger(3)
	u.photograph("deadlock.png")
	u.tap(repair)
	u.await("the control place", func() bool { return len(u.blobs(green, canvasArea)) > 0 })
	u.linger(2)
	u.press("Return", "F5")
	u.awaitAnswers(0, 6)
	u.linger(2)
	cut()
}

// guide is a user whom a camera follows.
type guide struct {
	*user
	folder  string
	pointer image.Point
}

func (u *guide) glide(to image.Point) {
	const hops = 6
	var moves []string
	for hop := 1; hop <= hops; hop++ {
		at := u.pointer.Add(to.Sub(u.pointer).Mul(hop).Div(hops))
		moves = append(moves, "mousemove", "--window", u.window, fmt.Sprint(at.X), fmt.Sprint(at.Y), "sleep", "0.04")
	}
	u.xdotool(moves...)
	u.pointer = to
}

func (u *guide) tap(points ...image.Point) {
	for _, p := range points {
		u.glide(p)
		u.xdotool("click", "1", "sleep", pause)
	}
}

func (*guide) linger(seconds float64) { time.Sleep(time.Duration(seconds * float64(time.Second))) }

func (u *guide) photograph(name string) {
	u.t.Helper()
	u.run(onDisplay("import", "-silent", "-window", u.window, "-strip", "+dither", "png8:"+filepath.Join(u.folder, name)))
}

// film records the window until cut is called. The GIF is made afterwards, which would slow the window down.
func (u *guide) film(name string) (cut func()) {
	u.t.Helper()
	take := filepath.Join(u.t.TempDir(), "take.mkv")
	camera := onDisplay("ffmpeg", "-loglevel", "error", "-f", "x11grab", "-framerate", "12", "-window_id", u.window,
		"-i", strings.TrimPrefix(rig.display, "DISPLAY="), "-c:v", "utvideo", take)
	if err := camera.Start(); err != nil {
		u.t.Fatal(err)
	}
	stop := func() {
		_ = camera.Process.Signal(os.Interrupt)
		_ = camera.Wait() // An interrupt is how ffmpeg is ended, and it reports that as a failure.
	}
	u.t.Cleanup(stop)
	u.linger(1.5)
	return func() {
		stop()
		const toPalette = "split[a][b];[a]palettegen=max_colors=128:stats_mode=diff[p];[b][p]paletteuse=dither=none:diff_mode=rectangle"
		u.run(exec.Command("ffmpeg", "-loglevel", "error", "-y", "-i", take, "-vf", toPalette, filepath.Join(u.folder, name)))
	}
}

func (u *guide) run(command *exec.Cmd) {
	u.t.Helper()
	if out, err := command.CombinedOutput(); err != nil {
		u.t.Fatalf("%s: %v\n%s", command, err, out)
	}
}
