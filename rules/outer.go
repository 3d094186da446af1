package rules

import (
	"encoding/binary"
	"errors"
	"slices"

	"cgnscheck/backends/tree"
	"cgnscheck/engine"
	"cgnscheck/internal/work"
	"cgnscheck/rules/internal/mesh/boundary"
	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/structured"
	"cgnscheck/rules/internal/mesh/unstructured"
)

// zoneBoundary is the outer faces of a zone, with the patches on them. The rules
// of boundaries and interfaces share it.
type zoneBoundary struct {
	zone *engine.Node
	boundaryInputs
	boundary.Source
	// A structured zone has a block, and an unstructured one a topology.
	block    structured.Block
	topology *unstructured.Topology
	// coordinates are those of the original grid. They may be nil.
	coordinates *grid.Coordinates
	// space is nil for lines, and where the coordinates are missing or broken.
	space *boundary.Zone

	patches []*patch
	// seams need no patch.
	seams boundary.Set
	// misplaced are the findings on patches that do not lie on the boundary.
	misplaced []engine.Diagnostic
	// unknown is a node that is wrong, and may have been meant for any face; or nil.
	unknown *engine.Node
	// wantsCover says that the zone has conditions on its boundary, so that it should have them all.
	wantsCover bool
}

type boundaryInputs struct {
	Structured                       bool
	CellDimension, PhysicalDimension int
	Grid                             engine.Maybe[*engine.Node]
}

// boundaryOf reports nothing. It is nil where another finding keeps the outer faces
// from being told. Its caller must hold no memory of the pool.
func boundaryOf(p *engine.Pass, zone *engine.Node) (*zoneBoundary, error) {
	return engine.Shared(p, zone, "boundary", func() (*zoneBoundary, error) {
		b := &zoneBoundary{zone: zone}
		if err := b.read(p); err != nil {
			return nil, unlessReported(err)
		}
		return b, nil
	})
}

// unlessReported drops the errors that come of another rule's finding. Each array
// has a rule of its own that says if it cannot be read.
func unlessReported(err error) error {
	if _, unreadable := errors.AsType[*tree.ReadError](err); unreadable || errors.Is(err, engine.ErrUnknown) {
		return nil
	}
	return err
}

func (b *zoneBoundary) read(p *engine.Pass) (err error) {
	if b.boundaryInputs, err = engine.Inputs[boundaryInputs](p, b.zone); err != nil {
		return err
	}
	b.patches, b.unknown = patchesOf(p, b.zone)
	if b.Structured {
		err = b.layOnBlock(p)
	} else {
		err = b.layOnMesh(p)
	}
	if err != nil {
		return err
	}
	for _, patch := range b.patches {
		if !patch.placed && patch.role != dataSet {
			b.unknown = patch.set
		}
	}
	if b.coordinates == nil || b.CellDimension < 2 {
		return nil
	}
	return unlessReported(b.measure(p))
}

// cacheShare of the budget may keep the outer faces of a file loaded.
const cacheShare = 8

func outerCache(p *engine.Pass) *boundary.Cache {
	cache, _ := engine.Shared(p, nil, "outer faces", func() (*boundary.Cache, error) {
		return boundary.NewCache(work.From(p.Context()).Budget() / cacheShare), nil
	})
	return cache
}

func (b *zoneBoundary) measure(p *engine.Pass) (err error) {
	space := &boundary.Zone{
		Source: b.Source, Coordinates: b.coordinates, Dimension: b.CellDimension, WantsCover: b.wantsCover,
		Joined: b.faces(func(patch *patch) bool { return patch.role.abuts() }),
	}
	if b.unknown == nil {
		space.Bare = b.bare(func(*patch) bool { return true })
	}
	space.Cache = outerCache(p)
	if space.Block = b.Structured; space.Block {
		swept, err := sweepOnce(p, b.Grid.Value)
		if err != nil {
			return err
		} else if swept.shell != nil {
			space.AtHand = swept.shell
		}
	}
	if b.CellDimension == 2 {
		if space.Plane, err = boundary.PlaneOf(p.Context(), b.coordinates); err != nil {
			return err
		}
	}
	if !b.Structured {
		space.Broken = b.topology.OfBrokenCells()
	}
	usable, err := space.Measure(p.Context())
	if usable && err == nil {
		b.space = space
	}
	return err
}

