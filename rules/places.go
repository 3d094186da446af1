package rules

import (
	"slices"

	"cgnscheck/backends/tree"
	"cgnscheck/engine"
	"cgnscheck/rules/internal/mesh/boundary"
	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/structured"
	"cgnscheck/rules/internal/mesh/unstructured"
)

// zoneGrid is the original grid of a zone, which puts the entries of its point sets in space.
type zoneGrid struct {
	*structured.Grid
	zone, gridNode *engine.Node
	structured     bool
	units          []storedUnit
	// mesh is set for an unstructured zone whose elements can be read.
	mesh *zoneMesh
	// space may have the points of outer vertices at hand.
	space *boundary.Zone
	// shell has them too, for a block that there was room for.
	shell *structured.Shell
}

// zoneGridOf fails with engine.ErrUnknown if there are no coordinates. Its caller
// must hold no memory of the pool.
func zoneGridOf(p *engine.Pass, zone *engine.Node) (*zoneGrid, error) {
	return engine.Shared(p, zone, "zone grid", func() (*zoneGrid, error) {
		in, err := engine.Inputs[boundaryInputs](p, zone)
		swept, _ := sweepOnce(p, in.Grid.Value) // the rule of the grid reports an error
		g := swept.grid
		if err != nil || g == nil {
			return nil, engine.ErrUnknown
		}
		z := &zoneGrid{Grid: g, zone: zone, gridNode: in.Grid.Value, structured: in.Structured, shell: swept.shell, units: unitsOf(p, in.Grid.Value)}
		b, err := boundaryOf(p, zone)
		if b != nil {
			z.space = b.space
		}
		if !in.Structured && err == nil {
			own := *g
			z.Grid, own.Layout.Rind = &own, [3]int64{} // an unstructured zone numbers its vertices as they are stored
			if b != nil {
				z.mesh, err = meshOf(p, zone)
			}
		}
		return z, err
	})
}

// entryPlace is the place of an entry of a point set of a zone.
func entryPlace(p *engine.Pass, zone *engine.Node, location string) func(grid.Index) engine.Place {
	in, _ := engine.Inputs[struct {
		Structured     bool
		IndexDimension int
	}](p, zone) // whoever has read its point sets knows both
	return func(entry grid.Index) engine.Place {
		switch {
		case in.Structured:
			return engine.Place{Index: entry[:in.IndexDimension], Location: location}
		case location == "Vertex":
			return engine.Place{Vertex: entry[0]}
		}
		return engine.Place{Element: entry[0]}
	}
}

// indexOrNumber is a place as a fact of a message.
func indexOrNumber(place engine.Place) any {
	if place.Index != nil {
		return place.Index
	}
	return place.Element + place.Vertex
}

// vertices reads the points of vertices.
func (z *zoneGrid) vertices(p *engine.Pass, list []grid.Index) ([]grid.Vector, error) {
	positions := make([]int64, len(list))
	for i, vertex := range list {
		positions[i] = z.Layout.Position(vertex)
	}
	if z.space != nil {
		return z.space.Points(p.Context(), positions)
	}
	return z.Coordinates.Gather(p.Context(), positions)
}

// corners reads the corners of the entries of a point set, in the order of the
// standard's elements. A vertex is its own corner. It fails with engine.ErrUnknown if
// they cannot be told.
func (z *zoneGrid) corners(p *engine.Pass, entries []grid.Index, location string) ([][]grid.Vector, error) {
	vertices, counts := entries, make([]int, len(entries))
	var err error
	switch {
	case location == "Vertex":
		counts = slices.Repeat([]int{1}, len(entries))
	case z.structured:
		vertices, err = z.blockCorners(entries, location, counts)
	default:
		vertices, err = z.elementCorners(p, entries, counts)
	}
	if err != nil {
		return nil, err
	}
	points, err := z.vertices(p, vertices)
	corners := make([][]grid.Vector, len(entries))
	for i := 0; i < len(corners) && err == nil; i++ {
		corners[i], points = points[:counts[i]], points[counts[i]:]
	}
	return corners, err
}

