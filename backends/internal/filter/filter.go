// Package filter undoes the filters that HDF5 passes chunks through. Each is a
// stream, so that a chunk need not fit in memory.
package filter

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/klauspost/compress/zstd"
)

// The filters that we can undo, by the numbers that The HDF Group has given them.
const (
	Deflate     = 1
	Shuffle     = 2
	Fletcher    = 3
	SZIP        = 4
	NBit        = 5
	ScaleOffset = 6
	LZF         = 32000
	Zstandard   = 32015
)

var known = []int{Deflate, Shuffle, Fletcher, SZIP, NBit, ScaleOffset, LZF, Zstandard}

var names = map[int]string{
	Deflate: "deflate", Shuffle: "shuffle", Fletcher: "Fletcher-32", SZIP: "SZIP", NBit: "N-bit", ScaleOffset: "scale-offset",
	LZF: "LZF", Zstandard: "Zstandard",
	307: "bzip2", 32001: "Blosc", 32004: "LZ4", 32008: "Bitshuffle", 32013: "ZFP", 32017: "SZ", 32026: "Blosc2",
}

// Filter is one step of a dataset's pipeline.
type Filter struct {
	ID         int
	Parameters []uint32
}

func (f Filter) String() string {
	if name, ok := names[f.ID]; ok {
		return name
	}
	return fmt.Sprintf("number %d", f.ID)
}

// Known reports whether the filter can be undone.
func (f Filter) Known() bool { return slices.Contains(known, f.ID) }

// Compresses reports whether the filter is there to save space.
func (f Filter) Compresses() bool { return f.ID != Shuffle && f.ID != Fletcher }

var (
	errParameters = errors.New("its filter has parameters that make no sense")
	errMalformed  = errors.New("its bits are malformed")
	errTooLong    = errors.New("it holds more than a chunk")
)

// Keep stores a stream, which is to have at most that many bytes, and returns
// them with their number. It reads no more than that many.
type Keep func(stream io.Reader, most int64) (io.ReaderAt, int64, error)

// Undo returns the size bytes of a chunk that went through filters, in that
// order, to become stored.
func Undo(filters []Filter, stored io.Reader, size int64, keep Keep) (io.ReaderAt, error) {
	c := decoders.Get().(*decoder)
	defer decoders.Put(c)
	c.stream, c.width, c.size, c.keep = stored, 0, size, keep
	c.used, c.checked = c.used[:0], c.checked[:0]
	for _, f := range slices.Backward(filters) {
		if err := c.undo(f); err != nil {
			return nil, err
		}
	}
	chunk, n, err := c.finish(size)
	if err == nil && n < size {
		err = fmt.Errorf("it holds only %d of its %d bytes", n, size)
	}
	return chunk, err
}

// decoder is a chunk on its way back through the filters.
type decoder struct {
	stream  io.Reader
	width   int // if above 1, the stream is shuffled values of that many bytes
	size    int64
	keep    Keep
	checked []io.Reader // streams that verify a checksum at their end

	// What is costly to make serves one chunk after another, but one filter at a time.
	used     []int
	input    *bufio.Reader
	inflater *inflater
	zstd     *zstd.Decoder
}

var decoders = sync.Pool{New: func() any { return &decoder{input: bufio.NewReaderSize(nil, inputSize)} }}

const inputSize = 128 << 10

func (c *decoder) undo(f Filter) (err error) {
	if c.width > 1 { // no byte of a value is known before the whole stream is
		data, n, err := c.finish(c.most())
		if err != nil {
			return err
		}
		c.stream = io.NewSectionReader(data, 0, n)
	}
	if f.ID == Shuffle {
		if len(f.Parameters) == 0 {
			return errParameters
		}
		c.width = int(min(f.Parameters[0], maxWidth+1))
		return nil
	}
	in := c.input
	if len(c.used) == 0 {
		in.Reset(c.stream)
	} else {
		in = bufio.NewReader(c.stream)
	}
	if slices.Contains(c.used, f.ID) {
		c.inflater, c.zstd = nil, nil
	}
	switch c.used = append(c.used, f.ID); f.ID {
	case Deflate:
		if c.inflater == nil {
			c.inflater = new(inflater)
		}
		c.stream, err = c.inflater, c.inflater.reset(in)
	case Zstandard:
		err = c.unzstd(in)
	case Fletcher:
		c.stream = newFletcher(in)
	case LZF:
		c.stream = newLZF(in)
	case SZIP:
		c.stream, c.width, err = newSZIP(in, f.Parameters)
	case NBit:
		c.stream, err = newNBit(in, f.Parameters)
	case ScaleOffset:
		c.stream, err = newScaleOffset(in, f.Parameters)
	default:
		err = fmt.Errorf("it needs the filter %s", f)
	}
	// Filters within one another could otherwise unfold without end.
	c.stream = &io.LimitedReader{R: c.stream, N: c.most() + 1}
	if f.ID == Deflate || f.ID == Fletcher {
		c.checked = append(c.checked, c.stream)
	}
	return err
}

// most is the most bytes that a chunk may have between two filters.
func (c *decoder) most() int64 { return c.size + c.size/8 + 1024 }

// finish keeps the stream, and makes sure that it ends well.
func (c *decoder) finish(most int64) (io.ReaderAt, int64, error) {
	data, n, err := c.keep(c.stream, most)
	if err != nil {
		return nil, 0, err
	}
	switch _, err := io.ReadFull(c.stream, make([]byte, 1)); {
	case err == nil:
		return nil, 0, errTooLong
	case !errors.Is(err, io.EOF):
		return nil, 0, err
	}
	for _, stream := range slices.Backward(c.checked) {
		if _, err := io.Copy(io.Discard, stream); err != nil {
			return nil, 0, err
		}
	}
	if c.width > maxWidth {
		return nil, 0, errParameters
	}
	if c.width > 1 {
		data = &unshuffled{data, n, int64(c.width)}
	}
	c.width, c.checked = 0, c.checked[:0]
	return data, n, nil
}

func (c *decoder) unzstd(in io.Reader) (err error) {
	// A frame says how much of its output to keep at hand, which need never be
	// more than all. A writer that does not know the size asks for up to 8 MiB.
	window := zstd.WithDecoderMaxWindow(uint64(min(max(2*c.size, 8<<20), 1<<31)))
	if c.zstd == nil {
		c.zstd, err = zstd.NewReader(in, zstd.WithDecoderConcurrency(1), window)
	} else {
		err = c.zstd.ResetWithOptions(in, window)
	}
	c.stream = c.zstd
	return err
}

// blocks is a stream that next makes, one block after another.
type blocks struct {
	next func() ([]byte, error)
	rest []byte
	err  error
}

func (b *blocks) Read(dst []byte) (int, error) {
	for len(b.rest) == 0 {
		if b.err != nil {
			return 0, b.err
		}
		b.rest, b.err = b.next()
	}
	n := copy(dst, b.rest)
	b.rest = b.rest[n:]
	return n, nil
}

// blockSize is about how many bytes a decoder makes at a time.
const blockSize = 32 << 10
