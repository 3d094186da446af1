package rules

import (
	"slices"

	"cgnscheck/engine"
	"cgnscheck/rules/internal/mesh/grid"
)

// lengthUnit turns one measure of length into another.
type lengthUnit struct{ scale, offset float64 }

var sameUnit = lengthUnit{scale: 1}

// storedUnit is what the values of an array are measured in.
type storedUnit struct {
	// toRaw turns stored values into raw ones (SIDS 5.1.1).
	toRaw lengthUnit
	// metres is the size of the raw unit, or 0 if none is given.
	metres float64
}

type lengthInputs struct {
	Conversion    engine.Maybe[[]float64]
	MetresPerUnit engine.Maybe[float64]
}

func storedUnitOf(p *engine.Pass, array *engine.Node) storedUnit {
	in, _ := engine.Inputs[lengthInputs](p, array) // it has no input that can fail
	unit := storedUnit{sameUnit, in.MetresPerUnit.Value}
	if in.Conversion.Known {
		unit.toRaw = lengthUnit{in.Conversion.Value[0], in.Conversion.Value[1]}
	}
	return unit
}

// into brings values of this unit into another.
func (u storedUnit) into(other storedUnit) lengthUnit {
	a, b, ratio := u.toRaw, other.toRaw, 1.0
	if u.metres != 0 && other.metres != 0 {
		ratio = u.metres / other.metres
	}
	if a == b && ratio == 1 || b.scale == 0 {
		return sameUnit
	}
	return lengthUnit{a.scale * ratio / b.scale, (a.offset*ratio - b.offset) / b.scale}
}

// axesOf lists the arrays of a grid whose coordinates are known.
func axesOf(p *engine.Pass, gridNode *engine.Node) []*engine.Node {
	in, _ := engine.Inputs[struct{ Coordinates []*engine.Node }](p, gridNode)
	return in.Coordinates
}

// unitsOf gives the unit of each of those.
func unitsOf(p *engine.Pass, gridNode *engine.Node) []storedUnit {
	axes := axesOf(p, gridNode)
	units := make([]storedUnit, len(axes))
	for i, axis := range axes {
		units[i] = storedUnitOf(p, axis)
	}
	return units
}

// sameUnits reports whether the stored lengths of two grids can be compared as they are.
func sameUnits(a, b []storedUnit) bool {
	return slices.EqualFunc(a, b, func(from, to storedUnit) bool { return from.into(to) == sameUnit })
}

// inUnitOf brings points of this grid into the length unit of another. Only
// Cartesian axes can each have their own, or an offset.
func (z *zoneGrid) inUnitOf(other *zoneGrid, lists ...[]grid.Vector) {
	cartesian := z.Coordinates.System == grid.Cartesian && other.Coordinates.System == grid.Cartesian
	for axis := range z.units {
		var unit lengthUnit
		if cartesian {
			unit = z.units[axis].into(other.units[axis])
		} else {
			unit.scale = z.units[0].into(other.units[0]).scale
		}
		for i := 0; i < len(lists) && unit != sameUnit; i++ {
			for j := range lists[i] {
				lists[i][j][axis] = lists[i][j][axis]*unit.scale + unit.offset
			}
		}
	}
}
