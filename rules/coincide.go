package rules

import (
	"errors"
	"math"
	"slices"

	"cgnscheck/engine"
	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/match"
)

// checkCoincidence wants the points of a matching interface where their donors
// are. Twins that make the same comparison share it, as long as it passes.
func checkCoincidence(p *engine.Pass, a *abutment) error {
	placed := func(a *abutment) bool { return a.fitToCompare() && joinsOriginalGrids(p, a.zone, a.Donor) }
	if !placed(a) {
		return nil
	}
	plain := func(a *abutment) bool { return a.Periodicity.Known && !a.periodic() }
	shared := a.twin != nil && a.twin != a && a.twin.twin == a && plain(a) && plain(a.twin) && placed(a.twin)
	if shared && a.twin.order < a.order {
		return nil
	}
	err := compareSides(p, a)
	if a.apart && shared && err == nil {
		err = compareSides(p, a.twin)
	}
	if err != nil && unlessReported(err) == nil {
		p.Skip(a.zone, "match/apart", "match/periodic")
	}
	return unlessReported(err)
}

// joinsOriginalGrids reports false if the interfaces of a zone may be those of a later step.
func joinsOriginalGrids(p *engine.Pass, zone, donor *engine.Node) bool {
	if in, _ := engine.Inputs[struct{ SeveralConnectivities bool }](p, zone); !in.SeveralConnectivities {
		return true
	}
	return !slices.ContainsFunc([]*engine.Node{zone, donor}, func(n *engine.Node) bool {
		in, _ := engine.Inputs[struct{ Moves bool }](p, n) // what is unknown is not seen to move
		return in.Moves
	})
}

// gridsOf gives the grids on both sides of an interface.
func gridsOf(p *engine.Pass, zone, donor *engine.Node) (here, there *zoneGrid, err error) {
	if here, err = zoneGridOf(p, zone); err == nil {
		there, err = zoneGridOf(p, donor)
	}
	if err == nil && here.Coordinates.Dimension() != there.Coordinates.Dimension() {
		err = engine.ErrUnknown
	}
	return here, there, err
}

// comparison is the points of one interface.
type comparison struct {
	*engine.Pass
	*abutment
	own     *zoneGrid
	indices match.Pairs
	points  match.Points
}

func compareSides(p *engine.Pass, a *abutment) error {
	here, there, err := gridsOf(p, a.zone, a.Donor)
	if err != nil {
		return err
	}
	if !a.Periodicity.Known {
		return engine.ErrUnknown
	}
	// Most meshers write the same numbers on both sides, and then no list is needed.
	if a.ranges != nil && !a.periodic() && here.shell != nil && there.shell != nil &&
		a.ranges.Identical(here.shell, there.shell) && sameUnits(here.units, there.units) {
		return nil
	}
	release, err := reservePairs(p, a.size)
	if err != nil {
		return err
	}
	defer release()
	c := &comparison{Pass: p, abutment: a, own: here}
	if c.indices, err = a.pairs(); err != nil {
		return err
	}
	c.points = match.Points{Epsilon: max(here.Coordinates.Epsilon(), there.Coordinates.Epsilon()), KeepAll: p.Exhaustive()}
	var errThere error
	c.points.Here, c.points.Spacing, err = c.read(here, c.indices.Here)
	c.points.There, _, errThere = c.read(there, c.indices.There)
	if err := errors.Join(err, errThere); err != nil {
		return err
	}
	there.inUnitOf(here, c.points.There)
	if a.periodic() {
		return c.comparePeriodic(a.Periodicity.Value[0])
	}
	return c.compareInPlace()
}

// read gives the vertices or the centres of the faces on one side, and a spacing for
// when they are all one point: the width of the first face, or the distance to the next
// vertex in the arrays.
func (c *comparison) read(z *zoneGrid, entries []grid.Index) (points []grid.Vector, spacing float64, err error) {
	if c.onFaces() {
		corners, err := z.corners(c.Pass, entries, c.GridLocation)
		if err != nil {
			return nil, 0, err
		}
		for _, face := range corners {
			points = append(points, mean(face))
		}
		low, high := match.Bounds(corners[0])
		return points, high.Sub(low).Norm(), nil
	}
	points, err = z.vertices(c.Pass, entries)
	if err != nil || slices.ContainsFunc(points, func(other grid.Vector) bool { return other != points[0] }) {
		return points, 0, err
	}
	next := z.Layout.Position(entries[0]) + 1
	if next == z.Coordinates.Len() {
		next = max(next-2, 0)
	}
	neighbour, err := z.Coordinates.Point(next)
	return points, neighbour.Sub(points[0]).Norm(), err
}

func (c *comparison) compareInPlace() error {
	gaps, err := c.points.Compare(c.Context(), match.Motion{})
	if err != nil || gaps.Apart.Count == 0 {
		return err
	}
	cause := ""
	if c.twin != nil && c.twin.periodic() {
		cause = "periodic twin"
	} else if c.size > 1 && c.fits(match.Motion{Translation: gaps.Offset}) {
		cause = "offset"
	}
	c.reportGaps(engine.Diagnostic{Rule: "match/apart", Kind: "points"}, gaps, cause)
	return nil
}

func (c *comparison) fits(m match.Motion) bool {
	gaps, err := c.points.Compare(c.Context(), m)
	return err == nil && gaps.Apart.Count == 0
}

func (c *comparison) reportGaps(d engine.Diagnostic, gaps match.Gaps, cause string) {
	dimension, first := c.own.Coordinates.Dimension(), gaps.Apart.First()[0]
	if math.IsInf(gaps.Share, 0) {
		gaps.Share = 0
	}
	d.Related, d.Facts = []*engine.Node{c.Donor}, engine.Facts{
		"cause": cause, "onFaces": c.onFaces(), "widest": gaps.Widest, "share": gaps.Share, "offset": gaps.Offset[:dimension],
		"here": c.points.Here[first][:dimension], "there": c.points.There[first][:dimension],
	}
	if c.twin != nil && c.twin != c.abutment {
		d.Related = append(d.Related, c.twin.node)
	}
	d = c.aboutPairs(c.Pass, d, c.indices, gaps.Apart)
	for i, pair := range gaps.Apart.First() {
		d.Places[i].At = slices.Clone(c.points.Here[pair][:dimension])
	}
	c.apart = true
	c.Report(d)
}
