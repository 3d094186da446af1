package cli

import "runtime/debug"

// release is set by the Makefile, with -ldflags "-X cgnscheck/internal/cli.release=v1.2.3".
var release string

// version is the release or, failing that, the tag or commit that Go built from.
func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
