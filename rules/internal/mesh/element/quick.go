package element

import "math"

// A quickTest gives a value, of either sign, that the Jacobian of a cell stays beyond,
// or 0 if it cannot tell. Node k is p[n[k]]. size is at least the sum of the squares of
// three edges that meet. The bound of a surface in space has no sign.
type quickTest func(p []Vector, n []int32, space int) (bound, size float64)

var quickTests = map[string]quickTest{
	"TRI_3": quickTriangle, "QUAD_4": quickQuadrilateral, "TETRA_4": quickTetrahedron, "PYRA_5": quickPyramid,
	"PENTA_6": quickPrism, "HEXA_8": quickHexahedron, "TETRA_10": quickQuadraticTetrahedron,
}

// beyond is the one of two values that is nearer to 0, and 0 if their signs differ.
func beyond(a, b float64) float64 {
	switch {
	case !(a*b > 0):
		return 0
	case math.Abs(a) < math.Abs(b):
		return a
	}
	return b
}

func quickTriangle(p []Vector, n []int32, space int) (bound, size float64) {
	a, b := p[n[1]].Sub(p[n[0]]), p[n[2]].Sub(p[n[0]])
	normal := a.Cross(b)
	if bound = normal.Z; space > 2 {
		bound = math.Sqrt(normal.Squared())
	}
	return bound, a.Squared() + b.Squared()
}

// The Jacobian of a quadrilateral is linear, so its corners bound it.
func quickQuadrilateral(p []Vector, n []int32, space int) (bound, size float64) {
	a, b, c, d := p[n[1]].Sub(p[n[0]]), p[n[2]].Sub(p[n[1]]), p[n[3]].Sub(p[n[2]]), p[n[0]].Sub(p[n[3]])
	ab, bc, cd, da, up := a.Cross(b), b.Cross(c), c.Cross(d), d.Cross(a), Vector{Z: 1}
	if space > 2 {
		mean := ab.Add(cd).Times(0.5)
		if mean.Squared() < cancelled*cancelled*max(ab.Squared(), bc.Squared(), cd.Squared(), da.Squared()) {
			return 0, 0
		}
		up = mean.Unit()
	}
	bound = beyond(beyond(ab.Dot(up), bc.Dot(up)), beyond(cd.Dot(up), da.Dot(up)))
	return bound, a.Squared() + b.Squared() + c.Squared() + d.Squared()
}

func quickTetrahedron(p []Vector, n []int32, _ int) (bound, size float64) {
	_ = n[3]
	a, b, c := p[n[1]].Sub(p[n[0]]), p[n[2]].Sub(p[n[0]]), p[n[3]].Sub(p[n[0]])
	return a.Cross(b).Dot(c), a.Squared() + b.Squared() + c.Squared()
}

// The columns of a quadratic tetrahedron are linear, so they stray most from the straight
// edges at a corner. At corner k, that along the edge from i to j strays by the bulge of
// edge kj less that of edge ki. Most cells pass a test of the largest bulge alone, which
// takes a fifth off the instructions of the workload curved.
//
// If no column strays by more than r, the volume changes by at most r³, r² times the sum of
// the edges, and r times the sum of their cross products. A sum of three lengths is at most
// the root of three times that of their squares.
func quickQuadraticTetrahedron(p []Vector, n []int32, _ int) (bound, size float64) {
	_ = n[9]
	p0, p1, p2, p3 := &p[n[0]], &p[n[1]], &p[n[2]], &p[n[3]]
	// These are the squares of half the bulges.
	most := bend(&p[n[4]], p0, p1)
	most = max(most, bend(&p[n[5]], p1, p2))
	most = max(most, bend(&p[n[6]], p0, p2))
	most = max(most, bend(&p[n[7]], p0, p3))
	most = max(most, bend(&p[n[8]], p1, p3))
	most = max(most, bend(&p[n[9]], p2, p3))
	a, b, c := p1.Sub(*p0), p2.Sub(*p0), p3.Sub(*p0)
	bc := b.Cross(c)
	volume, edges, crosses := bc.Dot(a), a.Squared()+b.Squared()+c.Squared(), bc.Squared()+c.Cross(a).Squared()+a.Cross(b).Squared()
	r := 4 * math.Sqrt(most)
	if change := r * (math.Sqrt(3*crosses) + r*(math.Sqrt(3*edges)+r)); change < 0.9*volume {
		return volume - change, 4 * edges // no column strays by more than its edge
	}
	return bentTetrahedron(p, n)
}

