// Package slab cuts many small slices from few allocations. They lie side by side in
// the order in which they were taken, and are freed together, so it suits the nodes of
// a tree. It takes a fifth of the allocations out of the check of many small zones.
package slab

import "unsafe"

// mostBytes leaves room for the header that Go puts before pointers, within its class of 16 kB.
const mostBytes = 16<<10 - 8

// Of hands out values of one type. The zero value is ready for use, by one goroutine.
type Of[T any] struct {
	left []T
	// allocated counts all values so far. Allocations grow with it, so that few values waste little.
	allocated int
}

// Take returns n zero values, with no room to append to.
func (s *Of[T]) Take(n int) []T {
	if n > len(s.left) {
		var value T
		most := mostBytes / int(unsafe.Sizeof(value))
		if n > most/4 { // what is left may still serve others
			return make([]T, n)
		}
		s.left = make([]T, min(s.allocated+n, most))
		s.allocated += len(s.left)
	}
	piece := s.left[:n:n]
	s.left = s.left[n:]
	return piece
}
