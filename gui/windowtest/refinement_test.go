package windowtest

import (
	"image"
	"os"
	"path/filepath"
	"testing"

	"github.com/knitnet/knitnet/assets"
)

func TestRefineTheComplaintWorkflow(t *testing.T) {
	u := start(t, "--example", "complaint-outline")
	u.awaitTitle("complaint-outline – Knitnet")
	process, err := assets.FS.ReadFile("examples/complaint-questionnaire.pnml")
	if err == nil {
		err = os.WriteFile(filepath.Join(u.home, "process.pnml"), process, 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
	var (
		handleForm, fileButton = onCanvas(444, 210), onCanvas(450, -21)
		sidePanel              = image.Rect(canvasArea.Max.X, canvasArea.Min.Y, u.screen().Bounds().Max.X, canvasArea.Max.Y)
	)
	// previewed waits for new nodes in green, in a patch at least so high, and for the theorems that the side panel cites.
	previewed := func(what string, height int) {
		u.await(what, func() bool {
			patch := image.Rectangle{}
			for _, blob := range u.blobs(green, canvasArea.Inset(45)) {
				patch = patch.Union(blob)
			}
			return patch.Dy() >= height && len(u.blobs(green, sidePanel)) >= 10
		})
	}

	u.click(handleForm)
	u.press("ctrl+i")
	previewed("the preview of a sequence", 30)
	u.click(fileButton)
	u.awaitDialog(true)
	u.write("process.pnml")
	u.press("Return")
	u.awaitDialog(false)
	previewed("the preview of the questionnaire", 150)
	u.press("Return")
	u.awaitTitle("• complaint-outline – Knitnet")
	u.press("ctrl+z")
	u.awaitTitle("complaint-outline – Knitnet")
	u.press("ctrl+shift+z")
	u.awaitTitle("• complaint-outline – Knitnet")

	if size := u.saveAs("complaint.pnml").Size(); size.Places != 7 || size.Transitions != 10 {
		t.Errorf("the workflow has %+v, want 7 places and 10 transitions", size)
	}
	path := filepath.Join(u.home, "complaint.pnml")
	var whole, once struct{ Rank, Clusters, Cyclomatic, LongestPath int }
	if knit(t, &whole, "structure", path); whole.Rank != 6 || whole.Clusters != 7 {
		t.Errorf("the workflow has %+v, want rank 6 and 7 clusters", whole)
	}
	if knit(t, &once, "structure", path, "--without", "t1"); once.Cyclomatic != 4 || once.LongestPath != 6 {
		t.Errorf("without t1 it has %+v, want complexity 4 and longest path 6", once)
	}
	validate(t, path)
}
