package rules

import (
	"fmt"
	"iter"
	"slices"

	"cgnscheck/backends/tree"
	"cgnscheck/engine"
	"cgnscheck/internal/work"
	"cgnscheck/rules/internal/mesh/element"
	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/structured"
)

// fixedTypes gives the reference elements by name.
func fixedTypes(p *engine.Pass) (map[string]*element.Type, error) {
	return engine.Shared(p, nil, "fixed types", func() (map[string]*element.Type, error) { return element.Load(p.Table) })
}

func measureBlock(p *engine.Pass, g *structured.Grid, request structured.Request) (_ *structured.Cells, err error) {
	if request.Types, err = fixedTypes(p); err != nil {
		return nil, err
	}
	return g.Measure(p.Context(), work.From(p.Context()), request)
}

// sweptBlock is what one reading of a structured grid gives.
type sweptBlock struct {
	// grid is what gridOf gives, or nil.
	grid  *structured.Grid
	cells *structured.Cells
	// shell serves the check of the boundary. It is nil if there was no room for it.
	shell *structured.Shell
}

// blockCellsOf judges the cells of a grid once, whoever asks. They are nil unless
// it is that of a structured zone, has cells, and can be read.
func blockCellsOf(p *engine.Pass, gridNode *engine.Node) (*structured.Cells, error) {
	swept, err := sweepOnce(p, gridNode)
	return swept.cells, err
}

func sweepOnce(p *engine.Pass, gridNode *engine.Node) (sweptBlock, error) {
	return engine.Shared(p, gridNode, "block cells", func() (sweptBlock, error) {
		g, known := gridOf(p, gridNode)
		if !known {
			return sweptBlock{}, nil
		} else if !isStructured(p, gridNode) || !g.HasCells() {
			return sweptBlock{grid: g}, nil
		}
		swept, err := sweepUnlessLinked(p, gridNode, g)
		swept.grid = g
		return swept, err
	})
}

// sweepUnlessLinked shares the sweep among the grids that link to the same arrays.
func sweepUnlessLinked(p *engine.Pass, gridNode *engine.Node, g *structured.Grid) (sweptBlock, error) {
	c := g.Coordinates
	if c.Len() < worthSharing {
		return sweepBlock(p, gridNode, g)
	}
	key, arrays := fmt.Sprint("block cells ", g.Block, g.Layout, c.System, c.Pole, c.PolarPhi, gridNode.Stored().Len() > 0), []*tree.Node{}
	for _, axis := range c.Axes {
		key, arrays = key+fmt.Sprint(" ", axis.Scale, axis.Offset), append(arrays, axis.Array)
	}
	return onceForArrays(p, key, arrays, func() (sweptBlock, error) { return sweepBlock(p, gridNode, g) })
}

func sweepBlock(p *engine.Pass, gridNode *engine.Node, g *structured.Grid) (sweptBlock, error) {
	request := structured.Request{Bounds: gridNode.Stored().Len() > 0}
	if g.Dimension > 1 {
		in, _ := engine.Inputs[struct{ Grid *engine.Node }](p, gridNode) // the boundary is that of the original grid
		if in.Grid == gridNode && outerCache(p).Take(g.ShellBytes()) {
			request.Shell = g.NewShell()
		}
	}
	cells, err := measureBlock(p, g, request)
	if err != nil {
		return sweptBlock{}, err
	}
	return sweptBlock{cells: cells, shell: request.Shell}, nil
}

// checkBlock reports the cells of a structured grid that are flat, folded or concave.
func checkBlock(p *engine.Pass, g *structured.Grid, cells *structured.Cells) (err error) {
	if cells.Unmeasured > 0 {
		p.Skip(p.Node, "block")
	}
	folded := cells.Folded()
	if wrong := append(slices.Clone(folded), structured.Flat, structured.Concave); p.Exhaustive() && cells.Tally(wrong...).Count > 0 {
		// Only now is it known which sign is the wrong one.
		if cells, err = measureBlock(p, g, structured.Request{KeepAll: wrong}); err != nil {
			return err
		}
	}
	// Lines, and surfaces in space, may run either way, but not both.
	handed := g.Dimension > 1 && g.Dimension == g.Coordinates.Dimension() && !g.Coordinates.Unoriented
	all := structured.Box{Low: grid.IndexOf(nil), High: g.CellSize()}.Len()
	facts := func() engine.Facts {
		return engine.Facts{
			"measure": measureNames[g.Dimension], "cells": all, "twisted": cells.Of[structured.Twisted].Count, "leftHanded": handed && cells.Backward(),
		}
	}
	report := func(rule, kind string, found grid.Tally) {
		if found.Count == 0 {
			return
		}
		d := diagnosticOf(found, func(positions []int64) iter.Seq[engine.Place] {
			return placesBy(positions, func(position int64) engine.Place {
				index := grid.Unflatten(position, g.CellSize())
				return engine.Place{Index: index[:g.Dimension], Location: "CellCenter"}
			})
		})
		d.Rule, d.Kind, d.Facts = rule, kind, facts()
		locateInBlock(g, d.Places)
		p.Report(d)
	}
	if flat := cells.Of[structured.Flat]; flat.Count == all {
		report("block/flat", "all", flat)
	} else {
		report("block/flat", "some", flat)
	}
	report("block/concave", "corner", cells.Of[structured.Concave])
	folds := cells.Tally(folded...)
	report("block/folded", "folded", folds)
	if folds.Count == 0 && handed && cells.Backward() {
		p.Report(engine.Diagnostic{Rule: "block/left-handed", Kind: "left-handed", Facts: facts()})
	}
	return nil
}

// hasBrokenCells reports whether the original grid of a zone has cells that are
// twisted, or inside out among others that are not.
func hasBrokenCells(p *engine.Pass, zone *engine.Node) (bool, error) {
	in, err := engine.Inputs[struct{ Grid *engine.Node }](p, zone)
	if err != nil || in.Grid == nil {
		return false, nil
	}
	if isStructured(p, zone) {
		cells, err := blockCellsOf(p, in.Grid)
		return cells != nil && cells.Tally(cells.Folded()...).Count > 0, err
	}
	_, topology, err := topologyOf(p, zone)
	return topology != nil && slices.ContainsFunc(topology.Defects, isMisshapen), err
}
