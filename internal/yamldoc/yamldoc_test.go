package yamldoc

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

var testSchema = []byte(`{"type": "object", "additionalProperties": false, "required": ["name"], "properties": {
	"name": {"type": "string"}, "level": {"enum": ["error", "warning"]}, "free": true,
	"list": {"type": "array", "items": {"type": "string", "title": "a word", "pattern": "^[a-z]+$"}}}}`)

func TestEncodingsReadTheSame(t *testing.T) {
	const plain = "name: Düse\nlist:\n  - a\n"
	forms := map[string]string{
		"plain": plain, "BOM and CRLF": "\ufeff" + strings.ReplaceAll(plain, "\n", "\r\n"), "markers": "---\n" + plain + "---\n",
		"merge": "<<: {name: other, list: [a]}\nname: Düse\n",
	}
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, bom := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			text, err := unicode.UTF16(order, bom).NewEncoder().String(plain)
			if err != nil {
				t.Fatal(err)
			}
			forms[fmt.Sprint("UTF-16 ", order, bom)] = text
		}
	}
	want := map[string]any{"name": "Düse", "list": []any{"a"}}
	for form, text := range forms {
		if top, err := Parse("f", []byte(text), testSchema); err != nil || !reflect.DeepEqual(Plain(top), want) {
			t.Errorf("%s: %v", form, err)
		}
	}
}

func TestMistakes(t *testing.T) {
	bomb := "name: x\nfree:\n  - &a0 [x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 12; i++ {
		bomb += fmt.Sprintf("  - &a%d [%s x]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	for text, want := range map[string]string{
		"":                              "f:1: the key name is missing",
		"name: x\nlevl: error":          `f:2: unknown key "levl"; did you mean "level"?`,
		"name: x\nlevel: fatal":         `f:2: level: unknown value "fatal"; use error, warning`,
		"name: x\nlist:\n - a\n - B":    `f:4: list.1: "B" is not a word`,
		"name: x\nlist: a":              "f:2: list: needs list, but has text",
		"name: x\nlevel:\u00a0error":    "f:2: this line has a no-break space",
		"```\nname: x":                  "f:1: found character",
		"name: x\nname: y":              `f:2: "name" is already given on line 1`,
		"name: x\nlist:\n\t- a":         "f:3: found character that cannot start any token; indent with spaces",
		"name: x\nlevel: caf\xe9":       "f:2: not UTF-8",
		"name: x\n---\nname: y":         "f:3: a second YAML document",
		"name: x\nfree: &a [*a]":        "nested deeper than",
		bomb:                            "with aliases written out",
		strings.Repeat("#", MaxBytes+1): "larger than the limit",
		"name: x\nfree: " + strings.Repeat("[", 40) + strings.Repeat("]", 40): "nested deeper than",
	} {
		if _, err := Parse("f", []byte(text), testSchema); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gave %v, want %s", text, err, want)
		}
	}
}
