package filter

import (
	"bytes"
	"compress/zlib"
	"errors"
	"hash/adler32"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
)

func noise(n int) []byte {
	data := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data) // it cannot fail
	return data
}

func TestAdlerInPiecesOfAnySize(t *testing.T) {
	for _, data := range [][]byte{noise(100_000), bytes.Repeat([]byte{0xff}, 100_000)} {
		for _, size := range []int{1, 127, 128, 129, 1000, len(data)} {
			sum := adler{low: 1}
			for piece := range slices.Chunk(data, size) {
				sum.add(piece)
			}
			if want := adler32.Checksum(data); sum.value() != want {
				t.Errorf("in pieces of %d: got %x, want %x", size, sum.value(), want)
			}
		}
	}
}

func TestTheFrameOfAZlibStreamIsChecked(t *testing.T) {
	var stream bytes.Buffer
	data, w := noise(1000), zlib.NewWriter(&stream)
	if _, err := w.Write(data); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	sound := stream.Bytes()
	body, last := sound[2:], len(sound)-1
	for want, stored := range map[error][]byte{
		nil:                sound,
		zlib.ErrHeader:     append([]byte{0x78, 0x9d}, body...),
		zlib.ErrDictionary: append([]byte{0x78, 0xbb}, body...),
		zlib.ErrChecksum:   append(sound[:last:last], ^sound[last]),
		unexpected(io.EOF): sound[:last],
	} {
		if got, err := undo(stored, int64(len(data)), Filter{ID: Deflate}); !errors.Is(err, want) || err == nil && !bytes.Equal(got, data) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestUnshuffle(t *testing.T) {
	for width := 2; width <= maxWidth; width++ {
		for n := range 26 {
			planes, values := noise(n*width), make([]byte, n*width)
			unshuffle(values, planes, width, n)
			for i, got := range values {
				if got != planes[i%width*n+i/width] {
					t.Fatalf("byte %d of %d values of width %d is wrong", i, n, width)
				}
			}
		}
	}
}
