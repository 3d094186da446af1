package rules

import (
	"errors"
	"math"
	"slices"

	"cgnscheck/backends/tree"
	"cgnscheck/engine"
	"cgnscheck/internal/work"
	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/match"
)

var donorsRule = &engine.Rule{Name: "donors", Reports: []string{"match/donor-inside", "match/interpolants", "match/donor-apart"}, Run: checkDonors}

const (
	// donorsAtOnce are read together, and each takes about donorBytes.
	donorsAtOnce, donorBytes = 1 << 14, 1024
	// interpolantSlack lets a point lie a little outside its cell, as where two
	// facetings of a wall differ.
	interpolantSlack = 0.01
	// A receiver may be this share of its donor's diagonal from where the interpolants
	// lead. Without interpolants, it may be outsideShare outside the donor's bounds.
	distanceShare, outsideShare = 0.05, 0.25
)

type donorInputs struct {
	PointSet, CellDonors, Interpolants *engine.Node
	Averaged                           bool
}

// donorCheck is the check of one GridConnectivity_t that has a CellListDonor.
type donorCheck struct {
	*engine.Pass
	interfaceInputs
	donorInputs
	zone             *engine.Node
	receivers, cells pointSet
	interpolants     *tree.Node // may be nil
	weights          []match.Weights
	// onBoundary is nil unless the interface abuts.
	onBoundary func(grid.Index) bool
	// here and there are nil if positions cannot be compared.
	here, there *zoneGrid
	motions     []match.Motion

	inside, outOfRange, apart donorTally
}

// donorTally gathers wrong pairs, with the places of the donors after those of the receivers.
type donorTally struct {
	gatheredPlaces
	donors []engine.Place
}

// checkDonors wants the donor cells of an interface where their receivers are (SIDS 8.4).
func checkDonors(p *engine.Pass) error {
	c, err := newDonorCheck(p)
	if c == nil {
		return err
	}
	release, err := work.From(p.Context()).Reserve(p.Context(), min(c.cells.Len, donorsAtOnce)*donorBytes)
	if err != nil {
		return err
	}
	defer release()
	for first := int64(0); first < c.cells.Len; first += donorsAtOnce {
		if err := errors.Join(p.Context().Err(), c.judge(first, min(donorsAtOnce, c.cells.Len-first))); err != nil {
			return err
		}
	}
	c.report("match/donor-inside", "cells", c.CellDonors, &c.inside)
	c.report("match/interpolants", "outside", c.Interpolants, &c.outOfRange)
	if c.interpolants != nil {
		c.report("match/donor-apart", "interpolated", p.Node, &c.apart)
	} else {
		c.report("match/donor-apart", "cells", p.Node, &c.apart)
	}
	return nil
}

func newDonorCheck(p *engine.Pass) (*donorCheck, error) {
	c := &donorCheck{Pass: p, zone: p.Node.Parent().Parent()}
	if in, err := engine.Inputs[struct{ CellDonors *engine.Node }](p, p.Node); in.CellDonors == nil {
		return nil, err
	}
	var err error
	if c.donorInputs, err = engine.Inputs[donorInputs](p, p.Node); err != nil {
		return nil, err
	}
	if c.interfaceInputs, err = engine.Inputs[interfaceInputs](p, p.Node); err != nil {
		return nil, err
	}
	var errCells error
	c.receivers, err = pointSetOf(p, c.PointSet)
	c.cells, errCells = pointSetOf(p, c.CellDonors)
	if err := errors.Join(err, errCells, p.Table("Interpolation", &c.weights), c.findBoundary()); err != nil {
		return nil, err
	}
	if p.Valid(c.Interpolants) {
		c.interpolants = c.Interpolants.Stored()
	} else if c.Interpolants != nil {
		p.Skip(c.Interpolants, "match/interpolants")
	}
	if c.Averaged || !joinsOriginalGrids(p, c.zone, c.Donor) { // a mixing plane joins points that are far apart
		return c, nil
	}
	if err := c.findGrids(); err != nil {
		c.here = nil
		p.Skip(c.zone, "match/donor-apart")
		return c, unlessReported(err)
	}
	return c, nil
}

func (c *donorCheck) findBoundary() error {
	if !c.PatchRole.abuts() {
		return nil
	}
	b, err := boundaryOf(c.Pass, c.Donor)
	switch {
	case b == nil:
		c.Skip(c.Donor, "match/donor-inside")
	case b.Structured:
		cells := b.block.CellSize()
		c.onBoundary = func(cell grid.Index) bool {
			for axis := range b.block.Dimension {
				if cell[axis] == 1 || cell[axis] == cells[axis] {
					return true
				}
			}
			return false
		}
	default:
		outer, err := engine.Shared(c.Pass, c.Donor, "outer elements", func() (func(int64) bool, error) { return b.topology.OuterElements(), nil })
		c.onBoundary = func(cell grid.Index) bool { return outer(cell[0]) }
		return err
	}
	return err
}

func (c *donorCheck) findGrids() (err error) {
	if c.here, c.there, err = gridsOf(c.Pass, c.zone, c.Donor); err != nil {
		return err
	}
	if c.motions = []match.Motion{{}}; !c.Periodicity.Known {
		return engine.ErrUnknown
	}
	if len(c.Periodicity.Value) == 0 {
		return nil
	}
	readings, err := readingsOf(c.Pass, c.Periodicity.Value[0], c.here)
	c.motions = nil
	for _, r := range readings {
		if r.mistake == "" {
			c.motions = append(c.motions, r.Motion)
		}
	}
	return err
}

