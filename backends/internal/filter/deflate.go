package filter

import (
	"bufio"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"io"
	"math"

	"github.com/klauspost/compress/flate"
)

// inflater reads a zlib stream (RFC 1950). Package zlib does the same, but its checksum
// is half as fast as adler, and takes longer than inflating does in the workload tets-gzip.
type inflater struct {
	in     *bufio.Reader
	blocks io.Reader
	sum    adler
	err    error
}

func (z *inflater) reset(in *bufio.Reader) error {
	const method, largestWindow, presetDictionary = 8, 7, 0x20
	var header [2]byte
	if _, err := io.ReadFull(in, header[:]); err != nil {
		return unexpected(err)
	}
	switch {
	case header[0]&0x0f != method || header[0]>>4 > largestWindow || binary.BigEndian.Uint16(header[:])%31 != 0:
		return zlib.ErrHeader
	case header[1]&presetDictionary != 0:
		return zlib.ErrDictionary
	}
	if z.in, z.sum, z.err = in, (adler{low: 1}), nil; z.blocks == nil {
		z.blocks = flate.NewReader(in)
		return nil
	}
	return z.blocks.(flate.Resetter).Reset(in, nil)
}

func (z *inflater) Read(dst []byte) (n int, _ error) {
	if z.err != nil {
		return 0, z.err
	}
	n, z.err = z.blocks.Read(dst)
	if z.sum.add(dst[:n]); errors.Is(z.err, io.EOF) {
		var stated [4]byte
		if _, err := io.ReadFull(z.in, stated[:]); err != nil {
			z.err = unexpected(err)
		} else if binary.BigEndian.Uint32(stated[:]) != z.sum.value() {
			z.err = zlib.ErrChecksum
		}
	}
	return n, z.err
}

// adler is an Adler-32 checksum: low adds up the bytes, and high the values that low has had.
type adler struct{ low, high uint64 }

const adlerModulus = 65521

func (a *adler) value() uint32 { return uint32(a.high<<16 | a.low) }

// add takes groups of sixteen words, and sums their bytes in four lanes of 16 bits: lane k has
// the places 2k and 2k+1 of a word. A byte at place p counts 8 - p times in high for its own word,
// and 8 times for each later one.
func (a *adler) add(data []byte) {
	const group, evenBytes, evenLanes = 128, 0x00ff00ff00ff00ff, 0x0000ffff0000ffff
	// The top lane of a product with these is the sum of the lanes, and of each times its k.
	const ones, rising = 0x0001000100010001, 0x0000000100020003
	le, low, high := binary.LittleEndian, a.low, a.high
	for ; len(data) >= group; data = data[group:] {
		var all, odd, earlier uint64
		take := func(word uint64) {
			own := word >> 8 & evenBytes
			earlier, all, odd = earlier+all, all+own+word&evenBytes, odd+own
		}
		for i, words := 0, (*[group]byte)(data); i <= group-32; i += 32 {
			four := (*[32]byte)(words[i:])
			take(le.Uint64(four[:]))
			take(le.Uint64(four[8:]))
			take(le.Uint64(four[16:]))
			take(le.Uint64(four[24:]))
		}
		earlier = earlier&evenLanes + earlier>>16&evenLanes
		sum, places := all*ones>>48, 2*(all*rising>>48)+odd*ones>>48
		high += group*low + 8*(earlier>>32+earlier&math.MaxUint32+sum) - places
		if low += sum; high > 1<<60 {
			low, high = low%adlerModulus, high%adlerModulus
		}
	}
	for _, b := range data {
		low += uint64(b)
		high += low
	}
	a.low, a.high = low%adlerModulus, high%adlerModulus
}
