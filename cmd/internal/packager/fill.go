//go:build ignore

// This program is left out of the build so that "go install ./..." does not install it.
package main

import (
	"fmt"
	"os"

	"github.com/knitnet/knitnet/cmd/internal/packager"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: go run fill.go FOLDER")
		os.Exit(2)
	}
	if err := packager.Fill(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "packager:", err)
		os.Exit(1)
	}
}
