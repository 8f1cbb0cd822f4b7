package view

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Appearance is the user's choice of theme. The values are saved in the preferences.
type Appearance string

// The appearances.
const (
	FollowSystem Appearance = ""
	Light        Appearance = "light"
	Dark         Appearance = "dark"
)

// NewTheme returns Fyne's theme, made denser and matched to the drawing's colours.
func NewTheme(appearance Appearance) fyne.Theme { return &appTheme{theme.DefaultTheme(), appearance} }

type appTheme struct {
	fyne.Theme
	appearance Appearance
}

func (t *appTheme) palette(variant fyne.ThemeVariant) (*scene.Palette, fyne.ThemeVariant) {
	if t.appearance == Dark || t.appearance != Light && variant == theme.VariantDark {
		return scene.Dark, theme.VariantDark
	}
	return scene.Light, theme.VariantLight
}

// Palette returns the drawing's colours for the current theme.
func Palette() *scene.Palette {
	settings := fyne.CurrentApp().Settings()
	if t, ok := settings.Theme().(*appTheme); ok {
		palette, _ := t.palette(settings.ThemeVariant())
		return palette
	}
	return scene.Light
}

func (t *appTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	p, variant := t.palette(variant)
	shade := func(share float64) color.Color { return p.Tint(p.Muted, share) }
	wash := func(c color.NRGBA, alpha uint8) color.Color { return color.NRGBA{R: c.R, G: c.G, B: c.B, A: alpha} }
	switch name {
	case theme.ColorNameBackground, theme.ColorNameHeaderBackground:
		return shade(0.07)
	case theme.ColorNameButton:
		return shade(0.18)
	case theme.ColorNameDisabledButton:
		return shade(0.11)
	case theme.ColorNameSeparator:
		return shade(0.26)
	case theme.ColorNameInputBorder:
		return shade(0.4)
	case theme.ColorNameDisabled:
		return shade(0.68)
	case theme.ColorNamePlaceHolder:
		return p.Muted
	case theme.ColorNameMenuBackground:
		return shade(0.12)
	case theme.ColorNameInputBackground, theme.ColorNameOverlayBackground:
		return p.NodeFill
	case theme.ColorNameForeground:
		return p.Ink
	case theme.ColorNamePrimary, theme.ColorNameHyperlink:
		return p.Tone(scene.Selected)
	case theme.ColorNameFocus, theme.ColorNameSelection:
		return wash(p.Tone(scene.Selected), 0x38)
	case theme.ColorNameSuccess:
		return p.Tone(scene.Good)
	case theme.ColorNameError:
		return p.Tone(scene.Bad)
	case theme.ColorNameWarning:
		return p.Tone(scene.Notable)
	case theme.ColorNameForegroundOnPrimary, theme.ColorNameForegroundOnSuccess, theme.ColorNameForegroundOnError, theme.ColorNameForegroundOnWarning:
		return p.Paper
	default:
		return t.Theme.Color(name, variant)
	}
}

func (t *appTheme) Size(name fyne.ThemeSizeName) float32 {
	switch name {
	case theme.SizeNameText:
		return 13
	case theme.SizeNameInnerPadding:
		return 6
	case theme.SizeNameInlineIcon:
		return 18
	case theme.SizeNameSubHeadingText:
		return 16
	case theme.SizeNameLineSpacing:
		return 2
	case theme.SizeNameModalBlurRadius:
		// Blurring takes seconds without a graphics card.
		return 0
	default:
		return t.Theme.Size(name)
	}
}
