package report_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"cgnscheck"
	"cgnscheck/report"
)

// One run can write several reports. Here the text goes to the terminal, and
// the others to files.
func Example() {
	checker, err := cgnscheck.New(cgnscheck.Options{
		Keep: func(_ string, f cgnscheck.Finding) bool { return f.Rule == "family/unknown" },
	})
	if err != nil {
		log.Fatal(err)
	}
	folder, err := os.MkdirTemp("", "reports")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	create := func(name string) *os.File {
		file, err := os.Create(folder + "/" + name)
		if err != nil {
			log.Fatal(err)
		}
		return file
	}

	run := report.Run{Rules: checker.Rules, Formats: []report.Format{
		&report.Text{Out: os.Stdout},
		&report.JSON{Out: create("report.json")},
		&report.SARIF{Out: create("report.sarif")},
		&report.JUnit{Out: create("report.xml")},
	}}
	paths := []string{"../testdata/good.cgns", "../testdata/broken.cgns"}
	err = checker.CheckAll(context.Background(), paths, func(path string, result *cgnscheck.Result, err error) error {
		return run.Add(report.File{Path: path, Result: result, Err: err})
	})
	if err == nil {
		err = run.End()
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// ../testdata/good.cgns: HDF5, CGNS 3.4, 71 nodes: 0 errors, 0 warnings, 0 notes
	// ../testdata/broken.cgns:/Base/Left/ZoneBC/JMin/FamilyName: warning: there is no family "Wall"; did you mean "Walls"? (unsafe fix) [family/unknown]
	// ../testdata/broken.cgns: HDF5, CGNS 3.4, 71 nodes: 0 errors, 1 warning, 0 notes
	// 2 files: 0 errors, 1 warning, 0 notes
	// 1 finding can probably be mended with --fix-to COPY --unsafe-fixes
}

func ExampleGitHub() {
	result, err := cgnscheck.Check(context.Background(), "../testdata/broken.cgns", cgnscheck.Options{
		Keep: func(_ string, f cgnscheck.Finding) bool { return f.Rule == "family/unknown" },
	})
	if err != nil {
		log.Fatal(err)
	}
	run := report.Run{Formats: []report.Format{&report.GitHub{Out: os.Stdout, Root: ".."}}}
	if err := run.Add(report.File{Result: result}); err != nil {
		log.Fatal(err)
	}
	if err := run.End(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// ::warning file=testdata/broken.cgns,title=family/unknown::testdata/broken.cgns:/Base/Left/ZoneBC/JMin/FamilyName: there is no family "Wall"; did you mean "Walls"? (unsafe fix) [family/unknown]
	// 1 file: 0 errors, 1 warning, 0 notes
}

// Code scanning takes only so many results, and the user should hear of the rest.
func ExampleSARIF_Dropped() {
	checker, err := cgnscheck.New(cgnscheck.Options{})
	if err != nil {
		log.Fatal(err)
	}
	sarif := &report.SARIF{Out: io.Discard}
	run := report.Run{Rules: checker.Rules, Formats: []report.Format{sarif}}
	many := &cgnscheck.Result{Path: "many.cgns"}
	for i := range 25_000 {
		many.Findings = append(many.Findings, cgnscheck.Finding{Rule: "family/unknown", Severity: cgnscheck.Warning, Node: fmt.Sprint("/Base/Zone", i)})
	}
	if err := run.Add(report.File{Result: many}); err != nil {
		log.Fatal(err)
	}
	if err := run.End(); err != nil {
		log.Fatal(err)
	}
	fmt.Println(sarif.Dropped(), "left out")
	// Output: 1 left out
}