// donorPair is a receiver with its donor. What is not known is nil.
type donorPair struct {
	receiver, cell      grid.Index
	ownCorners, corners []grid.Vector
	weights             *match.Weights
	interpolants        grid.Vector
}

func (c *donorCheck) judge(first, count int64) error {
	pairs, err := c.read(first, count)
	if err != nil {
		return err
	}
	here, there := entryPlace(c.Pass, c.zone, c.GridLocation), entryPlace(c.Pass, c.Donor, "CellCenter")
	for i := range pairs {
		pair := &pairs[i]
		tally, value := c.judgePair(pair)
		if tally == nil {
			continue
		}
		if tally.count++; len(tally.places) < shownPlaces || c.Exhaustive() {
			own, donor := here(pair.receiver), there(pair.cell)
			if own.Value, own.Other, donor.Zone = value, float64(first)+float64(i+1), c.Donor; pair.ownCorners != nil {
				at := mean(pair.ownCorners)
				own.At = at[:c.here.Coordinates.Dimension()]
			}
			tally.places, tally.donors = append(tally.places, own), append(tally.donors, donor)
		}
	}
	return nil
}

// judgePair gives the tally of the first thing that is wrong with a pair, or nil, and the measure of it.
func (c *donorCheck) judgePair(pair *donorPair) (*donorTally, float64) {
	if c.onBoundary != nil && !c.onBoundary(pair.cell) {
		return &c.inside, 0
	}
	if c.interpolants != nil {
		if excess := pair.weights.Excess(pair.interpolants); !(excess <= interpolantSlack) { // so that NaN fails
			return &c.outOfRange, excess
		}
	}
	if pair.ownCorners == nil {
		return nil, 0
	}
	low, high := match.Bounds(pair.corners)
	ownLow, ownHigh := match.Bounds(pair.ownCorners)
	diagonal, share := max(high.Sub(low).Norm(), ownHigh.Sub(ownLow).Norm()), outsideShare
	if c.interpolants != nil && len(pair.weights.Corners) == len(pair.corners) {
		low = pair.weights.Interpolate(pair.corners, pair.interpolants)
		high, share = low, distanceShare
	}
	distance := math.Inf(1)
	for _, motion := range c.motions {
		distance = min(distance, match.Distance(motion.Move(mean(pair.ownCorners)), low, high))
	}
	if distance > share*diagonal+4*max(c.here.Coordinates.Epsilon(), c.there.Coordinates.Epsilon())*high.Norm() {
		return &c.apart, distance
	}
	return nil, 0
}

func (c *donorCheck) read(first, count int64) ([]donorPair, error) {
	receivers, errReceivers := c.receivers.read(first, count)
	cells, errCells := c.cells.read(first, count)
	if err := errors.Join(errReceivers, errCells); err != nil {
		return nil, err
	}
	pairs := make([]donorPair, count)
	for i := range pairs {
		pairs[i].receiver, pairs[i].cell = receivers[i], cells[i]
	}
	if c.here != nil {
		own, errOwn := c.here.corners(c.Pass, receivers, c.GridLocation)
		corners, errDonors := c.there.corners(c.Pass, cells, "CellCenter")
		if err := errors.Join(errOwn, errDonors); err != nil {
			if c.Skip(c.zone, "match/donor-apart"); unlessReported(err) != nil {
				return nil, err
			}
			own, corners = nil, nil
		}
		c.there.inUnitOf(c.here, corners...)
		for i := range own {
			pairs[i].ownCorners, pairs[i].corners = own[i], corners[i]
		}
	}
	if c.interpolants == nil {
		return pairs, nil
	}
	interpolants, errInterpolants := readVectors(c.interpolants, first, count)
	shapes, err := c.shapesOf(cells)
	for i := 0; i < len(shapes) && errInterpolants == nil; i++ {
		pairs[i].interpolants, pairs[i].weights = interpolants[i], &match.AnyCell
		if row := slices.IndexFunc(c.weights, func(w match.Weights) bool { return w.Name == shapes[i] }); row >= 0 {
			pairs[i].weights = &c.weights[row]
		}
	}
	return pairs, errors.Join(errInterpolants, err)
}

// shapesOf names the element type of each donor, or gives "" if that is not known.
func (c *donorCheck) shapesOf(cells []grid.Index) ([]string, error) {
	shapes := make([]string, len(cells))
	if c.here == nil {
		return shapes, nil
	}
	if c.there.structured {
		return slices.Repeat([]string{[...]string{1: "BAR_2", 2: "QUAD_4", 3: "HEXA_8"}[c.there.Dimension]}, len(cells)), nil
	}
	elements, err := c.there.elements(c.Pass, cells)
	for i, element := range elements {
		if element.Type != nil {
			shapes[i] = element.Type.Name
		}
	}
	return shapes, unlessReported(err)
}

func (c *donorCheck) report(rule, kind string, at *engine.Node, t *donorTally) {
	if t.count == 0 {
		return
	}
	c.Report(engine.Diagnostic{
		Rule: rule, Kind: kind, Node: at, Related: []*engine.Node{c.Donor}, Affected: t.count,
		Places: t.first(), AllPlaces: slices.Values(slices.Concat(t.places, t.donors)),
		Facts: engine.Facts{"pairs": c.cells.Len, "firstDonor": indexOrNumber(t.donors[0])},
	})
}
