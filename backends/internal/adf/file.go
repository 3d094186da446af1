// Package adf reads CGNS files in the Advanced Data Format. The layout is that
// of the tables at the top of ADF_internals.c in the CGNS library.
package adf

import (
	"encoding/binary"
	"strconv"
	"strings"

	"cgnscheck/backends/internal/store"
	"cgnscheck/backends/tree"
)

// Signature opens every ADF file, after the four bytes of a "what" string.
const Signature = "ADF Database Version"

const (
	blockSize   = 4096
	headerSize  = 186
	tagSize     = 4
	pointerSize = 12
)

// file is an opened ADF file.
type file struct {
	src    *store.Source
	root   int64
	faults []tree.Fault

	hex        bool // version A writes pointers and dimensions in hexadecimal
	blankLinks bool // version A01 puts a blank between a link's file and path
	format     byte // 'L' or 'B' for IEEE numbers; 'C' for Cray; 'N' for unknown
	order      binary.ByteOrder
	// The sizes of C's types on the machine that wrote the file.
	intSize, longSize, floatSize, doubleSize int64
}

// Open reads the header of a file that has the signature.
func Open(r *store.Reader, src *store.Source) (store.Container, error) {
	const what = "file header"
	src.SetEnd(max(src.Size(), headerSize))
	h, err := r.Bytes(what, 0, headerSize)
	if err != nil {
		return nil, err
	}
	if err := checkHeaderLineEnds(r); err != nil {
		return nil, err
	}
	for i, at := range [...]int{32, 64, 96, 102, 130, 182} {
		if tag := "AdF" + strconv.Itoa(i); string(h[at:at+tagSize]) != tag {
			return nil, store.Corrupt(what, 0, "lacks the tag %s at byte %d; was the file transferred as text?", tag, at)
		}
	}
	major, minor := h[25], hexadecimal(h[26:28])
	if major != 'A' && major != 'B' || minor < 0 || minor > 2 || h[28] == '>' {
		return nil, store.Problemf("adf/version", "the ADF version is %q, but the CGNS library reads only A01, A02 and B02", h[25:31])
	}
	f := &file{
		src: src, hex: major == 'A', blankLinks: major == 'A' && minor < 2, format: h[100], order: binary.BigEndian,
		intSize: hexadecimal(h[110:112]), longSize: hexadecimal(h[112:114]),
		floatSize: hexadecimal(h[114:116]), doubleSize: hexadecimal(h[116:118]),
	}
	switch f.format {
	case 'L':
		f.order = binary.LittleEndian
	case 'B', 'C', 'N':
	default:
		return nil, store.Corrupt(what, 0, "gives the number format %q, which is none of L, B, C and N", f.format)
	}
	f.root = f.pointer(h[134:])
	last := f.pointer(h[146:])
	if min(f.root, last, f.pointer(h[158:]), f.pointer(h[170:])) < 0 || !isHexadecimal(h[106:130]) {
		return nil, store.Corrupt(what, 0, "holds a malformed number")
	}
	src.SetEnd(max(src.Size(), last+1))
	if err := f.checkLineEnds(r, last+1); err != nil {
		return nil, err
	}
	return f, f.checkLength(r, last+1)
}

// checkLength finds a cut, even one that has only taken padding.
func (f *file) checkLength(r *store.Reader, used int64) error {
	size, needed := f.src.Size(), used
	// The library pads the last block with blanks. Tools that tidy text files
	// strip all of them, and may add a line break; any other length is a cut.
	if padded := (used + blockSize - 1) / blockSize * blockSize; size > used && size < padded {
		last, err := r.Bytes("padding", size-1, 1)
		if err != nil {
			return err
		}
		if last[0] != '\n' && last[0] != '\r' {
			needed = padded
		}
	}
	if size < needed {
		f.faults = append(f.faults, store.Faultf("file/truncated:file", "the file is cut short: it has %d of its %d bytes", size, needed))
	}
	return nil
}

// IsLegacy reports whether a container is an ADF file of version A.
func IsLegacy(c store.Container) bool {
	f, isADF := c.(*file)
	return isADF && f.hex
}

