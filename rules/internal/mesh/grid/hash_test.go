package grid_test

import (
	"testing"

	"cgnscheck/rules/internal/mesh/grid"
)

func TestEdgesTellAClosedSurface(t *testing.T) {
	for name, c := range map[string]struct {
		faces            [][]int32
		oriented, closed bool
	}{
		"a tetrahedron":     {[][]int32{{1, 3, 2}, {1, 2, 4}, {2, 3, 4}, {3, 1, 4}}, true, true},
		"a repeated corner": {[][]int32{{1, 3, 3, 2}, {1, 2, 4}, {2, 3, 4}, {3, 1, 4}}, true, true},
		"a turned face":     {[][]int32{{1, 2, 3}, {1, 2, 4}, {2, 3, 4}, {3, 1, 4}}, false, true},
		"a missing face":    {[][]int32{{1, 2, 4}, {2, 3, 4}, {3, 1, 4}}, false, false},
		"a cube's two ends": {[][]int32{{1, 3, 4, 2}, {5, 6, 8, 7}}, false, false},
	} {
		var sum, toggled uint64
		for _, face := range c.faces {
			directed, undirected := grid.Edges(face)
			sum, toggled = sum+directed, toggled^undirected
		}
		if (sum == 0) != c.oriented || (toggled == 0) != c.closed {
			t.Errorf("%s: the sums are %x and %x", name, sum, toggled)
		}
	}
}
