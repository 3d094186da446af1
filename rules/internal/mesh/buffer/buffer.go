// Package buffer lets scratch space be used again.
package buffer

import "slices"

// Sized gives n values, in the memory of scratch if that is enough. They are not cleared.
func Sized[T any](scratch []T, n int) []T { return slices.Grow(scratch[:0], n)[:n] }
