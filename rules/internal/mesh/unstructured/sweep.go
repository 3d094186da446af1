package unstructured

import (
	"cmp"
	"context"
	"sync"
	"sync/atomic"

	"cgnscheck/rules/internal/mesh/buffer"
	"cgnscheck/rules/internal/mesh/grid"
)

const (
	// heldBytes of connectivity may wait for their neighbours.
	heldBytes = 4 << 20
	// A round reads roundFactor times as many bytes as may wait.
	roundFactor = 8
)

// sweep reads blocks once, and hands them over together with their points. A worker takes
// a block through all steps while it is in its cache, and waits for the others only at
// the end of a round.
type sweep struct {
	*Mesh
	// window is nil without a grid.
	window *window
	// inspect, if set, sees each block first. Once it has reported false, none is visited.
	inspect func(*worker, *extent) bool
	// visit gets the blocks that need points, in the worker's buffers.
	needsPoints func(*extent) bool
	visit       func(*worker, *extent)
	// revisit, if set, sees each block last. Where the window has a sieve, that is put
	// off until most neighbours of its cells have been visited.
	revisit func(*worker, *extent)
	// afterRound, if set, runs while no block is being visited.
	afterRound func() error

	invalid atomic.Bool

	mu sync.Mutex
	// held wait for revisit, the oldest first, and have that many bytes.
	held    []heldBlock
	waiting int64
}

// heldBlock is a block with its elements.
type heldBlock struct {
	*extent
	*elementBuffers
}

var spareElementBuffers = sync.Pool{New: func() any { return new(elementBuffers) }}

// scanWithPoints is scan for a visit that uses w.cornerPoints. The blocks may not hold
// polyhedra. It takes up to that many bytes, which the caller has reserved.
func (m *Mesh) scanWithPoints(ctx context.Context, coordinates *grid.Coordinates, bytes int64, blocks []*extent, into *defectLog,
	visit func(*worker, *Section, *run),
) error {
	if coordinates == nil {
		return m.scan(ctx, blocks, into, visit)
	}
	s := &sweep{Mesh: m, window: m.newWindow(coordinates, bytes, nil), needsPoints: func(*extent) bool { return true }}
	s.visit = func(w *worker, b *extent) {
		for j := range w.runs {
			visit(w, b.section, &w.runs[j])
		}
	}
	return s.run(ctx, blocks, into)
}

func (s *sweep) run(ctx context.Context, blocks []*extent, into *defectLog) error {
	// An error in reading points waits until all blocks are inspected. An invalid mesh needs
	// no points, and which of the two a worker meets first must not decide what is reported.
	served, pointErrors := make([]bool, len(blocks)), make([]error, len(blocks))
	for first := 0; first < len(blocks); {
		n := s.roundLength(blocks[first:])
		err := s.each(ctx, n, into, func(w *worker, i int) error {
			err := s.read(w, blocks[first+i])
			if err == nil {
				served[first+i], pointErrors[first+i] = s.take(w, blocks[first+i])
			}
			return err
		})
		if first += n; err == nil && first < len(blocks) && s.afterRound != nil && !s.invalid.Load() {
			err = s.afterRound()
		}
		if err != nil {
			return err
		}
	}
	if s.invalid.Load() {
		return nil
	}
	if err := cmp.Or(pointErrors...); err != nil {
		return err
	}
	err := s.each(ctx, len(s.held), into, func(w *worker, i int) error {
		s.revisitHeld(w, s.held[i])
		return nil
	})
	if s.held = nil; err != nil || s.window == nil || s.window.serves() {
		return err
	}
	var left []*extent
	for i, b := range blocks {
		if !served[i] && s.needsPoints(b) {
			left = append(left, b)
		}
	}
	return s.visitInBatches(ctx, left, into)
}

func (s *sweep) roundLength(blocks []*extent) (n int) {
	room := min(roundFactor*s.mostHeld(), s.pool.Budget()/8)
	for ; n < len(blocks) && (n == 0 || room > 0); n++ {
		room -= blocks[n].bytes()
	}
	return n
}

// mostHeld is how many bytes of entries may wait for revisit. Each entry of 4 bytes also has a
// place, and perhaps a vertex and a pageMember: 20 in all. So a 40th of the budget comes to an eighth.
func (m *Mesh) mostHeld() int64 {
	return min(max(m.heldBytes, int64(m.pool.Jobs())*m.heldBytes/4), m.pool.Budget()/40)
}

// take gets a block that a worker has read, and reports whether it was visited. It fails
// only if the points cannot be read.
func (s *sweep) take(w *worker, b *extent) (served bool, err error) {
	if w.listVertices(); s.inspect != nil && !s.inspect(w, b) {
		s.invalid.Store(true)
	}
	if s.invalid.Load() {
		return false, nil
	}
	if s.window.serves() && s.needsPoints(b) {
		if served, err = s.window.serve(w, b, s.visit); err != nil {
			return false, err
		}
	}
	if served && s.window.sieve != nil {
		for _, old := range s.hold(w, b) {
			s.revisitHeld(w, old)
		}
	} else if s.revisit != nil {
		s.revisit(w, b)
	}
	return served, nil
}

// hold takes a block from a worker, and gives those that have waited long enough.
func (s *sweep) hold(w *worker, b *extent) (due []heldBlock) {
	held := heldBlock{b, w.elementBuffers}
	w.elementBuffers = spareElementBuffers.Get().(*elementBuffers)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.held, s.waiting = append(s.held, held), s.waiting+b.bytes()
	for s.waiting > s.mostHeld() {
		due, s.held, s.waiting = append(due, s.held[0]), s.held[1:], s.waiting-s.held[0].bytes()
	}
	return due
}

// revisitHeld leaves the buffers of the block, which are now in the cache, with the worker.
func (s *sweep) revisitHeld(w *worker, b heldBlock) {
	spareElementBuffers.Put(w.elementBuffers)
	w.elementBuffers = b.elementBuffers
	s.revisit(w, b.extent)
}

// visitInBatches serves blocks whose vertices lie in more pages than the window can
// hold. It takes as many blocks at a time as there is room for their own points.
func (s *sweep) visitInBatches(ctx context.Context, blocks []*extent, into *defectLog) error {
	v := s.window
	clear(v.pages)
	v.resident.Init()
	reclaim(int64(v.capacity) * v.pointBytes() << v.pageBits)
	var table pointTable
	capacity := min(max(int64(v.capacity)<<v.pageBits, s.Vertices/mostPasses), s.Vertices)
	table.resize(int(capacity), v.single)
	itself := func(vertex int32) int32 { return vertex }
	return s.batches(ctx, blocks, int32(s.Vertices)+1, capacity, itself, func(blocks []*extent, vertices *subset) error {
		table.resize(vertices.size, v.single)
		err := s.each(ctx, len(v.pages), into, func(w *worker, page int) error {
			if first, n := v.vertices(page); vertices.meets(first, first+int32(n)) {
				return v.readPoints(w, &table, vertices, first, n)
			}
			return nil
		})
		if err != nil {
			return err
		}
		return s.eachListed(ctx, s.read, blocks, into, func(w *worker, b *extent) {
			w.points = buffer.Sized(w.points, len(w.vertices))
			for i, vertex := range w.vertices {
				w.points[i] = table.point(uint32(vertices.place(vertex)))
			}
			s.visit(w, b)
		})
	})
}
