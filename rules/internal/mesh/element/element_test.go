package element

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	"cgnscheck/internal/testsupport/tables"
)

var types = sync.OnceValue(func() map[string]*Type {
	byName, err := Load(tables.Decode)
	if err != nil {
		panic(err)
	}
	delete(byName, "NODE")
	return byName
})

func allTypes() []*Type {
	return slices.SortedFunc(maps.Values(types()), func(a, b *Type) int { return strings.Compare(a.Name, b.Name) })
}

// sidsFaces are the tables "Face Definition" of SIDS 3.3, F1 first: the corners, the
// nodes of the edges, and those inside the face.
var sidsFaces = map[string][]string{
	"TETRA_10": {"1 3 2 7 6 5", "1 2 4 5 9 8", "2 3 4 6 10 9", "3 1 4 7 8 10"},
	"TETRA_35": {
		"1 3 2 13 12 11 10 9 8 7 6 5 23 25 24", "1 2 4 5 6 7 17 18 19 16 15 14 26 27 28",
		"2 3 4 8 9 10 20 21 22 19 18 17 29 30 31", "3 1 4 11 12 13 14 15 16 22 21 20 32 33 34",
	},
	"PYRA_30": {
		"1 4 3 2 13 12 11 10 9 8 7 6 22 25 24 23", "1 2 5 6 7 16 17 15 14 26", "2 3 5 8 9 18 19 17 16 27",
		"3 4 5 10 11 20 21 19 18 28", "4 1 5 12 13 14 15 21 20 29",
	},
	"PYRA_55": {
		"1 4 3 2 17 16 15 14 13 12 11 10 9 8 7 6 30 37 36 35 34 33 32 31 38", "1 2 5 6 7 8 21 22 23 20 19 18 39 40 41",
		"2 3 5 9 10 11 24 25 26 23 22 21 42 43 44", "3 4 5 12 13 14 27 28 29 26 25 24 45 46 47", "4 1 5 15 16 17 18 19 20 29 28 27 48 49 50",
	},
	"PENTA_18": {"1 2 5 4 7 11 13 10 16", "2 3 6 5 8 12 14 11 17", "3 1 4 6 9 10 15 12 18", "1 3 2 9 8 7", "4 5 6 13 14 15"},
	"PENTA_40": {
		"1 2 5 4 7 8 15 16 20 19 14 13 26 27 28 29", "2 3 6 5 9 10 17 18 22 21 16 15 30 31 32 33",
		"3 1 4 6 11 12 13 14 24 23 18 17 34 35 36 37", "1 3 2 12 11 10 9 8 7 25", "4 5 6 19 20 21 22 23 24 38",
	},
	"PENTA_75": {
		"1 2 5 4 7 8 9 19 20 21 27 26 25 18 17 16 37 38 39 40 41 42 43 44 45", "2 3 6 5 10 11 12 22 23 24 30 29 28 21 20 19 46 47 48 49 50 51 52 53 54",
		"3 1 4 6 13 14 15 16 17 18 33 32 31 24 23 22 55 56 57 58 59 60 61 62 63",
		"1 3 2 15 14 13 12 11 10 9 8 7 34 36 35", "4 5 6 25 26 27 28 29 30 31 32 33 64 65 66",
	},
	"HEXA_64": {
		"1 4 3 2 16 15 14 13 12 11 10 9 33 36 35 34", "1 2 6 5 9 10 19 20 26 25 18 17 37 38 39 40", "2 3 7 6 11 12 21 22 28 27 20 19 41 42 43 44",
		"3 4 8 7 13 14 23 24 30 29 22 21 45 46 47 48", "1 5 8 4 17 18 32 31 24 23 15 16 50 51 52 49", "5 6 7 8 25 26 27 28 29 30 31 32 53 54 55 56",
	},
	"HEXA_125": {
		"1 4 3 2 20 19 18 17 16 15 14 13 12 11 10 9 45 52 51 50 49 48 47 46 53", "1 2 6 5 9 10 11 24 25 26 35 34 33 23 22 21 54 55 56 57 58 59 60 61 62",
		"2 3 7 6 12 13 14 27 28 29 38 37 36 26 25 24 63 64 65 66 67 68 69 70 71", "3 4 8 7 15 16 17 30 31 32 41 40 39 29 28 27 72 73 74 75 76 77 78 79 80",
		"1 5 8 4 21 22 23 44 43 42 32 31 30 18 19 20 83 84 85 86 87 88 81 82 89", "5 6 7 8 33 34 35 36 37 38 39 40 41 42 43 44 90 91 92 93 94 95 96 97 98",
	},
}

// A face of a cell is a face element, laid between the corners that shapes.yaml gives.
func TestFacesAreThoseOfTheStandard(t *testing.T) {
	for name, want := range sidsFaces {
		cell, got := types()[name], []string{}
		for _, side := range cell.Sides {
			face := types()[fmt.Sprint("QUAD_", (cell.Order+1)*(cell.Order+1))]
			if len(side) == 3 {
				face = types()[fmt.Sprint("TRI_", (cell.Order+1)*(cell.Order+2)/2)]
			}
			first, second, last := cell.Positions[side[0]], cell.Positions[side[1]], cell.Positions[side[len(side)-1]]
			var nodes []int
			for _, in := range face.Positions {
				var at Position
				for axis := range at {
					at[axis] = first[axis] + (in[0]*(second[axis]-first[axis])+in[1]*(last[axis]-first[axis]))/cell.Order
				}
				nodes = append(nodes, slices.Index(cell.Positions, at)+1)
			}
			got = append(got, strings.Trim(fmt.Sprint(nodes), "[]"))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s has the faces\n%q, want\n%q", name, got, want)
		}
	}
}

func TestWeightsLeadToTheirNodes(t *testing.T) {
	for _, typ := range allTypes() {
		nodes := regular(typ)
		for _, shared := range typ.SharedNodes() {
			sum, total := Vector{}, 0
			for _, w := range shared.Weights {
				sum, total = sum.Add(nodes[w.Corner].Times(float64(w.Share))), total+w.Share
			}
			if total != typ.Order*typ.Order || sum.Times(1/float64(total)).Sub(nodes[shared.Node]).Squared() > 1e-20 {
				t.Errorf("%s: %+v", typ.Name, shared)
			}
		}
	}
	if got := len(types()["HEXA_125"].SharedNodes()); got != 98-8 {
		t.Errorf("HEXA_125 shares %d nodes", got)
	}
}

func TestOrdersArePermutations(t *testing.T) {
	for _, typ := range allTypes() {
		for _, order := range append([]NodeOrder{{"mirror", typ.Mirror()}}, typ.Orders()...) {
			if !slices.Equal(slices.Sorted(slices.Values(order.Permutation)), typ.Permutation("the standard")) {
				t.Errorf("%s in the order %s: %v", typ.Name, order.Name, order.Permutation)
			}
		}
	}
	want := []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 16, 17, 18, 19, 12, 13, 14, 15, 24, 22, 21, 23, 20, 25, 26}
	if got := types()["HEXA_27"].Permutation("VTK"); !slices.Equal(got, want) {
		t.Errorf("HEXA_27 for VTK: %v", got)
	}
	if got := fmt.Sprint(types()["TRI_9"].Edges, types()["BAR_3"].Edges); got != "[[0 3 4 1] [1 5 6 2] [0 8 7 2]] [[0 2 1]]" {
		t.Errorf("edges: %v", got)
	}
}
