package cgnscheck_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cgnscheck"
)

// BenchmarkCheck checks the sample files, or those that the pattern in
// CGNSCHECK_BENCH matches. Add -cpuprofile for a profile.
func BenchmarkCheck(b *testing.B) {
	pattern := os.Getenv("CGNSCHECK_BENCH")
	if pattern == "" {
		pattern = "testdata/*.cgns"
	}
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		b.Fatalf("no file matches %s: %v", pattern, err)
	}
	for _, path := range paths {
		for _, depth := range []string{"full", "quick"} {
			b.Run(strings.TrimSuffix(filepath.Base(path), ".cgns")+"/"+depth, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if _, err := cgnscheck.Check(b.Context(), path, cgnscheck.Options{Quick: depth == "quick"}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
