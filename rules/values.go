package rules

import (
	"iter"
	"math"
	"slices"

	"cgnscheck/engine"
	"cgnscheck/internal/statistics"
	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/structured"
)

// valueInputs say what the values of an array belong to.
type valueInputs struct {
	InZone       bool
	Zone         *engine.Node
	GridLocation string
	ValuePoints  *engine.Node
	ValueRind    []int64
}

// valuesDiagnostic starts a diagnostic about some values of an array. Their places are
// vertices, cells or faces where the array has such, and else its own indices.
func valuesDiagnostic(p *engine.Pass, array *engine.Node, found grid.Tally) engine.Diagnostic {
	in, err := engine.Inputs[valueInputs](p, array)
	if err != nil || !in.InZone {
		return diagnosticOf(found, func(positions []int64) iter.Seq[engine.Place] { return arrayPlaces(array, positions) })
	}
	d := diagnosticOf(found, func(positions []int64) iter.Seq[engine.Place] {
		if places := in.zonePlaces(p, array, positions); places != nil {
			return places
		}
		return arrayPlaces(array, positions)
	})
	locateInZone(p, in.Zone, d.Places)
	return d
}

// diagnosticOf starts a diagnostic with the total of a tally, and the places of its positions.
func diagnosticOf(found grid.Tally, places func(rising []int64) iter.Seq[engine.Place]) engine.Diagnostic {
	d := engine.Diagnostic{Affected: found.Count, Places: slices.Collect(places(found.First()))}
	if found.KeepAll {
		d.AllPlaces = places(found.All())
	}
	return d
}

func placesBy(positions []int64, placeOf func(position int64) engine.Place) iter.Seq[engine.Place] {
	return func(yield func(engine.Place) bool) {
		for i := 0; i < len(positions) && yield(placeOf(positions[i])); i++ {
		}
	}
}

func arrayPlaces(array *engine.Node, positions []int64) iter.Seq[engine.Place] {
	return placesBy(positions, func(position int64) engine.Place {
		return engine.Place{Index: statistics.IndexOf(position, array.Stored().Dims)}
	})
}

// zonePlaces is nil if it cannot be told where the values lie.
func (in valueInputs) zonePlaces(p *engine.Pass, array *engine.Node, positions []int64) iter.Seq[engine.Place] {
	block, known := blockOf(p, in.Zone)
	inBlock := isStructured(p, in.Zone)
	layout := grid.Layout{Stored: grid.IndexOf(array.Stored().Dims)}
	if inBlock {
		copy(layout.Rind[:], in.ValueRind)
	}
	indexAt := layout.Vertex
	switch {
	case !known:
		return nil
	case in.ValuePoints != nil:
		if indexAt = pointsInTurn(p, in.ValuePoints, array.Stored().Len()); indexAt == nil {
			return nil
		}
	case !inBlock && in.GridLocation == "CellCenter":
		return cellPlaces(p, in.Zone, positions)
	case !inBlock && in.GridLocation != "Vertex":
		return nil
	}
	return placesBy(positions, func(position int64) engine.Place {
		switch index := indexAt(position); {
		case inBlock:
			return engine.Place{Index: index[:block.Dimension], Location: in.GridLocation}
		case in.GridLocation == "Vertex":
			return engine.Place{Vertex: index[0]}
		default:
			return engine.Place{Element: index[0]}
		}
	})
}

// pointsInTurn gives the entries of a range or a list, and is nil unless it has that many.
func pointsInTurn(p *engine.Pass, set *engine.Node, count int64) func(position int64) grid.Index {
	if set.Stored().Label == "IndexArray_t" {
		list, err := boundedListOf(p, set)
		if err != nil || list.Len() != count {
			return nil
		}
		return func(position int64) grid.Index {
			entry, _ := list.At(position) // the rule of the list reports an error
			return entry
		}
	}
	begin, end, known := readRange(p, set)
	box := structured.BoxOf(begin, end)
	if !known || box.Len() != count {
		return nil
	}
	return func(position int64) grid.Index {
		index := grid.Unflatten(position, box.Size())
		for axis, nth := range index {
			if index[axis] = begin[axis] + nth - 1; end[axis] < begin[axis] {
				index[axis] = begin[axis] - nth + 1
			}
		}
		return index
	}
}

// cellPlaces counts the cells of an unstructured zone in the order of their numbers.
func cellPlaces(p *engine.Pass, zone *engine.Node, positions []int64) iter.Seq[engine.Place] {
	m, _ := meshOf(p, zone) // the rule of the elements reports an error
	if m == nil || !m.Complete {
		return nil
	}
	if err := m.index(p); err != nil || !m.Sound() || m.CellCount() != m.CellSize && !m.Implicit() {
		return nil
	}
	return func(yield func(engine.Place) bool) {
		rest, position := positions, int64(-1)
		for number := range m.NumbersOf(m.CellDimension) {
			if position++; len(rest) > 0 && rest[0] != position {
				continue
			}
			if len(rest) == 0 || !yield(engine.Place{Element: number}) {
				return
			}
			rest = rest[1:]
		}
	}
}

// locateInZone gives places their positions in the original grid, as far as it has
// them. What cannot be read is for other rules to report.
func locateInZone(p *engine.Pass, zone *engine.Node, places []engine.Place) {
	g, known := originalGridOf(p, zone)
	switch {
	case !known || len(places) == 0:
	case isStructured(p, zone):
		locateInBlock(g, places)
	case places[0].Element != 0:
		if m, _ := meshOf(p, zone); m != nil {
			if err := m.index(p); err == nil {
				_ = meshCheck{Pass: p, zoneMesh: m, coordinates: m.points}.locate(places)
			}
		}
	default:
		for i, place := range places {
			if place.Vertex > 0 && place.Vertex <= g.Coordinates.Len() {
				point, err := g.Coordinates.Point(place.Vertex - 1)
				places[i].At = finitePoint(g, point, err)
			}
		}
	}
}

func locateInBlock(g *structured.Grid, places []engine.Place) {
	core := structured.Box{Low: grid.IndexOf(nil), High: g.VertexSize}
	for i, place := range places {
		first := grid.IndexOf(place.Index)
		corners := []grid.Index{first}
		switch axis := slices.Index(faceLocations, place.Location); {
		case axis >= 0 || place.Location == "CellCenter":
			corners = g.Corners(first, axis)
		case place.Location != "Vertex":
			continue
		}
		if core.Holds(first) && core.Holds(corners[len(corners)-1]) {
			point, err := g.Mean(corners)
			places[i].At = finitePoint(g, point, err)
		}
	}
}

func finitePoint(g *structured.Grid, point grid.Vector, err error) []float64 {
	if norm := point.Norm(); err != nil || math.IsNaN(norm) || math.IsInf(norm, 0) {
		return nil
	}
	return point[:g.Coordinates.Dimension()]
}
