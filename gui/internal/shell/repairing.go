package shell

import (
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/repairing"
	"github.com/knitnet/knitnet/gui/internal/view"
)

var repairOffers = perTab[*repairing.Offer]{}

func init() {
	register(feature{order: 60, attach: attachRepair, commands: func(*Window) []*command {
		return []*command{{menu: analyseMenu, group: 1, title: "Suggest a repair for the deadlock", run: func(t *tab) { repairOffers[t].Seek() }}}
	}})
}

func attachRepair(t *tab) {
	offer, text := repairing.New(t.editor), view.Paragraph("")
	repairOffers.put(t, offer)
	t.modes[repairing.Mode] = modePanels{
		title: "Repair", previews: true,
		bar: t.w.commandBar(
			&command{button: "Accept the repair", icon: theme.ConfirmIcon(), primary: true, run: func(*tab) { offer.Accept() }},
			&command{button: "Decline", icon: theme.CancelIcon(), run: func(*tab) { offer.Decline() }}),
		side: panel.Of(container.NewVScroll(text), func() { view.SetText(text, offer.Explanation()) }),
	}
}
