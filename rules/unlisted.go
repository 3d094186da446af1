package rules

import (
	"slices"

	"cgnscheck/engine"
)

var unlistedRule = &engine.Rule{Name: "unlisted-faces", Measure: measureUnlisted}

// measureUnlisted has the value 1 for each outer face of an unstructured zone that is in
// no section. It serves the profiles of solvers that take their boundaries from sections.
func measureUnlisted(p *engine.Pass, fails func(float64) bool) (m engine.Measurement, err error) {
	b, err := boundaryOf(p, p.Node)
	if b == nil && err == nil {
		err = engine.ErrUnknown
	}
	if err != nil || b.Structured {
		return m, err
	}
	faces := b.topology.Unlisted()
	if m = (engine.Measurement{Count: faces.Len(), Min: 1, Max: 1, Sum: float64(faces.Len())}); fails != nil && fails(1) {
		var found gatheredPlaces
		err = found.addFaces(p, b, faces, false)
		m.Affected, m.Places, m.AllPlaces = found.count, found.first(), slices.Values(found.places)
	}
	return m, err
}
