// Package store is what the HDF5 and ADF readers share: files and their
// descriptors, cached reads of metadata, arrays, damage and limits.
package store

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"cgnscheck/backends/tree"
)

// Container is an opened HDF5 or ADF file. It is safe for concurrent use.
type Container interface {
	// Root is the entry of the root node.
	Root() Entry
	// Faults are what is wrong with the file as a whole.
	Faults() []tree.Fault
	// Read fills a zero record with a node. What is wrong with the content goes
	// into the record; an error means that reading cannot go on at all.
	Read(r *Reader, e Entry, rec *Record) error
}

// Use is what one file wants of another that it names.
type Use struct {
	// Noun is what messages call the other file, and Kind what faults do.
	Noun, Kind string
	// Variable holds the folders in which libhdf5 looks first.
	Variable string
}

// The uses of a file.
var (
	ForLink    = Use{"linked file", "link", "HDF5_EXT_PREFIX"}
	ForVirtual = Use{"source file", "virtual", "HDF5_VDS_PREFIX"}
	ForRaw     = Use{"raw file", "raw-file", "HDF5_EXTFILE_PREFIX"}
)

// Find opens a file that holds values of the node in rec, to which it adds any warning.
type Find func(name string, use Use, rec *Record) (Found, error)

// Found is such a file. Unless it is raw, it has a container.
type Found struct {
	Source    *Source
	Container Container
}

// Entry is a child as its parent lists it.
type Entry struct {
	Name   string
	Offset int64
	// Link is set, instead of Offset, where the list itself holds a link.
	Link *Link
}

// Link is a link as it is stored.
type Link struct {
	tree.Link
	// Relative says that Path starts at the node that holds the link.
	Relative bool
}

// Record is one stored node, whatever the path that leads to it. The fields
// that tree.Node also has mean the same.
type Record struct {
	Label      string
	Type       tree.DataType
	Dims       []int64
	Data       io.ReaderAt
	Faults     []tree.Fault
	Opaque     bool
	Compressed bool
	Link       *Link
	Children   []Entry
	// Unwritten says that Data only gives the zeros that stand in for an array
	// that was never written.
	Unwritten bool
	// Unmapped describes what is stored with the node, and has no place in a tree.
	Unmapped []string
	// Foreign says that the entry is no node at all. Its faults, and what is
	// unmapped, go to the parent.
	Foreign bool
}

// Fault adds a fault, as Faultf formats it.
func (rec *Record) Fault(rule, format string, args ...any) { rec.Add(Faultf(rule, format, args...)) }

// Add adds a fault, unless the record has one of that rule and kind.
func (rec *Record) Add(fault tree.Fault) {
	if !slices.ContainsFunc(rec.Faults, func(f tree.Fault) bool { return f.Rule == fault.Rule && f.Kind == fault.Kind }) {
		rec.Faults = append(rec.Faults, fault)
	}
}

// Absorb turns a *Problem into a fault, and hands any other error back.
func (rec *Record) Absorb(err error) error {
	if err == nil {
		return nil
	}
	if problem, ok := errors.AsType[*Problem](err); ok {
		rec.Add(problem.Fault)
		return nil
	}
	return err
}

// Faultf formats a fault. A kind follows the rule after a colon: "hdf5/rank:scalar".
func Faultf(rule, format string, args ...any) tree.Fault {
	rule, kind, _ := strings.Cut(rule, ":")
	return tree.Fault{Rule: rule, Kind: kind, Message: fmt.Sprintf(format, args...)}
}

// Problem is an error in a file's content, which spares the rest of the file.
type Problem struct{ tree.Fault }

func (p *Problem) Error() string { return p.Message }

// Problemf formats a *Problem.
func Problemf(rule, format string, args ...any) error {
	return &Problem{Faultf(rule, format, args...)}
}

// Corrupt says that the structure what, at that offset, is damaged.
func Corrupt(what string, offset int64, format string, args ...any) error {
	return Problemf(corruptRule(what), "the %s at byte %d %s", what, offset, fmt.Sprintf(format, args...))
}

// corruptRule makes the damaged structure the kind of the fault.
func corruptRule(what string) string { return "file/corrupt:" + strings.ReplaceAll(what, " ", "-") }

// Quote quotes a name or path from a file, shortened if it is very long.
func Quote(text string) string {
	const longest = 200
	if len(text) > longest {
		return strconv.Quote(text[:longest]) + "..."
	}
	return strconv.Quote(text)
}

// Shorten cuts text to that many bytes, the last of which are then dots.
func Shorten(text string, most int) string {
	const dots = "..."
	if len(text) <= most {
		return text
	}
	return text[:most-len(dots)] + dots
}

// Huge stands for any size that no file can have. Two of them add up safely.
const Huge = math.MaxInt64 / 4

// Times multiplies sizes, which are not negative, and stops at Huge.
func Times(a, b int64) int64 {
	if b != 0 && a > Huge/b {
		return Huge
	}
	return a * b
}

// Product is size times all of dims, and stops at Huge.
func Product(size int64, dims []int64) int64 {
	for _, d := range dims {
		size = Times(size, d)
	}
	return size
}

// Unpadded cuts text at its first NUL and drops the blanks that end it.
func Unpadded(text []byte) []byte {
	if end := bytes.IndexByte(text, 0); end >= 0 {
		text = text[:end]
	}
	// Most of an ADF node header is such blanks.
	for len(text) >= 8 && string(text[len(text)-8:]) == "        " {
		text = text[:len(text)-8]
	}
	return bytes.TrimRight(text, " ")
}

// Describe names the target of a link.
func Describe(link tree.Link) string {
	if link.File == "" {
		return Quote(link.Path)
	}
	return Quote(link.Path) + " in " + Quote(link.File)
}
