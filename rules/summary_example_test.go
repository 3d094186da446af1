package rules_test

import (
	"context"
	"fmt"
	"log"

	"cgnscheck"
	"cgnscheck/backends"
	"cgnscheck/engine"
	"cgnscheck/rules"
)

func ExampleTotal() {
	result, err := cgnscheck.Check(context.Background(), "../testdata/good.cgns", cgnscheck.Options{Summary: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, zone := range append(result.Zones, rules.Total(result.Zones)) {
		fmt.Printf("%q: %d cells, volume %g, aspect ratio %g\n", zone.Path, zone.Cells["HEXA_8"], *zone.Volume, zone.Quality.AspectRatio.Max)
	}
	// Output:
	// "/Base/Left": 24 cells, volume 24, aspect ratio 1
	// "/Base/Right": 24 cells, volume 24, aspect ratio 1
	// "": 48 cells, volume 48, aspect ratio 1
}

// A program that runs the engine itself asks for the summary while its file is open.
func ExampleSummarize() {
	ctx := context.Background()
	file, err := backends.Open(ctx, "../testdata/good.cgns", backends.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = file.Close() }()

	checker, err := engine.New(nil, rules.All())
	if err != nil {
		log.Fatal(err)
	}
	result, err := checker.Run(ctx, file.Root, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	zones, err := rules.Summarize(result)
	if err != nil {
		log.Fatal(err)
	}
	for _, zone := range zones {
		fmt.Println(zone.Path, zone.Vertices, "vertices,", len(zone.Patches), "patches")
	}
	// Output:
	// /Base/Left 60 vertices, 6 patches
	// /Base/Right 60 vertices, 6 patches
}
