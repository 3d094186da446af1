package store

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestBytesHoldUntilBegin(t *testing.T) {
	random, file := rand.New(rand.NewPCG(1, 0)), make([]byte, 3*pageCount*pageSize+7)
	for i := range file {
		file[i] = byte(random.Uint32())
	}
	src := NewSet(t.Context(), SetOptions{NoLimits: true}).Add(bytes.NewReader(file), int64(len(file)))
	r := NewReader()
	defer r.Release()
	for range 20 {
		r.Begin(src)
		held := map[int64][]byte{}
		for range 200 { // pages take each other's places in the cache
			offset := random.Int64N(int64(len(file) - 500))
			got, err := r.Bytes("test", offset, random.Int64N(500))
			if err != nil {
				t.Fatal(err)
			}
			held[offset] = got
		}
		for offset, got := range held {
			if !bytes.HasPrefix(file[offset:], got) {
				t.Fatalf("the %d bytes at %d have changed", len(got), offset)
			}
		}
	}
}
