package boundary

import (
	"math"

	"cgnscheck/rules/internal/mesh/element"
)

// shape is what the corners of a face add up to.
type shape struct {
	// centre is the mean of the corners. normal has length 1 and points out of the
	// zone; an edge of a surface that bends has its direction here.
	centre, normal vec
	// length and width are about the sides of a rectangle of that area. An edge has
	// its length for all three.
	area, length, width float64
	// rounding is how far the stored precision may have moved a corner.
	rounding float64
}

// degenerate says that the face is too thin for the stored precision to give it a normal.
func (s *shape) degenerate() bool { return s.width <= 4*s.rounding }

// face is one of a chunk.
type face struct {
	*chunk
	index int64
	shape
}

func (f *face) corners() []int32 { return f.cornersAt(int(f.index - f.First)) }

func (c *chunk) cornersAt(i int) []int32 { return c.corners[c.starts[i]:c.starts[i+1]] }

// measure fills in the shape of a face.
func (c *chunk) measure(s *shape, corners []int32) {
	var centre, normal vec
	if len(corners) == 4 && c.zone.Dimension == 3 { // the usual case, in 60% of the instructions
		a, b, d, e := c.point(corners[0]), c.point(corners[1]), c.point(corners[2]), c.point(corners[3])
		centre, normal = a.Add(b).Add(d).Add(e).Times(0.25), d.Sub(a).Cross(e.Sub(b)).Times(0.5)
		farthest := larger(larger(a.Sub(centre).Squared(), b.Sub(centre).Squared()), larger(d.Sub(centre).Squared(), e.Sub(centre).Squared()))
		s.area, s.length, s.width = normal.Norm(), math.Sqrt(2*farthest), 0
	} else {
		centre, normal = c.measureAny(s, corners)
	}
	if s.area > 0 {
		normal = normal.Times(c.zone.sign / s.area)
		if c.zone.Dimension == 3 {
			s.width = s.area / s.length
		}
	}
	size := centre.Abs()
	s.centre, s.normal, s.rounding = centre, normal, (c.epsilon+element.OwnRounding)*(size.X+size.Y+size.Z+s.length)/2
}

