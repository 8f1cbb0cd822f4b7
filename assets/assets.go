// Package assets holds the files that are built into Knitnet.
package assets

import "embed"

// FS holds icon.png, icon.svg, and the example nets as examples/*.pnml.
//
//go:embed icon.png icon.svg examples/*.pnml
var FS embed.FS
