package engine_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"sync"
	"testing"

	"cgnscheck/backends/tree"
	"cgnscheck/engine"
	"cgnscheck/internal/testsupport/treetext"
	"cgnscheck/internal/work"
)

const visitsProfile = `
version: 1
rules: {house/odd: {severity: warning, summary: The name is odd.}}
types:
  Root: {rules: [visits]}
  UserDefinedData_t:
    rules: [visits]
  DataArray_t:
    rules: [visits]
  Descriptor_t:
    checks:
      - {rule: house/odd, assert: name != "Odd", unless: text == "excused", message: "under {parent.path}"}
`

// Light and heavy siblings are mixed, so that batches of every length begin and end among them.
func TestEveryNodeOfEveryBatchIsCheckedOnce(t *testing.T) {
	var lines []string
	wantOdd := map[string]int{}
	for i := range 700 {
		name, text, values := fmt.Sprint("Note", i%(1+i/30)), "plain", 1 // ever more names in a batch
		if i < 350 && i%7 == 0 || i%50 == 49 {
			name, text = "Odd", "excused"
		}
		if name == "Odd" && i%3 == 2 {
			text, wantOdd[fmt.Sprintf("/Base/Data%d/Odd", i)] = "plain", 1
		}
		if i%97 < 2 {
			values = 250_000
		}
		lines = append(lines, fmt.Sprintf("Data%d UserDefinedData_t", i),
			fmt.Sprintf("  %s Descriptor_t %q", name, text), fmt.Sprintf("  Values DataArray_t I4[%d] 1 ...", values))
	}
	root := loadTree(t, "hexes")
	if err := treetext.Add(treetext.Find(root, "/Base"), lines); err != nil {
		t.Fatal(err)
	}
	wantVisits := map[string]int{"/": 1}
	root.Walk(func(n *tree.Node) {
		if n.Label == "UserDefinedData_t" || n.Label == "DataArray_t" {
			wantVisits[n.Path()] = 1
		}
	})
	for _, jobs := range []int{1, 4} {
		var mu sync.Mutex
		visits, odd := map[string]int{}, map[string]int{}
		config := withRules(t, []*engine.Rule{{Name: "visits", Profile: visitsProfile, Run: func(p *engine.Pass) error {
			mu.Lock()
			defer mu.Unlock()
			visits[p.Node.Stored().Path()]++
			return nil
		}}}, nil)
		config.Pool = work.NewPool(jobs, 1<<30)
		for _, f := range check(t, root, config) {
			if f.Rule == "house/odd" {
				odd[f.Node.Stored().Path()] += f.Count
			}
		}
		if !maps.Equal(odd, wantOdd) {
			t.Errorf("%d jobs find the odd names %v, want %v", jobs, odd, wantOdd)
		}
		if !maps.Equal(visits, wantVisits) {
			t.Errorf("%d jobs run the Go rule on %d nodes, want once on each of %d", jobs, len(visits), len(wantVisits))
		}
	}
}

// The states of expressions are used again, and remember the value that they have read last.
func TestAValueIsReadAnewInEachRun(t *testing.T) {
	root, err := treetext.Parse("CGNSLibraryVersion _t R4 4.5\nBase CGNSBase_t I4 3 3\n  SimulationType _t\n")
	if err != nil {
		t.Fatal(err)
	}
	config := standard(t)
	for i := range 10 {
		word := []string{"TimeAccurate", "NonTimeAccurate"}[i/5]
		if err := treetext.SetValue(treetext.Find(root, "/Base/SimulationType"), []string{strconv.Quote(word)}); err != nil {
			t.Fatal(err)
		}
		if untied := slices.ContainsFunc(check(t, root, config), func(f engine.Finding) bool { return f.Rule == "time/untied" }); untied != (i < 5) {
			t.Fatalf("in run %d, with %s and no steps, time/untied is %v", i, word, untied)
		}
	}
}
