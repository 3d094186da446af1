package boundary

import (
	"context"
	"slices"

	"cgnscheck/rules/internal/mesh/element"
)

// pieces tells which faces are connected by their vertices.
type pieces struct {
	vertices []int64 // rising
	labels   []int32 // of the vertices, from 0
	count    int
}

// pieceBytes is about what a face takes while its piece is found.
const pieceBytes = 20

func (p *pieces) place(f *face, corner int32) int32 {
	place, _ := slices.BinarySearch(p.vertices, f.vertices[corner])
	return int32(place)
}

// of is the piece of one of the faces that it was made from.
func (p *pieces) of(f *face) int32 { return p.labels[p.place(f, f.corners()[0])] }

func (z *Zone) pieces(ctx context.Context, faces Set) (*pieces, error) {
	p := &pieces{}
	for i := range z.chunks() {
		if len(faces.Within(z.span(i))) == 0 {
			continue
		}
		c, err := z.load(ctx, i)
		if err != nil {
			return nil, err
		}
		p.vertices = append(p.vertices, c.vertices...)
	}
	slices.Sort(p.vertices)
	p.vertices = slices.Compact(p.vertices)
	sets := NewDisjointSets(len(p.vertices))
	used := make([]bool, len(p.vertices))
	err := z.each(ctx, faces, func(f *face) {
		corners := f.corners()
		first := p.place(f, corners[0])
		for _, corner := range corners[1:] {
			sets.Join(first, p.place(f, corner))
		}
		used[first] = true
	})
	p.labels = slices.Repeat([]int32{-1}, len(sets))
	for vertex := range int32(len(sets)) {
		if root := sets.Find(vertex); used[vertex] {
			if p.labels[root] < 0 {
				p.labels[root], p.count = int32(p.count), p.count+1
			}
			p.labels[vertex] = p.labels[root]
		}
	}
	return p, err
}

// Regions gives one vertex of each separate region of the zone, or none if the outer
// faces cannot tell. Each piece of the boundary encloses a region or, if it faces
// inward, a cavity; a baffle encloses nothing. Regions that share a vertex count as one.
func (z *Zone) Regions(ctx context.Context) (Set, error) {
	var vertices Bitmap
	if !z.closed {
		return nil, nil
	}
	if z.starShaped {
		err := z.Corners(ctx, Span{0, 1}, func(corners []int64) { vertices.Add(corners[0]) })
		return vertices.Set(), err
	}
	err := z.reserving(ctx, z.Count()*pieceBytes, func() error {
		whole, middle := Set{{0, z.Count()}}, z.bounds.centre()
		p, err := z.pieces(ctx, whole)
		if err != nil {
			return err
		}
		firsts, volumes := slices.Repeat([]int64{-1}, p.count), make([]float64, p.count)
		err = z.each(ctx, whole, func(f *face) {
			piece := p.of(f)
			if firsts[piece] < 0 {
				firsts[piece] = f.vertices[f.corners()[0]]
			}
			volumes[piece] += (-f.height(middle) - f.rounding - element.OwnRounding*middle.Norm()) * f.area
		})
		for piece, volume := range volumes {
			if volume > 0 {
				vertices.Add(firsts[piece])
			}
		}
		return err
	})
	return vertices.Set(), err
}
