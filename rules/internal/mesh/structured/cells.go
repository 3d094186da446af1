package structured

import (
	"context"
	"math"
	"slices"
	"sync"

	"cgnscheck/internal/work"
	"cgnscheck/rules/internal/mesh/element"
	"cgnscheck/rules/internal/mesh/grid"
)

// Class is what a cell turns out to be.
type Class int

// A cell is Positive, Negative, Twisted or Flat, unless it is oblique or unmeasured.
// It may be Concave besides.
const (
	Positive Class = iota
	Negative
	Twisted
	Flat
	Concave
	classes
)

// Cells sorts the cells of a block by their Jacobian.
type Cells struct {
	// Of holds positions in an array of CellSize, by class.
	Of [classes]grid.Tally
	// Oblique cells leave the plane or line of the first cell. A surface or
	// curve that has some is bent, and the signs of the others mean nothing.
	Oblique int64
	// Unmeasured cells have a vertex that is not finite, or overflow.
	Unmeasured int64
	// Low and High bound the vertices, if that was asked for.
	Low, High grid.Vector
}

func (c *Cells) merge(other *Cells) {
	for class := range c.Of {
		c.Of[class].Merge(other.Of[class])
	}
	c.Oblique += other.Oblique
	c.Unmeasured += other.Unmeasured
	for axis := range c.Low {
		c.Low[axis], c.High[axis] = min(c.Low[axis], other.Low[axis]), max(c.High[axis], other.High[axis])
	}
}

// Backward reports whether most cells are Negative.
func (c *Cells) Backward() bool { return c.Of[Negative].Count > c.Of[Positive].Count }

// Folded lists the classes of the cells at which the grid folds over itself.
func (c *Cells) Folded() []Class {
	switch {
	case c.Oblique > 0:
		return []Class{Twisted}
	case c.Backward():
		return []Class{Twisted, Positive}
	}
	return []Class{Twisted, Negative}
}

// Tally adds up some classes.
func (c *Cells) Tally(of ...Class) (sum grid.Tally) {
	for _, class := range of {
		sum.KeepAll = c.Of[class].KeepAll
		sum.Merge(c.Of[class])
	}
	return sum
}

// Grid is a block with its points. The block must have cells, and must fit the layout.
type Grid struct {
	Block
	Layout      grid.Layout
	Coordinates *grid.Coordinates
}

// Request says what Measure is to do.
type Request struct {
	// Types are the fixed element types, by name.
	Types map[string]*element.Type
	// KeepAll lists the classes whose tallies hold every cell.
	KeepAll []Class
	// Bounds asks for Low and High.
	Bounds bool
	// Shell, if set, is filled.
	Shell *Shell
}

// sweep is one measurement of a grid.
type sweep struct {
	*Grid
	Request
	tiling
	// cell is the element type of a cell.
	cell *element.Type
	// up is the normal of a surface, or the direction of a line, that counts as
	// positive where space does not say.
	up grid.Vector
}

// Measure reads the core vertices, tile by tile, and sorts every cell.
func (g *Grid) Measure(ctx context.Context, pool *work.Pool, request Request) (*Cells, error) {
	return g.newSweep(request, tileSize).run(ctx, pool)
}

func (g *Grid) newSweep(request Request, tileSize int64) *sweep {
	return &sweep{Grid: g, Request: request, tiling: newTiling(g.Block, tileSize), cell: request.Types[g.CellType()]}
}

func (s *sweep) noCells() *Cells {
	far := grid.Vector{1, 1, 1}.Times(math.Inf(1))
	cells := &Cells{Low: far, High: far.Times(-1)}
	for _, class := range s.KeepAll {
		cells.Of[class].KeepAll = true
	}
	return cells
}

func (s *sweep) run(ctx context.Context, pool *work.Pool) (*Cells, error) {
	if err := s.findUp(ctx); err != nil {
		return nil, err
	}
	var (
		mu  sync.Mutex
		all *Cells
	)
	err := pool.Each(ctx, s.count(), func(_, i int) error {
		return s.withTile(i, func(t *tile) {
			cells := s.sortTile(t)
			mu.Lock()
			defer mu.Unlock()
			if all == nil {
				all = cells
			} else {
				all.merge(cells)
			}
		})
	})
	return all, err
}

func (s *sweep) inSpace() bool { return s.Dimension < s.Coordinates.Dimension() }

// findUp takes the direction of the first sound cell.
func (s *sweep) findUp(ctx context.Context) (err error) {
	for i := 0; s.inSpace() && i < s.count() && s.up == (grid.Vector{}) && err == nil; i++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		err = s.withTile(i, func(t *tile) {
			sorter := s.newSorter(t)
			for cell := range t.Indices {
				if sorter.verdictOn(cell) == element.Sound {
					direction, _ := sorter.direction(cell)
					s.up = direction.Times(1 / direction.Norm())
					return
				}
			}
		})
	}
	return err
}

