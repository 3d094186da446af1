//go:build linux || darwin

package backends

import (
	"errors"
	"path/filepath"
	"syscall"
	"testing"

	"cgnscheck/internal/backends/store"
)

func TestPipesAreNotOpened(t *testing.T) {
	root := t.TempDir()
	pipe := filepath.Join(root, "pipe.cgns")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Skip(err)
	}
	if _, err := Open(t.Context(), pipe, Options{}); !errors.Is(err, store.ErrNotRegular) {
		t.Errorf("opening a pipe gives %v", err)
	}
	path := writeFile(t, filepath.Join(root, "main.cgns"), adfOf(link("Pipe", "pipe.cgns", "/"), link("Folder", ".", "/")))
	wantFaults(t, open(t, path, Options{}), "link/bad-file /Pipe: not a regular file", "link/bad-file /Folder: not a regular file")
}
