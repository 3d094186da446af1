package tree

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"sync"
	"unsafe"
)

// Number is a type that an array can be read as.
type Number interface {
	int32 | int64 | float32 | float64
}

// ReadError says that the array of Node could not be read.
type ReadError struct {
	Node *Node
	Err  error
}

func (e *ReadError) Error() string { return e.Err.Error() }
func (e *ReadError) Unwrap() error { return e.Err }

const scratchSize = 64 << 10

var (
	scratch      = sync.Pool{New: func() any { return new([scratchSize]byte) }}
	littleEndian = binary.NativeEndian.Uint16([]byte{1, 0}) == 1
)

// ReadBytes fills dst with the array's bytes from the given offset on. Its
// errors are of type *ReadError.
func (n *Node) ReadBytes(dst []byte, offset int64) error {
	if len(dst) == 0 {
		return nil
	}
	if n.Data == nil {
		return &ReadError{n, errors.New("the node has no readable array")}
	}
	got, err := n.Data.ReadAt(dst, offset)
	if got == len(dst) {
		return nil
	}
	if err == nil || errors.Is(err, io.EOF) {
		err = fmt.Errorf("the array ends after %d bytes", offset+int64(got))
	}
	return &ReadError{n, err}
}

// Read fills dst with the numbers from index first on, converted as Go
// converts them. When T is the stored type, they go straight into dst. A
// complex array reads as real and imaginary parts in turn.
func Read[T Number](n *Node, dst []T, first int64) error {
	stored := n.Type
	switch stored {
	case X4:
		stored = R4
	case X8:
		stored = R8
	}
	size := stored.Size()
	if size < 4 {
		return &ReadError{n, fmt.Errorf("data of type %q is not numeric", n.Type)}
	}
	if littleEndian && stored == typeOf[T]() {
		raw := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(dst))), len(dst)*size)
		return n.ReadBytes(raw, first*int64(size))
	}
	buffer := scratch.Get().(*[scratchSize]byte)
	defer scratch.Put(buffer)
	for len(dst) > 0 {
		count := min(len(dst), scratchSize/size)
		if err := n.ReadBytes(buffer[:count*size], first*int64(size)); err != nil {
			return err
		}
		convert(dst[:count], buffer[:count*size], stored)
		dst, first = dst[count:], first+int64(count)
	}
	return nil
}

func typeOf[T Number]() DataType {
	switch any(T(0)).(type) {
	case int32:
		return I4
	case int64:
		return I8
	case float32:
		return R4
	default:
		return R8
	}
}

func convert[T Number](dst []T, raw []byte, stored DataType) {
	// Offsets and single precision are converted in bulk, and this is three times as fast.
	if littleEndian && stored == I4 {
		widen[int32](dst, raw)
		return
	}
	if littleEndian && stored == R4 {
		widen[float32](dst, raw)
		return
	}
	le := binary.LittleEndian
	switch stored {
	case I4:
		for i := range dst {
			dst[i] = T(int32(le.Uint32(raw[4*i:])))
		}
	case U4:
		for i := range dst {
			dst[i] = T(le.Uint32(raw[4*i:]))
		}
	case I8, U8:
		for i := range dst {
			dst[i] = T(int64(le.Uint64(raw[8*i:])))
		}
	case R4:
		for i := range dst {
			dst[i] = T(math.Float32frombits(le.Uint32(raw[4*i:])))
		}
	default:
		for i := range dst {
			dst[i] = T(math.Float64frombits(le.Uint64(raw[8*i:])))
		}
	}
}

func widen[Stored int32 | float32, T Number](dst []T, raw []byte) {
	for i, value := range unsafe.Slice((*Stored)(unsafe.Pointer(unsafe.SliceData(raw))), len(dst)) {
		dst[i] = T(value)
	}
}
