package scene

import "testing"

func TestParseFill(t *testing.T) {
	for css, want := range map[string]Color{
		"#B6CAE4": rgb(0xb6cae4), "#f0a": rgb(0xff00aa), "rgb(112, 219,147)": rgb(0x70db93), "rgb(100%,0%,300)": rgb(0xff00ff), "Red": rgb(0xff0000),
		"": {}, "#ffffff": {}, "white": {}, "transparent": {}, "#12": {}, "#gggggg": {}, "rgb(1,2)": {}, "rgb(nan,0,0)": {}, "rgb(-1,0,0)": {},
	} {
		if got := ParseFill(css); got != want {
			t.Errorf("%q gives %v, want %v", css, got, want)
		}
	}
}

func TestTokensCanBeReadOnEveryFill(t *testing.T) {
	for _, palette := range []*Palette{Light, Dark} {
		for v := range uint32(1 << 12) {
			fill := palette.Fill(rgb(v>>8*0x110000 | v>>4&15*0x1100 | v&15*0x11))
			if gap := brightness(fill) - brightness(palette.InkOn(fill)); max(gap, -gap) < 90 {
				t.Fatalf("tokens on %v differ from it by only %d", fill, gap)
			}
		}
	}
}
