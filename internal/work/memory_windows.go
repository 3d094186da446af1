package work

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

func machineMemory() int64 {
	var kilobytes uint64
	ask := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetPhysicallyInstalledSystemMemory")
	if ok, _, _ := ask.Call(uintptr(unsafe.Pointer(&kilobytes))); ok == 0 {
		return assumedMemory
	}
	return int64(kilobytes) << 10
}
