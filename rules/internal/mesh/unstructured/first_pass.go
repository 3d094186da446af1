package unstructured

import (
	"context"
	"slices"
	"sync"
)

// firstPass reads each block once, and does all that needs every element: it checks
// the indices, judges the shapes, and keeps the elements whose sides must be matched.
type firstPass struct {
	*Mesh
	found    defectLog
	sweep    sweep
	shapes   *gridCheck
	midNodes midNodeCheck
	// sieve is nil where all sides are matched.
	sieve *sieve
	// outerFaces are those that the polyhedra name an odd number of times.
	outerFaces bitset
	finite     bool
	// settled says that all cells are in the sieve, and the window is empty.
	settled bool
	// thinned is how many bytes were kept when they were last all sifted.
	thinned int64
}

func (p *firstPass) run(ctx context.Context) error {
	err := p.each(ctx, len(p.Sections), &p.found, func(w *worker, i int) error { return p.layOut(ctx, w, p.Sections[i]) })
	if err != nil {
		return err
	}
	p.prepareSets()
	p.shapes = p.newGridCheck(p.Grid)
	p.midNodes.gridCheck = p.shapes
	p.sweep.invalid.Store(!p.numbered || p.used == nil || p.found.any(layoutProblems...))
	// One core clears the table of facets, while the others start on the polyhedra.
	err = p.pool.Each(ctx, 2, func(_, i int) error {
		if i == 1 {
			return p.readPolyhedra(ctx)
		}
		p.prepareWindow()
		return nil
	})
	if err != nil {
		return err
	}
	if err := p.readElements(ctx); err != nil {
		return err
	}
	return p.finishIndices(ctx, &p.found)
}

// readPolyhedra comes first, since they tell which faces are worth keeping.
func (p *firstPass) readPolyhedra(ctx context.Context) error {
	if !p.has(polyhedra) {
		return nil
	}
	var mu sync.Mutex
	p.outerFaces = newBitset(p.elements)
	blocks := p.polyhedronBlocks()
	return p.each(ctx, len(blocks), &defectLog{}, func(w *worker, i int) error {
		if err := p.readWithFaces(w, blocks[i]); err != nil {
			return err
		}
		if w.oversized == nil {
			p.keep(w, blocks[i], everyElement)
		}
		mu.Lock()
		defer mu.Unlock()
		for j := range w.runs {
			p.outerFaces.toggleFaces(&w.runs[j])
		}
		return nil
	})
}

func (p *firstPass) readElements(ctx context.Context) error {
	blocks := where(p.blocks, func(b *extent) bool { return b.section.form != polyhedra })
	// Face elements come first, so that their corners are open before any is taken for enclosed.
	mayHaveCells := func(b *extent) int {
		return int(bit(b.section.form == mixed || b.section.Dimension == p.CellDimension))
	}
	slices.SortStableFunc(blocks, func(a, b *extent) int { return mayHaveCells(a) - mayHaveCells(b) })

	s := &p.sweep
	s.Mesh, s.inspect, s.visit, s.revisit = p.Mesh, p.inspect, p.visit, p.revisit
	s.afterRound = func() error { return p.thin(ctx) }
	s.needsPoints = func(b *extent) bool { return b.cells > 0 || b.faces > 0 && p.shapes.facets != nil }
	if err := s.run(ctx, blocks, &p.shapes.found); err != nil {
		return err
	}
	p.takeIndexDefects()
	if s.invalid.Load() {
		return nil
	}
	if err := p.settleBalances(ctx); err != nil || p.sieve == nil || p.MoreGrids {
		return err
	}
	unsifted := where(p.blocks, func(b *extent) bool { return b.cells > 0 && b.sifted == 0 })
	return p.eachListed(ctx, p.read, unsifted, &defectLog{}, p.sift)
}

// settleBalances closes the window, or makes up for one that was too small.
func (p *firstPass) settleBalances(ctx context.Context) (err error) {
	p.settled = true
	if v := p.sweep.window; v.serves() {
		p.finite, err = v.finish(ctx)
		return err
	}
	if p.sieve == nil {
		return nil
	}
	reclaim(p.pool.Budget() / 2)
	p.forgetParts()
	for _, b := range p.blocks {
		b.sifted = 0
	}
	return p.sieve.addInPasses(ctx, p.Mesh)
}

func (p *firstPass) prepareWindow() {
	if p.Grid == nil || p.sweep.invalid.Load() {
		return
	}
	bytes := p.pool.Budget() / 2
	first, end := p.possibleFaces()
	if table := int64(end-first) * facetBytes; (p.has(polyhedra) || p.Implicit() && !p.Mixed()) && table <= bytes*3/4 {
		p.shapes.facets, p.shapes.firstFace, bytes = make([]facet, end-first), first, bytes-table
	}
	// A cell and its mirror image cancel in the sieve, so it needs shapes that show them.
	if p.CellDimension == 3 && !p.has(polyhedra) && !p.Grid.Unoriented {
		p.sieve = p.newSieve()
	}
	p.sweep.window = p.newWindow(p.Grid, bytes, p.sieve)
}

