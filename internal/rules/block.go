package rules

import (
	"fmt"

	"cgnscheck/internal/engine"
	"cgnscheck/internal/mesh/grid"
	"cgnscheck/internal/mesh/structured"
)

// reportBlock words what is wrong with the cells of a structured grid.
func reportBlock(p *engine.Pass, g *structured.Grid, cells *structured.Cells) error {
	measure := [...]string{1: "length", 2: "area", 3: "volume"}[g.Dimension]
	all := structured.Box{Low: grid.IndexOf(nil), High: g.CellSize()}.Len()
	if cells.Unmeasured > 0 {
		p.Skip()
	}
	if cells.Flat.Count == all {
		p.Report("block/flat", p.Node, "no cell of the block has any %s; the coordinates do not vary in every index direction", measure)
	} else if cells.Flat.Count > 0 {
		where, err := blockCells(g, cells.Flat)
		if err != nil {
			return err
		}
		p.Report("block/flat", p.Node, "%s no %s, as far as the stored precision tells: %s",
			counted(cells.Flat.Count, "cell has", "cells have"), measure, where)
	}
	if cells.Oblique > 0 {
		return nil
	}

	// Lines, and surfaces in space, may run either way, but not both.
	handed := g.Dimension > 1 && g.Dimension == g.Coordinates.Dimension() && !g.Coordinates.Unoriented
	inverted, rest := cells.Negative, "the rest of the block"
	if cells.Negative.Count > cells.Positive.Count {
		if inverted = cells.Positive; handed {
			rest += ", which is left-handed"
		}
	}
	switch {
	case inverted.Count > 0:
		where, err := blockCells(g, inverted)
		if err != nil {
			return err
		}
		p.Report("block/folded", p.Node, "the grid folds over itself: %d of its %d cells %s inside out against %s: %s",
			inverted.Count, all, isOrAre(inverted.Count), rest, where)
	case handed && cells.Negative.Count > 0:
		p.Report("block/left-handed", p.Node, "the block is left-handed, so its cells have a negative %s; reverse one index direction", measure)
	}
	return nil
}

func isOrAre(count int64) string {
	if count == 1 {
		return "is"
	}
	return "are"
}

// blockCells words the first cells of a tally, each with its centre.
func blockCells(g *structured.Grid, found grid.Tally) (string, error) {
	var words []string
	for _, position := range found.First() {
		cell := grid.Unflatten(position, g.CellSize())
		centre, err := g.Centre(cell, structured.NoAxis)
		if err != nil {
			return "", err
		}
		words = append(words, fmt.Sprint(index(cell[:g.Dimension]), " at ", point(centre, g.Coordinates.Dimension())))
	}
	return firstOf(found.Count, words), nil
}
