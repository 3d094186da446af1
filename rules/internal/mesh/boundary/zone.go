// Package boundary judges the outer faces of zones: how patches cover them, and
// how they lie in space. It serves structured and unstructured zones alike. In
// two dimensions a face is an edge.
//
// A face goes by its index among the outer faces of its zone, and a vertex by its
// position in the arrays of the grid. Faces are loaded in chunks of a fixed size,
// so no result depends on the memory budget; that only decides how many chunks
// are kept.
package boundary

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"cgnscheck/internal/work"
	"cgnscheck/rules/internal/mesh/grid"
)

// Source gives the outer faces of a zone.
type Source interface {
	Count() int64
	// Corners visits some faces in order. The corners go round each so that it
	// faces out of a right-handed cell, and are valid during the call.
	Corners(ctx context.Context, faces Span, visit func(corners []int64)) error
}

// Shell holds the points of all outer faces of a block.
type Shell interface {
	All() []grid.Vector
	// Point is nil for a vertex that no outer face has.
	Point(vertex int64) *grid.Vector
	// Points gives those of some vertices, which rise.
	Points(vertices []int64) []grid.Vector
	// Places appends where in All the corners of some faces are.
	Places(faces Span, corners []int32) []int32
}

// Zone is the outer faces of a zone with their points. It is safe for concurrent
// use once Measure has returned.
type Zone struct {
	Source
	Coordinates *grid.Coordinates
	// Dimension is that of the cells, 2 or 3.
	Dimension int
	// Plane is that of a plane zone. It is zero for a volume, and for a surface that
	// bends, whose edges then have no outside.
	Plane
	// Bare faces have no patch, and Joined ones an abutting interface.
	Bare, Joined Set
	// Broken faces are those of cells that are reported for their shape. They meet no others.
	Broken Set
	// Block says that the faces are the sides of a block, which cannot fail to close.
	Block bool
	// WantsCover says that bare faces are reported in any case.
	WantsCover bool
	Cache      *Cache
	// AtHand, which only a Block may have, spares reading the points.
	AtHand Shell

	measures
	chunkSize int64
	kept      []atomic.Pointer[chunk]
}

// Cache is the memory that the zones of a file may keep their chunks in.
type Cache struct{ free atomic.Int64 }

// NewCache makes one of that many bytes.
func NewCache(bytes int64) *Cache {
	c := &Cache{}
	c.free.Store(bytes)
	return c
}

// Take reports whether that many bytes were free.
func (c *Cache) Take(bytes int64) bool {
	if c.free.Add(-bytes) < 0 {
		c.free.Add(bytes)
		return false
	}
	return true
}

const (
	chunkSize = 1 << 17
	// A face of a chunk takes about faceBytes at most, with its points, and
	// searchBytes of those only once the chunk is searched.
	faceBytes, searchBytes = 256, 176
)

// chunk is a surface with the points of its vertices.
type chunk struct {
	zone *Zone
	Span
	surface
	points  []grid.Vector
	epsilon float64

	searchable sync.Once
	shapes     []shape
	// twins are pairs of faces that have the same points and face each other. They
	// are not in the tree.
	twins [][2]int32
	tree  *boxTree
}

func (z *Zone) chunks() int { return int((z.Count() + z.chunkSize - 1) / z.chunkSize) }

func (z *Zone) span(chunk int) Span {
	first := int64(chunk) * z.chunkSize
	return Span{first, min(first+z.chunkSize, z.Count())}
}

// chunkBytes is what the largest chunk takes.
func (z *Zone) chunkBytes() int64 { return min(z.Count(), z.chunkSize) * faceBytes }

