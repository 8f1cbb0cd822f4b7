package typeset

import (
	"fmt"
	"os/exec"
	"testing"
)

func TestAnySystemFontSuppliesAMissingCharacter(t *testing.T) {
	tried := 0
	for _, r := range "開あ한กअا" {
		pattern := fmt.Sprintf(":charset=%x:scalable=true", r)
		if files, err := exec.Command("fc-list", pattern, "file").Output(); err != nil || len(files) == 0 {
			continue
		}
		tried++
		if glyphs := Shape(string(r)).Glyphs; len(glyphs) != 1 || glyphs[0].ID == 0 {
			t.Errorf("%c is shaped as %+v, though fontconfig knows a font for it", r, glyphs)
		}
	}
	if tried == 0 {
		t.Skip("fontconfig knows no font for these scripts")
	}
}
