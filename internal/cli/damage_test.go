package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cgnscheck"
	"cgnscheck/internal/testsupport/forge"
)

// copiesOf checks that many copies of each fixture, a run of the command for each
// fixture, and hands the results to judge. It returns the number of copies.
func copiesOf(t *testing.T, pattern string, copies int, spoil func(content []byte) []byte, judge func(file *cgnscheck.Result, content []byte)) int {
	schema := compileSchema(t, filepath.Join(repository, "docs/report.schema.json"), closeObjects)
	fixtures, _ := filepath.Glob(filepath.Join(repository, "testdata/containers", pattern)) // fails only for a bad pattern
	for _, fixture := range fixtures {
		original, folder := read(t, fixture[len(repository):]), t.TempDir()
		args, contents := []string{"--format", "json", "--no-external-links"}, make([][]byte, copies)
		for i := range contents {
			path := filepath.Join(folder, fmt.Sprintf("%04d-%s", i, filepath.Base(fixture)))
			contents[i], args = spoil(original), append(args, path)
			write(t, path, contents[i])
		}
		status, stdout, stderr := command(t, args...)
		var report struct{ Files []*cgnscheck.Result }
		var value any
		err := json.Unmarshal([]byte(stdout), &value)
		if err == nil {
			err = schema.Validate(value)
		}
		if err == nil {
			err = json.Unmarshal([]byte(stdout), &report)
		}
		if err != nil || len(report.Files) != copies || stderr != "" {
			t.Fatalf("%s: the report has %d files: %v\n%s", fixture, len(report.Files), err, stderr)
		}
		want := exitPassed
		for i, file := range report.Files {
			if file.Count(cgnscheck.Error) > 0 {
				want = exitFailed
			}
			for _, f := range file.Findings {
				if strings.HasPrefix(f.Rule, "internal/") {
					t.Errorf("%s:%s: %s [%s]", filepath.Base(file.Path), f.Node, f.Message, f.Rule)
				}
			}
			judge(file, contents[i])
		}
		if status != want {
			t.Errorf("%s: the exit status is %d, want %d", fixture, status, want)
		}
	}
	return copies * len(fixtures)
}

func TestCutCopiesFail(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	cut := func(content []byte) []byte {
		// Short cuts are the hardest to notice, so each order of magnitude gets its share.
		for {
			size := len(content) - 1 - random.IntN(max(len(content)>>random.IntN(16), 1))
			// An ADF file without any of its padding is whole; see docs/containers.md.
			if !bytes.Contains(content[:32], []byte("ADF")) || size != len(bytes.TrimRight(content, " ")) {
				return content[:size]
			}
		}
	}
	judge := func(file *cgnscheck.Result, content []byte) {
		want := "file/truncated"
		if file.Container == "unknown" && (len(content) == 0 || content[0] == 0) { // nothing is left, or only a user block
			want = "file/not-cgns"
		}
		if !slices.ContainsFunc(file.Findings, func(f cgnscheck.Finding) bool {
			return f.Rule == want && f.Severity == cgnscheck.Error && strings.Contains(f.Message, "cut short")
		}) {
			t.Errorf("%s, cut to %d bytes, gives %+v", filepath.Base(file.Path), len(content), file.Findings)
		}
	}
	if count := copiesOf(t, "forms/*.cgns", 20, cut, judge) + copiesOf(t, "meshes/*.cgns", 60, cut, judge); count < 1000 {
		t.Errorf("only %d copies were checked", count)
	}
}

func TestCorruptedCopiesGetAReport(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	corrupt := func(content []byte) []byte { return forge.Damage(content, forge.Script(random, 1<<random.IntN(6))) }
	failed := map[string]int{}
	judge := func(file *cgnscheck.Result, _ []byte) {
		failed[file.Container] += min(file.Count(cgnscheck.Error), 1)
	}
	count := copiesOf(t, "forms/*.cgns", 20, corrupt, judge) + copiesOf(t, "meshes/*.cgns", 60, corrupt, judge)
	// The checksums stop most damage to HDF5 before it reaches a rule.
	count += copiesOf(t, "meshes/hdf5-*.cgns", 60, func(content []byte) []byte { return forge.Reseal(content, corrupt(content)) }, judge)
	if count < 1000 || failed["hdf5"] < count/4 || failed["adf"] < count/10 {
		t.Errorf("of %d copies, these fail: %v", count, failed)
	}
}
