package grid

import "cmp"

// Index is a position in a zone. Components past its IndexDimension are 1.
type Index [3]int64

// IndexOf pads up to three components to an Index.
func IndexOf(components []int64) Index {
	index := Index{1, 1, 1}
	copy(index[:], components)
	return index
}

// Compare orders indices as arrays are stored, first component fastest.
func (a Index) Compare(b Index) int {
	return cmp.Or(cmp.Compare(a[2], b[2]), cmp.Compare(a[1], b[1]), cmp.Compare(a[0], b[0]))
}

// Unflatten gives the index of a position, from 0, in an array of that size.
func Unflatten(position int64, size Index) Index {
	return Index{position%size[0] + 1, position/size[0]%size[1] + 1, position/size[0]/size[1] + 1}
}

// Layout says where the vertices of a zone lie in the arrays of a grid.
type Layout struct {
	// Stored is the size of the arrays, rind included.
	Stored Index
	// Rind counts the planes before vertex 1.
	Rind [3]int64
}

// Position is where a vertex is stored, from 0.
func (l *Layout) Position(v Index) int64 {
	return v[0] - 1 + l.Rind[0] + l.Stored[0]*(v[1]-1+l.Rind[1]+l.Stored[1]*(v[2]-1+l.Rind[2]))
}

// Vertex is the inverse of Position.
func (l *Layout) Vertex(position int64) Index {
	v := Unflatten(position, l.Stored)
	return Index{v[0] - l.Rind[0], v[1] - l.Rind[1], v[2] - l.Rind[2]}
}

// Hash mixes the index into a seed. It is the same in every run.
func (a Index) Hash(seed uint64) uint64 {
	for _, c := range a {
		seed = Mix(seed + uint64(c))
	}
	return seed
}
