package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestConvertAndLayoutWriteTheSameFigures(t *testing.T) {
	for name, sign := range map[string]string{"net.svg": ">middle</text>", "net.PDF": "%PDF-", "net.png": "\x89PNG", "net.tex": `\node[place] (middle)`} {
		path := filepath.Join(t.TempDir(), name)
		var figures [][]byte
		for _, args := range [][]string{{"convert", "-", path}, {"layout", "-", "-o", path}} {
			status, output := runOnUndrawn(t, args...)
			data, err := os.ReadFile(path)
			if status != 0 || err != nil || !bytes.Contains(data, []byte(sign)) {
				t.Fatalf("%v: exit %d, %v, or no %q: %s", args, status, err, sign, output)
			}
			figures = append(figures, data)
		}
		if !bytes.Equal(figures[0], figures[1]) {
			t.Errorf("%s differs between the commands", name)
		}
	}
}
