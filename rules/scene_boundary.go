package rules

import (
	"cmp"
	"iter"
	"slices"

	"cgnscheck/engine"
	"cgnscheck/internal/scene"
	"cgnscheck/rules/internal/mesh/boundary"
	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/structured"
)

// drawnAtOnce bounds the places that are held while a patch is drawn.
const drawnAtOnce = 1 << 17

// Boundary draws the outer faces of a zone, and its cells too if they are surfaces or lines.
func (s *fileScene) Boundary(visit func(zone *engine.Node, patches []*scene.Patch)) error {
	bases, _ := s.Node.Children("CGNSBase_t")
	for _, base := range bases {
		particles, _ := base.Children("ParticleZone_t")
		for _, zone := range slices.Concat(distinctZones(s.Pass, base), particles) {
			var drawn []*scene.Patch
			for _, patch := range s.zonePatches(zone) {
				if patch.Size() > 0 {
					drawn = append(drawn, patch)
				}
			}
			if err := s.stopped(); err != nil {
				return err
			}
			visit(zone, drawn)
		}
	}
	return nil
}

// zonePatches goes by what a zone holds, since its CellDimension may be what is wrong.
func (s *fileScene) zonePatches(zone *engine.Node) []*scene.Patch {
	g := s.drawnGrid(zone, nil)
	if g == nil {
		return nil
	}
	dimension := 3
	for nonEmpty(s.elementPlaces(zone, g, dimension)) == nil && dimension > 0 {
		dimension--
	}
	patches := s.outerPatches(zone, g)
	if patches == nil {
		patches = s.statedPatches(zone)
	}
	// Failing those, the faces that are elements, and failing those, all cells.
	for of := 2; of <= 3 && dimension == 3 && patches == nil; of++ {
		if patch := s.draw(s.labelled(nil), zone, s.elementPlaces(zone, g, of)); patch.Size() > 0 {
			patches = append(patches, patch)
		}
	}
	for _, patch := range patches {
		patch.Surface.AddOutline()
	}
	if dimension < 3 {
		patches = append(patches, s.draw(&scene.Patch{Role: scene.Cells}, zone, s.elementPlaces(zone, g, dimension)))
	}
	return patches
}

// outerPatches gives each outer face to the first patch that covers it. It is nil
// if the outer faces cannot be told.
func (s *fileScene) outerPatches(zone *engine.Node, g *structured.Grid) (patches []*scene.Patch) {
	if zone.Stored().Label != "Zone_t" {
		return nil
	}
	b, _ := boundaryOf(s.Pass, zone)
	if b == nil || b.coordinates == nil {
		return nil
	}
	var positions, ends []int64
	if b.Corners(s.Context(), boundary.Span{End: b.Count()}, func(corners []int64) {
		positions = append(positions, corners...)
		ends = append(ends, int64(len(positions)))
	}) != nil {
		return nil
	}
	var points []scene.Point
	nodes, starts := s.readPoints(g, positions, &points), append([]int64{0}, ends...)
	rest := boundary.Set{{End: b.Count()}}
	add := func(owner *engine.Node, faces boundary.Set) {
		patch := s.labelled(owner)
		patch.Count, patch.Surface = int(faces.Len()), &scene.Surface{Points: points}
		for face := range faces.All() {
			if corners := nodes[starts[face]:ends[face]]; len(corners) > 0 && !slices.Contains(corners, noPoint) {
				patch.Surface.Add(corners...)
			}
		}
		patch.Surface.Compact()
		patches, rest = append(patches, patch), rest.Without(faces)
	}
	for _, patch := range b.patches {
		if patch.role != dataSet {
			add(patch.owner, patch.covered.Without(patch.covered.Without(rest)))
		}
	}
	add(nil, rest)
	return patches
}

// statedPatches is for a zone whose cells do not join up. It draws what the conditions name.
func (s *fileScene) statedPatches(zone *engine.Node) (patches []*scene.Patch) {
	if conditions := zone.Child("ZoneBC"); conditions != nil {
		owners, _ := conditions.Children("BC_t")
		for _, owner := range owners {
			if places := s.PatchPlaces(owner); places != nil {
				if patch := s.draw(s.labelled(owner), zone, places); patch.Size() > 0 {
					patches = append(patches, patch)
				}
			}
		}
	}
	return patches
}

// labelled starts the patch of a condition or an interface, or for nil, of neither.
func (s *fileScene) labelled(owner *engine.Node) *scene.Patch {
	if owner == nil {
		return &scene.Patch{Role: scene.Uncovered}
	}
	if owner.Stored().Label != "BC_t" {
		if property := owner.Child("GridConnectivityProperty"); property != nil && property.Child("Periodic") != nil {
			return &scene.Patch{Role: scene.Condition, Type: "periodic"}
		}
		return &scene.Patch{Role: scene.Interface}
	}
	in, _ := engine.Inputs[struct {
		BCType engine.Maybe[string]
		Family engine.Maybe[*engine.Node]
	}](s.Pass, owner)
	return &scene.Patch{Role: scene.Condition, Name: cmp.Or(in.Family.Value, owner).Stored().Name, Type: in.BCType.Value}
}

// elementPlaces yields the elements of a dimension, or for 0 the vertices. A block
// has its cells, and if they are volumes, its outer faces.
func (s *fileScene) elementPlaces(zone *engine.Node, g *structured.Grid, dimension int) iter.Seq[engine.Place] {
	return func(yield func(engine.Place) bool) {
		n, all := &numbering{Block: g.Block, inBlock: g.Dimension > 1 || isStructured(s.Pass, zone)}, structured.BoxOf(grid.IndexOf(nil), g.VertexSize)
		axes, cells := extendedAxes(g.Block), all
		for _, axis := range axes {
			cells.High[axis]--
		}
		switch m := s.indexedMesh(zone); {
		case dimension == 0:
			n.each(all, "Vertex", yield)
		case m != nil:
			for number := range m.NumbersOf(dimension) {
				if !yield(engine.Place{Element: number}) {
					return
				}
			}
		case n.inBlock && dimension == len(axes):
			n.each(cells, "CellCenter", yield)
		case n.inBlock && dimension == 2 && len(axes) == 3:
			for _, side := range g.Sides() {
				faces, plane := cells, int64(1)
				if side.High {
					plane = g.VertexSize[side.Axis]
				}
				if faces.Low[side.Axis], faces.High[side.Axis] = plane, plane; !n.each(faces, faceLocations[side.Axis], yield) {
					return
				}
			}
		}
	}
}

// draw fills a patch with the shapes of places.
func (s *fileScene) draw(patch *scene.Patch, zone *engine.Node, places iter.Seq[engine.Place]) *scene.Patch {
	patch.Surface = &scene.Surface{}
	for batch := range scene.Batches(places, drawnAtOnce) {
		shapes, err := s.Shapes(zone, batch)
		if err != nil {
			break
		}
		patch.Join(&scene.Patch{Count: len(batch), Surface: shapes.Surface(shapes.List...)})
	}
	return patch
}