func (z *Zone) load(ctx context.Context, i int) (*chunk, error) {
	if c := z.kept[i].Load(); c != nil {
		return c, ctx.Err()
	}
	c := &chunk{zone: z, Span: z.span(i), epsilon: z.Coordinates.Epsilon()}
	var err error
	if c.surface, err = z.surfaceOf(ctx, c.Span); err != nil {
		return nil, err
	}
	if z.AtHand != nil {
		c.points = z.AtHand.Points(c.vertices)
	} else if c.points, err = z.Coordinates.Gather(ctx, c.vertices); err != nil {
		return nil, err
	}
	if z.Cache.Take(c.bytes()) && !z.kept[i].CompareAndSwap(nil, c) {
		z.Cache.free.Add(c.bytes())
	}
	return c, nil
}

// partSize faces of a shell are measured at once.
const partSize = 4096

var spareParts = sync.Pool{New: func() any { return new(chunk) }}

// eachPart hands a chunk to visit, whole or in parts. A part has no vertices, has more points
// than its faces need, and is valid during the call. Most blocks are only measured, and not
// loading their chunks takes a tenth off the CPU time of the workload fields.
func (z *Zone) eachPart(ctx context.Context, i int, visit func(*chunk)) error {
	if z.AtHand == nil || z.Count() > math.MaxInt32/4 { // a corner has 32 bits
		c, err := z.load(ctx, i)
		if err == nil {
			visit(c)
		}
		return err
	}
	c, span := spareParts.Get().(*chunk), z.span(i)
	defer func() {
		c.zone, c.points = nil, nil
		spareParts.Put(c)
	}()
	c.zone, c.points, c.epsilon = z, z.AtHand.All(), z.Coordinates.Epsilon()
	for first := span.First; first < span.End; first += partSize {
		c.Span, c.starts = Span{first, min(first+partSize, span.End)}, c.starts[:0]
		c.corners = z.AtHand.Places(c.Span, c.corners[:0])
		for start := 0; start <= len(c.corners); start += 2*z.Dimension - 2 {
			c.starts = append(c.starts, int32(start))
		}
		visit(c)
	}
	return ctx.Err()
}

func (c *chunk) point(corner int32) vec {
	p := &c.points[corner] // a copy would go through memory
	return vec{X: p[0], Y: p[1], Z: p[2]}
}

func (c *chunk) bytes() int64 { return c.surface.bytes() + int64(24*len(c.points)) }

// each visits some faces in order. The face is valid during the call.
func (z *Zone) each(ctx context.Context, faces Set, visit func(*face)) error {
	var f face
	for i := range z.chunks() {
		part := faces.Within(z.span(i))
		if len(part) == 0 {
			continue
		}
		c, err := z.load(ctx, i)
		if err != nil {
			return err
		}
		for index := range part.All() {
			f.chunk, f.index = c, index
			c.measure(&f.shape, f.corners())
			visit(&f)
		}
	}
	return nil
}

// reserving runs a task that holds a chunk, and that many bytes besides.
func (z *Zone) reserving(ctx context.Context, bytes int64, task func() error) error {
	release, err := work.From(ctx).Reserve(ctx, z.chunkBytes()+bytes)
	if err != nil {
		return err
	}
	defer release()
	return task()
}

// Points is Gather for the vertices of the zone. It reads nothing if they are
// all in the shell or in the chunks that are kept.
func (z *Zone) Points(ctx context.Context, vertices []int64) ([]grid.Vector, error) {
	points := make([]grid.Vector, len(vertices))
	for i, vertex := range vertices {
		point := z.inMemory(vertex)
		if point == nil {
			return z.Coordinates.Gather(ctx, vertices)
		}
		points[i] = *point
	}
	return points, nil
}

// inMemory is nil for a vertex whose point has to be read.
func (z *Zone) inMemory(vertex int64) *grid.Vector {
	if z.AtHand != nil {
		return z.AtHand.Point(vertex)
	}
	for k := range z.kept {
		if c := z.kept[k].Load(); c != nil {
			if place, found := slices.BinarySearch(c.vertices, vertex); found {
				return &c.points[place]
			}
		}
	}
	return nil
}
