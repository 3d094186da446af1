package cgnscheck_test

import (
	"context"
	"fmt"
	"log"

	"cgnscheck"
)

func ExampleCheck() {
	result, err := cgnscheck.Check(context.Background(), "testdata/broken.cgns", cgnscheck.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range result.Findings {
		if f.Severity != cgnscheck.Note {
			fmt.Println(f.Severity, f.Rule, f.Node)
		}
	}
	// Output:
	// error array/shape /Base/Left/GridCoordinates/CoordinateX
	// warning family/unknown /Base/Left/ZoneBC/JMin/FamilyName
	// error range/outside /Base/Right/ZoneBC/KMax/PointRange
}

func ExampleChecker_CheckAll() {
	checker, err := cgnscheck.New(cgnscheck.Options{Jobs: 2})
	if err != nil {
		log.Fatal(err)
	}
	paths := []string{"testdata/good.cgns", "testdata/broken.cgns", "testdata/absent.cgns"}
	err = checker.CheckAll(context.Background(), paths, func(path string, result *cgnscheck.Result, err error) error {
		if err != nil {
			fmt.Println(path, "cannot be read")
		} else {
			fmt.Println(path, "has", result.Count(cgnscheck.Error), "errors")
		}
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// testdata/good.cgns has 0 errors
	// testdata/broken.cgns has 2 errors
	// testdata/absent.cgns cannot be read
}
