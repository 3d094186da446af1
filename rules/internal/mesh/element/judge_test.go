package element

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cgnscheck/internal/testsupport/tables"
)

const single, double = 0x1p-23, 0x1p-52

func vectors(nodes [][3]float64) (all []Vector) {
	for _, x := range nodes {
		all = append(all, Vector{x[0], x[1], x[2]})
	}
	return all
}

func regular(t *Type) []Vector { return vectors(t.referenceNodes(nil)) }

func verdictOn(t *Type, nodes []Vector) Verdict {
	return NewJudge(t.Dimension, double).Cell(t, slices.Clone(nodes))
}

// shaken moves the nodes at random, so far that about half of the cells are tangled.
func shaken(t *Type, random *rand.Rand) []Vector {
	nodes, reach := regular(t), random.Float64()*3/math.Pow(float64(t.Order), 2.5)
	if t.simplex() > 0 || t.pyramid() {
		reach /= 2
	} else if t.Dimension == 1 {
		reach *= 3
	}
	for i := range nodes {
		var move [3]float64
		for axis := range t.Dimension {
			move[axis] = reach * (2*random.Float64() - 1)
		}
		nodes[i] = nodes[i].Add(Vector{move[0], move[1], move[2]})
	}
	return nodes
}

// sampler gives the lowest and highest Jacobian on a lattice, straight from the monomials.
func sampler(t *Type, steps int) func(nodes []Vector) (lowest, highest float64) {
	reference, lattice := t.referenceNodes(nil), degrees{}
	for axis := range t.Dimension {
		lattice[axis] = steps
	}
	monomials := t.monomials(reference, t.hollow())
	slopes := newMatrix(t.Nodes, 3*lattice.size(), func(m, column int) float64 {
		at, share := lattice.index(column/3), (1-1e-9)/float64(steps)
		cube := [3]float64{float64(at[0]) * share, float64(at[1]) * share, float64(at[2]) * share}
		return monomials[m].derivativeAt(t.reference(t.collapse(cube)), column%3)
	})
	newMatrix(t.Nodes, t.Nodes, func(m, node int) float64 { return monomials[m].at(reference[node]) }).solve(slopes)
	return func(nodes []Vector) (lowest, highest float64) {
		lowest, highest = math.Inf(1), math.Inf(-1)
		for sample := range lattice.size() {
			f := frame{{X: 1}, {Y: 1}, {Z: 1}}
			for along := range t.Dimension {
				f[along] = Vector{}
				for node, p := range nodes {
					f[along] = f[along].Add(p.Times(slopes[node][3*sample+along]))
				}
			}
			value := f[0].Cross(f[1]).Dot(f[2])
			lowest, highest = min(lowest, value), max(highest, value)
		}
		return lowest, highest
	}
}

// agreement counts cells by whether their Jacobian is positive throughout.
type agreement struct{ valid, tangled int }

// check takes the lowest Jacobian over the highest. Within margin of 0, it does not count.
func (a *agreement) check(t *testing.T, typ *Type, nodes []Vector, ratio, margin float64) {
	t.Helper()
	if typ.Order == 1 {
		margin = max(margin, linearSlack)
	}
	if math.Abs(ratio) < margin {
		return
	}
	if got := verdictOn(typ, nodes); (got != Sound) != (ratio < 0) {
		t.Errorf("%s with the ratio %g has the verdict %d: %v", typ.Name, ratio, got, nodes)
	}
	if ratio < 0 {
		a.tangled++
	} else {
		a.valid++
	}
}

func (a *agreement) wantBoth(t *testing.T, typ *Type, cells int) {
	t.Helper()
	if affine := typ.Nodes == typ.Dimension+1; a.valid < cells/20 || a.tangled < cells/20 && !affine {
		t.Errorf("%s: only %+v", typ.Name, *a)
	}
}

func TestAgainstDenseSampling(t *testing.T) {
	const cells = 60
	for _, typ := range allTypes() {
		var count agreement
		random, sample := rand.New(rand.NewPCG(1, uint64(typ.Nodes))), sampler(typ, min(3*typ.Order+1, 10)*(4-typ.Dimension))
		for range cells {
			nodes := shaken(typ, random)
			lowest, highest := sample(nodes)
			// A lattice proves a negative value, but may miss the lowest.
			margin := 1e-4
			if lowest > 0 {
				margin = 0.05
			}
			count.check(t, typ, nodes, lowest/max(highest, -lowest), margin)
		}
		count.wantBoth(t, typ, cells)
	}
}

