package rules

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"cgnscheck/backends/tree"
	"cgnscheck/engine"
	"cgnscheck/internal/testsupport/treetext"
)

// separateBlocks are cubes in a row, each with a condition on one side only.
func separateBlocks(t *testing.T, count int) *tree.Node {
	t.Helper()
	var text strings.Builder
	text.WriteString("CGNSLibraryVersion _t R4 4.5\nBase CGNSBase_t I4 3 3\n")
	for i := range count {
		fmt.Fprintf(&text, `  Block%d Zone_t I4[3,3] 2 2 2  1 1 1  0 0 0
    ZoneType _t "Structured"
    GridCoordinates _t
      CoordinateX DataArray_t R8[2,2,2] i %d 1
      CoordinateY DataArray_t R8[2,2,2] j 0 1
      CoordinateZ DataArray_t R8[2,2,2] k 0 1
    ZoneBC _t
      Floor BC_t "BCWall"
        PointRange IndexRange_t I4[3,2] 1 1 1  2 2 1
`, i, 3*i)
	}
	root, err := treetext.Parse(text.String())
	if err != nil {
		t.Fatal(err)
	}
	return root
}

// Each zone with bare faces asks how all zones meet, and must not list them for that.
func TestBareFacesOfManyZonesTakeNoMoreMemoryForEach(t *testing.T) {
	checker, err := engine.New(nil, All())
	if err != nil {
		t.Fatal(err)
	}
	bytesPerZone := func(zones int) uint64 {
		root := separateBlocks(t, zones)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		result, err := checker.Run(t.Context(), root, engine.Options{})
		runtime.ReadMemStats(&after)
		if err != nil {
			t.Fatal(err)
		}
		uncovered := 0
		for _, f := range result.Findings {
			if f.Rule == "boundary/uncovered" {
				uncovered += f.Count
			}
		}
		if uncovered != zones {
			t.Fatalf("%d of %d zones are uncovered", uncovered, zones)
		}
		return (after.TotalAlloc - before.TotalAlloc) / uint64(zones)
	}
	few, many := bytesPerZone(500), bytesPerZone(3000)
	if many > few+few/4 {
		t.Errorf("a zone takes %d bytes among 500, but %d among 3000", few, many)
	}
}
