package rules

import (
	"slices"
	"strings"

	"cgnscheck/engine"
	"cgnscheck/rules/internal/mesh/boundary"
)

// relationOf says what to look for between two zones of a base, or in one.
func relationOf(p *engine.Pass, a, b *zoneBoundary) boundary.Relation {
	layout := layoutOf(p, a.zone.Parent())
	own, other := layout.zones[a.zone], layout.zones[b.zone]
	ownGroup, otherGroup := layout.groups.of[a.zone], layout.groups.of[b.zone]
	mayOverlap := layout.overset[ownGroup] || layout.overset[otherGroup]
	if ownGroup == otherGroup && (isFolded(p, a) || isFolded(p, b)) {
		return boundary.Relation{Contact: a != b}
	}
	if a == b {
		return boundary.Relation{Contact: true, SharedVertices: !a.Structured, Overlap: !mayOverlap}
	}
	mesh := a.coordinates.Axes[0].Array.ID
	if !own.coexists(other) || mesh != 0 && mesh == b.coordinates.Axes[0].Array.ID || !sameUnits(unitsOf(p, a.Grid.Value), unitsOf(p, b.Grid.Value)) {
		return boundary.Relation{}
	}
	// The patches of a surface are often written side by side, with no thought of a solver.
	ofSurface := a.CellDimension < a.PhysicalDimension && !a.wantsCover && !b.wantsCover
	return boundary.Relation{Contact: !ofSurface && (!mayOverlap || ownGroup == otherGroup), Overlap: !mayOverlap}
}

// isFolded reports a block that overlaps itself or its neighbours, and is reported for that.
func isFolded(p *engine.Pass, b *zoneBoundary) bool {
	if !b.Structured {
		return false
	}
	broken, err := hasBrokenCells(p, b.zone)
	return broken || err != nil
}

// baseLayout is what the tree says of how the zones of a base belong together.
type baseLayout struct {
	groups *zoneGroups
	zones  map[*engine.Node]zoneLayout
	// overset says, for each group, that it takes part in an overset assembly.
	overset []bool
}

type zoneLayout struct {
	// steps are the time steps that name the zone, rising.
	steps []int
	// apart says that it is not known where or when the zone is, among the others.
	apart bool
}

type stepInputs struct {
	ZonesOfSteps []string
	ZonesPerStep int
}

type layoutInputs struct {
	Overset, MovesRigidly engine.Maybe[bool]
}

func layoutOf(p *engine.Pass, base *engine.Node) *baseLayout {
	layout, _ := engine.Shared(p, base, "layout", func() (*baseLayout, error) {
		zones, _ := base.Children("Zone_t")
		l := &baseLayout{groups: groupsOf(p, base), zones: map[*engine.Node]zoneLayout{}, overset: make([]bool, len(zones))}
		steps, err := engine.Inputs[stepInputs](p, base)
		stepsOf := map[string][]int{}
		for i, name := range steps.ZonesOfSteps {
			name = strings.TrimPrefix(strings.TrimPrefix(name, "/"), base.Stored().Name+"/")
			stepsOf[name] = append(stepsOf[name], i/max(steps.ZonesPerStep, 1))
		}
		for _, zone := range zones {
			in, _ := engine.Inputs[layoutInputs](p, zone) // it has no input that can fail
			l.zones[zone] = zoneLayout{steps: stepsOf[zone.Stored().Name], apart: err != nil || in.MovesRigidly.Value}
			if in.Overset.Value || !in.Overset.Known || l.groups.oversetDonors[zone] {
				l.overset[l.groups.of[zone]] = true
			}
		}
		return l, nil
	})
	return layout
}

// zoneGroups is how interfaces connect the zones of a base.
type zoneGroups struct {
	// of gives each zone the position of the first that abutting interfaces connect it to.
	of            map[*engine.Node]int32
	oversetDonors map[*engine.Node]bool
	// open says that an interface leads out of the base, or is not known.
	open bool
}

func groupsOf(p *engine.Pass, base *engine.Node) *zoneGroups {
	groups, _ := engine.Shared(p, base, "groups", func() (*zoneGroups, error) {
		zones, _ := base.Children("Zone_t")
		g := &zoneGroups{of: make(map[*engine.Node]int32, len(zones)), oversetDonors: map[*engine.Node]bool{}}
		for i, zone := range zones {
			g.of[zone] = int32(i)
		}
		sets := boundary.NewDisjointSets(len(zones))
		for _, zone := range zones {
			interfaces, complete := interfacesOf(zone)
			g.open = g.open || !complete
			for _, node := range interfaces {
				in, _ := engine.Inputs[interfaceInputs](p, node) // an unknown donor is in no base
				switch donor, inBase := g.of[in.Donor]; {
				case !inBase:
					g.open = true
				case in.PatchRole == overset:
					g.oversetDonors[in.Donor] = true
				default:
					sets.Join(g.of[zone], donor)
				}
			}
		}
		for i, zone := range zones {
			g.of[zone] = sets.Find(int32(i))
		}
		return g, nil
	})
	return groups
}

// coexists reports whether two zones are there at one time, in one frame.
func (z zoneLayout) coexists(other zoneLayout) bool {
	inOther := func(step int) bool { _, found := slices.BinarySearch(other.steps, step); return found }
	return !z.apart && !other.apart && (len(z.steps)+len(other.steps) == 0 || slices.ContainsFunc(z.steps, inOther))
}
