package rules

import (
	"cgnscheck/engine"
	"cgnscheck/rules/internal/mesh/boundary"
)

var contactsRule = &engine.Rule{
	Name: "contacts", Reports: []string{"boundary/unmerged", "boundary/hanging-node", "boundary/touching", "boundary/intersecting"},
	Run: onBoundaries(checkContacts),
}

// meetings is how the outer faces of a base meet in space.
type meetings struct {
	// zones are those that have a place in space, and found is in their order.
	zones   []*zoneBoundary
	found   []boundary.Meetings
	indexOf map[*engine.Node]int
}

func meetingsOf(p *engine.Pass, base *engine.Node) (*meetings, error) {
	all, err := boundariesOf(p, base)
	if err != nil {
		return nil, err
	}
	return engine.Shared(p, base, "meetings", func() (*meetings, error) {
		m := &meetings{indexOf: map[*engine.Node]int{}}
		var spaces []*boundary.Zone
		for _, b := range all.known {
			if b.space != nil {
				m.indexOf[b.zone], m.zones, spaces = len(m.zones), append(m.zones, b), append(spaces, b.space)
			}
		}
		m.found, err = boundary.Compare(p.Context(), spaces, func(a, b int) boundary.Relation { return relationOf(p, m.zones[a], m.zones[b]) })
		return m, err
	})
}

// checkContacts wants outer faces not to lie on each other, unless both have a patch,
// and no part of the mesh to be where another is.
func checkContacts(p *engine.Pass, all []*zoneBoundary) error {
	m, err := meetingsOf(p, p.Node)
	if err != nil {
		return err
	}
	for _, b := range all {
		if b.space == nil && b.CellDimension > 1 && b.Count() > 0 {
			p.Skip(b.zone)
		} else if b.unknown != nil { // no face is known to be bare
			p.Skip(b.unknown, "boundary/unmerged", "boundary/hanging-node", "boundary/touching")
		}
	}
	for i := 0; i < len(m.zones) && err == nil; i++ {
		if m.found[i].Undecided {
			p.Skip(m.zones[i].zone)
		}
		err = reportCracks(p, m.zones[i], &m.found[i])
	}
	if err == nil {
		err = m.reportGroups(p, boundary.Touching, "boundary/touching")
	}
	if err != nil {
		return err
	}
	return m.reportGroups(p, boundary.Overlapping, "boundary/intersecting")
}

// reportCracks tells where the cells of an unstructured zone meet without a common face.
func reportCracks(p *engine.Pass, b *zoneBoundary, found *boundary.Meetings) error {
	for _, crack := range [...]struct {
		kind boundary.Kind
		rule string
	}{{boundary.Unmerged, "boundary/unmerged"}, {boundary.Hanging, "boundary/hanging-node"}} {
		var vertices gatheredPlaces
		if err := vertices.addVertices(p, b, found.Vertices(crack.kind)); err != nil {
			return err
		}
		if vertices.count > 0 {
			facts := engine.Facts{"faces": found.Count(crack.kind), "twin": found.Twin + 1}
			p.Report(b.complete(engine.Diagnostic{Rule: crack.rule, Kind: "vertices", Node: b.zone, Facts: facts}, &vertices))
		}
	}
	// ParaView writes each polyhedron with faces of its own, which serves for looking at it.
	if repeated := found.Faces(boundary.Repeated); len(repeated) > 0 && b.wantsCover {
		if err := b.reportFaces(p, engine.Diagnostic{Rule: "boundary/unmerged", Kind: "faces", Node: b.zone}, repeated); err != nil {
			return err
		}
	}
	split := found.Faces(boundary.Split).Without(found.Faces(boundary.Unmerged)).Without(found.Faces(boundary.Hanging))
	if len(split) == 0 {
		return nil
	}
	return b.reportFaces(p, engine.Diagnostic{Rule: "boundary/hanging-node", Kind: "split", Node: b.zone}, split)
}

// reportGroups gives one finding for each group of zones that meet in one way, since
// one slip, such as a file without interfaces, may involve them all.
func (m *meetings) reportGroups(p *engine.Pass, kind boundary.Kind, rule string) error {
	sets, involved := boundary.NewDisjointSets(len(m.zones)), make([]bool, len(m.zones))
	for i := range m.found {
		for _, other := range m.found[i].Others[kind] {
			sets.Join(int32(i), int32(other))
			involved[i], involved[other] = true, true
		}
	}
	groups := map[int32][]int{}
	for i := range m.zones {
		if involved[i] {
			groups[sets.Find(int32(i))] = append(groups[sets.Find(int32(i))], i)
		}
	}
	for _, group := range groups {
		d := engine.Diagnostic{Rule: rule, Kind: "itself"}
		if len(group) > 1 { // a conflict sits on the later node
			d.Kind, group[0], group[1] = "zones", group[1], group[0]
		}
		var found gatheredPlaces
		for i, zone := range group {
			if err := found.addFaces(p, m.zones[zone], m.found[zone].Faces(kind), i > 0); err != nil {
				return err
			}
			d.Related = append(d.Related, m.zones[zone].zone)
		}
		d.Node, d.Related = d.Related[0], d.Related[1:]
		p.Report(m.zones[group[0]].complete(d, &found))
	}
	return nil
}

// withoutContacts takes from some bare faces those that checkContacts explains. facing
// are the zones whose interfaces some of the rest lie on.
func withoutContacts(p *engine.Pass, b *zoneBoundary, bare boundary.Set) (rest boundary.Set, facing []*engine.Node, err error) {
	if b.space == nil {
		return bare, nil, nil
	}
	m, err := meetingsOf(p, b.zone.Parent())
	if err != nil {
		return nil, nil, err
	}
	found := &m.found[m.indexOf[b.zone]]
	for _, kind := range [...]boundary.Kind{boundary.Unmerged, boundary.Hanging, boundary.Split, boundary.Repeated, boundary.Touching, boundary.Overlapping} {
		bare = bare.Without(found.Faces(kind))
	}
	for _, other := range found.Others[boundary.Unanswered] {
		facing = append(facing, m.zones[other].zone)
	}
	return bare, facing, nil
}
