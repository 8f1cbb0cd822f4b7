// Package packager writes the files of a package that are derived from the source:
// manual pages, shell completions, and the icon and resource script for Windows.
// package.sh runs it through fill.go.
package packager

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"

	"github.com/knitnet/knitnet/assets"
	"github.com/knitnet/knitnet/cmd/internal/cli"
	"github.com/knitnet/knitnet/cmd/internal/launch"
	"github.com/knitnet/knitnet/cmd/internal/release"
)

// Fill lays out folder/share as under /usr, and puts what Windows needs in folder/windows.
func Fill(folder string) error {
	manuals := filepath.Join(folder, "share", "man", "man1")
	if err := os.MkdirAll(manuals, 0o755); err != nil {
		return err
	}
	icon, err := windowsIcon()
	if err != nil {
		return err
	}
	files := map[string][]byte{"windows/knitnet.ico": icon, "windows/knitnet.rc": windowsResources()}
	for _, program := range []*cobra.Command{cli.Command(), launch.Command(nil)} {
		var bash, zsh, fish, powerShell bytes.Buffer
		program.InitDefaultVersionFlag()
		program.DisableAutoGenTag = true
		err := errors.Join(
			doc.GenManTree(program, &doc.GenManHeader{Source: "Knitnet " + release.Version, Manual: "Knitnet manual"}, manuals),
			program.GenBashCompletionV2(&bash, true), program.GenZshCompletion(&zsh),
			program.GenFishCompletion(&fish, true), program.GenPowerShellCompletionWithDesc(&powerShell),
		)
		if err != nil {
			return err
		}
		name := program.Name()
		files["share/bash-completion/completions/"+name] = bash.Bytes()
		files["share/zsh/site-functions/_"+name] = zsh.Bytes()
		files["share/fish/vendor_completions.d/"+name+".fish"] = fish.Bytes()
		files["windows/"+name+".ps1"] = powerShell.Bytes()
	}
	for name, data := range files {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, data, 0o644)); err != nil {
			return err
		}
	}
	return nil
}

// windowsIcon wraps the PNG icon in the ICO format, which may hold one as it is.
func windowsIcon() ([]byte, error) {
	picture, err := assets.FS.ReadFile("icon.png")
	if err != nil {
		return nil, err
	}
	size, err := png.DecodeConfig(bytes.NewReader(picture))
	if err != nil {
		return nil, err
	}
	header := struct {
		_, Kind, Count      uint16
		Width, Height, _, _ uint8 // 256 is written as 0.
		Planes, Depth       uint16
		Length, Offset      uint32
	}{Kind: 1, Count: 1, Width: uint8(size.Width), Height: uint8(size.Height), Planes: 1, Depth: 32, Length: uint32(len(picture))}
	header.Offset = uint32(binary.Size(header))
	icon, err := binary.Append(nil, binary.LittleEndian, header)
	return append(icon, picture...), err
}

// windowsResources is the script from which windres makes the icon and the version that Explorer shows.
func windowsResources() []byte {
	return fmt.Appendf(nil, `GLFW_ICON ICON "knitnet.ico"
1 VERSIONINFO
FILEVERSION %[1]s,0
PRODUCTVERSION %[1]s,0
BEGIN
  BLOCK "StringFileInfo"
  BEGIN
    BLOCK "040904b0"
    BEGIN
      VALUE "FileDescription", "Knitnet"
      VALUE "ProductName", "Knitnet"
      VALUE "FileVersion", "%[2]s"
      VALUE "ProductVersion", "%[2]s"
    END
  END
  BLOCK "VarFileInfo"
  BEGIN
    VALUE "Translation", 0x409, 1200
  END
END
`, strings.ReplaceAll(release.Version, ".", ","), release.Version)
}
