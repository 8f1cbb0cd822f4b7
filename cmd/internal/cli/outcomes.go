package cli

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

func init() { register((*app).outcomesCommand) }

func portsOf(net *petri.Net, kind petri.Port) []petri.ID {
	var ports []petri.ID
	for p := range net.Places() {
		if p.Annotations.Port == kind {
			ports = append(ports, p.ID)
		}
	}
	return ports
}

func (a *app) outcomesCommand() *cobra.Command {
	var given []string
	command := &cobra.Command{
		Use:     "outcomes FILE --in PORT=VALUE@TIME",
		Short:   "List all that a PRES+ net can put out, with exact windows of time",
		Example: "  knit outcomes database.pnml --in req=3@0\n  knit outcomes mixer.pnml --in left=0.5@0,right=2@1.25",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			net, err := a.load(command.Context(), args[0])
			if err != nil {
				return err
			}
			if err := net.Require(petri.Pres); err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			inputs, err := parsePresInputs(net, given)
			if err != nil {
				return err
			}
			if portsOf(net, petri.OutPort) == nil {
				a.warn("%s: no place is an out-port, so nothing can come out", args[0])
			}
			ctx, limits, done := a.job(command.Context())
			found, err := core.ExplorePres(ctx, net, inputs, limits)
			if done(); err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			return a.report(found, func(w io.Writer) { printOutcomes(w, net, found) })
		},
	}
	command.Flags().StringSliceVar(&given, "in", nil, "give in-ports, by id or name, their `tokens`; the others take the ones in the file")
	return command
}

func parsePresInputs(net *petri.Net, given []string) (core.PresInputs, error) {
	inputs := core.PresInputs{}
	for _, text := range given {
		split := strings.LastIndex(text, "=")
		if split < 0 {
			return nil, usageErrorf("--in takes PORT=VALUE@TIME, such as req=3@0, not %q", text)
		}
		port, err := findInPort(net, strings.TrimSpace(text[:split]))
		if err != nil {
			return nil, err
		}
		if _, twice := inputs[port]; twice {
			return nil, usageErrorf("--in gives %s two tokens; an in-port takes one", label(net, port))
		}
		if inputs[port], err = core.ParsePresToken(text[split+1:]); err != nil {
			return nil, usageErrorf("--in %s: %w", text, err)
		}
	}
	return inputs, nil
}

func findInPort(net *petri.Net, name string) (petri.ID, error) {
	var named []petri.ID
	ports := portsOf(net, petri.InPort)
	for _, id := range ports {
		if string(id) == name {
			return id, nil
		} else if net.Label(id) == name {
			named = append(named, id)
		}
	}
	if len(named) != 1 {
		return "", usageErrorf("--in: %q does not name one in-port; the net has %s", name, cmp.Or(labels(net, ports), "none"))
	}
	return named[0], nil
}

func printOutcomes(w io.Writer, net *petri.Net, found *core.PresOutcomes) {
	for _, outcome := range found.Outcomes {
		heading := "Completes"
		if !outcome.Completed {
			heading = "Stops short"
		}
		for _, line := range outcome.Describe(net) {
			fmt.Fprintf(w, "%s\t%s\n", heading, line)
			heading = ""
		}
	}
	for _, fault := range found.Faults {
		fmt.Fprintf(w, "Fault\t%s\n\tRun: %s\n", fault.Message, presRunText(net, fault.Run))
	}
	if !found.Complete {
		fmt.Fprintf(w, "Incomplete\t%s, so there may be more outcomes and wider windows\n", found.Limit)
	} else if len(found.Outcomes)+len(found.Faults) == 0 {
		fmt.Fprintln(w, "No run completes or ends.")
	}
}
