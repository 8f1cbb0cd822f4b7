package launch

import (
	"fmt"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/cmd/internal/release"
)

func TestCommandLine(t *testing.T) {
	for args, want := range map[string]string{
		"a.pnml --example orders b.net": `opened ["a.pnml" "b.net"] "orders"`,
		"completion":                    `opened ["completion"] ""`,
		"--version":                     "knitnet version " + release.Version,
		"--example order":               "the examples are coloured-philosophers, ",
		"__complete --example ord":      "\norders\n",
	} {
		var out strings.Builder
		command := Command(func(files []string, example string) error {
			fmt.Fprintf(&out, "opened %q %q", files, example)
			return nil
		})
		command.SetArgs(strings.Fields(args))
		command.SetOut(&out)
		command.SetErr(&out)
		if err := command.Execute(); err != nil {
			out.WriteString(err.Error())
		}
		if !strings.Contains(out.String(), want) {
			t.Errorf("knitnet %s gave %q, want %q", args, out.String(), want)
		}
	}
}
