package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"

	"cgnscheck/internal/work"
)

// By default Go collects from 4 MB on, and lets the heap double. The first slows
// a small file, and the second doubles the peak for a large mesh, whose arrays
// hold no pointers and are cheap to collect. So the heap may grow by a fixed
// amount and a smaller share of what is live. That takes 15% off the time of the
// workload zones-adf.
const (
	growthBytes   = 24 << 20
	growthPercent = 25
	// freeBytes are not worth a collection: they hold all that 2,000 zones take, where one would
	// add an eighth to the time.
	freeBytes = 92 << 20
	// leastHeap is what Go applies the percentage to while less is live.
	leastHeap = 4 << 20
)

var tuneCollector = sync.OnceFunc(func() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		pace(0)
	}
})

// limitHeap has Go collect before garbage takes the process past the memory that
// it was granted, or past what the system has. granted is 0 by default.
func limitHeap(granted int64) {
	// beside is for what the checks of bulk data do not count: the schema, buffers and a small tree.
	const beside, least = 32 << 20, 88 << 20
	limit := work.AvailableMemory() / 4 * 3
	if granted > 0 {
		limit = max(granted+beside, least)
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(limit)
	}
}

// pace sets the growth for a live heap, now and after each collection.
func pace(live int64) {
	debug.SetGCPercent(growthPercent + int(100*max(growthBytes, freeBytes-live)/max(live, leastHeap)))
	runtime.AddCleanup(new(*byte), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		pace(int64(sample[0].Value.Uint64()))
	}, struct{}{})
}
