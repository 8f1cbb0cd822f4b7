package cli

import (
	"io"

	"github.com/spf13/cobra"
)

func init() { register((*app).convertCommand) }

func (a *app) convertCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Write a net in another format",
		Args:  cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			net, err := a.load(command.Context(), args[0])
			if err != nil {
				return err
			}
			if err := a.save(args[1], net); err != nil {
				return err
			}
			return a.report(struct{}{}, func(io.Writer) {})
		},
	}
}
