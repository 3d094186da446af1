package engine_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"cgnscheck"
	"cgnscheck/backends"
	"cgnscheck/backends/tree"
	"cgnscheck/engine"
	"cgnscheck/rules"
)

// A rule of your own: no coordinate is past a bound. Its profile says where it runs,
// gives it a parameter, and words its finding.
var farPoints = &engine.Rule{
	Name: "far-points",
	Profile: `
version: 1
rules:
  house/far-points:
    severity: warning
    summary: Points lie outside the wind tunnel.
    messages:
      far: {text: "{plural(affected, 'value is', 'values are')} above {Bound}: {places}", place: "{it.value}"}
types:
  GridCoordinates_t:
    children:
      - {label: DataArray_t, name: CoordinateX, rules: [far-points], params: {Bound: "1.9"}}
`,
	Reports: []string{"house/far-points"},
	Run: func(pass *engine.Pass) error {
		in, err := engine.Inputs[struct{ Bound float64 }](pass, pass.Node)
		if err != nil {
			return err
		}
		if !pass.Valid(pass.Node) {
			pass.Skip(pass.Node)
			return nil
		}
		array := pass.Node.Stored()
		values := make([]float64, array.Len()) // a large array is better read in blocks
		if err := tree.Read(array, values, 0); err != nil {
			return err
		}
		found := engine.Diagnostic{Rule: "house/far-points", Kind: "far"}
		for i, value := range values {
			if value > in.Bound {
				if found.Affected++; len(found.Places) < 3 {
					found.Places = append(found.Places, engine.Place{Index: []int64{int64(i + 1)}, Value: value})
				}
			}
		}
		if found.Affected > 0 {
			pass.Report(found)
		}
		return nil
	},
}

// The engine checks any tree, here with the built-in Go rules and one more.
// cgnscheck.Options.Rules is the shorter way to add a rule.
func Example() {
	ctx := context.Background()
	file, err := backends.Open(ctx, "../testdata/good.cgns", backends.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = file.Close() }()

	checker, err := engine.New(nil, append(rules.All(), farPoints))
	if err != nil {
		log.Fatal(err)
	}
	result, err := checker.Run(ctx, file.Root, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range result.Findings {
		fmt.Println(f.Node.Stored().Path(), f.Severity, f.Message)
	}
	// Output:
	// /Base/Left/GridCoordinates/CoordinateX warning 36 values are above 1.9: 3 (2), 4 (3), 5 (4) and 33 more
	// /Base/Right/GridCoordinates/CoordinateX warning 60 values are above 1.9: 1 (4), 2 (5), 3 (6) and 57 more
}

// A measure gives profiles a quantity to set bounds on: here the size of each
// coordinate array, in the units of a table.
func ExampleMeasurement() {
	type unit struct {
		Name  string
		Bytes float64
	}
	sizes := &engine.Rule{
		Name: "sizes",
		Profile: `
version: 1
rules: {house/large: {severity: note, summary: The coordinates are large.}}
tables: {SizeUnits: [{name: kB, bytes: 1000}]}
types:
  GridCoordinates_t:
    checks:
      - {rule: house/large, assert: 'sum(measure("sizes")) < 1', message: 'they take {sum(measure("sizes"))} kB'}
`,
		Measure: func(pass *engine.Pass, _ func(float64) bool) (engine.Measurement, error) {
			// The table is decoded once for the file, however many grids it has.
			units, err := engine.Shared(pass, nil, "size units", func() (units []unit, err error) {
				err = pass.Table("SizeUnits", &units)
				return units, err
			})
			if err != nil {
				return engine.Measurement{}, err
			}
			m := engine.Measurement{Min: math.Inf(1)}
			arrays, _ := pass.Node.Children("DataArray_t")
			for _, array := range arrays {
				size := float64(array.Stored().Len()*int64(array.Stored().Type.Size())) / units[0].Bytes
				m.Count, m.Min, m.Max, m.Sum = m.Count+1, min(m.Min, size), max(m.Max, size), m.Sum+size
			}
			return m, nil
		},
	}
	result, err := cgnscheck.Check(context.Background(), "../testdata/good.cgns", cgnscheck.Options{Rules: []*engine.Rule{sizes}})
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range result.Findings {
		fmt.Println(f.Node, f.Severity, f.Message)
	}
	// Output:
	// /Base/Left/GridCoordinates note they take 1.44 kB
	// /Base/Right/GridCoordinates note they take 1.44 kB
}

// A repair is data too: edits of the tree, to be made in a copy. Checker.Fix makes them.
func ExampleResult_Repairs() {
	ctx := context.Background()
	file, err := backends.Open(ctx, "../testdata/broken.cgns", backends.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = file.Close() }()

	checker, err := engine.New(nil, rules.All())
	if err != nil {
		log.Fatal(err)
	}
	result, err := checker.Run(ctx, file.Root, engine.Options{Exhaustive: true})
	if err != nil {
		log.Fatal(err)
	}
	repairs, err := result.Repairs()
	if err != nil {
		log.Fatal(err)
	}
	for _, repair := range repairs {
		fmt.Println(repair.Rule, repair.Edits[0].Node.Path(), "unsafe:", repair.Unsafe)
	}
	// Output:
	// array/shape /Base/Left/GridCoordinates/CoordinateX unsafe: true
	// family/unknown /Base/Left/ZoneBC/JMin/FamilyName unsafe: true
	// range/outside /Base/Right/ZoneBC/KMax/PointRange unsafe: false
}

func ExampleEngine_Catalogue() {
	checker, err := engine.New(nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, rule := range checker.Catalogue() {
		if rule.ID == "family/unknown" {
			fmt.Println(rule.Severity, rule.SIDS, rule.Repair)
		}
	}
	// Output: warning 6.2.1 unsafe
}
