// Command cgnscheck checks CGNS files against the standard. See docs/usage.md.
package main

import (
	"os"

	"cgnscheck/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr))
}
