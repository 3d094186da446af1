package rules

import (
	"slices"

	"cgnscheck/engine"
	"cgnscheck/rules/internal/mesh/boundary"
)

var regionsRule = &engine.Rule{Name: "regions", Reports: []string{"boundary/regions"}, Run: onBoundaries(checkRegions)}

// checkRegions notes a mesh that is in separate parts, unless a warning says why.
func checkRegions(p *engine.Pass, _ []*zoneBoundary) error {
	m, err := meetingsOf(p, p.Node)
	if err != nil {
		return err
	}
	// The zones of a surface that has no conditions may touch without a finding.
	explained := !slices.ContainsFunc(m.zones, func(b *zoneBoundary) bool { return b.wantsCover || b.CellDimension == b.PhysicalDimension })
	for i, b := range m.zones {
		if m.found[i].Any() {
			explained = true
		} else if !b.Structured && b.zone.Child("ZoneGridConnectivity_t") == nil { // else others may join its parts
			if err := reportRegions(p, b); err != nil {
				return err
			}
		}
	}
	if zones, _ := p.Node.Children("Zone_t"); !explained && len(zones) > 1 && len(m.zones) == len(zones) {
		reportGroupsOfZones(p, zones)
	}
	return nil
}

func reportRegions(p *engine.Pass, b *zoneBoundary) error {
	vertices, err := b.regions(p)
	if vertices.Len() < 2 || err != nil {
		return err
	}
	var found gatheredPlaces
	if err := found.addVertices(p, b, vertices); err != nil {
		return err
	}
	p.Report(b.complete(engine.Diagnostic{Rule: "boundary/regions", Kind: "cells", Node: b.zone}, &found))
	return nil
}

// regions gives a vertex of each region of an unstructured zone, by its position in the grid.
func (b *zoneBoundary) regions(p *engine.Pass) (boundary.Set, error) {
	if b.space != nil {
		if vertices, err := b.space.Regions(p.Context()); len(vertices) > 0 || err != nil {
			return vertices, err
		}
	}
	return b.topology.Regions(p.Context())
}

func reportGroupsOfZones(p *engine.Pass, zones []*engine.Node) {
	groups := groupsOf(p, p.Node)
	var firsts []*engine.Node
	for i, zone := range zones {
		if groups.of[zone] == int32(i) {
			firsts = append(firsts, zone)
		}
	}
	if len(firsts) < 2 || groups.open {
		return
	}
	layout := layoutOf(p, p.Node)
	elsewhen := func(zone *engine.Node) bool { return !layout.zones[zone].coexists(layout.zones[zones[0]]) }
	if !slices.Contains(layout.overset, true) && !slices.ContainsFunc(zones, elsewhen) {
		p.Report(engine.Diagnostic{Rule: "boundary/regions", Kind: "zones", Related: firsts})
	}
}

// regionsOf counts the separate parts of a zone.
func regionsOf(p *engine.Pass, zone *engine.Node) (count int, known bool, err error) {
	b, err := boundaryOf(p, zone)
	if b == nil || b.Structured {
		return 1, b != nil, err
	}
	vertices, err := b.regions(p)
	return int(vertices.Len()), true, err
}
