package unstructured

import (
	"context"
	"sync"

	"cgnscheck/rules/internal/mesh/grid"
)

const balanceBytes = 8

// sieve tells the solids deep inside a mesh from those that need a closer look,
// without matching any faces.
//
// Each face has a fingerprint that changes sign with its direction, and adds it to
// the balance of each of its corners. The two cells of an inner face go round it in
// opposite directions, so a vertex with cells all around ends at 0: it is enclosed.
// Any other is open. A face that is outer, or misoriented, or has three cells, leaves
// all its corners open. So only faces with no enclosed corner are matched, and only
// their cells are kept. In a lattice of 200³ hexahedra that is 3% of them.
type sieve struct {
	mu sync.Mutex
	// balances has one for each place of the window.
	balances []uint64
	// open has the vertices that stay open whatever follows: the corners of face
	// elements and of defective cells, and what was open when it left the window.
	open bitset
	// enclosed has the vertices that were taken for enclosed.
	enclosed bitset
}

func (m *Mesh) newSieve() *sieve {
	return &sieve{open: newBitset(int32(m.Vertices)), enclosed: newBitset(int32(m.Vertices))}
}

func (s *sieve) keepOpen(vertices []int32) {
	for _, vertex := range vertices {
		s.open.add(vertex)
	}
}

// hashedVertex is a vertex of a block, with the share of that block in its balance.
type hashedVertex struct{ hash, balance uint64 }

// add enters the faces of the solids of a worker's block.
func (s *sieve) add(w *worker, v *window) {
	w.sumFaces()
	// One lock for a block costs far less than an atomic addition for each vertex.
	s.mu.Lock()
	defer s.mu.Unlock()
	for i, vertex := range w.vertices {
		s.balances[v.place(vertex)] += w.balances[i].balance
	}
}

// addInPasses enters all solids anew, for a range of vertices at a time. It serves
// where the window was too small.
func (s *sieve) addInPasses(ctx context.Context, m *Mesh) error {
	clear(s.enclosed)
	balances := make([]uint64, m.capacity(m.Vertices, balanceBytes))
	for first := int64(1); first <= m.Vertices; first += int64(len(balances)) {
		end := min(first+int64(len(balances)), m.Vertices+1)
		blocks := where(m.blocks, func(b *extent) bool { return b.cells > 0 && int64(b.lowest) < end && int64(b.highest) >= first })
		err := m.eachListed(ctx, m.read, blocks, &defectLog{}, func(w *worker, _ *extent) {
			w.sumFaces()
			s.mu.Lock()
			defer s.mu.Unlock()
			for i, vertex := range w.vertices {
				if place := uint64(int64(vertex) - first); place < uint64(len(balances)) {
					balances[place] += w.balances[i].balance
				}
			}
		})
		if err != nil {
			return err
		}
		s.settle(int32(first), balances[:end-first])
	}
	return nil
}

// sumFaces fills w.balances.
func (w *worker) sumFaces() {
	w.balances = sized(w.balances, len(w.vertices))
	for i, vertex := range w.vertices {
		w.balances[i] = hashedVertex{hash: grid.Mix(uint64(vertex))}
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
		n := (*[8]int32)(places[i*stride:])
		a, b, c, d := vertices[n[0]].hash, vertices[n[1]].hash, vertices[n[2]].hash, vertices[n[3]].hash
		e, f, g, h := vertices[n[4]].hash, vertices[n[5]].hash, vertices[n[6]].hash, vertices[n[7]].hash
		bottom, front, right := ofQuadrilateral(a, d, c, b), ofQuadrilateral(a, b, f, e), ofQuadrilateral(b, c, g, f)
		back, left, top := ofQuadrilateral(c, d, h, g), ofQuadrilateral(a, e, h, d), ofQuadrilateral(e, f, g, h)
		vertices[n[0]].balance += left + front + bottom
		vertices[n[1]].balance += front + right + bottom
		vertices[n[2]].balance += right + back + bottom
		vertices[n[3]].balance += back + left + bottom
		vertices[n[4]].balance += left + front + top
		vertices[n[5]].balance += front + right + top
		vertices[n[6]].balance += right + back + top
		vertices[n[7]].balance += back + left + top
	}
}

// settle takes the balances of vertices that leave the window, from first on.
func (s *sieve) settle(first int32, balances []uint64) {
	for i, balance := range balances {
		if balance != 0 {
			s.open.add(first + int32(i))
		}
	}
	clear(balances)
}

// findEnclosed fills w.enclosed for a block that has been added, between two rounds.
// Without a window, all balances are settled.
func (s *sieve) findEnclosed(w *worker, v *window) {
	w.enclosed = sized(w.enclosed, len(w.vertices))
	enclosed, open := w.enclosed, s.open
	for i, vertex := range w.vertices {
		balanced := v == nil || !v.holds(vertex) || s.balances[v.place(vertex)] == 0
		if enclosed[i] = false; balanced && !open.has(vertex) {
			enclosed[i] = true
			s.enclosed.add(vertex)
		}
	}
}

// markOpen tells which elements of a run are no solids, or have a face without an enclosed corner.
func (w *worker) markOpen(r *run, open []bool) {
	if r.dimension < 3 {
		everyElement(r, open)
		return
	}
	enclosed, places, stride, first, second := w.enclosed, r.places, r.stride, r.shape.covering[0], r.shape.covering[1]
	for i := range open {
		covered := enclosed[places[i*stride+first]] && enclosed[places[i*stride+second]]
		open[i] = !covered && r.shape.hasOpenSide(places[i*stride:], enclosed)
	}
}

func (s *Shape) hasOpenSide(places []int32, enclosed []bool) bool {
	var corners uint8
	for k, place := range places[:s.Corners] {
		corners |= uint8(bit(enclosed[place])) << (k % mostCorners)
	}
	for _, side := range s.sideMasks {
		if side&corners == 0 {
			return true
		}
	}
	return false
}

// reopened reports whether an element came to a vertex that was enclosed before, as
// an inner face element at the end of a MIXED section does. Cells are then missing
// from those that were kept.
func (s *sieve) reopened() bool {
	for w, word := range s.open {
		if word&s.enclosed[w] != 0 {
			return true
		}
	}
	return false
}
