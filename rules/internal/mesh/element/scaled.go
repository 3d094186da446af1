package element

import (
	"math"
	"slices"
)

// findFrames lists each corner that has as many edges as the type has dimensions,
// with its neighbours in right-handed order.
func (t *Type) findFrames() {
	for corner := range t.Corners {
		nodes, edges := []int{corner}, frame{{X: 1}, {Y: 1}, {Z: 1}}
		for _, edge := range t.Edges {
			if ends := []int{edge[0], edge[t.Order]}; slices.Contains(ends, corner) {
				nodes = append(nodes, ends[0]+ends[1]-corner)
			}
		}
		if t.Dimension < 2 || len(nodes) != t.Dimension+1 {
			continue
		}
		for i, node := range nodes[1:] {
			from, to := t.Positions[corner], t.Positions[node]
			edges[i] = Vector{float64(to[0] - from[0]), float64(to[1] - from[1]), float64(to[2] - from[2])}
		}
		if edges[0].Cross(edges[1]).Dot(edges[2]) < 0 {
			nodes[1], nodes[2] = nodes[2], nodes[1]
		}
		t.frames = append(t.frames, nodes)
	}
}

// ScaledCorners gives the lowest and the highest Jacobian at the corners of a linear
// cell, for edges of unit length, and as a share of that in a cell whose edges are all
// equal. up is the normal of a surface cell. A corner with a collapsed edge does not
// count, and both are NaN if none does.
func (t *Type) ScaledCorners(nodes []Vector, up Vector) (lowest, highest float64) {
	regular := 1.0
	if t.simplex() == 2 {
		regular = math.Sqrt(3) / 2
	} else if t.simplex() == 3 || t.pyramid() {
		regular = 1 / math.Sqrt2
	}
	lowest, highest = math.Inf(1), math.Inf(-1)
	for _, f := range t.frames {
		a, b, c := nodes[f[1]].Sub(nodes[f[0]]), nodes[f[2]].Sub(nodes[f[0]]), up
		if t.Dimension == 3 {
			c = nodes[f[3]].Sub(nodes[f[0]])
		}
		if lengths := a.Squared() * b.Squared() * c.Squared(); lengths > 0 {
			value := a.Cross(b).Dot(c) / math.Sqrt(lengths) / regular
			lowest, highest = min(lowest, value), max(highest, value)
		}
	}
	if lowest > highest {
		return math.NaN(), math.NaN()
	}
	return max(-1, min(lowest, 1)), max(-1, min(highest, 1))
}

// MeasureCurved gives the signed volume of a cell, and its lowest and highest Jacobian
// as shares of the largest in size.
func (j *Judge) MeasureCurved(t *Type, nodes []Vector) (volume, lowest, highest float64) {
	j.thoroughly(t, nodes, j.inOrder(len(nodes))) // which chooses the basis
	d := j.jacobian.determinant()
	volume = innerProduct(d.coefficients, j.jacobian.integrals)
	lowest = j.search.minimum(d)
	scale(d.coefficients, -1)
	highest = -j.search.minimum(d)
	if largest := max(highest, -lowest); largest > 0 {
		return volume, lowest / largest, highest / largest
	}
	return volume, 0, 0
}

// integral is that of a Bernstein polynomial over the reference element. Where the cube
// collapses along an axis, the volume shrinks as 1 - x does, or as its square.
func (t *Type) integral(d degrees, index [3]int) float64 {
	value := 1.0
	for axis := range t.Dimension {
		shrinking, length := axis, 1.0
		if t.pyramid() && axis == 2 {
			shrinking = 2
		} else if axis >= t.simplex() {
			shrinking, length = 0, 2
		}
		value *= length / float64(d[axis]+1)
		for i := range shrinking {
			value *= float64(d[axis]-index[axis]+1+i) / float64(d[axis]+2+i)
		}
	}
	return value
}

// minimum is the lowest value of a polynomial, to a ten-thousandth of its size.
func (s *search) minimum(b bezier) float64 {
	low, high := slices.Min(b.coefficients), math.Inf(1)
	for corner := range 8 {
		high = min(high, b.coefficients[b.corner(corner)])
	}
	for tolerance := 1e-4 * max(-low, slices.Max(b.coefficients)); high-low > tolerance; {
		if middle := (low + high) / 2; s.dipsBelow(b, middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}
