package unstructured

import (
	"context"
	"sync"
	"sync/atomic"

	"cgnscheck/rules/internal/mesh/buffer"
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

// addFaces enters the faces of the solids of a worker's block, which is being served.
func (v *window) addFaces(w *worker) {
	w.sumFaces()
	sums := w.balances
	for _, share := range w.shares {
		// One lock for a page costs far less than an atomic addition for each vertex.
		v.locks[share.number].Lock()
		balances := v.pages[share.number].balances
		for _, m := range share.members {
			balances[m.offset] += sums[m.place].balance
		}
		v.locks[share.number].Unlock()
	}
}

// addInPasses enters all solids anew, for a range of vertices at a time. It serves
// where the window was too small.
func (s *sieve) addInPasses(ctx context.Context, m *Mesh) error {
	var mu sync.Mutex
	clear(s.enclosed)
	balances := make([]uint64, m.capacity(m.Vertices, balanceBytes))
	for first := int64(1); first <= m.Vertices; first += int64(len(balances)) {
		end := min(first+int64(len(balances)), m.Vertices+1)
		blocks := where(m.blocks, func(b *extent) bool { return b.cells > 0 && int64(b.lowest) < end && int64(b.highest) >= first })
		err := m.eachListed(ctx, m.read, blocks, &defectLog{}, func(w *worker, _ *extent) {
			w.sumFaces()
			mu.Lock()
			defer mu.Unlock()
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

// settle takes the balances of vertices that leave the window, from first on.
func (s *sieve) settle(first int32, balances []uint64) {
	for i, balance := range balances {
		if balance != 0 {
			s.open.add(first + int32(i))
		}
	}
	clear(balances)
}

// findEnclosed fills w.enclosed, for a block that has been added.
func (v *window) findEnclosed(w *worker, b *extent) {
	w.enclosed = buffer.Sized(w.enclosed, len(w.vertices))
	for _, share := range v.sharesOf(w, b) {
		v.locks[share.number].Lock()
		v.pages[share.number].findBalanced(share.members, w.enclosed)
		v.locks[share.number].Unlock()
		v.sieve.takeEnclosed(share.first, share.members, w.enclosed)
	}
}

// findBalanced takes all vertices of a page that has left the window for balanced: the others are open by then.
func (p *page) findBalanced(members []pageMember, balanced []bool) {
	if p == nil {
		for _, m := range members {
			balanced[m.place] = true
		}
		return
	}
	balances := p.balances
	for _, m := range members {
		balanced[m.place] = balances[m.offset] == 0
	}
}

// takeEnclosed leaves those of the balanced vertices that are not open, and notes them. Most
// lie in the same word of the sets as the one before.
func (s *sieve) takeEnclosed(first int32, members []pageMember, enclosed []bool) {
	word, open, taken := uint32(0), atomic.LoadUint64(&s.open[0]), uint64(0)
	for _, m := range members {
		vertex := uint32(first) + m.offset
		if vertex/64 != word {
			s.enclosed.addWord(word, taken)
			word, taken = vertex/64, 0
			open = atomic.LoadUint64(&s.open[word])
		}
		if bit := uint64(1) << (vertex % 64); open&bit != 0 {
			enclosed[m.place] = false
		} else if enclosed[m.place] {
			taken |= bit
		}
	}
	s.enclosed.addWord(word, taken)
}

func (v *window) isEnclosed(vertex int32) bool {
	number := v.pageOf(vertex)
	first, _ := v.vertices(number)
	v.locks[number].Lock()
	defer v.locks[number].Unlock()
	p := v.pages[number]
	return (p == nil || p.balances[vertex-first] == 0) && !v.sieve.open.has(vertex)
}

// awaitsNeighbours reports whether a sample of a block's solids are all still open, as they
// are in a mesh whose layers are longer than the blocks that are held. Not sifting such a
// block yet takes an eighth off the time of a billion hexahedra.
func (v *window) awaitsNeighbours(w *worker) bool {
	const samples, fewEntries = 32, 4096
	if len(w.entries) < fewEntries {
		return false
	}
	step := len(w.entries) / samples
	for j := range w.runs {
		r := &w.runs[j]
		for i := 0; r.dimension == 3 && i < r.count; i += step/r.stride + 1 {
			if corners := r.corners(i); v.isEnclosed(corners[r.shape.covering[0]]) && v.isEnclosed(corners[r.shape.covering[1]]) {
				return false
			}
		}
	}
	return true
}

// markOpen tells which elements of a run are no solids, or have a face without an enclosed corner.
func (w *worker) markOpen(r *run, open []bool) {
	if r.dimension < 3 {
		everyElement(r, open)
		return
	}
	enclosed, stride, firsts, seconds := w.enclosed, r.stride, r.places[r.shape.covering[0]:], r.places[r.shape.covering[1]:]
	for i := range open {
		open[i] = !enclosed[firsts[i*stride]] || !enclosed[seconds[i*stride]]
	}
	for i, uncovered := range open {
		if uncovered {
			open[i] = r.shape.hasOpenSide(r.places[i*stride:], enclosed)
		}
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
