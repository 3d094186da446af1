package boundary

import (
	"context"
	"math/bits"
	"slices"
	"sync"
)

// surface is consecutive faces. Face i has corners[starts[i]:starts[i+1]], which index vertices.
type surface struct {
	starts, corners []int32
	vertices        []int64 // rising
}

func (s *surface) bytes() int64 { return int64(4*len(s.starts) + 4*cap(s.corners) + 8*len(s.vertices)) }

var cornerLists = sync.Pool{New: func() any { return new([]int64) }}

func (z *Zone) surfaceOf(ctx context.Context, faces Span) (s surface, err error) {
	count := faces.End - faces.First
	scratch := cornerLists.Get().(*[]int64)
	defer cornerLists.Put(scratch)
	starts, corners := make([]int32, 1, count+1), slices.Grow((*scratch)[:0], int(count)*(2*z.Dimension-2))
	err = z.Corners(ctx, faces, func(face []int64) {
		corners = append(corners, face...)
		starts = append(starts, int32(len(corners)))
	})
	if *scratch, s.starts = corners, starts; err != nil {
		return s, err
	}
	s.vertices, s.corners = renumber(corners)
	return s, nil
}

// renumber gives the distinct vertices, rising, and the place of each corner among them.
func renumber(corners []int64) (vertices []int64, places []int32) {
	places = make([]int32, len(corners))
	lowest, highest := corners[0], corners[0]
	for _, corner := range corners {
		lowest, highest = min(lowest, corner), max(highest, corner)
	}
	words := (highest-lowest)/64 + 1
	if words > 2*int64(len(corners)) { // a bit for each vertex would take more memory than sorting
		vertices = slices.Clone(corners)
		slices.Sort(vertices)
		vertices = slices.Clone(slices.Compact(vertices))
		for i, corner := range corners {
			place, _ := slices.BinarySearch(vertices, corner)
			places[i] = int32(place)
		}
		return vertices, places
	}
	type word struct{ present, before uint64 }
	table, count := make([]word, words), 0
	for _, corner := range corners {
		offset := uint64(corner - lowest)
		table[offset/64].present |= 1 << (offset % 64)
	}
	for w := range table {
		table[w].before, count = uint64(count), count+bits.OnesCount64(table[w].present)
	}
	vertices = make([]int64, count)
	for i, corner := range corners {
		offset := uint64(corner - lowest)
		w := table[offset/64]
		place := int(w.before) + bits.OnesCount64(w.present&(1<<(offset%64)-1))
		places[i], vertices[place] = int32(place), corner
	}
	return vertices, places
}
