// Package buffer lets scratch space be used again.
package buffer

import "slices"

// Sized gives n values, in the memory of scratch if that is enough. They are not cleared.
func Sized[T any](scratch []T, n int) []T { return slices.Grow(scratch[:0], n)[:n] }

// Append doubles a list that is full. The built-in adds a quarter to a long one, and so
// leaves four times its final size behind.
func Append[T any](list []T, value T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, value)
}