func bend(middle, from, to *Vector) float64 {
	x, y, z := (middle.X-from.X)+(middle.X-to.X), (middle.Y-from.Y)+(middle.Y-to.Y), (middle.Z-from.Z)+(middle.Z-to.Z)
	return x*x + y*y + z*z
}

// bentTetrahedron takes the bulges in the frame of the edges, and so serves thin cells too. Beside
// the general test, it took a fifth off the CPU time of the workload curved.
func bentTetrahedron(p []Vector, n []int32) (bound, size float64) {
	_ = n[9]
	a, b, c := p[n[1]].Sub(p[n[0]]), p[n[2]].Sub(p[n[0]]), p[n[3]].Sub(p[n[0]])
	cofactors := frame{b.Cross(c), c.Cross(a), a.Cross(b)}
	bulge := func(middle, from, to int32) Vector {
		return inFrame(&cofactors, p[middle].Sub(p[from]).Add(p[middle].Sub(p[to])).Times(2))
	}
	b01, b12, b02 := bulge(n[4], n[0], n[1]), bulge(n[5], n[1], n[2]), bulge(n[6], n[0], n[2])
	b03, b13, b23 := bulge(n[7], n[0], n[3]), bulge(n[8], n[1], n[3]), bulge(n[9], n[2], n[3])
	bound = ostrowski(cofactors[0].Dot(a), &frame{
		b01.larger(b12.Add(b02)).larger(b13.Add(b03)),
		b02.larger(b12.Add(b01)).larger(b23.Add(b03)),
		b03.larger(b13.Add(b01)).larger(b23.Add(b02)),
	})
	return bound, 4 * (a.Squared() + b.Squared() + c.Squared()) // no column strays by more than its edge
}

// That of a pyramid is bilinear across the base, and constant toward the apex.
func quickPyramid(p []Vector, n []int32, _ int) (bound, size float64) {
	a, b, c, d := p[n[0]].Sub(p[n[4]]), p[n[1]].Sub(p[n[4]]), p[n[2]].Sub(p[n[4]]), p[n[3]].Sub(p[n[4]])
	ba, dc := b.Cross(a), d.Cross(c)
	bound = beyond(beyond(ba.Dot(c), ba.Dot(d)), beyond(dc.Dot(a), dc.Dot(b)))
	return bound, 2 * (a.Squared() + b.Squared() + c.Squared() + d.Squared())
}

// That of a prism is linear across it and quadratic along it. These are its nine
// Bézier coefficients.
func quickPrism(p []Vector, n []int32, _ int) (bound, size float64) {
	a, b, c, d := p[n[1]].Sub(p[n[0]]), p[n[2]].Sub(p[n[0]]), p[n[4]].Sub(p[n[3]]), p[n[5]].Sub(p[n[3]])
	low, middle, high := a.Cross(b), a.Cross(d).Add(c.Cross(b)).Times(0.5), c.Cross(d)
	bound, size = low.Dot(p[n[3]].Sub(p[n[0]])), a.Squared()+b.Squared()+c.Squared()+d.Squared()
	for i := range 3 {
		up := p[n[i+3]].Sub(p[n[i]])
		bound, size = beyond(beyond(bound, low.Dot(up)), beyond(middle.Dot(up), high.Dot(up))), size+up.Squared()
	}
	return bound, size
}

// The columns of a hexahedron are means of its edges, so they stray from a, b and c, the edges
// at its first corner, by no more than the other edges do. Most cells of a smooth mesh pass a
// test of those lengths alone, which is far cheaper than distortedHexahedron.
//
// If unit vectors span a volume v, and the squares of their changes add up to less than
// (v/3)², they still span v/2: the product of their two largest singular values is at most 3/2.
func quickHexahedron(p []Vector, n []int32, _ int) (bound, size float64) {
	_ = n[7]
	p0, p1, p2, p3, p4, p5, p6, p7 := &p[n[0]], &p[n[1]], &p[n[2]], &p[n[3]], &p[n[4]], &p[n[5]], &p[n[6]], &p[n[7]]
	a := p1.Sub(*p0)
	// Opposite edges of a face differ by the same in both its directions.
	ab, ac, strayA := p2.Sub(*p3).Sub(a).Squared(), p5.Sub(*p4).Sub(a).Squared(), p6.Sub(*p7).Sub(a).Squared()
	b := p3.Sub(*p0)
	bc, strayB := p7.Sub(*p4).Sub(b).Squared(), p6.Sub(*p5).Sub(b).Squared()
	c := p4.Sub(*p0)
	strayC := p6.Sub(*p2).Sub(c).Squared()
	volume, aa, bb, cc := b.Cross(c).Dot(a), a.Squared(), b.Squared(), c.Squared()
	if changes := (ab+ac+strayA)*bb*cc + (ab+bc+strayB)*aa*cc + (ac+bc+strayC)*aa*bb; 9*changes < volume*volume {
		return volume / 2, 2 * (aa + bb + cc)
	}
	return distortedHexahedron(p, n)
}

