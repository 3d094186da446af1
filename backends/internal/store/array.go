package store

import (
	"encoding/binary"
	"errors"
	"io"
	"sort"
)

// Clip cuts a read at that offset down to an array of that size. The error is
// the one for ReadAt to return if the rest goes well.
func Clip(dst []byte, offset, size int64) ([]byte, error) {
	switch {
	case offset < 0:
		return nil, errors.New("negative offset")
	case int64(len(dst)) > size-offset:
		return dst[:max(size-offset, 0)], io.EOF
	}
	return dst, nil
}

// Cost is what reading all of an array of that size costs, in bytes. An array
// that is harder to read than its size suggests has a method Cost.
func Cost(data io.ReaderAt, size int64) int64 {
	if costly, ok := data.(interface{ Cost() int64 }); ok {
		return max(size, costly.Cost())
	}
	return size
}

// inMemory is an array in memory.
type inMemory []byte

// Bytes must not be changed.
func (s *inMemory) Bytes() []byte { return *s }

func (s *inMemory) ReadAt(dst []byte, offset int64) (int, error) {
	dst, end := Clip(dst, offset, int64(len(*s)))
	if len(dst) > 0 {
		copy(dst, (*s)[offset:])
	}
	return len(dst), end
}

// contiguous is an array in one piece.
type contiguous struct {
	src          *Source
	offset, size int64
}

func (c *contiguous) ReadAt(dst []byte, offset int64) (int, error) {
	dst, end := Clip(dst, offset, c.size)
	if len(dst) == 0 {
		return 0, end
	}
	if err := c.src.Fill("array", dst, c.offset+offset); err != nil {
		return 0, err
	}
	return len(dst), end
}

// Pieces is an array that is put together from stretches of files or of other
// arrays. The zero value is empty.
type Pieces struct {
	// SourceCost is the cost of the arrays that it draws on.
	SourceCost int64

	pieces []piece
	size   int64
}

type piece struct {
	start, end int64
	source     io.ReaderAt
	offset     int64
}

// Add appends the n bytes at that offset of source, which the caller has checked.
func (p *Pieces) Add(source io.ReaderAt, offset, n int64) {
	if last := len(p.pieces) - 1; last >= 0 && p.pieces[last].source == source && p.pieces[last].offset+p.size-p.pieces[last].start == offset {
		p.pieces[last].end += n
	} else if n > 0 {
		p.pieces = append(p.pieces, piece{p.size, p.size + n, source, offset})
	}
	p.size += n
}

// Size is the number of bytes added.
func (p *Pieces) Size() int64 { return p.size }

// Cost counts a system call for each piece.
func (p *Pieces) Cost() int64 { return p.SourceCost + int64(len(p.pieces))*MinChunkBytes }

// ReadAt implements io.ReaderAt.
func (p *Pieces) ReadAt(dst []byte, offset int64) (int, error) {
	dst, end := Clip(dst, offset, p.size)
	i := sort.Search(len(p.pieces), func(i int) bool { return p.pieces[i].end > offset })
	for done := 0; done < len(dst); i++ {
		at, piece := offset+int64(done), p.pieces[i]
		n := int(min(int64(len(dst)-done), piece.end-at))
		if _, err := piece.source.ReadAt(dst[done:done+n], piece.offset+at-piece.start); err != nil {
			return done, err
		}
		done += n
	}
	return len(dst), end
}

// Settle returns an array of that size in its final form: little-endian, and
// in memory if it is small. width is as for Swapped.
func (r *Reader) Settle(data io.ReaderAt, size int64, width int) (io.ReaderAt, error) {
	const cheap = 64 << 10
	cost := Cost(data, size)
	if size > SmallArray || cost > cheap {
		return Swapped(data, width), nil
	}
	if err := r.Spend(cost / 8); err != nil {
		return nil, err
	}
	content := make([]byte, size)
	if _, err := data.ReadAt(content, 0); err != nil {
		return nil, err
	}
	return r.Keep(content, width), nil
}

// Swapped gives a big-endian array as a little-endian one. width is the size
// of one number, 4 or 8; any other means that there is nothing to swap.
func Swapped(data io.ReaderAt, width int) io.ReaderAt {
	if width != 4 && width != 8 {
		return data
	}
	return &swapped{data, width}
}

type swapped struct {
	data  io.ReaderAt
	width int
}

func (s *swapped) Cost() int64 { return Cost(s.data, 0) }

func (s *swapped) ReadAt(dst []byte, offset int64) (int, error) {
	if offset < 0 || offset%int64(s.width) == 0 && len(dst)%s.width == 0 {
		n, err := s.data.ReadAt(dst, offset)
		swap(dst[:n], s.width)
		return n, err
	}
	skip := int(offset % int64(s.width))
	whole := make([]byte, (skip+len(dst)+s.width-1)/s.width*s.width)
	n, err := s.ReadAt(whole, offset-int64(skip))
	return copy(dst, whole[min(skip, n):n]), err
}

func swap(data []byte, width int) {
	switch width {
	case 4:
		for ; len(data) >= 4; data = data[4:] {
			binary.LittleEndian.PutUint32(data, binary.BigEndian.Uint32(data))
		}
	case 8:
		for ; len(data) >= 8; data = data[8:] {
			binary.LittleEndian.PutUint64(data, binary.BigEndian.Uint64(data))
		}
	}
}
