package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"cgnscheck/internal/testsupport/treetext"
)

// Steps are counted, so a check whose cost is quadratic in the number of nodes
// ends in check/too-costly here, and the findings wanted are lost.
func TestManySiblingsStayWithinTheSteps(t *testing.T) {
	const many = 6000
	root := loadTree(t, "hexes")
	var underBase, underZone, conditions []string
	for i := range many {
		underBase = append(underBase, fmt.Sprintf("Family%d Family_t", i))
		conditions = append(conditions, fmt.Sprintf(`Patch%d BC_t "BCWall"`, i), fmt.Sprintf(`  FamilyName _t "Absent%d"`, i),
			`  GridLocation _t "CellCenter"`, fmt.Sprintf("  PointRange IndexRange_t I4[1,2] %d ...", 20+2*i))
		underZone = append(underZone,
			fmt.Sprintf("Face%d Elements_t I4 7 0", i), fmt.Sprintf("  ElementRange IndexRange_t I4[2] %d ...", 20+2*i),
			"  ElementConnectivity DataArray_t I4 1 4 5 2",
			fmt.Sprintf("Region%d ZoneSubRegion_t I4 2", i), fmt.Sprintf(`  BCRegionName Descriptor_t "Patch%d"`, i))
	}
	for path, lines := range map[string][]string{"/Base": underBase, "/Base/Zone": underZone, "/Base/Zone/ZoneBC": conditions} {
		if err := treetext.Add(treetext.Find(root, path), lines); err != nil {
			t.Fatal(err)
		}
	}
	config := standard(t)
	config.Quick = true
	counts := map[string]int{}
	for _, f := range check(t, root, config) {
		if counts[f.Rule] += f.Count; strings.Contains(f.Message, "cannot be made") {
			t.Fatal(show(f))
		}
	}
	for _, rule := range []string{"family/unknown", "elements/gap", "bc/cell-center"} {
		if counts[rule] != many {
			t.Errorf("%s is found %d times, want %d; all: %v", rule, counts[rule], many, counts)
		}
	}
}

// So many are sorted, and so worded, while the tree is still being bound.
func TestThousandsOfMissingChildrenAreAllCounted(t *testing.T) {
	const sections = 3000
	root := loadTree(t, "hexes")
	var lines []string
	for i := range sections {
		lines = append(lines, fmt.Sprintf("Section%d Elements_t I4 7 0", i)) // which lacks two children
	}
	if err := treetext.Add(treetext.Find(root, "/Base/Zone"), lines); err != nil {
		t.Fatal(err)
	}
	missing := 0
	for _, f := range check(t, root, standard(t)) {
		if strings.Contains(f.Message, "cannot be made") {
			t.Fatal(show(f))
		} else if f.Rule == "child/missing" {
			missing += f.Count
		}
	}
	if missing != 2*sections {
		t.Errorf("%d children are missing, want %d", missing, 2*sections)
	}
}
