package panel

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
	"github.com/dustin/go-humanize"

	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// Status is the bottom line: what the pointer will do, the job under way, and the zoom.
type Status struct {
	message        *message
	title, zoom    *widget.Label
	bar            *widget.ProgressBar
	progress, root *fyne.Container
	job            *jobs.Job
}

// NewStatus returns an empty status line.
func NewStatus() *Status {
	s := &Status{
		message: newMessage(), title: &widget.Label{},
		zoom: &widget.Label{Alignment: fyne.TextAlignTrailing}, bar: widget.NewProgressBar(),
	}
	s.bar.TextFormatter = s.progressText
	s.progress = container.NewHBox(s.title, view.AtLeast(150, 0, s.bar), widget.NewButton("Cancel", func() { s.job.Cancel() }))
	s.progress.Hide()
	s.root = container.NewBorder(nil, nil, nil, container.NewHBox(s.progress, view.AtLeast(56, 0, s.zoom)), s.message.root)
	return s
}

// Object returns the line.
func (s *Status) Object() fyne.CanvasObject { return s.root }

// Show shows an editor's state and a job, which may be nil.
func (s *Status) Show(e *editor.Editor, job *jobs.Job) {
	s.message.show(e.Status())
	view.SetText(s.zoom, fmt.Sprintf("%.0f%%", max(1, 100*e.Board.Zoom())))
	if job != nil {
		s.job = job
		title := job.Title
		if job.Progress.Stage != "" {
			title += ": " + job.Progress.Stage
		}
		view.SetText(s.title, title)
		s.bar.SetValue(min(1, float64(job.Progress.Done)/float64(max(1, job.Progress.Total))) * float64(min(1, job.Progress.Total)))
	}
	if view.SetVisible(s.progress, job != nil) || job != nil {
		s.root.Refresh()
	}
}

func (s *Status) progressText() string {
	switch {
	case s.job == nil || s.job.Progress.Done == 0:
		return "working…"
	case s.job.Progress.Total == 0:
		return humanize.Comma(s.job.Progress.Done)
	default:
		return fmt.Sprintf("%.0f%%", 100*s.bar.Value)
	}
}
