package schema

import (
	"encoding/binary"
	"flag"
	"hash/crc32"
	"os"
	"slices"
	"testing"

	"gopkg.in/yaml.v3"

	data "cgnscheck/schema"
)

var update = flag.Bool("update", false, "write parsed.bin again")

func appendNode(to []byte, n *yaml.Node, count *uint32) []byte {
	*count++
	to = append(to, byte(n.Kind), byte(n.Style))
	for _, number := range []int{n.Line, len(n.Content), len(n.Tag), len(n.Value)} {
		to = binary.LittleEndian.AppendUint16(to, uint16(number))
	}
	to = append(append(to, n.Tag...), n.Value...)
	for _, child := range n.Content {
		to = appendNode(to, child, count)
	}
	return to
}

func sameTree(a, b *yaml.Node) bool {
	return a.Kind == b.Kind && a.Style == b.Style && a.Line == b.Line && a.Tag == b.Tag && a.Value == b.Value &&
		a.Alias == b.Alias && slices.EqualFunc(a.Content, b.Content, sameTree)
}

func TestParsedFilesAreCurrent(t *testing.T) {
	var cache []byte
	for _, stem := range stems(".") {
		source, err := data.Files.ReadFile(stem + ".yaml")
		var top yaml.Node
		if err == nil {
			err = yaml.Unmarshal(source, &top)
		}
		if err != nil {
			t.Fatal(err)
		}
		var count uint32
		nodes := appendNode(nil, &top, &count)
		for _, number := range []uint32{crc32.ChecksumIEEE(source), uint32(len(nodes)), count} {
			cache = binary.LittleEndian.AppendUint32(cache, number)
		}
		cache = append(cache, nodes...)
		if cached := parsedTree(source); !*update && (cached == nil || !sameTree(cached, &top)) {
			t.Errorf("parsed.bin does not hold %s.yaml as it is now: run `make generate`", stem)
		}
		if parsedTree(append(source, '\n')) != nil {
			t.Errorf("the cache answers for a changed %s.yaml", stem)
		}
	}
	if *update {
		if err := os.WriteFile("parsed.bin", cache, 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
