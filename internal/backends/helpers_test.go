package backends

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cgnscheck/internal/tree"
)

const fixtures = "../../testdata/containers/"

func form(name string) string   { return fixtures + "forms/" + name + ".cgns" }
func faulty(name string) string { return fixtures + "faults/" + name + ".cgns" }

func glob(t testing.TB, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(fixtures + pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no fixtures match %s: %v", pattern, err)
	}
	return paths
}

func contentOf(t testing.TB, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func writeFile(t testing.TB, path string, content []byte) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, content, 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func temporary(t testing.TB, content []byte) string {
	t.Helper()
	return writeFile(t, filepath.Join(t.TempDir(), "test.cgns"), content)
}

// patched returns a file's content with text written that far after the last mark.
func patched(t testing.TB, path, mark string, offset int, text string) []byte {
	t.Helper()
	content := contentOf(t, path)
	at := bytes.LastIndex(content, []byte(mark))
	if at < 0 {
		t.Fatalf("%s holds no %q", path, mark)
	}
	copy(content[at+offset:], text)
	return content
}

func open(t testing.TB, path string, o Options) *File {
	t.Helper()
	f, err := Open(t.Context(), path, o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { closeFile(t, f) })
	return f
}

func closeFile(t testing.TB, f *File) {
	t.Helper()
	if err := f.Close(); err != nil {
		t.Error(err)
	}
}

func nodeAt(t testing.TB, f *File, path string) *tree.Node {
	t.Helper()
	n := f.Root
	for name := range strings.SplitSeq(path[1:], "/") {
		if n = n.Child(name); n == nil {
			t.Fatalf("there is no node %s", path)
		}
	}
	return n
}

func sizeOf(n *tree.Node) int64 { return n.Len() * int64(n.Type.Size()) }

func bytesOf(t testing.TB, n *tree.Node) []byte {
	t.Helper()
	data := make([]byte, sizeOf(n))
	if err := n.ReadBytes(data, 0); err != nil {
		t.Fatalf("%s: %v", n.Path(), err)
	}
	return data
}

// listing describes the nodes below root as the fixtures' script does.
func listing(t testing.TB, root *tree.Node) (lines []string) {
	t.Helper()
	root.Walk(func(n *tree.Node) {
		line := fmt.Sprintf("%s %s %s", strings.TrimPrefix(n.Path(), strings.TrimSuffix(root.Path(), "/")), n.Label, n.Type)
		if n.Type == tree.LK && n.Link != nil {
			line += " " + n.Link.File + ">" + n.Link.Path
		} else if n.Data != nil {
			line += fmt.Sprintf(" %v %08x", n.Dims, crc32.ChecksumIEEE(bytesOf(t, n)))
		}
		lines = append(lines, line)
	})
	return lines[1:]
}

// faultsOf lists "rule path: message" for each fault, with paths from /Base/Data on.
func faultsOf(f *File) (lines []string) {
	f.Root.Walk(func(n *tree.Node) {
		for _, fault := range n.Faults {
			lines = append(lines, fmt.Sprintf("%s %s: %s", fault.Rule, strings.TrimPrefix(n.Path(), "/Base/Data/"), fault.Message))
		}
	})
	return lines
}

func hasFault(f *File, rule string) bool {
	return slices.ContainsFunc(faultsOf(f), func(line string) bool { return strings.HasPrefix(line, rule+" ") })
}

// wantFaults wants just these faults, each as "rule path" or "rule path: part of the message".
func wantFaults(t testing.TB, f *File, want ...string) {
	t.Helper()
	got := faultsOf(f)
	if !slices.EqualFunc(got, want, func(got, want string) bool {
		head, part, _ := strings.Cut(want, ": ")
		return strings.HasPrefix(got, head+": ") && strings.Contains(got[len(head):], part)
	}) {
		t.Errorf("got the faults\n\t%s\nwant\n\t%s", strings.Join(got, "\n\t"), strings.Join(want, "\n\t"))
	}
}

func wantLines(t testing.TB, got, want []string) {
	t.Helper()
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("line %d is %q, want %q", i+1, got[i], want[i])
		}
	}
	if len(got) != len(want) {
		t.Fatalf("got %d lines, want %d", len(got), len(want))
	}
}

// sketch is a node for a tree that would be too large or too odd as a fixture.
// One that has several parents is stored once.
type sketch struct {
	name, code string
	data       []byte
	children   []*sketch
}

func group(name string, children ...*sketch) *sketch { return &sketch{name, "MT", nil, children} }
func text(name, value string) *sketch                { return &sketch{name, "C1", []byte(value), nil} }
func link(name, file, path string) *sketch {
	return &sketch{name, "LK", []byte(file + ">" + path), nil}
}

// adfOf lays the nodes out as an ADF file of version A02.
func adfOf(children ...*sketch) []byte {
	pointer := func(at int) string { return fmt.Sprintf("%08X%04X", at/4096, at%4096) }
	out := make([]byte, 186)
	tagged := func(opening, content, closing string) int {
		at := len(out)
		out = append(out, opening+pointer(at+16+len(content))+content+closing...)
		return at
	}
	placed := map[*sketch]int{}
	var place func(s *sketch) int
	place = func(s *sketch) int {
		at, done := placed[s]
		if done {
			return at
		}
		at, placed[s], out = len(out), len(out), append(out, make([]byte, 246)...)
		var table strings.Builder
		for _, child := range s.children {
			fmt.Fprintf(&table, "%-32s%s", child.name, pointer(place(child)))
		}
		tableAt, dataAt, rank := tagged("SNTb", table.String(), "snTE"), tagged("DaTa", string(s.data), "dEnD"), min(len(s.data), 1)
		header := fmt.Sprintf("NoDe%-32s%-32s%08X%08X%s%-32s%02X%08X%088d%04X%sTaiL", s.name, "UserDefinedData_t",
			len(s.children), len(s.children), pointer(tableAt), s.code, rank, len(s.data), 0, rank, pointer(dataAt))
		copy(out[at:], header)
		return at
	}
	root := place(group("ADF MotherNode", children...))
	copy(out, fmt.Sprintf("\xc0\xa8\xa3\xa9ADF Database Version A02011>AdF0%28sAdF1%28sAdF2LBAdF3010204080408080808080808AdF4%s%s%024dAdF5",
		"", "", pointer(root), pointer(len(out)-1), 0))
	return out
}
