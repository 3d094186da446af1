package unstructured

import (
	"math/rand/v2"
	"slices"
	"testing"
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
