package panel

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// bannerLines is how many sentences a notice shows before it offers the rest in a dialog.
const bannerLines = 3

// tallestNotice is about four lines. The rest scrolls.
const tallestNotice = 84

// Notice is something that the user should know about a document.
type Notice struct {
	// Topic lets a notice replace an earlier one.
	Topic string
	Tone  scene.Tone
	Lines []string
	// Actions become buttons; each also dismisses the notice.
	Actions []view.Choice
}

// Banner shows notices above the drawing until they are dismissed.
type Banner struct {
	dialogs *view.Dialogs
	notices []Notice
	box     *fyne.Container
	// OnResize is called when a notice comes or goes.
	OnResize func()
}

// NewBanner returns an empty banner.
func NewBanner(dialogs *view.Dialogs) *Banner {
	return &Banner{dialogs: dialogs, box: view.Tight(), OnResize: func() {}}
}

// Object returns the banner.
func (b *Banner) Object() fyne.CanvasObject { return b.box }

// Text returns all that the banner says.
func (b *Banner) Text() string {
	var lines []string
	for _, n := range b.notices {
		lines = append(lines, n.Lines...)
	}
	return strings.Join(lines, "\n")
}

// Show adds a notice. One without lines only removes its topic.
func (b *Banner) Show(n Notice) {
	if i := slices.IndexFunc(b.notices, func(old Notice) bool { return old.Topic == n.Topic }); i >= 0 {
		b.notices, b.box.Objects = slices.Delete(b.notices, i, i+1), slices.Delete(b.box.Objects, i, i+1)
	} else if len(n.Lines) == 0 {
		return
	}
	if len(n.Lines) > 0 {
		b.notices, b.box.Objects = append(b.notices, n), append(b.box.Objects, b.strip(n))
	}
	b.box.Refresh()
	b.OnResize()
}

// Dismiss removes the notice on a topic.
func (b *Banner) Dismiss(topic string) { b.Show(Notice{Topic: topic}) }

func (b *Banner) strip(n Notice) fyne.CanvasObject {
	buttons, lines := container.NewHBox(), n.Lines
	if len(lines) > bannerLines {
		lines = lines[:bannerLines-1]
		buttons.Add(widget.NewButton(fmt.Sprintf("Show all %d", len(n.Lines)), func() {
			b.dialogs.Tell("About this net", strings.Join(n.Lines, "\n\n"))
		}))
	}
	for _, action := range n.Actions {
		buttons.Add(widget.NewButton(action.Label, func() {
			b.Dismiss(n.Topic)
			b.dialogs.Loop.Guard(action.Do)
		}))
	}
	buttons.Add(view.FlatButton("", theme.CancelIcon(), func() { b.Dismiss(n.Topic) }))
	icon := theme.WarningIcon()
	if n.Tone == scene.Selected {
		icon = theme.InfoIcon()
	}
	line := container.NewBorder(nil, nil, container.NewPadded(widget.NewIcon(icon)), container.NewCenter(buttons), view.AtMost(tallestNotice, view.Paragraph(strings.Join(lines, "\n"))))
	return container.NewPadded(view.Tinted(n.Tone, line))
}
