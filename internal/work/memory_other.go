//go:build !linux && !darwin && !windows

package work

func machineMemory() int64 { return assumedMemory }
