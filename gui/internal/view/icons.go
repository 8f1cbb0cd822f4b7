package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Icons that Fyne lacks. They are filled shapes, since only fills take the theme's colour.
var (
	SelectIcon     = icon("select", "M6 3L19 13L13.2 13.9L16.4 20.3L14 21.5L10.8 15L6 19Z")
	PlaceIcon      = icon("place", ring)
	TransitionIcon = icon("transition", "M6 3H18V21H6ZM8 5V19H16V5Z")
	ArcIcon        = icon("arc", "M3.3 19.3L14 8.6L11.5 6.1L21 3L17.9 12.5L15.4 10L4.7 20.7Z")
	TokenIcon      = icon("token", ring+"M12 8.5A3.5 3.5 0 1 1 12 15.5A3.5 3.5 0 1 1 12 8.5Z")
	NavigatorIcon  = icon("navigator", "M2 4H22V20H2ZM10 6V18H20V6Z")
	LayoutIcon     = icon("layout", "M2 9H8V15H2ZM16 3H22V9H16ZM16 15H22V21H16ZM8 11H11V5H16V7H13V17H16V19H11V13H8Z")
)

const ring = "M12 2.5A9.5 9.5 0 1 1 12 21.5A9.5 9.5 0 1 1 12 2.5ZM12 4.5A7.5 7.5 0 1 0 12 19.5A7.5 7.5 0 1 0 12 4.5Z"

func icon(name, path string) fyne.Resource {
	svg := `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24"><path d="` + path + `"/></svg>`
	return theme.NewThemedResource(fyne.NewStaticResource("knitnet-"+name+".svg", []byte(svg)))
}
