package rules

import (
	"slices"

	"cgnscheck/engine"
	"cgnscheck/internal/work"
	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/structured"
)

var gridRule = &engine.Rule{Name: "grid", Reports: []string{"block", "field"}, Run: checkGrid}

// checkGrid judges a set of coordinates: the cells of a structured zone, the values
// themselves, and the bounding box. They are one rule so that one reading serves all.
func checkGrid(p *engine.Pass) error {
	swept, err := sweepOnce(p, p.Node)
	g, known, cells := swept.grid, swept.grid != nil, swept.cells
	if !known && isStructured(p, p.Node) {
		p.Skip(p.Node, "block")
	}
	if err == nil && cells != nil {
		err = checkBlock(p, g, cells)
	}
	if err != nil {
		return err
	}
	box, err := boundingBoxOf(p, g, known)
	if err != nil {
		return err
	}
	// Without a rind each vertex is in a cell, so finite cells have finite vertices.
	finite := cells != nil && cells.Unmeasured == 0 && g.Layout.Stored == g.VertexSize || isFiniteGrid(p, p.Node)
	arrays, _ := p.Node.Children("DataArray_t")
	return work.From(p.Context()).Each(p.Context(), len(arrays), func(_, i int) error {
		axis := -1
		if known {
			axis = slices.IndexFunc(g.Coordinates.Axes, func(a grid.Axis) bool { return a.Array == arrays[i].Stored() })
		}
		switch {
		case axis >= 0 && box != nil && (!finite || cells == nil || !box.holdsAll(axis, cells)):
			return box.check(p, axis, arrays[i])
		case axis >= 0 && finite:
			return nil
		}
		_, err := checkValues(p, arrays[i])
		return err
	})
}

func isStructured(p *engine.Pass, n *engine.Node) bool {
	in, err := engine.Inputs[struct{ Zone *engine.Node }](p, n)
	if err != nil || in.Zone == nil {
		return false
	}
	zone, _ := engine.Inputs[struct{ Structured bool }](p, in.Zone)
	return zone.Structured
}

// blockOf gives the index space of the zone that n is in.
func blockOf(p *engine.Pass, n *engine.Node) (structured.Block, bool) {
	in, err := engine.Inputs[struct{ VertexSize []int64 }](p, n)
	return structured.Block{Dimension: len(in.VertexSize), VertexSize: grid.IndexOf(in.VertexSize)}, err == nil && len(in.VertexSize) > 0
}

// gridOf gives coordinates with their indexing. Unstructured zones and particles
// count as blocks of one dimension.
func gridOf(p *engine.Pass, gridNode *engine.Node) (*structured.Grid, bool) {
	coordinates, known := coordinatesOf(p, gridNode)
	if !known || coordinates.Len() == 0 {
		return nil, false
	}
	dims := coordinates.Axes[0].Array.Dims
	g := &structured.Grid{Coordinates: coordinates, Layout: grid.Layout{Stored: grid.IndexOf(dims)}}
	g.Dimension, g.VertexSize = len(dims), g.Layout.Stored
	if gridNode.Child("Rind") != nil {
		in, err := engine.Inputs[struct{ RindLow []int64 }](p, gridNode)
		copy(g.Layout.Rind[:], in.RindLow)
		g.Block, known = blockOf(p, gridNode)
		known = known && err == nil
	}
	return g, known
}

// originalGridOf is gridOf for the first grid of a zone.
func originalGridOf(p *engine.Pass, zone *engine.Node) (*structured.Grid, bool) {
	in, _ := engine.Inputs[struct{ Grid *engine.Node }](p, zone)
	return gridOf(p, in.Grid)
}