func larger(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

// measureAny fills in the lengths and the area of an edge or a polygon. Its normal is as long as that.
func (c *chunk) measureAny(s *shape, corners []int32) (centre, normal vec) {
	for _, corner := range corners {
		centre = centre.Add(c.point(corner))
	}
	centre = centre.Times(1 / float64(len(corners)))
	from := c.point(corners[len(corners)-1]).Sub(centre)
	if c.zone.Dimension == 2 {
		normal = from.Times(2)
		s.length = normal.Norm()
		if s.area, s.width = s.length, s.length; c.zone.hasOutside() {
			normal = normal.Cross(vecOf(c.zone.Up))
		}
		return centre, normal
	}
	var farthest float64
	for _, corner := range corners {
		to := c.point(corner).Sub(centre)
		normal, from, farthest = normal.Add(from.Cross(to)), to, larger(farthest, to.Squared())
	}
	normal = normal.Times(0.5)
	s.area, s.length, s.width = normal.Norm(), math.Sqrt(2*farthest), 0
	return centre, normal
}

func (z *Zone) hasOutside() bool { return z.Dimension == 3 || vecOf(z.Up) != vec{} }

func (f *face) bounds() box {
	bounds := emptyBox
	for _, corner := range f.corners() {
		bounds = bounds.with(f.point(corner))
	}
	return bounds
}

// height is how far a point lies in front of the face. If the face has no front,
// it is the distance.
func (f *face) height(p vec) float64 {
	if !f.zone.hasOutside() {
		return p.Sub(f.centre).Cross(f.normal).Norm()
	}
	return p.Sub(f.centre).Dot(f.normal)
}

// holds reports whether the foot of a point on the plane of the face is in the face.
func (f *face) holds(p vec) bool {
	corners := f.corners()
	if f.zone.Dimension == 2 {
		from, to := f.point(corners[0]), f.point(corners[1])
		return p.Sub(from).Dot(to.Sub(from)) >= 0 && p.Sub(to).Dot(from.Sub(to)) >= 0
	}
	axis := mainAxis(f.normal)
	return f.winding(p.Sub(f.normal.Times(f.height(p))), axis) != 0
}

// holdsNearly is holds for a point that may be a little beyond an edge, as one that is
// meant to be on it is by rounding.
func (f *face) holdsNearly(p vec, slack float64) bool {
	inward := f.centre.Sub(p)
	if f.zone.hasOutside() {
		inward = inward.Add(f.normal.Times(f.height(p)))
	}
	distance := inward.Norm()
	return distance <= slack || f.holds(p.Add(inward.Times(slack/distance)))
}

// winding counts how often the edges of the face go round the line through p
// along an axis, counterclockwise.
func (f *face) winding(p vec, axis int) (turns int) {
	corners := f.corners()
	from := turned(f.point(corners[len(corners)-1]).Sub(p), axis)
	for _, corner := range corners {
		to := turned(f.point(corner).Sub(p), axis)
		turns, from = turns+passes(from, to), to
	}
	return turns
}

// passes is 1 if an edge, seen along x, rises across the positive y-axis, and -1
// if it falls across it. The reverse of an edge gives exactly the opposite, so a
// line through an edge or a corner meets one of the faces there, not none or two.
func passes(from, to vec) int {
	sign := 1
	if from.Z > to.Z {
		from, to, sign = to, from, -1
	}
	if from.Z <= 0 && to.Z > 0 && from.Y*to.Z > from.Z*to.Y {
		return sign
	}
	return 0
}

// ray runs from a point along an axis, forward (1) or backward (-1).
type ray struct {
	from      vec
	axis      int
	direction float64
}

func (r ray) bounds() box {
	var along [3]float64
	along[r.axis] = math.Inf(int(r.direction))
	return box{r.from, r.from}.with(r.from.Add(vecOf(along)))
}

// exits is 1 if a ray leaves the zone through the face, -1 if it enters, and else 0.
// A polygon counts as the triangles between its centre and its edges.
func (f *face) exits(r ray) (count int) {
	corners := f.corners()
	place := func(p vec) vec { return turned(p.Sub(r.from), r.axis) }
	from := place(f.point(corners[len(corners)-1]))
	if f.zone.Dimension == 2 {
		// The edge and the ray, seen from above: the ray is the positive y-axis.
		across := vec{X: r.direction}
		left := turned(vecOf(f.zone.Up), r.axis).Cross(across)
		flat := func(p vec) vec { return vec{X: 0, Y: p.Dot(across), Z: p.Dot(left)} }
		return passes(flat(place(f.point(corners[0]))), flat(from)) * int(f.zone.sign)
	}
	centre := place(f.centre)
	for _, corner := range corners {
		to := place(f.point(corner))
		turns := passes(centre, from) + passes(from, to) + passes(to, centre)
		if turns != 0 && centre.Dot(from.Cross(to))*float64(turns)*r.direction > 0 {
			count += turns
		}
		from = to
	}
	return count * int(r.direction*f.zone.sign)
}

// pierces reports whether an edge of f passes through g, and ends more than depth
// from it on both sides.
func (f *face) pierces(g *face, depth float64) bool {
	corners := f.corners()
	from := f.point(corners[len(corners)-1])
	before := g.height(from)
	for _, corner := range corners {
		to := f.point(corner)
		after := g.height(to)
		if (before > depth && after < -depth || before < -depth && after > depth) && g.holds(from.Add(to.Sub(from).Times(before/(before-after)))) {
			return true
		}
		from, before = to, after
	}
	return false
}

// warp is how far the corners lie from the plane of the face.
func (f *face) warp() (most float64) {
	for _, corner := range f.corners() {
		most = max(most, math.Abs(f.height(f.point(corner))))
	}
	return most
}
