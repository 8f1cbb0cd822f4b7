// Package cli implements the knit command: one file for each subcommand.
package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/cmd/internal/release"
)

// The exit statuses.
const (
	exitRefused = 1
	exitUsage   = 2
	exitUnmet   = 3
	exitUnknown = 4
)

// statusError is an error with the exit status that it calls for.
type statusError struct {
	error
	status int
}

func (e statusError) Unwrap() error { return e.error }

func usageErrorf(format string, args ...any) error {
	return statusError{fmt.Errorf(format, args...), exitUsage}
}

// app is one run of the program: its streams, and the flags that all commands share.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	json           bool
	netID          string
	limits         limits
	settings       settings
}

// subcommands is filled by each subcommand's file.
var subcommands []func(*app) *cobra.Command

func register(subcommand func(*app) *cobra.Command) { subcommands = append(subcommands, subcommand) }

// Command returns knit's tree of commands, to be described and not run.
func Command() *cobra.Command { return new(app).rootCommand() }

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "knit",
		Short: "Read, fire, analyse, reduce and convert Petri nets",
		Long: "Read, fire, analyse, reduce and convert Petri nets.\n\n" +
			"An input's format is told from its content, and an output's from its extension.\n" +
			"The path - is standard input or output. Warnings and errors go to standard error.\n\n" +
			"The exit status is 0 if the command ran, 1 for unreadable input or a refused operation,\n" +
			"2 for wrong usage, 3 if a verdict of check --require is not met, and 4 if one is unknown.",
		Version:       release.Version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.PersistentFlags().BoolVar(&a.json, "json", false, "print one JSON object, naming nodes by id")
	root.PersistentFlags().StringVar(&a.netID, "net", "", "read the net with this `ID` from a file that holds several")
	root.PersistentFlags().Var(&a.settings, "set", "give a parameter of a coloured net a value, as `NAME=N`")
	a.limits.addFlags(root)
	for _, subcommand := range subcommands {
		command := subcommand(a)
		command.RunE = refusing(command.RunE)
		explainArguments(command)
		root.AddCommand(command)
	}
	return root
}

// Run executes one command line and returns its exit status.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := (&app{stdin: stdin, stdout: stdout, stderr: stderr}).rootCommand()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	status := exitUsage
	if known, ok := errors.AsType[statusError](err); ok {
		status = known.status
	}
	fmt.Fprintf(stderr, "knit: %v\n", err)
	if status == exitUsage {
		fmt.Fprintf(stderr, "See '%s --help'.\n", command.CommandPath())
	}
	return status
}

// refusing marks a command's own errors, which leaves cobra's as the ones about usage.
func refusing(run func(*cobra.Command, []string) error) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, args []string) error {
		err := run(command, args)
		if _, marked := errors.AsType[statusError](err); err == nil || marked {
			return err
		}
		return statusError{err, exitRefused}
	}
}

// explainArguments has a wrong number of arguments answered with what the command takes.
func explainArguments(command *cobra.Command) {
	for _, child := range command.Commands() {
		explainArguments(child)
	}
	accepts := command.Args
	if accepts == nil || command.HasSubCommands() {
		return
	}
	command.Args = func(command *cobra.Command, args []string) error {
		if accepts(command, args) == nil {
			return nil
		}
		return fmt.Errorf("wrong number of arguments (%d); usage: %s %s", len(args), command.Parent().CommandPath(), command.Use)
	}
}

// report prints a result: as JSON if that was asked for, otherwise through forPeople,
// whose tabs are aligned into columns.
func (a *app) report(result any, forPeople func(w io.Writer)) error {
	if a.json {
		encoder := json.NewEncoder(a.stdout)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(result)
	}
	table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	forPeople(table)
	return table.Flush()
}

func (a *app) warn(format string, args ...any) {
	fmt.Fprintf(a.stderr, "knit: warning: "+format+"\n", args...)
}
