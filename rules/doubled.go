package rules

import (
	"slices"

	"cgnscheck/engine"
	"cgnscheck/rules/internal/mesh/boundary"
)

var doubledRule = &engine.Rule{Name: "doubled", Reports: []string{"boundary/overlap"}, Run: onBoundaries(checkDoubled)}

// doubled is the faces that a patch shares with a rival.
type doubled struct {
	*zoneBoundary
	patch, rival *patch
	shared       boundary.Set
}

// checkDoubled wants no outer face in two patches. A writer that puts conditions on
// its interfaces does so throughout, and gets one finding.
func checkDoubled(p *engine.Pass, all []*zoneBoundary) (err error) {
	var onInterfaces []doubled
	for i := 0; i < len(all) && err == nil; i++ {
		for _, d := range doubledIn(all[i]) {
			if d.patch.role == condition && d.rival.role.abuts() {
				onInterfaces = append(onInterfaces, d)
			} else if err == nil {
				err = reportDoubled(p, d)
			}
		}
	}
	if err != nil || len(onInterfaces) == 0 {
		return err
	}
	return reportDoubled(p, onInterfaces...)
}

func doubledIn(b *zoneBoundary) (found []doubled) {
	// The interfaces come first, so that a condition on one gets the blame.
	var patches []*patch
	for _, abutting := range [...]bool{true, false} {
		for _, patch := range b.patches {
			if patch.role.abuts() == abutting && patch.role != dataSet {
				patches = append(patches, patch)
			}
		}
	}
	claims := make([]boundary.Claim, len(patches))
	for i, patch := range patches {
		claims[i] = boundary.Claim{Faces: patch.certain, Sliding: patch.role == sliding, Epoch: patch.epoch}
	}
	for i, conflict := range boundary.Conflicts(claims) {
		if len(conflict.Faces) > 0 {
			found = append(found, doubled{b, patches[i], patches[conflict.Rival], conflict.Faces})
		}
	}
	return found
}

func reportDoubled(p *engine.Pass, all ...doubled) error {
	first := all[0]
	d := engine.Diagnostic{Rule: "boundary/overlap", Kind: "patches", Node: first.patch.owner, Facts: engine.Facts{"conditions": len(all)}}
	if len(all) > 1 {
		d.Kind = "interfaces"
	}
	var found gatheredPlaces
	for _, one := range all {
		if err := found.addFaces(p, one.zoneBoundary, one.shared, one.zone != first.zone); err != nil {
			return err
		}
		d.Related = append(d.Related, one.patch.owner, one.rival.owner)
	}
	d.Related = slices.Compact(d.Related[1:])
	p.Report(first.complete(d, &found))
	return nil
}
