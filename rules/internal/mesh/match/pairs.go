// Package match compares the two sides of a matching interface: the indices
// that each pairs up, and the points that those stand for.
package match

import (
	"cmp"
	"slices"

	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/structured"
)

// Pairs says that Here[i] of a zone is There[i] of its donor.
type Pairs struct{ Here, There []grid.Index }

// Key is equal for two interfaces of one form if they make the same pairs, in
// whatever order.
type Key struct {
	// A range is known by its box and by the images of its lowest corner and of
	// the corners next to that.
	box    structured.Box
	images [4]grid.Index
	// Lists are known by a sum of hashes.
	sum uint64
}

// Keys gives the key of the pairs, and the key that their twin has.
func (p Pairs) Keys() (own, twin Key) {
	for i, here := range p.Here {
		own.sum += p.There[i].Hash(here.Hash(0))
		twin.sum += here.Hash(p.There[i].Hash(0))
	}
	return own, twin
}

// Range is the index mapping of a GridConnectivity1to1_t (SIDS 8.2). Transform
// must take the range onto that of the donor.
type Range struct {
	Begin, End, DonorBegin grid.Index
	Transform              [3]int64
}

// image is T.(index - Begin) + DonorBegin.
func (r Range) image(index grid.Index) grid.Index {
	image := r.DonorBegin
	for axis, to := range r.Transform {
		if step := index[axis] - r.Begin[axis]; to > 0 {
			image[to-1] += step
		} else if to < 0 {
			image[-to-1] -= step
		}
	}
	return image
}

func (r Range) inverse() Range {
	inverse := Range{Begin: r.DonorBegin, End: r.image(r.End), DonorBegin: r.Begin}
	for axis, to := range r.Transform {
		if to > 0 {
			inverse.Transform[to-1] = int64(axis + 1)
		} else if to < 0 {
			inverse.Transform[-to-1] = -int64(axis + 1)
		}
	}
	return inverse
}

func (r Range) key() Key {
	k := Key{box: structured.BoxOf(r.Begin, r.End)}
	for i := range k.images {
		corner := k.box.Low
		if i < len(corner) {
			corner[i] = k.box.High[i]
		}
		k.images[i] = r.image(corner)
	}
	return k
}

// Keys gives the key of the range, and the key that its twin has.
func (r Range) Keys() (own, twin Key) { return r.key(), r.inverse().key() }

// Ends gives the two ends of the range, and their images.
func (r Range) Ends() (here, there []grid.Index) {
	return []grid.Index{r.Begin, r.End}, []grid.Index{r.DonorBegin, r.image(r.End)}
}

// Identity reports whether each index is its own image.
func (r Range) Identity() bool {
	return r.key() == Range{r.Begin, r.End, r.Begin, [3]int64{1, 2, 3}}.key()
}

// Pairs lists every vertex of the range with its image.
func (r Range) Pairs() Pairs {
	box := structured.BoxOf(r.Begin, r.End)
	p := Pairs{structured.Range(box.Low, box.High), make([]grid.Index, box.Len())}
	for i, here := range p.Here {
		p.There[i] = r.image(here)
	}
	return p
}

// Identical reports whether every vertex of the range has the very point of its image.
func (r Range) Identical(here, there *structured.Shell) bool {
	for vertex := range structured.BoxOf(r.Begin, r.End).Indices {
		if own, donor := here.At(vertex), there.At(r.image(vertex)); own == nil || donor == nil || *own != *donor {
			return false
		}
	}
	return true
}

type pair struct{ here, there grid.Index }

func comparePairs(a, b pair) int { return cmp.Or(a.here.Compare(b.here), a.there.Compare(b.there)) }

// Returns holds the pairs of a donor's interfaces, as its neighbour sees them.
type Returns struct{ sorted []pair }

// NewReturns turns the pairs round.
func NewReturns(interfaces []Pairs) Returns {
	var r Returns
	for _, p := range interfaces {
		for i, here := range p.Here {
			r.sorted = append(r.sorted, pair{p.There[i], here})
		}
	}
	slices.SortFunc(r.sorted, comparePairs)
	return r
}

// Lacks counts the positions of the pairs that the donor does not make.
func (r Returns) Lacks(p Pairs, lacking *grid.Tally) {
	for i, here := range p.Here {
		if _, found := slices.BinarySearchFunc(r.sorted, pair{here, p.There[i]}, comparePairs); !found {
			lacking.Add(int64(i))
		}
	}
}