// takeIndexDefects parts what the sweep has found. The shapes count only in a sound mesh.
func (p *firstPass) takeIndexDefects() {
	for _, d := range p.shapes.found.list() {
		if slices.Contains(slices.Concat(layoutProblems, entryProblems, []Problem{RepeatedVertex}), d.Problem) {
			p.found.enter(d)
			p.shapes.found.drop(d.Problem, d.Section)
		}
	}
}

func (p *firstPass) inspect(w *worker, b *extent) (valid bool) {
	if !p.indexVertices(w, b) {
		return false
	}
	for j := range w.runs {
		r := &w.runs[j]
		p.midNodes.screen(r)
		for i := 0; p.sieve != nil && r.dimension == p.CellDimension-1 && i < r.count; i++ {
			p.sieve.keepOpen(r.corners(i))
		}
	}
	return true
}

func (p *firstPass) visit(w *worker, b *extent) {
	for j := range w.runs {
		switch r := &w.runs[j]; {
		case r.dimension == p.CellDimension:
			p.shapes.judge(w, b.section, r)
			if p.sieve != nil {
				p.keepDefectsOpen(w, r)
			}
		case r.dimension == p.CellDimension-1 && p.shapes.facets != nil:
			p.shapes.storeFacets(w, r, nil)
		}
	}
	if p.sieve != nil && p.sweep.window.serves() {
		p.sweep.window.addFaces(w)
	}
}

func (p *firstPass) keepDefectsOpen(w *worker, r *run) {
	for i, verdict := range w.verdicts {
		if misshapen(verdict) {
			p.sieve.keepOpen(r.corners(i))
		}
	}
	for cell := range p.repeating.within(r.first, r.first+int32(r.count)) {
		p.sieve.keepOpen(r.corners(int(cell - r.first)))
	}
}

func (p *firstPass) revisit(w *worker, b *extent) {
	if p.sieve == nil || p.sweep.window.serves() { // or else all is sifted at the end
		p.sift(w, b)
	}
}

// thin sifts the kept cells again whenever their total has doubled, which keeps the work linear.
func (p *firstPass) thin(ctx context.Context) error {
	if p.sieve == nil || !p.sweep.window.serves() || p.keptBytes.Load() < min(max(2*p.thinned, 2*p.heldBytes), p.thinned+p.pool.Budget()/16) {
		return nil
	}
	blocks := where(p.blocks, func(b *extent) bool {
		return b.kept != nil && b.sifted > 0 && p.sweep.window.usedSince(b.sifted, b.lowest, b.highest)
	})
	err := p.eachListed(ctx, p.readKept, blocks, &defectLog{}, p.sift)
	p.thinned = p.keptBytes.Load()
	return err
}

// sift keeps those elements of a worker's block that may be at an outer side.
func (p *firstPass) sift(w *worker, b *extent) {
	// Where a block's cells share few vertices, their neighbours may come at any time.
	// It is sifted once, at the end.
	first := !p.settled && b.sifted == 0
	scattered := first && 4*len(w.vertices) > 3*len(w.entries)
	switch {
	case p.MoreGrids || scattered && p.sieve != nil:
		p.keep(w, b, everyElement)
	case p.outerFaces != nil && b.cells == 0:
		p.keep(w, b, p.outerFaces.mark)
	case p.sieve != nil && b.cells > 0:
		v := p.sweep.window
		if b.sifted = v.now(); first && v.awaitsNeighbours(w) {
			p.keep(w, b, everyElement)
			return
		}
		v.findEnclosed(w, b)
		p.keep(w, b, w.markOpen)
	default:
		p.keep(w, b, everyElement)
	}
}

// topology finishes the shapes, and matches the sides.
func (p *firstPass) topology(ctx context.Context) (*Topology, error) {
	if err := p.shapes.finish(ctx); err != nil {
		return nil, err
	}
	if err := p.midNodes.finish(ctx); err != nil {
		return nil, err
	}
	reclaim(p.mostBytes() / 4) // the window, the held blocks and the tables of the shapes
	p.found.merge(&p.shapes.found)
	t := &Topology{Mesh: p.Mesh, cells: p.ofDimension(p.CellDimension), rind: p.rind(), known: p.found}
	if p.sieve != nil {
		if t.open = p.sieve.open; p.sieve.reopened() {
			p.forgetParts()
		}
	}
	defer reclaim(p.mostBytes() / 4) // the records of the sides
	return t, t.check(ctx)
}
