package element

import (
	"math"
	"slices"

	"cgnscheck/rules/internal/mesh/buffer"
)

// Verdict is what is wrong with the shape of a cell. Negative and Concave may come
// together; each of the others comes alone.
type Verdict uint8

// Sound is the verdict on a cell whose Jacobian is positive throughout.
const Sound Verdict = 0

const (
	// Negative is the mirror image of a sound cell. A line or a surface in a space
	// of more dimensions is never that.
	Negative Verdict = 1 << iota
	// Concave is a linear cell whose Jacobian changes sign only near a corner or an edge.
	Concave
	// Twisted is any other cell in which it changes sign.
	Twisted
	// Flat is a cell whose size the stored precision cannot tell from 0.
	Flat
	// Unmeasured is a cell with a coordinate that is not finite, or that overflows.
	Unmeasured
)

// OwnRounding is the relative error that computing with doubles adds.
const OwnRounding = 0x1p-49

// Judge judges the cells of one grid, for one goroutine.
type Judge struct {
	space   int
	epsilon float64
	// noise is the square of what rounding may do to a Jacobian, relative to its scale.
	noise float64

	nodes    []Vector
	counting []int32
	jacobian jacobian
	search   search
}

// NewJudge takes the PhysicalDimension, and the relative precision of the coordinates.
func NewJudge(space int, epsilon float64) *Judge {
	return &Judge{space: space, epsilon: epsilon, noise: 32 * (epsilon + OwnRounding) * (epsilon + OwnRounding)}
}

// Cells judges as many cells as there are verdicts. Node k of cell i is
// points[entries[i*stride+k]]. It reports whether all are Sound.
func (j *Judge) Cells(t *Type, entries []int32, stride int, points []Vector, verdicts []Verdict) (sound bool) {
	clear(verdicts)
	sound = true
	for i := 0; i < len(verdicts); i++ {
		if t.Nodes == 4 && t.Dimension == 3 {
			if i += j.soundTetrahedra(entries[i*stride:], stride, points, len(verdicts)-i); i == len(verdicts) {
				break
			}
		}
		nodes := entries[i*stride:][:t.Nodes]
		if t.quick != nil {
			if bound, size := t.quick(points, nodes, j.space); j.clearly(t, bound, size, points[nodes[0]]) {
				if bound < 0 {
					verdicts[i], sound = Negative, false
				}
				continue
			}
		}
		verdicts[i] = j.thoroughly(t, points, nodes)
		sound = sound && verdicts[i] == Sound
	}
	return sound
}

// soundTetrahedra counts the first cells that are clearly sound. It is quickTetrahedron and
// clearly without the calls, which take as long as they do.
func (j *Judge) soundTetrahedra(entries []int32, stride int, points []Vector, most int) int {
	for i := range most {
		n := (*[4]int32)(entries[i*stride:])
		at := points[n[0]]
		a, b, c := points[n[1]].Sub(at), points[n[2]].Sub(at), points[n[3]].Sub(at)
		volume, size := a.Cross(b).Dot(c), a.Squared()+b.Squared()+c.Squared()
		if !(volume > 0 && volume*volume > j.noise*(at.Squared()+size)*(size*size)) {
			return i
		}
	}
	return most
}

// Cell judges one cell of at least one dimension.
func (j *Judge) Cell(t *Type, nodes []Vector) Verdict {
	var verdict [1]Verdict
	j.Cells(t, j.inOrder(len(nodes)), 0, nodes, verdict[:])
	return verdict[0]
}

// inOrder gives the entries of a cell whose points are its nodes: 0 to n-1.
func (j *Judge) inOrder(n int) []int32 {
	for len(j.counting) < n {
		j.counting = append(j.counting, int32(len(j.counting)))
	}
	return j.counting[:n]
}

// clearly reports whether a bound on the Jacobian is beyond all that rounding could
// make of it. size is the sum of the squares of the columns.
func (j *Judge) clearly(t *Type, bound, size float64, at Vector) bool {
	noise := j.noise * (at.Squared() + size)
	switch t.Dimension {
	case 3:
		noise *= size * size
	case 2:
		noise *= size
	}
	return bound*bound > noise
}

func signOf(value float64) Verdict {
	if value < 0 {
		return Negative
	}
	return Sound
}

// thoroughly gives a twisted cell a second chance if its type has another mapping,
// and the cell seems meant for that.
func (j *Judge) thoroughly(t *Type, points []Vector, entries []int32) Verdict {
	j.nodes = buffer.Sized(j.nodes, len(entries))
	nodes, origin, bases := j.nodes, points[entries[0]], t.bases()
	for i, entry := range entries {
		nodes[i] = points[entry].Sub(origin)
	}
	j.jacobian.set(bases[0], nodes, t.Dimension, j.space)
	verdict := j.byJacobian(t, nodes, origin)
	if verdict != Twisted || len(bases) == 1 {
		return verdict
	}
	roughness := j.jacobian.roughness()
	j.jacobian.set(bases[1], nodes, t.Dimension, j.space)
	if bases[1].quadratic && j.nearlyUniform() || !bases[1].quadratic && j.jacobian.roughness() < roughness {
		return j.byJacobian(t, nodes, origin)
	}
	j.jacobian.set(bases[0], nodes, t.Dimension, j.space)
	return Twisted
}

