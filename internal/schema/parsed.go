package schema

import (
	_ "embed"
	"encoding/binary"
	"hash/crc32"

	"gopkg.in/yaml.v3"
)

// parsed holds the YAML trees of the standard's files, since parsing them takes
// longer than checking a small file. `make generate` writes it. It is only a
// cache: a file whose checksum it does not have is parsed.
//
// A file is its checksum, its size in bytes and its count of nodes, 32 bits
// each, then the nodes, parents first. A node is its kind and style, a byte
// each, then its line, count of children, and the lengths of its tag and its
// value, 16 bits each, then those two texts.
//
//go:embed parsed.bin
var parsed string

const fileHead, nodeHead = 12, 10

// parsedTree is nil if the cache does not have the source.
func parsedTree(source []byte) *yaml.Node {
	checksum := crc32.ChecksumIEEE(source)
	for rest := parsed; len(rest) >= fileHead; {
		head := []byte(rest[:fileHead])
		if binary.LittleEndian.Uint32(head) == checksum {
			count := binary.LittleEndian.Uint32(head[8:])
			r := treeReader{rest[fileHead:], make([]yaml.Node, count), make([]*yaml.Node, count)}
			return r.node()
		}
		rest = rest[fileHead+binary.LittleEndian.Uint32(head[4:]):]
	}
	return nil
}

type treeReader struct {
	rest     string
	nodes    []yaml.Node
	contents []*yaml.Node
}

func (r *treeReader) node() *yaml.Node {
	number := func(at int) int { return int(r.rest[at]) | int(r.rest[at+1])<<8 }
	n, children, tag, value := &r.nodes[0], number(4), number(6), number(8)
	n.Kind, n.Style, n.Line = yaml.Kind(r.rest[0]), yaml.Style(r.rest[1]), number(2)
	n.Tag, n.Value, n.Content = r.rest[nodeHead:][:tag], r.rest[nodeHead+tag:][:value], r.contents[:children:children]
	r.rest, r.nodes, r.contents = r.rest[nodeHead+tag+value:], r.nodes[1:], r.contents[children:]
	for i := range n.Content {
		n.Content[i] = r.node()
	}
	return n
}
