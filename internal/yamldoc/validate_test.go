package yamldoc

import (
	"bytes"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"
)

func read(t *testing.T, path string) []byte {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func compileWithLibrary(t *testing.T, schema []byte) *jsonschema.Schema {
	source, err := jsonschema.UnmarshalJSON(bytes.NewReader(schema))
	compiler := jsonschema.NewCompiler()
	if err == nil {
		err = compiler.AddResource("urn:schema", source)
	}
	if err != nil {
		t.Fatal(err)
	}
	return compiler.MustCompile("urn:schema")
}

func descendants(n *yaml.Node) []*yaml.Node {
	var all []*yaml.Node
	for _, child := range n.Content {
		all = append(append(all, child), descendants(child)...)
	}
	return all
}

// spoil changes one key or value, or takes the first entry of a collection away.
func spoil(t *testing.T, top *yaml.Node, random *rand.Rand) {
	values := []string{"x", "''", "-1", "1", "1.5", "true", "null", "[]", "{}", "a b", "until", "rule", "error", "[1, 2, 3, 4, 5, 6]"}
	nodes := descendants(top)
	n := nodes[random.IntN(len(nodes))]
	if len(n.Content) > 1 && random.IntN(2) == 0 {
		n.Content = n.Content[2:]
		return
	}
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(values[random.IntN(len(values))]), &document); err != nil {
		t.Fatal(err)
	}
	*n = *document.Content[0]
}

func TestValidatorAgreesWithTheLibrary(t *testing.T) {
	for schemaFile, sample := range map[string]string{
		"../../schema/language.schema.json": "../schema/testdata/version1.yaml",
		"../config/config.schema.json":      "../config/testdata/version-1.yaml",
	} {
		schema, text, random := read(t, schemaFile), read(t, sample), rand.New(rand.NewPCG(1, 2))
		library, verdicts := compileWithLibrary(t, schema), map[bool]int{}
		for range 400 {
			top, err := decode(sample, text)
			if err != nil {
				t.Fatal(err)
			}
			spoil(t, top, random)
			if top, err = (&resolver{name: sample}).resolve(top, 0); err != nil {
				continue // a key is doubled, or not a word
			}
			ours, theirs := validate(sample, top, schema), library.Validate(Plain(top))
			if verdicts[ours == nil]++; (ours == nil) != (theirs == nil) {
				t.Errorf("we say %v, the library %v", ours, theirs)
			}
		}
		if verdicts[true] < 20 || verdicts[false] < 20 {
			t.Errorf("%s: too few documents of each verdict: %v", sample, verdicts)
		}
	}
}

func TestUnknownKeywordIsRefused(t *testing.T) {
	if _, err := Parse("f", nil, []byte(`{"items": {"oneOf": []}}`)); err == nil || !strings.Contains(err.Error(), "oneOf") {
		t.Errorf("got %v", err)
	}
}
