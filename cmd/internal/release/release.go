// Package release names this release, for both programs.
package release

// These repeat FyneApp.toml, which only Fyne's packager reads.
const (
	AppID   = "io.github.knitnet"
	Version = "0.1.0"
)
