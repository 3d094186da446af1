package rules

import (
	"cgnscheck/engine"
	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/match"
)

// comparePeriodic moves the points as a Periodic_t says (SIDS 8.6.1). If they do
// not reach their donors, it tries the usual misreadings, to name the cause.
func (c *comparison) comparePeriodic(periodic *engine.Node) error {
	readings, err := readingsOf(c.Pass, periodic, c.own)
	if err != nil {
		return err
	}
	gaps, err := c.points.Compare(c.Context(), readings[0].Motion)
	if err != nil || gaps.Apart.Count == 0 {
		return err
	}
	cause := ""
	for _, r := range readings[1:] {
		if !c.fits(r.Motion) {
			continue
		}
		if cause = r.mistake; cause == "" {
			return nil
		}
		break
	}
	c.reportGaps(engine.Diagnostic{Rule: "match/periodic", Kind: "points", Node: periodic}, gaps, cause)
	return nil
}

// reading is a motion that a Periodic_t may have been meant for. mistake names what
// its writer has got wrong then, if anything.
type reading struct {
	match.Motion
	mistake string
}

// readingsOf gives the motion as it is stated, and then the others. Without a unit,
// the angles may be in radians or in degrees.
func readingsOf(p *engine.Pass, periodic *engine.Node, own *zoneGrid) ([]reading, error) {
	inRadians, err := readMotion(p, periodic, axesOf(p, own.gridNode))
	if err != nil {
		return nil, err
	}
	angles, err := engine.Inputs[struct{ RadiansPerUnit float64 }](p, periodic.Child("RotationAngle"))
	inDegrees := inRadians
	inDegrees.Angles = inDegrees.Angles.Times(degree)
	readings := []reading{{inRadians, ""}, {inDegrees, ""}, {inRadians, "signs"}, {inDegrees, "signs"}, {match.Motion{}, "needless"}}
	readings[2].Backwards, readings[3].Backwards = true, true
	switch angles.RadiansPerUnit {
	case 1:
		readings[1].mistake = "degrees"
	case degree:
		readings[0], readings[1] = readings[1], reading{inRadians, "radians"}
	}
	return readings, err
}

type motionInputs struct{ RotationCenter, Translation, RotationAngle []float64 }

// readMotion gives lengths in the unit of the grid, and angles in their own.
func readMotion(p *engine.Pass, periodic *engine.Node, axes []*engine.Node) (m match.Motion, err error) {
	in, err := engine.Inputs[motionInputs](p, periodic)
	if err != nil {
		return m, err
	}
	converted := func(values []float64, unit lengthUnit) (v grid.Vector) {
		for i, value := range values {
			v[i] = value*unit.scale + unit.offset
		}
		return v
	}
	angleConversion := storedUnitOf(p, periodic.Child("RotationAngle")).toRaw
	m.Angles = converted(in.RotationAngle, angleConversion)
	m.Centre = converted(in.RotationCenter, motionUnit(p, periodic.Child("RotationCenter"), axes[0]))
	m.Translation = converted(in.Translation, motionUnit(p, periodic.Child("Translation"), axes[0]))
	if !match.Finite(m.Angles) || !match.Finite(m.Centre) || !match.Finite(m.Translation) {
		return m, engine.ErrUnknown
	}
	// A plane turns about its normal, which has no component of its own; writers use either.
	if len(axes) == 2 && m.Angles[0] != 0 {
		m.Angles = grid.Vector{2: m.Angles[0]}
	} else if len(axes) < 3 {
		m.Angles = grid.Vector{2: m.Angles[1]}
	}
	return m, nil
}

// motionUnit takes a length without a conversion of its own to be normalized as the grid is.
func motionUnit(p *engine.Pass, array, axis *engine.Node) lengthUnit {
	if array.Child("DataConversion") == nil && axis.Child("DataConversion") != nil {
		return sameUnit
	}
	return lengthUnit{scale: storedUnitOf(p, array).into(storedUnitOf(p, axis)).scale}
}