// nearlyUniform reports whether the Jacobian stays above half of its mean. That is
// so for a smooth cell, and next to never by chance.
func (j *Judge) nearlyUniform() bool {
	d := j.jacobian.determinant()
	mean := d.mean()
	scale(d.coefficients, 1/mean)
	return mean != 0 && !j.search.dipsBelow(d, 0.5)
}

func (j *Judge) byJacobian(t *Type, nodes []Vector, origin Vector) Verdict {
	size := 0.0
	for _, column := range j.jacobian.mean[:t.Dimension] {
		size += 4 * column.Squared() // no column strays by more than its mean
	}
	if bound := j.jacobian.lowerBound(); j.clearly(t, bound, size, origin) {
		return signOf(bound)
	}
	return j.byDeterminant(t, j.spacing(nodes, origin))
}

// spacing is the distance between the stored numbers near a cell, along each axis.
func (j *Judge) spacing(nodes []Vector, origin Vector) Vector {
	var reach Vector
	for _, node := range nodes {
		reach = reach.larger(node.Add(origin).Abs())
	}
	near := func(x float64) float64 {
		const exponentBits = 0x7ff << 52
		return j.epsilon*math.Float64frombits(math.Float64bits(x)&exponentBits) + OwnRounding*x
	}
	return Vector{near(reach.X), near(reach.Y), near(reach.Z)}
}

const (
	// Rounding errors are never all at their worst. With this share of it, a cell
	// that is as thin as the spacing of its coordinates is not flat.
	likelyNoise = 0.75
	// A curved cell may have a Jacobian of 0, as at a collapsed edge, give or take
	// this share of its mean.
	curvedSlack = 1e-6
	// The same for a linear cell. The points at a pole often agree only roughly.
	linearSlack = 0.01
	// The inside of a concave cell may be lower than its lowest corner by this share.
	concaveDip = 0.1
)

func (j *Judge) byDeterminant(t *Type, spacing Vector) Verdict {
	d := j.jacobian.determinant()
	mean := d.mean()
	meanNoise, noise := j.jacobian.noise(spacing)
	switch {
	case math.IsNaN(mean+noise) || math.IsInf(mean+noise, 0):
		return Unmeasured
	case math.Abs(mean) <= likelyNoise*meanNoise:
		// Positive and negative parts may cancel.
		if j.search.dipsBelow(d, -2*noise) {
			if scale(d.coefficients, -1); j.search.dipsBelow(d, -2*noise) {
				return Twisted
			}
		}
		return Flat
	}
	// From here on, values are shares of the mean.
	scale(d.coefficients, 1/mean)
	noise /= math.Abs(mean)
	verdict := signOf(mean)
	if t.Order == 1 {
		verdict |= j.linearFault(t, d, noise)
	} else if j.search.dipsBelow(d, -noise-curvedSlack) {
		verdict = Twisted
	}
	if verdict&Twisted != 0 {
		return Twisted
	}
	return verdict
}

// linearFault tells a concave corner, which solvers put up with, from a twist.
func (j *Judge) linearFault(t *Type, d bezier, noise float64) Verdict {
	var negative [8]bool // by corner of the cube
	count, corners, lowest := 0, t.Positions, math.Inf(1)
	if t.pyramid() {
		corners = corners[:4] // the apex has no Jacobian of its own
	}
	for _, at := range corners {
		value := d.coefficients[d.corner(cubeCorner(at))]
		if lowest = min(lowest, value); value < -noise-linearSlack {
			negative[cubeCorner(at)], count = true, count+1
		}
	}
	runsBackwards := func(edge []int) bool {
		from, to := cubeCorner(t.Positions[edge[0]]), cubeCorner(t.Positions[edge[1]])
		along := slices.Index([]int{1, 2, 4}, from^to)
		return negative[from] && negative[to] && along >= 0 && j.jacobian.at(along, from).Dot(j.jacobian.mean[along]) < 0
	}
	switch {
	case 2*count >= len(corners), slices.ContainsFunc(t.Edges, runsBackwards),
		j.jacobian.centre()+noise < linearSlack,
		j.search.dipsBelow(d, min(0, lowest-concaveDip)-noise):
		return Twisted
	case j.search.dipsBelow(d, -noise-linearSlack):
		return Concave
	}
	return Sound
}

// cubeCorner is the corner of the cube that goes to a corner of a linear element.
func cubeCorner(at Position) int { return at[0] | at[1]<<1 | at[2]<<2 }