// faces are those that some patches cover.
func (b *zoneBoundary) faces(wanted func(*patch) bool) boundary.Set {
	faces := make(boundary.Set, 0, 8)
	for _, patch := range b.patches {
		if patch.role != dataSet && wanted(patch) {
			faces = append(faces, patch.covered...)
		}
	}
	return boundary.Union(faces)
}

// bare are the faces that need a patch, and are in none of those that apply.
func (b *zoneBoundary) bare(applies func(*patch) bool) boundary.Set {
	return boundary.Set{{End: b.Count()}}.Without(b.faces(applies)).Without(b.seams)
}

// baseBoundaries is the zones of a base, in order, but for those that repeat another.
type baseBoundaries struct {
	known []*zoneBoundary
	// unknown are the zones that have no boundary.
	unknown []*engine.Node
}

func boundariesOf(p *engine.Pass, base *engine.Node) (baseBoundaries, error) {
	return engine.Shared(p, base, "boundaries", func() (all baseBoundaries, err error) {
		zones := distinctZones(p, base)
		found := make([]*zoneBoundary, len(zones))
		err = work.From(p.Context()).Each(p.Context(), len(zones), func(_, i int) (err error) {
			found[i], err = boundaryOf(p, zones[i])
			return err
		})
		for i, b := range found {
			if b != nil {
				all.known = append(all.known, b)
			} else {
				all.unknown = append(all.unknown, zones[i])
			}
		}
		return all, err
	})
}

// onBoundaries makes the Run of a rule that judges the boundaries of a base together.
func onBoundaries(check func(*engine.Pass, []*zoneBoundary) error) func(*engine.Pass) error {
	return func(p *engine.Pass) error {
		all, err := boundariesOf(p, p.Node)
		if err != nil {
			return err
		}
		for _, zone := range all.unknown {
			skipBoundary(p, zone)
		}
		return check(p, all.known)
	}
}

// skipBoundary is for a zone whose outer faces cannot be told.
func skipBoundary(p *engine.Pass, zone *engine.Node) {
	if zone.Child("Elements_t") != nil || zone.Child("ZoneBC") != nil {
		p.Skip(zone)
	}
}

func distinctZones(p *engine.Pass, base *engine.Node) []*engine.Node {
	zones, _ := base.Children("Zone_t")
	repeats := repeatingZones(p, base)
	return slices.DeleteFunc(zones, func(zone *engine.Node) bool { return repeats[zone] })
}

// repeatingZones are those that link to the mesh and the patches of an earlier zone.
func repeatingZones(p *engine.Pass, base *engine.Node) map[*engine.Node]bool {
	repeats, _ := engine.Shared(p, base, "repeating zones", func() (map[*engine.Node]bool, error) {
		zones, _ := base.Children("Zone_t")
		seen, repeats := make(map[string]bool, len(zones)), map[*engine.Node]bool{}
		for _, zone := range zones {
			if mesh := meshIdentity(zone); seen[mesh] {
				repeats[zone] = true
			} else if mesh != "" {
				seen[mesh] = true
			}
		}
		return repeats, nil
	})
	return repeats
}

// meshIdentity lists the IDs of the grids, sections and patches of a zone, or nothing if one has none.
func meshIdentity(zone *engine.Node) string {
	ids := make([]byte, 0, 64)
	for _, child := range zone.Stored().Children {
		switch child.Label {
		case "GridCoordinates_t", "Elements_t", "ZoneBC_t", "ZoneGridConnectivity_t":
			if child.ID == 0 {
				return ""
			}
			ids = binary.AppendVarint(ids, child.ID)
		}
	}
	return string(ids)
}

// onBoundary makes the Run of a rule that judges the boundary of a zone by itself.
func onBoundary(check func(*engine.Pass, *zoneBoundary) error) func(*engine.Pass) error {
	return func(p *engine.Pass) error {
		if repeatingZones(p, p.Node.Parent())[p.Node] {
			return nil
		}
		b, err := boundaryOf(p, p.Node)
		if b != nil {
			return check(p, b)
		} else if err == nil {
			skipBoundary(p, p.Node)
		}
		return err
	}
}