// A hexahedron is u a + v b + w c + uv ab + uw ac + vw bc + uvw abc, for u, v and w
// from -1 to 1. The last four say how far the columns stray from a, b and c. Each of
// the seven is a sum of four edges, hence the 64 and the 4.
func distortedHexahedron(p []Vector, n []int32) (bound, size float64) {
	_ = n[7]
	p0, p1, p2, p3, p4, p5, p6, p7 := &p[n[0]], &p[n[1]], &p[n[2]], &p[n[3]], &p[n[4]], &p[n[5]], &p[n[6]], &p[n[7]]
	var a, b, c, ab, ac, bc, abc Vector
	a.X, b.X, c.X, ab.X, ac.X, bc.X, abc.X = trilinear(p0.X, p1.X, p2.X, p3.X, p4.X, p5.X, p6.X, p7.X)
	a.Y, b.Y, c.Y, ab.Y, ac.Y, bc.Y, abc.Y = trilinear(p0.Y, p1.Y, p2.Y, p3.Y, p4.Y, p5.Y, p6.Y, p7.Y)
	a.Z, b.Z, c.Z, ab.Z, ac.Z, bc.Z, abc.Z = trilinear(p0.Z, p1.Z, p2.Z, p3.Z, p4.Z, p5.Z, p6.Z, p7.Z)
	cofactors := frame{b.Cross(c), c.Cross(a), a.Cross(b)}
	ab, ac, bc, abc = inFrame(&cofactors, ab), inFrame(&cofactors, ac), inFrame(&cofactors, bc), inFrame(&cofactors, abc)
	bound = ostrowski(cofactors[0].Dot(a), &frame{ab.Add(ac).Add(abc), ab.Add(bc).Add(abc), ac.Add(bc).Add(abc)})
	return bound / 64, (a.Squared() + b.Squared() + c.Squared()) / 4
}

// trilinear gives one component of those seven, from that of the corners.
func trilinear(x0, x1, x2, x3, x4, x5, x6, x7 float64) (a, b, c, ab, ac, bc, abc float64) {
	e0, e1, e2, e3 := x1-x0, x2-x3, x5-x4, x6-x7
	low, high, lowTurn, highTurn, lowB, highB := e0+e1, e2+e3, e1-e0, e3-e2, (x3-x0)+(x2-x1), (x7-x4)+(x6-x5)
	return low + high, lowB + highB, (x4 - x0) + (x5 - x1) + ((x6 - x2) + (x7 - x3)), lowTurn + highTurn, high - low, highB - lowB, highTurn - lowTurn
}

// inFrame gives the sizes of the components of v in a frame, times its determinant.
func inFrame(cofactors *frame, v Vector) Vector {
	return Vector{math.Abs(cofactors[0].Dot(v)), math.Abs(cofactors[1].Dot(v)), math.Abs(cofactors[2].Dot(v))}
}

// ostrowski bounds the determinant of all matrices whose columns stray from those of
// a frame by at most the deviations, which are from inFrame. In that frame they are
// I + E with |E| <= D. If the leading minors of I - D are positive, det(I + E) is at
// least det(I - D) (Ostrowski, 1937). The bound does not suffer from thin or sheared cells.
func ostrowski(determinant float64, deviations *frame) float64 {
	f := -1 / math.Abs(determinant)
	a, b, c := deviations[0].Times(f), deviations[1].Times(f), deviations[2].Times(f)
	a.X, b.Y, c.Z = a.X+1, b.Y+1, c.Z+1
	minors := a.Cross(b)
	if least := minors.Dot(c); a.X > 0 && minors.Z > 0 && least > 0 {
		return determinant * least
	}
	return 0
}
