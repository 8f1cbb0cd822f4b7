// Knit is Knitnet's command line. It needs neither cgo nor a display.
package main

import (
	"context"
	"os"
	"os/signal"

	"github.com/knitnet/knitnet/cmd/internal/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	// The first Ctrl-C asks a job for what it knows so far; a second ends the program.
	context.AfterFunc(ctx, stop)
	os.Exit(cli.Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
