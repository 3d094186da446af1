package structured

import (
	"math"

	"cgnscheck/rules/internal/mesh/element"
	"cgnscheck/rules/internal/mesh/grid"
)

// screen judges all the cells of a box at once, if it can. Each edge is then looked at
// once, and not for each of its four cells, which takes a tenth of the time.
//
// The columns of a cell's Jacobian are means of its edges. If all edges along each index
// lie in a narrow cone round that of the middle cell, no Jacobian can change its sign:
// unit vectors that span a volume v keep their hand until the squares of their changes
// add up to (2v/3)².
func (s *sweep) screen(t *tile, box Box) (class Class, sure bool) {
	var middle grid.Index
	for axis := range middle {
		middle[axis] = (box.Low[axis] + box.High[axis]) / 2
	}
	directions, at := [3]grid.Vector{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, t.place(middle)
	for along := range s.Dimension {
		edge := t.point(at + t.steps[along]).Sub(t.point(at))
		if edge == (grid.Vector{}) {
			return Flat, s.allEdges(t, box, func(axis, from, to, count int) bool { return axis != along || t.haveNoLength(from, to, count) })
		}
		directions[along] = edge.Times(1 / edge.Norm())
	}
	volume := directions[0].Cross(directions[1]).Dot(directions[2])
	// Shorter edges might be flat in the stored precision.
	first := t.point(t.place(box.Low))
	reach := first.Norm() + 2*t.point(t.place(box.High)+t.steps[0]+t.steps[1]+t.steps[2]).Sub(first).Norm()
	shortest := 64 * (s.Coordinates.Epsilon() + element.OwnRounding) * reach / math.Abs(volume)
	var cones [3]cone
	for along := range s.Dimension {
		cones[along].set(t, directions[along], volume*volume/12, shortest) // three changes add up to (v/2)²
	}
	if !s.allEdges(t, box, func(along, from, to, count int) bool { return cones[along].holds(from, to, count) }) {
		return 0, false
	}
	if volume < 0 {
		return Negative, true
	}
	return Positive, true
}

// allEdges asks about the edges of a box, a row along one index at a time. from and to are the
// places of the ends of the first in the row. The indices take turns, while the row is in the cache.
func (s *sweep) allEdges(t *tile, box Box, ask func(along, from, to, count int) bool) bool {
	size, first := box.Size(), t.place(box.Low)
	ni, nj, nk := int(size[0]), int(size[1]), int(size[2])
	// Without an index, there is one row of vertices along it, and no edge.
	if s.Dimension < 3 {
		nk = 0
	}
	if s.Dimension < 2 {
		nj = 0
	}
	for k := range nk + 1 {
		for j := range nj + 1 {
			row := first + j*t.steps[1] + k*t.steps[2]
			if !ask(0, row, row+1, ni) || j > 0 && !ask(1, row-t.steps[1], row, ni+1) || k > 0 && !ask(2, row-t.steps[2], row, ni+1) {
				return false
			}
		}
	}
	return true
}

func (t *tile) haveNoLength(from, to, count int) bool {
	for _, v := range t.points {
		for i := range count {
			if v[to+i]-v[from+i] != 0 {
				return false
			}
		}
	}
	return true
}

// cone holds the edges that are close to its axis, a unit vector, and not too short.
//
// x is the coordinate in which the axis is longest. An edge is scaled until it has the same x,
// and its change is then what is left in y and z. That takes a seventh less time than an angle.
type cone struct {
	x, y, z              []float64
	backward             bool // x falls along the axis
	slopeY, slopeZ       float64
	narrowness, shortest float64
}

// set takes the square of the largest change.
func (c *cone) set(t *tile, axis grid.Vector, change, shortest float64) {
	x := 0
	for i := range axis {
		if math.Abs(axis[i]) > math.Abs(axis[x]) {
			x = i
		}
	}
	y, z := (x+1)%3, (x+2)%3
	c.x, c.y, c.z, c.backward = t.points[x], t.points[y], t.points[z], axis[x] < 0
	c.slopeY, c.slopeZ, c.narrowness, c.shortest = axis[y]/axis[x], axis[z]/axis[x], axis[x]*axis[x]/change, shortest*math.Abs(axis[x])
}

func (c *cone) holds(from, to, count int) bool {
	if c.backward {
		from, to = to, from
	}
	x0, y0, z0 := c.x[from:][:count], c.y[from:][:count], c.z[from:][:count]
	x1, y1, z1 := c.x[to:][:count], c.y[to:][:count], c.z[to:][:count]
	slopeY, slopeZ, narrowness, shortest := c.slopeY, c.slopeZ, c.narrowness, c.shortest
	for i := range x0 {
		x := x1[i] - x0[i]
		if !(x > shortest) {
			return false
		}
		if y, z := y1[i]-y0[i]-slopeY*x, z1[i]-z0[i]-slopeZ*x; !(x*x > narrowness*(y*y+z*z)) {
			return false
		}
	}
	return true
}