func permuted(nodes []Vector, order []int) (result []Vector) {
	for _, i := range order {
		result = append(result, nodes[i])
	}
	return result
}

func mapped(nodes []Vector, f func(Vector) Vector) (result []Vector) {
	for _, p := range nodes {
		result = append(result, f(p))
	}
	return result
}

func TestEveryType(t *testing.T) {
	for _, typ := range allTypes() {
		nodes := regular(typ)
		for name, c := range map[string]struct {
			nodes []Vector
			want  Verdict
		}{
			"regular":  {nodes, Sound},
			"mirrored": {permuted(nodes, typ.Mirror()), Negative},
			"thin":     {mapped(nodes, func(p Vector) Vector { return Vector{1000 + 1e-7*p.X + p.Y, p.Y, p.Z} }), Sound},
			"bent":     {mapped(nodes, func(p Vector) Vector { return Vector{p.X + 0.1*p.Y*p.Y, p.Y + 0.1*p.Z*p.X, p.Z} }), Sound},
			"flat":     {mapped(nodes, func(p Vector) Vector { return Vector{5 + p.Y/3 - p.Z/7, p.Y, p.Z} }), Flat},
			"NaN":      {append(slices.Clone(nodes[1:]), Vector{X: math.NaN()}), Unmeasured},
		} {
			if got := verdictOn(typ, c.nodes); got != c.want {
				t.Errorf("%s, %s: got %d, want %d", typ.Name, name, got, c.want)
			}
		}
		tilted := mapped(nodes, func(p Vector) Vector { return Vector{-p.X, p.Z + p.X, -p.Y} })
		if got := NewJudge(3, single).Cell(typ, tilted); got != Sound && typ.Dimension < 3 {
			t.Errorf("%s in space: got %d", typ.Name, got)
		}
	}
}

func TestVolumeAndRangeOfTheJacobian(t *testing.T) {
	volumes := map[string]float64{"BAR": 2, "TRI": 0.5, "QUAD": 4, "TETRA": 1.0 / 6, "PYRA": 4.0 / 3, "PENTA": 1, "HEXA": 8}
	centres := map[string]float64{"TRI": 1.0 / 3, "TETRA": 0.25, "PENTA": 1.0 / 3}
	for _, typ := range allTypes() {
		if typ.Order == 1 || typ.hollow() {
			continue
		}
		// The Jacobian is 1 + x/2.
		nodes := mapped(regular(typ), func(p Vector) Vector { return Vector{p.X + p.X*p.X/4, p.Y, p.Z} })
		volume, lowest, highest := NewJudge(typ.Dimension, double).MeasureCurved(typ, nodes)
		wantLowest := 1.0 / 3
		if typ.simplex() > 0 {
			wantLowest = 2.0 / 3
		}
		if want := volumes[typ.Shape] * (1 + centres[typ.Shape]/2); math.Abs(volume-want) > 1e-9 || math.Abs(lowest-wantLowest) > 1e-3 || highest != 1 {
			t.Errorf("%s: got the volume %g for %g, and %g to %g", typ.Name, volume, want, lowest, highest)
		}
	}
}

func TestNodesMayLieAtTheCentroidsOfTheStandard(t *testing.T) {
	var centroids []nodesRow
	if err := tables.Decode("NodeCentroids", &centroids); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"TRI_15", "TETRA_34", "TETRA_35", "PYRA_50", "PYRA_55", "PENTA_66", "PENTA_75"} {
		typ := types()[name]
		nodes := vectors(typ.referenceNodes(typ.rowOf(centroids).Centroids))
		if lowest, _ := sampler(typ, 4)(nodes); lowest >= 0 || verdictOn(typ, nodes) != Sound {
			t.Errorf("%s: the verdict is %d, and the Jacobian of evenly spaced nodes falls to %g", name, verdictOn(typ, nodes), lowest)
		}
	}
}

