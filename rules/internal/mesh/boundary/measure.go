package boundary

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"cgnscheck/rules/internal/mesh/grid"
)

// measures is what one reading tells of the outer faces.
type measures struct {
	bounds box
	// reaches has the bounds of each chunk, widened to hold all that is near a face.
	reaches []box
	// sign is -1 if the corners of the faces make them face inward.
	sign float64
	// closed says that the faces enclose the zone, and all face the same way.
	closed bool
	// starShaped says that a point sees all faces from the inside, and none behind
	// another. Such faces cannot touch or cut each other, and enclose one region.
	starShaped bool
	// thinnest is the shortest edge, which a layer shows at its rim, or the mean
	// thickness of the zone if that is less, since a closed shell has no rim.
	// It has the edges only after measureEdges.
	thinnest float64
	edges    sync.Once
	edgesErr error
}

// Measure must come before all else. It reports false for a zone without outer
// faces or without volume, or with a point on them that is not finite.
func (z *Zone) Measure(ctx context.Context) (usable bool, err error) {
	if z.chunkSize == 0 {
		z.chunkSize = chunkSize
	}
	z.kept, z.reaches = make([]atomic.Pointer[chunk], z.chunks()), make([]box, z.chunks())
	z.bounds, z.sign, z.thinnest = emptyBox, 1, math.Inf(1)
	err = z.reserving(ctx, 0, func() error {
		if err := z.measureBounds(ctx); err != nil {
			return err
		}
		// Beyond this, a volume would overflow. NaN fails the test too.
		const largest = 1e100
		if usable = z.bounds.low.Norm()+z.bounds.high.Norm() < largest; !usable {
			return nil
		}
		usable, err = z.measureFaces(ctx)
		return err
	})
	return usable, err
}

func (z *Zone) measureBounds(ctx context.Context) error {
	var unpaired uint64
	if z.AtHand != nil {
		z.bounds = z.bounds.withAll(z.AtHand.All())
	}
	for i := 0; z.AtHand == nil && i < len(z.reaches); i++ {
		c, err := z.load(ctx, i)
		if err != nil {
			return err
		}
		if z.bounds = z.bounds.withAll(c.points); !z.Block {
			unpaired += c.unpaired()
		}
	}
	z.closed = unpaired == 0 && z.hasOutside()
	return nil
}

func (b box) withAll(points []grid.Vector) box {
	for i := range points {
		if p := (vec{X: points[i][0], Y: points[i][1], Z: points[i][2]}); !b.holds(p) { // as it mostly does, and this test is cheaper
			b = b.with(p)
		}
	}
	return b
}

// measureEdges is left to a search, since it is a fifth of all the measuring.
func (z *Zone) measureEdges(ctx context.Context) error {
	z.edges.Do(func() {
		// The points at a pole may differ by what computing a sine gets wrong.
		collapsed := 1e-14 * z.bounds.size().Norm()
		for i := 0; i < z.chunks() && z.edgesErr == nil; i++ {
			z.edgesErr = z.eachPart(ctx, i, func(c *chunk) { z.thinnest = min(z.thinnest, c.shortestEdge(collapsed)) })
		}
	})
	return z.edgesErr
}

// shortestEdge leaves out those that are no longer than collapsed.
func (c *chunk) shortestEdge(collapsed float64) float64 {
	shortest, points := math.Inf(1), c.points
	for i := range len(c.starts) - 1 {
		corners := c.cornersAt(i)
		from := &points[corners[len(corners)-1]]
		for _, corner := range corners {
			to := &points[corner]
			x, y, z := to[0]-from[0], to[1]-from[1], to[2]-from[2]
			if squared := x*x + y*y + z*z; squared < shortest && squared > collapsed*collapsed {
				shortest = squared
			}
			from = to
		}
	}
	return math.Sqrt(shortest)
}

// unpaired adds up to 0 over all chunks if each edge has its reverse or, in two
// dimensions, if each end is also a start.
func (c *chunk) unpaired() (sum uint64) {
	var vertices []int64
	for i := range len(c.starts) - 1 {
		vertices = vertices[:0]
		for _, corner := range c.cornersAt(i) {
			vertices = append(vertices, c.vertices[corner]+1)
		}
		directed, _ := grid.Edges(vertices)
		if sum += directed; c.zone.Dimension == 2 {
			sum += grid.Mix(uint64(vertices[len(vertices)-1])) - grid.Mix(uint64(vertices[0]))
		}
	}
	return sum
}

func (z *Zone) measureFaces(ctx context.Context) (hasVolume bool, err error) {
	// A face that is seen at a smaller sine than this may lie on another.
	const grazing = 0.02
	var (
		volume, area, rounding float64
		inward, outward        bool
		exits                  int
		longest                float64
		centres                box
		f                      face
		middle, axis           = z.bounds.centre(), mainAxis(z.bounds.size())
	)
	add := func(c *chunk) {
		for f.chunk, f.index = c, c.First; f.index < c.End; f.index++ {
			c.measure(&f.shape, f.corners())
			arm := f.centre.Sub(middle)
			height := arm.Dot(f.normal)
			volume, area, rounding = volume+height*f.area/float64(z.Dimension), area+f.area, rounding+f.rounding*f.area
			if !f.degenerate() {
				edgeOn := height*height <= grazing*grazing*arm.Squared()
				inward, outward = inward || edgeOn || height < 0, outward || edgeOn || height > 0
			}
			if a := turned(arm, axis); a.Y*a.Y+a.Z*a.Z <= f.length*f.length {
				exits += f.exits(ray{middle, axis, 1})
			}
			if longest = larger(longest, f.length); len(z.reaches) > 1 && !centres.holds(f.centre) {
				centres = centres.with(f.centre)
			}
		}
	}
	for i := 0; i < len(z.reaches) && err == nil; i++ {
		longest, centres = 0, emptyBox
		err = z.eachPart(ctx, i, add)
		reach, around := z.bounds, vec{X: longest, Y: longest, Z: longest}
		if len(z.reaches) > 1 {
			reach = centres.widened(around) // no corner is farther from the centre of its face
		}
		z.reaches[i] = reach.widened(around.Times(sagShare))
	}
	if z.closed {
		z.sign, z.thinnest = math.Copysign(1, volume), 2*math.Abs(volume)/area
	}
	z.starShaped = z.closed && inward != outward && exits == int(z.sign)
	return !z.closed || math.Abs(volume) > rounding, err
}

// Area adds up some faces.
func (z *Zone) Area(ctx context.Context, faces Set) (area float64, err error) {
	err = z.reserving(ctx, 0, func() error { return z.each(ctx, faces, func(f *face) { area += f.area }) })
	return area, err
}
