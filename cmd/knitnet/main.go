// Knitnet is the desktop application: draw, simulate, analyse and reduce Petri nets.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/assets"
	"github.com/knitnet/knitnet/cmd/internal/launch"
	"github.com/knitnet/knitnet/cmd/internal/release"
	"github.com/knitnet/knitnet/gui"
)

func main() {
	status := 2
	command := launch.Command(func(files []string, example string) error {
		status = 1
		return run(gui.Options{Files: files, Example: example})
	})
	// Being started by a double click is how this program is meant to run.
	cobra.MousetrapHelpText = ""
	if err := command.Execute(); err != nil {
		fmt.Fprintln(os.Stderr, "knitnet:", err)
		if errors.Is(err, gui.ErrNoDisplay) {
			fmt.Fprintln(os.Stderr, "Check DISPLAY or WAYLAND_DISPLAY, or use the command line, which needs neither: knit --help")
		}
		os.Exit(status)
	}
}

func run(options gui.Options) error {
	if runtime.GOOS != "windows" && runtime.GOOS != "darwin" && os.Getenv("DISPLAY") == "" && os.Getenv("WAYLAND_DISPLAY") == "" {
		return gui.ErrNoDisplay
	}
	icon, err := assets.FS.ReadFile("icon.png")
	if err != nil {
		return err
	}
	app.SetMetadata(fyne.AppMetadata{
		ID: release.AppID, Name: "Knitnet", Version: release.Version,
		Icon: fyne.NewStaticResource("icon.png", icon), Migrations: map[string]bool{"fyneDo": true},
	})
	app.NewWithID(release.AppID)
	return gui.Run(options)
}