func TestAThinCurvedLayerOfAnyCurvedTypeIsSound(t *testing.T) {
	for _, typ := range allTypes() {
		if typ.Order == 1 || typ.Dimension == 1 {
			continue
		}
		// The Jacobian is the same everywhere.
		nodes := mapped(regular(typ), func(p Vector) Vector {
			along := p.X + p.Y + p.Z
			return Vector{along, p.Y/1000 + along*along/10, p.Z}
		})
		if got := verdictOn(typ, nodes); got != Sound {
			t.Errorf("%s: got %d", typ.Name, got)
		}
	}
}

func TestTheQuickTestsChangeNoVerdict(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for _, typ := range allTypes() {
		for range 4000 / typ.Nodes / typ.Order {
			squeeze, offset := math.Pow(10, -9*random.Float64()), math.Pow(10, 3*random.Float64())
			nodes := mapped(shaken(typ, random), func(p Vector) Vector { return Vector{offset + squeeze*p.X + p.Y, p.Y, p.Z} })
			j := NewJudge(typ.Dimension+random.IntN(4-typ.Dimension), single)
			got, origin := j.Cell(typ, slices.Clone(nodes)), nodes[0]
			nodes = mapped(nodes, func(p Vector) Vector { return p.Sub(origin) })
			j.jacobian.set(typ.bases()[0], nodes, typ.Dimension, j.space)
			if want := j.byDeterminant(typ, j.spacing(nodes, origin)); got != want {
				t.Fatalf("%s: got %d, want %d for %v", typ.Name, got, want, nodes)
			}
		}
	}
}

func TestLinearCells(t *testing.T) {
	cube := []Vector{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}}
	prism := permuted(cube, []int{0, 1, 3, 4, 5, 7})
	moved := func(moves map[int]Vector) []Vector {
		nodes := slices.Clone(cube)
		for i, p := range moves {
			nodes[i] = p
		}
		return nodes
	}
	dart := moved(map[int]Vector{2: {0.3, 0.3, 0}, 6: {0.3, 0.3, 1}})
	for name, c := range map[string]struct {
		typ   string
		nodes []Vector
		want  Verdict
	}{
		"a corner pushed in":         {"HEXA_8", moved(map[int]Vector{6: {0.4, 0.4, 0.4}}), Concave},
		"an edge pushed in":          {"HEXA_8", dart, Concave},
		"that, mirrored":             {"HEXA_8", permuted(dart, types()["HEXA_8"].Mirror()), Concave | Negative},
		"a dart":                     {"QUAD_4", dart[:4], Concave},
		"a pyramid on a dart":        {"PYRA_5", dart[:5], Concave},
		"an edge runs backwards":     {"HEXA_8", moved(map[int]Vector{0: {1.3, 0, 0}}), Twisted},
		"an edge is collapsed":       {"HEXA_8", moved(map[int]Vector{0: {1, 0, 0}}), Sound},
		"an edge is roughly so":      {"HEXA_8", moved(map[int]Vector{0: {1.001, 0, 0}}), Sound},
		"a hexahedron for a pyramid": {"HEXA_8", permuted(cube, []int{0, 1, 2, 3, 4, 4, 4, 4}), Sound},
		"lattice order":              {"HEXA_8", permuted(cube, []int{0, 1, 3, 2, 4, 5, 7, 6}), Twisted},
		"the top is half turned":     {"HEXA_8", permuted(cube, []int{0, 1, 2, 3, 6, 7, 4, 5}), Twisted},
		"a bow tie":                  {"QUAD_4", permuted(cube, []int{0, 1, 3, 2}), Twisted},
		"a prism in pairs":           {"PENTA_6", permuted(prism, []int{0, 3, 1, 4, 2, 5}), Twisted},
		"the top runs the other way": {"PENTA_6", permuted(prism, []int{0, 1, 2, 3, 5, 4}), Twisted},
	} {
		if got := verdictOn(types()[c.typ], c.nodes); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
	if got := NewJudge(3, double).Cell(types()["QUAD_4"], permuted(cube, []int{0, 1, 7, 6})); got != Twisted {
		t.Errorf("a bow tie in space: got %d", got)
	}
	for name, c := range map[string]struct {
		nodes []Vector
		want  Verdict
	}{
		"a warped bow tie":   {[]Vector{{0, 0, 0}, {1, 0, 0.1}, {0, 1, 0.1}, {1, 1, 0}}, Twisted},
		"a very warped cell": {[]Vector{{0, 0, 0}, {1, 0, 1}, {1, 1, 0}, {0, 1, 1}}, Sound},
		"a thin dart":        {[]Vector{{0, 0, 0}, {1, 0, 0}, {0.05, 0.05, 0}, {0, 1, 0}}, Concave},
	} {
		if got := NewJudge(3, double).Cell(types()["QUAD_4"], c.nodes); got != c.want {
			t.Errorf("%s in space: got %d, want %d", name, got, c.want)
		}
	}
}

