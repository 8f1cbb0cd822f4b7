// Package launch is knitnet's command line. It stands apart from the window
// so that the manual and the completions can be made without a C compiler.
package launch

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/assets"
	"github.com/knitnet/knitnet/cmd/internal/release"
)

// Command returns the command, which hands its arguments to open.
func Command(open func(files []string, example string) error) *cobra.Command {
	var example exampleName
	command := &cobra.Command{
		Use:   "knitnet [FILE...]",
		Short: "Draw, simulate, analyse and reduce Petri nets",
		Long: "Open Knitnet's window, with a tab for each file. It reads PNML in most tools' dialects,\n" +
			"and the formats of TAPAAL, Tina and LoLA. For scripts there is knit, which needs no display.",
		Example:           "  knitnet model.pnml\n  knitnet --example orders",
		Version:           release.Version,
		Args:              cobra.ArbitraryArgs,
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
		RunE:              func(_ *cobra.Command, files []string) error { return open(files, string(example)) },
	}
	command.Flags().Var(&example, "example", "open the example of this `name`, such as orders")
	// This fails only for a flag that does not exist.
	_ = command.RegisterFlagCompletionFunc("example", cobra.FixedCompletions(examples(), cobra.ShellCompDirectiveNoFileComp))
	return command
}

type exampleName string

func (e *exampleName) Type() string   { return "name" }
func (e *exampleName) String() string { return string(*e) }

func (e *exampleName) Set(name string) error {
	if names := examples(); !slices.Contains(names, name) {
		return fmt.Errorf("the examples are %s", strings.Join(names, ", "))
	}
	*e = exampleName(name)
	return nil
}

func examples() []string {
	names, _ := fs.Glob(assets.FS, "examples/*.pnml") // The pattern is sound.
	for i, name := range names {
		names[i] = strings.TrimSuffix(path.Base(name), ".pnml")
	}
	return names
}
