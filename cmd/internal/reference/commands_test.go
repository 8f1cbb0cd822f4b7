package reference

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/cmd/internal/cli"
	"github.com/knitnet/knitnet/cmd/internal/launch"
)

func TestCommandsPageIsCurrent(t *testing.T) {
	knit := cli.Command()
	knit.InitDefaultVersionFlag()
	knitnet := launch.Command(nil)
	knitnet.InitDefaultVersionFlag()
	commands := append([]*cobra.Command{knitnet}, withDescendants(knit)...)

	var page strings.Builder
	page.WriteString(generatedNotice + "# Commands\n\n| Command | Job |\n|---|---|\n")
	for _, c := range commands {
		fmt.Fprintf(&page, "| [`%s`](#%s) | %s |\n", c.CommandPath(), strings.ReplaceAll(c.CommandPath(), " ", "-"), c.Short)
	}
	page.WriteString("\nEach takes `--help`. `knit completion SHELL` prints a completion script for bash, zsh, fish or powershell.\n")
	for _, c := range commands {
		describeCommand(&page, c)
	}
	checkCurrent(t, "commands.md", page.String(), `Run "make generate".`)
}

func withDescendants(c *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{c}
	for _, child := range c.Commands() {
		if child.IsAvailableCommand() {
			all = append(all, withDescendants(child)...)
		}
	}
	return all
}

func describeCommand(w io.Writer, c *cobra.Command) {
	text := c.Long
	if text == "" {
		text = c.Short + "."
	}
	fmt.Fprintf(w, "\n## %s\n\n%s\n\n```\n%s\n", c.CommandPath(), text, c.UseLine())
	block := func(title, lines string) {
		if lines != "" {
			fmt.Fprintf(w, "\n%s\n%s\n", title, strings.TrimRight(lines, "\n"))
		}
	}
	block("Flags:", c.LocalNonPersistentFlags().FlagUsagesWrapped(110))
	block("Flags of all its commands:", c.PersistentFlags().FlagUsagesWrapped(110))
	block("Examples:", c.Example)
	fmt.Fprintln(w, "```")
}
