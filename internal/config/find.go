package config

import (
	"os"
	"path/filepath"
)

// fileNames are those of a configuration, in the order that they are tried.
var fileNames = []string{".cgnscheck.yaml", ".cgnscheck.yml"}

// Finder gives each folder its configuration, and reads each file once.
type Finder struct {
	work    string
	fixed   *Config
	none    *Config
	nearest map[string]*Config
}

// NewFinder returns a finder for the absolute working folder work. If fixed is
// not nil, it holds everywhere.
func NewFinder(work string, fixed *Config) *Finder {
	return &Finder{work: work, fixed: fixed, none: &Config{}, nearest: map[string]*Config{}}
}

// For returns the configuration of the files in an absolute folder: the nearest
// one at or above it, else that of the working folder, else an empty one.
func (f *Finder) For(folder string) (*Config, error) {
	if f.fixed != nil {
		return f.fixed, nil
	}
	c, err := f.search(folder)
	if c == f.none {
		return f.search(f.work)
	}
	return c, err
}

func (f *Finder) search(folder string) (*Config, error) {
	if c := f.nearest[folder]; c != nil {
		return c, nil
	}
	c, err := f.within(folder)
	if parent := filepath.Dir(folder); c == f.none && parent != folder {
		c, err = f.search(parent)
	}
	f.nearest[folder] = c
	return c, err
}

func (f *Finder) within(folder string) (*Config, error) {
	for _, name := range fileNames {
		path := filepath.Join(folder, name)
		if _, err := os.Lstat(path); err != nil {
			continue
		}
		if short, err := filepath.Rel(f.work, path); err == nil && filepath.IsLocal(short) {
			path = short
		}
		return Load(path)
	}
	return f.none, nil
}
