package scene

import (
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

// ParseFill reads a CSS colour: a name, #rgb, #rrggbb or rgb(r,g,b). Anything else gives the zero
// Color, and so does white, which many tools write for a node that nobody has coloured.
func ParseFill(css string) Color {
	if css == "" {
		return Color{}
	}
	css = strings.ToLower(strings.ReplaceAll(css, " ", ""))
	c := Color(colornames.Map[css])
	if digits, ok := strings.CutPrefix(css, "#"); ok {
		c = hexColor(digits)
	} else if channels, ok := strings.CutPrefix(css, "rgb("); ok {
		c = channelColor(strings.Split(strings.TrimSuffix(channels, ")"), ","))
	}
	if c == rgb(0xffffff) {
		return Color{}
	}
	return c
}

func hexColor(digits string) Color {
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	value, err := strconv.ParseUint(digits, 16, 32)
	if err != nil || len(digits) != 6 {
		return Color{}
	}
	return rgb(uint32(value))
}

func channelColor(channels []string) Color {
	if len(channels) != 3 {
		return Color{}
	}
	var value uint32
	for _, channel := range channels {
		number, percent := strings.CutSuffix(channel, "%")
		level, err := strconv.ParseFloat(number, 64)
		if percent {
			level = level * 255 / 100
		}
		if err != nil || !(level >= 0) {
			return Color{}
		}
		value = value<<8 | uint32(min(255, level)+0.5)
	}
	return rgb(value)
}

func brightness(c Color) int { return (299*int(c.R) + 587*int(c.G) + 114*int(c.B)) / 1000 }

// Fill returns what a node of the given colour is filled with. Colours are chosen
// for white paper, so on dark paper the hue stays while light and dark change places.
func (p *Palette) Fill(c Color) Color {
	switch {
	case c == Color{}:
		return p.NodeFill
	case brightness(p.Paper) > brightness(p.Ink):
		return c
	}
	const mostChroma = 105
	low, high := float64(min(c.R, c.G, c.B)), float64(max(c.R, c.G, c.B))
	gain := min(1.6, mostChroma/max(1, high-low))
	channel := func(level, plain uint8) uint8 {
		return uint8(min(255, float64(plain)+(float64(level)-low)*gain+(255-high)*0.75))
	}
	return Color{R: channel(c.R, p.NodeFill.R), G: channel(c.G, p.NodeFill.G), B: channel(c.B, p.NodeFill.B), A: 0xff}
}

// InkOn returns the colour of ink or of paper, whichever can be read on a fill.
func (p *Palette) InkOn(fill Color) Color {
	if (brightness(fill) > 127) == (brightness(p.Ink) > 127) {
		return p.Paper
	}
	return p.Ink
}
