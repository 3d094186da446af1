package rules

import (
	"slices"
	"strings"

	"cgnscheck/engine"
	"cgnscheck/internal/work"
	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/structured"
)

const (
	// entryBytes is about what an entry of a list takes while its faces are found.
	entryBytes = 128
	// freeSpans is how finely patches may cut the sides of a zone without coordinates.
	freeSpans = 1 << 20
)

// layOnBlock finds the faces of the patches of a structured zone.
func (b *zoneBoundary) layOnBlock(p *engine.Pass) error {
	var known bool
	if b.block, known = blockOf(p, b.zone); !known || !b.block.HasCells() {
		return engine.ErrUnknown
	}
	count, countable := b.block.OuterCount()
	if !countable {
		return engine.ErrUnknown
	}
	faces, room := &structured.OuterFaces{Block: b.block}, int64(freeSpans)
	swept, _ := sweepOnce(p, b.Grid.Value) // the rule of the grid reports an error
	if g := swept.grid; g != nil && g.Block == b.block {
		b.coordinates, faces.Layout, room = g.Coordinates, g.Layout, room+2*count
	}
	b.Source = faces
	for _, patch := range b.patches {
		if err := b.layOnSides(p, patch, room); err != nil {
			return err
		}
		room -= int64(len(patch.covered))
		b.wantsCover = b.wantsCover || patch.placed && patch.role == condition
	}
	return nil
}

// layOnSides leaves a patch unplaced if it is wrong, or takes more spans than there is room for.
func (b *zoneBoundary) layOnSides(p *engine.Pass, patch *patch, room int64) error {
	if isList(patch.set) {
		release, err := work.From(p.Context()).Reserve(p.Context(), min(patch.set.Stored().Len()/int64(b.block.Dimension), 1<<50)*entryBytes)
		if err != nil {
			return err
		}
		defer release()
	}
	points := &structured.Patch{Location: structured.AtFaces, Normal: structured.NoAxis}
	if !patch.readInto(p, points) {
		return nil
	}
	patch.covered, patch.placed = b.block.Footprint(points, room)
	if patch.role != overset && b.block.Certain(points) {
		patch.certain = patch.covered
	}
	if points.Loose = patch.role == sliding || patch.role == overset; points.Loose {
		patch.covered, patch.placed = b.block.Footprint(points, room)
	}
	switch {
	case patch.role == overset || !patch.placed:
	case isList(patch.set):
		patch.placed = b.checkList(p, patch, points)
	default: // if the range is no outer face, the schema has said why
		patch.placed = len(patch.covered) > 0 && len(b.block.SidesOf(points)) > 0
	}
	if !patch.placed {
		patch.covered, patch.certain = nil, nil
	}
	return nil
}

// readInto reads the point set of a patch of a structured zone, and reports whether it is known.
func (patch *patch) readInto(p *engine.Pass, points *structured.Patch) bool {
	switch patch.location {
	case "Vertex":
		points.Location = structured.AtVertices
	case "CellCenter":
		points.Location = structured.AtCells
	default:
		points.Normal = normalAxis(patch.location)
	}
	if !isList(patch.set) {
		begin, end, known := readRange(p, patch.set)
		points.Box = structured.BoxOf(begin, end)
		return known
	}
	list, known := readList(p, patch.set)
	if known = known && len(list) > 0; known {
		points.SetList(list)
	}
	return known
}

// normalAxis is the axis that IFaceCenter and the like name, and else structured.NoAxis.
func normalAxis(location string) int { return strings.IndexByte("IJK", location[0]) }

// checkList does for a list what the schema does for a range: it wants faces on the
// outside of the block. It reports whether it has nothing to say.
func (b *zoneBoundary) checkList(p *engine.Pass, patch *patch, points *structured.Patch) bool {
	dimension, box, list := b.block.Dimension, points.Box, points.List
	d := engine.Diagnostic{Rule: "boundary/not-a-face", Node: patch.set, Facts: engine.Facts{"low": box.Low[:dimension], "high": box.High[:dimension]}}
	inside := grid.Tally{KeepAll: p.Exhaustive()}
	switch b.block.Inside(points, &inside); {
	case inside.Count > 0:
		place := func(entry int64) engine.Place {
			return engine.Place{Index: list[entry][:dimension], Location: patch.location, Value: float64(entry + 1)}
		}
		d.Rule, d.Kind, d.Affected = "boundary/inside", "entries", inside.Count
		d.Places, d.AllPlaces = placesAt(inside.First(), place), slices.Values(placesAt(inside.All(), place))
		for i := 0; i < len(d.Places) && points.Location == structured.AtVertices; i++ {
			position := b.Source.(*structured.OuterFaces).Layout.Position(grid.IndexOf(d.Places[i].Index))
			d.Places[i].At, _ = b.meanOf(p, []int64{position}) // the check of the grid reports an error
		}
	case len(patch.covered) == 0:
		d.Kind = "list"
	case patch.role.abuts() && len(b.block.SidesOf(points)) == 0:
		d.Kind = "planes"
	default:
		return true
	}
	b.misplaced = append(b.misplaced, d)
	return false
}

// placesAt makes the places of some positions in a list.
func placesAt(positions []int64, place func(int64) engine.Place) []engine.Place {
	places := make([]engine.Place, len(positions))
	for i, position := range positions {
		places[i] = place(position)
	}
	return places
}
