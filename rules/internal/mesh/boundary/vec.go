package boundary

import (
	"math"

	"cgnscheck/rules/internal/mesh/element"
	"cgnscheck/rules/internal/mesh/grid"
)

// vec is short for a type that nearly every line here has.
type vec = element.Vector

func vecOf(v grid.Vector) vec { return vec{X: v[0], Y: v[1], Z: v[2]} }

// turned names the components anew, so that an axis becomes x.
func turned(v vec, axis int) vec {
	switch axis {
	case 1:
		return vec{X: v.Y, Y: v.Z, Z: v.X}
	case 2:
		return vec{X: v.Z, Y: v.X, Z: v.Y}
	}
	return v
}

// mainAxis is that of the largest component.
func mainAxis(v vec) int {
	switch a := v.Abs(); {
	case a.X >= a.Y && a.X >= a.Z:
		return 0
	case a.Y >= a.Z:
		return 1
	}
	return 2
}

// box is the points from low to high, both included.
type box struct{ low, high vec }

var emptyBox = box{vec{X: math.Inf(1), Y: math.Inf(1), Z: math.Inf(1)}, vec{X: math.Inf(-1), Y: math.Inf(-1), Z: math.Inf(-1)}}

func (b box) with(p vec) box { return b.join(box{p, p}) }

func (b *box) holds(p vec) bool {
	return p.X >= b.low.X && p.X <= b.high.X && p.Y >= b.low.Y && p.Y <= b.high.Y && p.Z >= b.low.Z && p.Z <= b.high.Z
}

func (b box) join(c box) box {
	return box{
		vec{X: min(b.low.X, c.low.X), Y: min(b.low.Y, c.low.Y), Z: min(b.low.Z, c.low.Z)},
		vec{X: max(b.high.X, c.high.X), Y: max(b.high.Y, c.high.Y), Z: max(b.high.Z, c.high.Z)},
	}
}

func (b box) widened(by vec) box { return box{b.low.Sub(by), b.high.Add(by)} }
func (b box) centre() vec        { return b.low.Add(b.high).Times(0.5) }
func (b box) size() vec          { return b.high.Sub(b.low) }

func (b *box) meets(c *box) bool {
	return b.low.X <= c.high.X && c.low.X <= b.high.X && b.low.Y <= c.high.Y && c.low.Y <= b.high.Y && b.low.Z <= c.high.Z && c.low.Z <= b.high.Z
}