func (z *zoneGrid) elements(p *engine.Pass, entries []grid.Index) ([]unstructured.Element, error) {
	if z.mesh == nil {
		return nil, engine.ErrUnknown
	}
	numbers := make([]int64, len(entries))
	for i, entry := range entries {
		numbers[i] = entry[0]
	}
	return z.mesh.Elements(p.Context(), numbers)
}

func (z *zoneGrid) elementCorners(p *engine.Pass, entries []grid.Index, counts []int) (vertices []grid.Index, err error) {
	elements, err := z.elements(p, entries)
	for i, element := range elements {
		corners := element.Corners()
		if counts[i] = len(corners); counts[i] == 0 {
			return nil, engine.ErrUnknown
		}
		for _, vertex := range corners {
			vertices = append(vertices, grid.Index{int64(vertex), 1, 1})
		}
	}
	return vertices, err
}

func (z *zoneGrid) blockCorners(entries []grid.Index, location string, counts []int) (vertices []grid.Index, err error) {
	normal := structured.NoAxis
	if location != "CellCenter" {
		side, known := sideOf(z.Block, entries, location)
		if normal = side.Axis; !known {
			return nil, engine.ErrUnknown
		}
	}
	core := structured.Box{Low: grid.IndexOf(nil), High: z.VertexSize}
	for i, entry := range entries {
		corners := z.Corners(entry, normal)
		if counts[i] = len(corners); !core.Holds(corners[0]) || !core.Holds(corners[counts[i]-1]) {
			return nil, engine.ErrUnknown
		}
		for j := 2; j < len(corners); j += 4 { // from the order of an array to that round a face
			corners[j], corners[j+1] = corners[j+1], corners[j]
		}
		vertices = append(vertices, corners...)
	}
	return vertices, nil
}

// sideOf finds the one side of a block that holds some vertices or faces. The axis
// that the location names only breaks a tie, since it need not be a donor's.
func sideOf(b structured.Block, entries []grid.Index, location string) (structured.Side, bool) {
	points := &structured.Patch{Location: structured.AtFaces, Normal: structured.NoAxis}
	if points.SetList(entries); location == "Vertex" {
		points.Location = structured.AtVertices
	}
	sides := b.SidesOf(points)
	if len(sides) > 1 {
		sides = slices.DeleteFunc(sides, func(side structured.Side) bool { return side.Axis != normalAxis(location) })
	}
	if len(sides) != 1 {
		return structured.Side{}, false
	}
	return sides[0], true
}

// pointSet reads the entries of a list or a range, some at a time.
type pointSet struct {
	Len  int64
	read func(first, count int64) ([]grid.Index, error)
}

// pointSetOf fails with engine.ErrUnknown for one that is reported as wrong.
func pointSetOf(p *engine.Pass, set *engine.Node) (pointSet, error) {
	if !isList(set) {
		begin, end, known := readRange(p, set)
		if !known {
			return pointSet{}, engine.ErrUnknown
		}
		return pointSet{structured.BoxOf(begin, end).Len(), func(first, count int64) ([]grid.Index, error) {
			return structured.PartOfRange(begin, end, first, count), nil
		}}, nil
	}
	list, err := boundedListOf(p, set)
	if err != nil {
		return pointSet{}, err
	}
	if survey, err := list.Survey(p.Context(), list.low, list.high); err != nil || survey.Outside.Count > 0 {
		return pointSet{}, engine.ErrUnknown
	}
	width := int64(list.Width)
	return pointSet{list.Len(), func(first, count int64) ([]grid.Index, error) {
		values, entries := make([]int64, count*width), make([]grid.Index, count)
		err := tree.Read(list.Array, values, first*width)
		for i := range count {
			entries[i] = grid.IndexOf(values[i*width:][:width])
		}
		return entries, err
	}}, nil
}

// readVectors reads some columns of an array of reals that has up to three rows.
func readVectors(array *tree.Node, first, count int64) ([]grid.Vector, error) {
	width := array.Dims[0]
	values, vectors := make([]float64, count*width), make([]grid.Vector, count)
	err := tree.Read(array, values, first*width)
	for i := range count {
		copy(vectors[i][:], values[i*width:][:width])
	}
	return vectors, err
}