func TestACellMayBeAsThinAsTheSpacingOfItsCoordinates(t *testing.T) {
	for _, name := range []string{"HEXA_8", "PENTA_6"} {
		typ, wall := types()[name], float32(1000)
		nodes := mapped(regular(typ), func(p Vector) Vector {
			return Vector{p.X, p.Y, float64(math.Nextafter32(wall, wall+float32(p.Z+1)))}
		})
		if got := NewJudge(3, single).Cell(typ, nodes); got != Sound {
			t.Errorf("%s: got %d", name, got)
		}
	}
}

func BenchmarkCells(b *testing.B) {
	for _, name := range []string{"QUAD_4", "TETRA_4", "PENTA_6", "HEXA_8", "TETRA_10", "HEXA_27", "TETRA_35", "HEXA_125"} {
		typ, random := types()[name], rand.New(rand.NewPCG(3, 0))
		for _, kind := range []string{"regular", "shaken"} {
			var points []Vector
			var entries []int32
			verdicts, j := make([]Verdict, 100), NewJudge(typ.Dimension, double)
			for range verdicts {
				nodes := regular(typ)
				if kind == "shaken" {
					nodes = shaken(typ, random)
				}
				for _, p := range nodes {
					points, entries = append(points, p), append(entries, int32(len(entries)))
				}
			}
			b.Run(name+"/"+kind, func(b *testing.B) {
				for b.Loop() {
					j.Cells(typ, entries, typ.Nodes, points, verdicts)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(verdicts)), "ns/cell")
			})
		}
	}
}

func TestQuickBoundsAreBelowTheJacobian(t *testing.T) {
	// The bounds are for edges of length 1, and those of the reference cube have 2.
	for name, scale := range map[string]float64{"HEXA_8": 8, "TETRA_10": 1} {
		typ, bounded, random := types()[name], [2]int{}, rand.New(rand.NewPCG(4, 0))
		sample, inOrder := sampler(typ, 4), new(Judge).inOrder(typ.Nodes)
		for trial := range 6000 {
			nodes, share, shear, height := shaken(typ, random), random.Float64()*random.Float64(), 3*random.Float64(), 0.01
			if trial%2 == 0 { // the first tests are passed only by cells that are not thin
				shear, height = 0, 1
			}
			for i, p := range regular(typ) {
				p = p.Add(nodes[i].Sub(p).Times(share))
				nodes[i] = Vector{p.X + shear*p.Y, p.Y, p.Z * height}
			}
			bound, _ := typ.quick(nodes, inOrder, 3)
			if lowest, _ := sample(nodes); bound > 0 && bound > scale*lowest*(1+1e-9) {
				t.Fatalf("%s: the bound is %g, but the Jacobian gets to %g in %v", name, bound, lowest, nodes)
			} else if bound > 0 {
				bounded[trial%2]++
			}
		}
		if min(bounded[0], bounded[1]) < 1000 {
			t.Errorf("%s: only %d thick and %d thin cells have a bound", name, bounded[0], bounded[1])
		}
	}
}

// Random cells never bend all the edges at a corner in the worst way.
func TestQuickBoundHoldsWhereBendsAddUp(t *testing.T) {
	typ := types()["TETRA_10"]
	sample, inOrder := sampler(typ, 4), new(Judge).inOrder(typ.Nodes)
	for signs := range 32 {
		by := func(bit int) float64 { return 0.01 * float64(1-2*(signs>>bit&1)) }
		nodes := regular(typ)
		nodes[4] = nodes[4].Add(Vector{by(0), by(1), by(2)}.Times(1 / math.Sqrt(3)))
		nodes[5].Y += by(3)
		nodes[8].Z += by(4)
		bound, _ := typ.quick(nodes, inOrder, 3)
		if lowest, _ := sample(nodes); bound <= 0 || bound > lowest {
			t.Errorf("the bound is %g, and the Jacobian gets to %g in %v", bound, lowest, nodes)
		}
	}
}
