package element

import (
	"math"

	"cgnscheck/rules/internal/mesh/buffer"
)

// jacobian is that of one cell. It keeps its memory from one cell to the next.
//
// A surface gets its unit normal as a third column, and a line two such, so that
// all cells are judged as solids are.
type jacobian struct {
	*basis
	// controls has the distinct control vectors of each column, and mean their means.
	controls [3][]Vector
	mean     frame
	// The rest is scratch for determinant.
	factors      [3][]Vector
	normals      []Vector
	coefficients []float64
}

// set takes the nodes of a cell, less its first.
func (j *jacobian) set(b *basis, nodes []Vector, dimension, space int) {
	j.basis = b
	for along := range dimension {
		sums := b.columns[along].sums
		controls, total := buffer.Sized(j.controls[along], len(sums)), Vector{}
		for i, terms := range sums {
			var sum Vector
			for _, t := range terms {
				sum = sum.Add(nodes[t.node].Times(t.weight))
			}
			controls[i], total = sum, total.Add(sum)
		}
		j.controls[along], j.mean[along] = controls, total.Times(1/float64(len(sums)))
	}
	switch dimension {
	case 3:
		return
	case space:
		copy(j.mean[dimension:], []Vector{{X: 1}, {Y: 1}, {Z: 1}}[dimension:])
	case 2:
		j.mean[2] = j.surfaceNormal()
	default:
		j.mean[1], j.mean[2] = j.lineNormals()
	}
	for along := dimension; along < 3; along++ {
		j.controls[along] = append(j.controls[along][:0], j.mean[along])
	}
}

// cancelled is the share of the largest normal at a corner below which the mean has no direction.
const cancelled = 0.25

// surfaceNormal is the mean normal, unless the normals at the corners nearly cancel, as in
// a bow tie. What is left of them is then only the warp, along which the cell looks sound.
func (j *jacobian) surfaceNormal() Vector {
	mean, largest := j.mean[0].Cross(j.mean[1]), Vector{}
	for corner := range 4 {
		if n := j.at(0, corner).Cross(j.at(1, corner)); n.Squared() > largest.Squared() {
			largest = n
		}
	}
	if mean.Norm() < cancelled*largest.Norm() {
		return largest.Unit().Times(math.Copysign(1, largest.Dot(mean)))
	}
	return mean.Unit()
}

func (j *jacobian) lineNormals() (first, second Vector) {
	const closed = 1e-3 // a line that comes back to its start has no mean direction
	tangent := j.mean[0]
	if start := j.at(0, 0); tangent.Norm() < closed*start.Norm() {
		tangent = start
	}
	if first = tangent.Cross(Vector{Z: 1}).Unit(); first == (Vector{}) {
		first = Vector{X: 1}
	}
	return first, tangent.Cross(first).Unit()
}

// at is a column at a corner of the cube.
func (j *jacobian) at(along, corner int) Vector {
	c := &j.columns[along]
	return j.controls[along][c.sumOf[c.corner(corner)]]
}

// lowerBound is a value, of either sign, that the determinant stays beyond in the
// whole cell, or 0 if the columns vary too much to tell.
func (j *jacobian) lowerBound() float64 {
	c := j.mean.cofactors()
	var deviations frame
	for along, controls := range j.controls {
		var most Vector
		for _, control := range controls {
			most = most.larger(inFrame(&c, control.Sub(j.mean[along])))
		}
		deviations[along] = most
	}
	return ostrowski(c[0].Dot(j.mean[0]), &deviations)
}

// roughness says how much the columns vary.
func (j *jacobian) roughness() (sum float64) {
	for along, controls := range j.controls {
		for _, control := range controls {
			sum += control.Sub(j.mean[along]).Squared() / float64(len(controls))
		}
	}
	return sum
}

// determinant multiplies the columns out. Bézier polynomials multiply as ordinary
// ones do, once each coefficient is taken times its binomial factor.
func (j *jacobian) determinant() bezier {
	for along := range j.columns {
		c := &j.columns[along]
		j.factors[along] = buffer.Sized(j.factors[along], len(c.sumOf))
		for i, sum := range c.sumOf {
			j.factors[along][i] = j.controls[along][sum].Times(c.binomials[i])
		}
	}
	j.normals, j.coefficients = buffer.Sized(j.normals, j.normal.size()), buffer.Sized(j.coefficients, len(j.binomials))
	clear(j.normals)
	clear(j.coefficients)
	for i, a := range j.factors[0] {
		to := j.normals[j.inNormal[0][i]:]
		for k, offset := range j.inNormal[1] {
			to[offset] = to[offset].Add(a.Cross(j.factors[1][k]))
		}
	}
	for i, normal := range j.normals {
		to := j.coefficients[j.inJacobian[0][i]:]
		for k, offset := range j.inJacobian[1] {
			to[offset] += normal.Dot(j.factors[2][k])
		}
	}
	for i, binomial := range j.binomials {
		j.coefficients[i] /= binomial
	}
	return bezier{j.jacobian, j.coefficients}
}

// centre is the value of the determinant in the middle of the cube.
func (j *jacobian) centre() float64 {
	d := j.jacobian
	return math.Ldexp(innerProduct(j.coefficients, j.binomials), -d[0]-d[1]-d[2])
}

// noise gives how far the mean of the determinant, and how far any of its values,
// can move if each coordinate is off by half of its spacing.
func (j *jacobian) noise(spacing Vector) (ofMean, anywhere float64) {
	for corner := range 8 {
		at, sum := frame{j.at(0, corner), j.at(1, corner), j.at(2, corner)}, 0.0
		for along, cofactor := range at.cofactors() {
			effect := cofactor.Abs().Dot(spacing)
			ofMean, sum = ofMean+j.columns[along].meanGain*effect/8, sum+j.columns[along].gain*effect
		}
		anywhere = max(anywhere, sum)
	}
	return ofMean, anywhere
}