func (f *file) Root() store.Entry    { return store.Entry{Offset: f.root} }
func (f *file) Faults() []tree.Fault { return f.faults }

// pointer decodes a block number and an offset in it; -1 if they are malformed.
func (f *file) pointer(b []byte) int64 {
	var offset int64
	if f.hex {
		offset = fourDigits(b[8:])
	} else {
		offset = int64(f.order.Uint32(b[8:]))
	}
	block := f.number(b)
	// An offset of a whole block marks a pointer that is not in use.
	if block < 0 || offset < 0 || f.hex && offset > blockSize {
		return -1
	}
	return store.Times(block, blockSize) + offset
}

// number decodes a field of eight bytes; -1 if it is malformed.
func (f *file) number(b []byte) int64 {
	if f.hex {
		return eightDigits(b)
	}
	return max(int64(f.order.Uint64(b)), -1)
}

// hexadecimal decodes up to eight digits; -1 if one is not a digit.
func hexadecimal(digits []byte) int64 {
	var n int64
	for _, d := range digits {
		n = n<<4 | int64(digitValues[d]) // stays negative once it is
	}
	return max(n, -1)
}

// fourDigits and eightDigits are hexadecimal for the usual fields, which mostly start
// with zeros. They spare the reader over a seventh of its instructions.
func fourDigits(digits []byte) int64 {
	d, v := (*[4]byte)(digits), &digitValues
	return max(int64(v[d[0]])<<12|int64(v[d[1]])<<8|int64(v[d[2]])<<4|int64(v[d[3]]), -1)
}

func eightDigits(digits []byte) int64 {
	if string(digits[:4]) != "0000" {
		return hexadecimal(digits[:8])
	}
	return fourDigits(digits[4:])
}

// digitValues is -1 for what is not a hexadecimal digit.
var digitValues = func() (values [256]int8) {
	for d := range values {
		if values[d] = int8(strings.IndexByte("0123456789abcdef", byte(d))); d >= 'A' && d <= 'F' {
			values[d] = int8(d - 'A' + 10)
		}
	}
	return values
}()

// noDimensions is how the dimensions that a node does not use are mostly written.
var noDimensions = strings.Repeat("0", 8*maxDimensions)

// isHexadecimal checks up to maxDimensions fields of eight digits each.
func isHexadecimal(digits []byte) bool {
	if string(digits) == noDimensions[:len(digits)] {
		return true
	}
	for ; len(digits) > 0; digits = digits[8:] {
		if hexadecimal(digits[:8]) < 0 {
			return false
		}
	}
	return true
}

// tagged checks the tags around a structure of variable length, and returns
// where its content starts and how long that is.
func (f *file) tagged(r *store.Reader, what string, at int64, opening, closing string) (start, length int64, err error) {
	head, err := r.Bytes(what, at, tagSize+pointerSize)
	if err != nil {
		return 0, 0, err
	}
	if string(head[:tagSize]) != opening {
		return 0, 0, store.Corrupt(what, at, "does not start with the tag %s", opening)
	}
	start, end := at+tagSize+pointerSize, f.pointer(head[tagSize:])
	if end < start {
		return 0, 0, store.Corrupt(what, at, "has a malformed pointer to its end")
	}
	if err := f.src.Check(what, at, end+tagSize-at); err != nil {
		return 0, 0, err
	}
	tail, err := r.Bytes(what, end, tagSize)
	if err != nil {
		return 0, 0, err
	}
	if string(tail) != closing {
		return 0, 0, store.Corrupt(what, at, "does not end with the tag %s at byte %d", closing, end)
	}
	return start, end - start, nil
}

// table returns the first count entries of a tagged table.
func (f *file) table(r *store.Reader, what string, at int64, opening, closing string, count, entrySize int64) ([]byte, error) {
	start, length, err := f.tagged(r, what, at, opening, closing)
	if err != nil {
		return nil, err
	}
	if count > length/entrySize {
		return nil, store.Corrupt(what, at, "has room for %d entries, but its node counts %d", length/entrySize, count)
	}
	return r.Bytes(what, start, count*entrySize)
}