// tileSorter sorts the cells of one tile.
type tileSorter struct {
	*sweep
	tile   *tile
	found  *Cells
	layout grid.Layout // of the cells
	judge  *element.Judge
	nodes  []element.Vector
}

func (s *sweep) newSorter(t *tile) *tileSorter {
	return &tileSorter{sweep: s, tile: t, found: s.noCells(), layout: grid.Layout{Stored: s.CellSize()}}
}

func (s *sweep) sortTile(t *tile) *Cells {
	sorter := s.newSorter(t)
	sorter.sortBox(t.Box)
	if s.Shell != nil {
		s.Shell.pickUp(t)
	}
	for axis := 0; s.Bounds && axis < len(t.points); axis++ {
		sorter.found.Low[axis], sorter.found.High[axis] = slices.Min(t.points[axis]), slices.Max(t.points[axis])
	}
	return sorter.found
}

// fewCells are not worth screening.
const fewCells = 8

// sortBox halves a box until its cells are alike, or few.
func (s *tileSorter) sortBox(box Box) {
	if box.Len() <= fewCells || s.inSpace() {
		for cell := range box.Indices {
			s.sortCell(cell)
		}
		return
	}
	class, sure := s.screen(s.tile, box)
	if !sure {
		low, high := box.halves()
		s.sortBox(low)
		s.sortBox(high)
		return
	}
	// Past its first few cells, a tally only counts.
	tally, rest := &s.found.Of[class], box.Len()
	for cell := range box.Indices {
		position, kept := s.layout.Position(cell), tally.First()
		if !tally.KeepAll && int64(len(kept)) < tally.Count && position > kept[len(kept)-1] {
			break
		}
		tally.Add(position)
		rest--
	}
	tally.Count += rest
}

func (s *tileSorter) verdictOn(cell grid.Index) element.Verdict {
	if s.judge == nil { // most tiles need none
		s.judge, s.nodes = element.NewJudge(s.Coordinates.Dimension(), s.Coordinates.Epsilon()), make([]element.Vector, s.cell.Nodes)
	}
	t, at := s.tile, s.tile.place(cell)
	for node, steps := range s.cell.Positions {
		i := at + steps[0] + steps[1]*t.steps[1] + steps[2]*t.steps[2]
		s.nodes[node] = element.Vector{X: t.points[0][i], Y: t.points[1][i], Z: t.points[2][i]}
	}
	return s.judge.Cell(s.cell, s.nodes)
}

// direction gives the edge of a 1-D cell or the normal of a 2-D one, and how much
// of that may be rounding.
func (s *tileSorter) direction(cell grid.Index) (direction grid.Vector, noise float64) {
	t, at := s.tile, s.tile.place(cell)
	first, other := t.point(at+1+t.steps[1]).Sub(t.point(at)), t.point(at+t.steps[1]).Sub(t.point(at+1))
	noise = 8 * s.Coordinates.Epsilon() * (t.point(at).Norm() + first.Norm())
	if s.Dimension == 1 {
		return first, noise
	}
	return first.Cross(other), noise * (first.Norm() + other.Norm())
}

// straight is the sine of the angle up to which a surface counts as plane.
const straight = 1e-3

func (s *tileSorter) sortCell(cell grid.Index) {
	verdict, position, class := s.verdictOn(cell), s.layout.Position(cell), Positive
	if verdict&element.Concave != 0 {
		s.found.Of[Concave].Add(position)
	}
	switch {
	case verdict == element.Unmeasured:
		s.found.Unmeasured++
		return
	case verdict == element.Flat:
		class = Flat
	case verdict == element.Twisted:
		class = Twisted
	case verdict&element.Negative != 0:
		class = Negative
	case s.inSpace():
		direction, noise := s.direction(cell)
		if direction.Cross(s.up).Norm() > straight*direction.Norm()+noise {
			s.found.Oblique++
			return
		}
		if direction.Dot(s.up) < 0 {
			class = Negative
		}
	}
	s.found.Of[class].Add(position)
}

// Centre is the mean of the vertices of a cell, or with a normal axis of a face.
func (g *Grid) Centre(index grid.Index, normal int) (grid.Vector, error) {
	return g.Mean(g.Corners(index, normal))
}

// Mean is the mean of some vertices.
func (g *Grid) Mean(corners []grid.Index) (centre grid.Vector, err error) {
	for _, corner := range corners {
		point, err := g.Coordinates.Point(g.Layout.Position(corner))
		if err != nil {
			return centre, err
		}
		centre = centre.Add(point.Times(1 / float64(len(corners))))
	}
	return centre, nil
}
