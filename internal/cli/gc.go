package cli

import (
	"os"
	"runtime/debug"
)

// By default Go collects from 4 MB on, and lets the heap double. The first slows
// a small file, and the second doubles the peak for a large mesh, whose arrays
// hold no pointers and are cheap to collect. The ballast is never touched, so it
// takes no memory, and the heap may grow by growthPercent of it on top of
// growthPercent of what is live.
const (
	growthPercent = 25
	ballastBytes  = 96 << 20
)

var ballast []byte

func tuneCollector() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" || ballast != nil {
		return
	}
	debug.SetGCPercent(-1) // or the ballast itself would start a collection
	ballast = make([]byte, ballastBytes)
	debug.SetGCPercent(growthPercent)
}
