package unstructured

import (
	"cgnscheck/rules/internal/mesh/buffer"
	"cgnscheck/rules/internal/mesh/grid"
)

// sumFaces fills w.balances.
func (w *worker) sumFaces() {
	w.balances = buffer.Sized(w.balances, len(w.vertices))
	balances := w.balances[:len(w.vertices)]
	for i, vertex := range w.vertices {
		balances[i] = hashedVertex{hash: grid.Mix(uint64(vertex))}
	}
	for j := range w.runs {
		switch r := &w.runs[j]; {
		case r.dimension != 3:
		case r.shape.Corners == 4:
			addTetrahedra(r, w.balances)
		case r.shape.Corners == 8:
			addHexahedra(r, w.balances)
		default:
			addFaces(r, w.balances)
		}
	}
}

// The fingerprint of a face is a polynomial in the hashes of its corners, modulo 2^64.
// It is the same from whichever corner the face is listed, and changes sign if it is
// listed backwards, so the corners need no sorting.
func ofTriangle(a, b, c uint64) uint64         { return (a - b) * (b - c) * (c - a) }
func ofQuadrilateral(a, b, c, d uint64) uint64 { return (a - c) * (b - d) * (a*c - b*d) }

// addFaces goes by the table of shapes.
func addFaces(r *run, vertices []hashedVertex) {
	triangles, quadrilaterals, count := r.shape.triangles, r.shape.quadrilaterals, r.shape.Corners
	var corners [mostCorners]*hashedVertex
	for i := range r.count {
		for k, place := range r.places[i*r.stride:][:count] {
			corners[k%mostCorners] = &vertices[place]
		}
		for j := range triangles {
			f := &triangles[j]
			a, b, c := corners[f[0]%mostCorners], corners[f[1]%mostCorners], corners[f[2]%mostCorners]
			fingerprint := ofTriangle(a.hash, b.hash, c.hash)
			a.balance += fingerprint
			b.balance += fingerprint
			c.balance += fingerprint
		}
		for j := range quadrilaterals {
			f := &quadrilaterals[j]
			a, b, c, d := corners[f[0]%mostCorners], corners[f[1]%mostCorners], corners[f[2]%mostCorners], corners[f[3]%mostCorners]
			fingerprint := ofQuadrilateral(a.hash, b.hash, c.hash, d.hash)
			a.balance += fingerprint
			b.balance += fingerprint
			c.balance += fingerprint
			d.balance += fingerprint
		}
	}
}

// addTetrahedra and addHexahedra are addFaces written out, which takes a fifth off the
// CPU time of the workload tets, and a tenth off the user time of hexes. A test holds them to the table.
func addTetrahedra(r *run, vertices []hashedVertex) {
	places, stride := r.places, r.stride
	for i := range r.count {
		n := (*[4]int32)(places[i*stride:])
		a, b, c, d := &vertices[n[0]], &vertices[n[1]], &vertices[n[2]], &vertices[n[3]]
		// The four fingerprints add up to 0, so the three at a corner are less the fourth.
		acb, abd, bcd := ofTriangle(a.hash, c.hash, b.hash), ofTriangle(a.hash, b.hash, d.hash), ofTriangle(b.hash, c.hash, d.hash)
		a.balance -= bcd
		b.balance += acb + abd + bcd
		c.balance -= abd
		d.balance -= acb
	}
}

func addHexahedra(r *run, vertices []hashedVertex) {
	places, stride := r.places, r.stride
	for i := range r.count {
		addHexahedron((*[8]int32)(places[i*stride:]), vertices)
	}
}

func addHexahedron(n *[8]int32, vertices []hashedVertex) {
	a, b, c, d := &vertices[n[0]], &vertices[n[1]], &vertices[n[2]], &vertices[n[3]]
	e, f, g, h := &vertices[n[4]], &vertices[n[5]], &vertices[n[6]], &vertices[n[7]]
	bottom, top := ofQuadrilateral(a.hash, d.hash, c.hash, b.hash), ofQuadrilateral(e.hash, f.hash, g.hash, h.hash)
	front, back := ofQuadrilateral(a.hash, b.hash, f.hash, e.hash), ofQuadrilateral(c.hash, d.hash, h.hash, g.hash)
	right, left := ofQuadrilateral(b.hash, c.hash, g.hash, f.hash), ofQuadrilateral(a.hash, e.hash, h.hash, d.hash)
	a.balance += left + front + bottom
	e.balance += left + front + top
	b.balance += front + right + bottom
	f.balance += front + right + top
	c.balance += right + back + bottom
	g.balance += right + back + top
	d.balance += back + left + bottom
	h.balance += back + left + top
}
