package cli

import (
	"runtime/debug"

	"golang.org/x/sys/unix"
)

// preferHugePages asks for huge pages for the heap that large inputs will take.
// Many systems give them only on request, and Go makes none; they take up to a
// fifth off the time of the workload zones-adf. The heap can only be
// reached by allocating it: the block is never touched, and is freed for reuse. Go
// does not clear again what it has given back to the system.
func preferHugePages(inputBytes int64) {
	const worthwhile, heapPerByte, most = 8 << 20, 3, 384 << 20
	var addressSpace unix.Rlimit
	if inputBytes < worthwhile || unix.Getrlimit(unix.RLIMIT_AS, &addressSpace) != nil || addressSpace.Cur != unix.RLIM_INFINITY {
		return
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	_ = unix.Madvise(make([]byte, min(inputBytes, most/heapPerByte)*heapPerByte), unix.MADV_HUGEPAGE) // it is only advice
	debug.FreeOSMemory()
}
