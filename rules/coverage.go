package rules

import (
	"cgnscheck/engine"
	"cgnscheck/rules/internal/mesh/boundary"
)

var coverageRule = &engine.Rule{
	Name: "coverage", Reports: []string{"boundary/uncovered", "boundary/inside", "boundary/not-a-face"}, Run: onBoundary(checkCoverage),
}

// checkCoverage wants each patch on the outside of its zone, and each outer face in a patch.
func checkCoverage(p *engine.Pass, b *zoneBoundary) error {
	for _, d := range b.misplaced {
		p.Report(d)
	}
	if !b.wantsCover {
		return nil
	}
	if b.unknown != nil {
		p.Skip(b.unknown, "boundary/uncovered")
		return nil
	}
	// Sets of interfaces are alternatives in time (SIDS 11.1.2). Unless pointers choose
	// among them, a face is only bare if none has it.
	sets, _ := b.zone.Children("ZoneGridConnectivity_t")
	if in, _ := engine.Inputs[struct{ InterfacesInTurn bool }](p, b.zone); len(sets) < 2 || !in.InterfacesInTurn {
		_, err := reportBare(p, b, b.bare(func(*patch) bool { return true }), "")
		return err
	}
	for i, set := range sets {
		bare := b.bare(func(patch *patch) bool { return patch.epoch == 0 || patch.epoch == i+1 })
		if reported, err := reportBare(p, b, bare, set.Stored().Name); reported || err != nil {
			return err
		}
	}
	return nil
}

// reportBare leaves out the faces that lie on others or that a twisted cell opens, since
// those need no condition.
func reportBare(p *engine.Pass, b *zoneBoundary, bare boundary.Set, while string) (reported bool, err error) {
	if len(bare) == 0 {
		return false, nil
	}
	if !b.Structured {
		explained, err := b.topology.AtTwistedCells(p.Context(), bare)
		if err != nil {
			return false, err
		}
		bare = bare.Without(explained)
	}
	bare, facing, err := withoutContacts(p, b, bare)
	if len(bare) == 0 || err != nil {
		return false, err
	}
	d := engine.Diagnostic{Rule: "boundary/uncovered", Kind: "faces", Node: b.zone.Child("ZoneBC"), Related: facing, Facts: engine.Facts{"while": while}}
	if d.Facts["facing"] = ""; len(facing) > 0 {
		d.Facts["facing"] = facing[0].Stored().Name
	}
	if b.Structured {
		d.Kind = "sides"
		b.describeSides(d.Facts, bare)
		d.Facts["located"] = b.coordinates != nil
	}
	return true, b.reportFaces(p, d, bare)
}

// describeSides gives, for each side of a block that has some of the faces, its name,
// whether they are all it has, and the range of vertices round them.
func (b *zoneBoundary) describeSides(facts engine.Facts, faces boundary.Set) {
	var (
		names       []string
		whole       []bool
		lows, highs [][]int64
	)
	for _, side := range b.block.Sides() {
		span := b.block.FacesOf(side)
		if part := faces.Within(span); len(part) > 0 {
			box := b.block.Extent(side, part)
			names, whole = append(names, side.String()), append(whole, part[0] == span)
			lows, highs = append(lows, box.Low[:b.block.Dimension]), append(highs, box.High[:b.block.Dimension])
		}
	}
	facts["sides"], facts["whole"], facts["lows"], facts["highs"] = names, whole, lows, highs
}
