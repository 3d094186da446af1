package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"
)

// descriptorWatch counts the process's descriptors whenever the report grows.
type descriptorWatch struct {
	text       strings.Builder
	t          *testing.T
	most, seen int
}

func (w *descriptorWatch) count() int {
	entries, err := os.ReadDir("/proc/self/fd")
	if err != nil {
		w.t.Fatal(err)
	}
	return len(entries)
}

func (w *descriptorWatch) Write(p []byte) (int, error) {
	w.most, w.seen = max(w.most, w.count()), w.seen+1
	return w.text.Write(p)
}

func TestDescriptorsStayFlat(t *testing.T) {
	const files, jobs = 2000, 4
	// The collector would close the files that are forgotten, and so hide them.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	folder := t.TempDir()
	write(t, filepath.Join(folder, "adf-b02.cgns"), read(t, "testdata/containers/forms/adf-b02.cgns"))
	linking := read(t, "testdata/containers/forms/adf-links.cgns")
	kinds := [][]byte{linking, linking[:5000], read(t, "testdata/containers/forms/hdf5-links.cgns"), []byte("text")}
	for i := 1; i < files; i++ {
		write(t, filepath.Join(folder, fmt.Sprint(i, ".cgns")), kinds[i%len(kinds)])
	}
	out := &descriptorWatch{t: t}
	before := out.count()
	status := run(t.Context(), []string{"--jobs", fmt.Sprint(jobs), "--format", "json", folder}, out, out)
	if status != exitFailed || !strings.Contains(out.text.String(), fmt.Sprintf(`"files":%d,`, files)) || out.seen < 10 {
		t.Fatalf("the exit status is %d after %d writes:\n%.2000s", status, out.seen, out.text.String())
	}
	// Each job holds a file and the one that it links to; Go's poller takes two.
	if held, left := out.most-before, out.count()-before; held > 2*jobs+2 || left > 2 {
		t.Errorf("up to %d descriptors were open, and %d are left", held, left)
	}
}
