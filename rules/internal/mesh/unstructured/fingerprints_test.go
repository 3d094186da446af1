package unstructured

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cgnscheck/rules/internal/mesh/element"
)

func TestWrittenOutFacesAreThoseOfTheTable(t *testing.T) {
	types, _ := standardTypes()
	random := rand.New(rand.NewPCG(1, 0))
	for name, add := range map[string]func(*run, []hashedVertex){"TETRA_10": addTetrahedra, "HEXA_8": addHexahedra} {
		row := types.Named(name)
		r := &run{kind: row.kind(), count: 50, stride: row.Nodes + 1}
		got := make([]hashedVertex, 20) // so few that some cells name one twice
		for i := range got {
			got[i].hash = random.Uint64()
		}
		for range r.count * r.stride {
			r.places = append(r.places, random.Int32N(int32(len(got))))
		}
		want := slices.Clone(got)
		addFaces(r, want)
		if add(r, got); !slices.Equal(got, want) || want[0].balance == 0 {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestWrittenOutQuadrilateralsAreAsAnyPolygon(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	r := &run{kind: kind{dimension: 2, width: 4}, count: 200, stride: 5}
	points := make([]element.Vector, 12) // so few that some faces name one twice
	for i := range points {
		points[i] = element.Vector{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}
	}
	for range r.count * r.stride {
		place := random.Int32N(int32(len(points)))
		r.places, r.entries = append(r.places, place), append(r.entries, 1000+7*place)
	}
	got := make([]facet, r.count)
	quadrilateralFacets(got, r, points)
	for i := range got {
		var want facet
		polygonFacet(&want, r.element(i), r.elementPlaces(i), points)
		// A processor that fuses products with sums may round the two differently.
		if math.Abs(got[i].measure-want.measure) > 1e-12 || math.Abs(float64(got[i].scale-want.scale)) > 1e-5 ||
			got[i].directed != want.directed || got[i].undirected != want.undirected {
			t.Fatalf("face %v: got %v, want %v", r.element(i), got[i], want)
		}
	}
}
