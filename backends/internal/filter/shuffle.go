package filter

import (
	"encoding/binary"
	"io"
	"sync"
)

// maxWidth is the size of the largest value, of type X8.
const maxWidth = 16

// unshuffled puts values together, as they are read, whose first bytes all come
// first, and so on. Bytes that make no whole value stay at the end.
type unshuffled struct {
	planes      io.ReaderAt
	size, width int64
}

var planeBuffers = sync.Pool{New: func() any { return new([256 << 10]byte) }}

// ReadAt must not be asked for bytes past the end.
func (u *unshuffled) ReadAt(dst []byte, offset int64) (int, error) {
	buffer := planeBuffers.Get().(*[256 << 10]byte)
	defer planeBuffers.Put(buffer)
	values := u.size / u.width
	memory, inMemory := u.planes.(interface{ Bytes() []byte }) // which spares a copy
	for done := 0; done < len(dst); {
		at, rest := offset+int64(done), dst[done:]
		first, skip := at/u.width, at%u.width
		count := min(int64(min(len(rest), len(buffer)))/u.width, values-first)
		var err error
		switch {
		case first >= values:
			n, err := u.planes.ReadAt(rest, at)
			return done + n, err
		case skip > 0 || count == 0: // a part of a value
			_, err = u.planes.ReadAt(rest[:1], skip*values+first)
			done++
		case inMemory:
			unshuffle(rest[:count*u.width], memory.Bytes()[first:], int(u.width), int(values))
			done += int(count * u.width)
		default:
			for plane := int64(0); plane < u.width && err == nil; plane++ {
				_, err = u.planes.ReadAt(buffer[plane*count:][:count], plane*values+first)
			}
			unshuffle(rest[:count*u.width], buffer[:], int(u.width), int(count))
			done += int(count * u.width)
		}
		if err != nil {
			return 0, err
		}
	}
	return len(dst), nil
}

// unshuffle takes the usual widths eight values at a time, as a transposition of
// bytes within words. That is three times as fast as moving each byte. The planes
// start stride bytes apart.
func unshuffle(dst, src []byte, width, stride int) {
	n, done := len(dst)/width, 0
	if (width == 4 || width == 8) && n >= 8 {
		done = n &^ 7
		for plane := 0; plane < width; plane += 4 {
			interleave(dst[plane:], src[plane*stride:], n, width, stride)
		}
	}
	for plane := range width {
		for i := done; i < n; i++ {
			dst[i*width+plane] = src[plane*stride+i]
		}
	}
}

// interleave fills four bytes of each value from four planes of n bytes.
func interleave(dst, planes []byte, n, width, stride int) {
	le := binary.LittleEndian
	p0, p1, p2, p3 := planes[:n], planes[stride:][:n], planes[2*stride:][:n], planes[3*stride:][:n]
	for i := 0; i < n-7; i += 8 {
		a, b := swapBits(le.Uint64(p0[i:i+8:n]), le.Uint64(p1[i:i+8:n]), 8, 0x00ff00ff00ff00ff)
		c, d := swapBits(le.Uint64(p2[i:i+8:n]), le.Uint64(p3[i:i+8:n]), 8, 0x00ff00ff00ff00ff)
		a, c = swapBits(a, c, 16, 0x0000ffff0000ffff)
		b, d = swapBits(b, d, 16, 0x0000ffff0000ffff)
		// a has the value 0 in its low half and the value 4 in its high half, b the values 1 and 5, and so on.
		if width == 4 {
			out := (*[32]byte)(dst[4*i:])
			le.PutUint32(out[0:], uint32(a))
			le.PutUint32(out[4:], uint32(b))
			le.PutUint32(out[8:], uint32(c))
			le.PutUint32(out[12:], uint32(d))
			le.PutUint32(out[16:], uint32(a>>32))
			le.PutUint32(out[20:], uint32(b>>32))
			le.PutUint32(out[24:], uint32(c>>32))
			le.PutUint32(out[28:], uint32(d>>32))
		} else {
			out := (*[60]byte)(dst[8*i:])
			le.PutUint32(out[0:], uint32(a))
			le.PutUint32(out[8:], uint32(b))
			le.PutUint32(out[16:], uint32(c))
			le.PutUint32(out[24:], uint32(d))
			le.PutUint32(out[32:], uint32(a>>32))
			le.PutUint32(out[40:], uint32(b>>32))
			le.PutUint32(out[48:], uint32(c>>32))
			le.PutUint32(out[56:], uint32(d>>32))
		}
	}
}

// swapBits exchanges the odd groups of x with the even groups of y. With groups of
// a byte, the words ABCD and abcd become AaCc and BbDd.
func swapBits(x, y uint64, group uint, even uint64) (uint64, uint64) {
	differing := (x>>group ^ y) & even
	return x ^ differing<<group, y ^ differing
}
