package expression

import (
	"errors"
	"strings"
	"testing"
)

// macros is a scope of named expressions; one with a pair of brackets takes x.
type macros map[string]string

func (m macros) Lookup(name string, _ bool) (*Symbol, error) {
	if source, ok := m[name]; ok {
		return &Symbol{Macro: &Macro{Source: source, Scope: m}}, nil
	}
	if source, ok := m[name+"()"]; ok {
		return &Symbol{Macro: &Macro{Args: []string{"x"}, Source: source, Scope: m}}, nil
	}
	return nil, nil
}
func (macros) CheckKey(string, bool) error { return nil }
func (macros) Spend(int) error             { return nil }
func (macros) Names() []string             { return []string{"VertexSize"} }

var testScope = macros{
	"VertexSize": "[5, 4, 3]", "Twice()": "2 * x", "Ping": "Pong", "Pong": "Ping",
	"NoNode": "true ? nil : self", "NoList": "true ? nil : [1]", "Maybe": "true ? unknown : true",
	"A": "B + B + B + B + B + B + B + B", "B": "C + C + C + C + C + C + C + C", "C": "D + D + D + D + D + D + D + D",
	"D": "E + E + E + E + E + E + E + E", "E": "1 + 1 + 1 + 1 + 1 + 1 + 1 + 1",
}

func evaluate(t *testing.T, source string) (any, error) {
	t.Helper()
	program, err := Compile(source, testScope, nil)
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	return program.Eval(&State{Steps: 4 * MaxLength}, nil, nil)
}

func TestValues(t *testing.T) {
	for source, want := range map[string]string{
		"VertexSize - 1":                                       "[4, 3, 2]",
		"VertexSize * [1, 2, 3] % 4":                           "[1, 0, 1]",
		"-VertexSize[-1] / 2":                                  "-1.5",
		"0 * -1":                                               "0",
		"VertexSize[1:]":                                       "[4, 3]",
		"VertexSize[5:9]":                                      "none",
		"VertexSize >= 3":                                      "true",
		"VertexSize > [1, 1, 3]":                               "false",
		"VertexSize == [5, 4]":                                 "false",
		"product(VertexSize) + sum(1..4)":                      "70",
		"3..1":                                                 "none",
		"min(VertexSize, 4)":                                   "[4, 4, 3]",
		"max(VertexSize) + abs(round(-1.6))":                   "7",
		"max(VertexSize[:0]) ?? -1":                            "-1",
		"map(VertexSize, Twice(Twice(#)))":                     "[20, 16, 12]",
		"filter(VertexSize, # % 2 == 1)":                       "[5, 3]",
		"find(VertexSize, # < 5)":                              "4",
		"find(VertexSize, # > 5)":                              "none",
		"count(VertexSize, # > 3)":                             "2",
		"none(VertexSize, # > 5)":                              "true",
		"all(VertexSize, any(1..9, # == 9))":                   "true",
		"sortBy(VertexSize, #)":                                "[3, 4, 5]",
		`sortBy(["b", "C", "a"], lower(#))`:                    "a, b, C",
		"uniq(concat([1, 2], [2, 1, 3]))":                      "[1, 2, 3]",
		"flatten([[1], [], [2, 3]])":                           "[1, 2, 3]",
		"len(uniq([1..20, 1..21, concat(1..19, [0]), 1..20]))": "3",
		"VertexSize[:-1]":                                      "[5, 4]",
		"reverse(VertexSize)":                                  "[3, 4, 5]",
		"let n = 2; map(1..2, let m = #; n*m)":                 "[2, 4]",
		`"a" + "b" in ["ab"]`:                                  "true",
		`4 not in VertexSize`:                                  "false",
		`split("Base/Zone", "/")[1]`:                           "Zone",
		`"Zone12" matches "^Zone[0-9]+$"`:                      "true",
		`stem("Zone012") + string(serial("Zone012"))`:          "Zone12",
		`shape([3, -1])`:                                       "3xN",
		`quote("a\x1b")`:                                       `"a\x1b"`,
		`hint("Wals", ["In", "Walls"])`:                        `; did you mean "Walls"?`,
		"NoNode?.parent.dims[0] ?? 7":                          "7",
		"NoList == nil":                                        "true",
		"Maybe || true":                                        "true",
		"Maybe && false":                                       "false",
		"known(Maybe) || !known(NoList)":                       "false",
		"1..20":                                                "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 and 8 more]",
	} {
		if value, err := evaluate(t, source); err != nil || Format(value) != want {
			t.Errorf("%s = %s, %v; want %s", source, Format(value), err, want)
		}
	}
}

func TestUnknownSpreads(t *testing.T) {
	for _, source := range []string{"Maybe && true", "false || Maybe", "Maybe ? 1 : 2", "!Maybe", "Maybe ?? true", "any(1..2, Maybe)", "[Maybe]"} {
		if _, err := evaluate(t, source); !errors.Is(err, ErrUnknown) {
			t.Errorf("%s gave %v", source, err)
		}
	}
}

func TestFailuresAreNotSilent(t *testing.T) {
	for source, want := range map[string]string{
		"VertexSize[3]":                     "no item 3 in a list of 3",
		"VertexSize + [1, 2]":               "lists of 3 and 2 numbers",
		"NoNode.name":                       "absent",
		"len(NoList)":                       "absent",
		"1..1e12":                           "too long",
		"all(1..9999, all(1..9999, # > 0))": "too many steps",
		"let a = 1..9999; let b = map(a, a); b == b":                "too many steps",
		`let a = string(1..99); len(map(1..999999, a + a + a + a))`: "too many steps",
	} {
		if _, err := evaluate(t, source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %s", source, err, want)
		}
	}
}

func TestMistakesDoNotCompile(t *testing.T) {
	for source, want := range map[string]string{
		"VertexSise":              `did you mean "VertexSize"?`,
		`VertexSize == "5"`:       "a list of number on one side and a text on the other",
		`name + 1`:                "where a text is needed",
		`true ? 1 : "one"`:        "the branches",
		`[1, "one"]`:              "where a number is needed",
		"1 && true":               "where a condition is needed",
		"Ping":                    "in terms of itself",
		"A":                       "more than 20000 operations",
		"Twice(1, 2)":             "takes 1 arguments",
		"it":                      `unknown name "it"`,
		"all(VertexSize,":         "must be quoted",
		"parent.VertexSize":       "not a parameter",
		`name matches name`:       "must be a quoted text",
		`name matches "("`:        "missing closing )",
		`now()`:                   `unknown name "now"`,
		`readFile("/etc/passwd")`: `unknown name "readFile"`,
		`{a: 1}`:                  "not part of the schema language",
		`$env`:                    "unknown name",
		strings.Repeat("(", 5000): "longer than 4000 bytes",
	} {
		if _, err := Compile(source, testScope, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s gave %v, want %s", source, err, want)
		}
	}
}

func TestTemplate(t *testing.T) {
	template, err := CompileTemplate("{it} of {shape(VertexSize)} is {Maybe}.", testScope, Number)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := template.Render(&State{Steps: 100}, nil, 2.0); got != "2 of 5x4x3 is ?." || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := CompileTemplate("{1", testScope, nil); err == nil {
		t.Error("an open brace compiles")
	}
}

func TestOfNameAlone(t *testing.T) {
	for source, want := range map[string]bool{
		`len(name) <= 32 && !(name contains "/")`: true,
		`parent.name == name`:                     false,
		`name == text`:                            false,
		`has(name)`:                               false,
		`at(name) != nil`:                         false,
		`len(name) < VertexSize[0]`:               false,
		`len(name) < max(measure("skewness"))`:    false,
	} {
		if program, err := Compile(source, testScope, nil); err != nil || program.OfNameAlone != want {
			t.Errorf("%s: want %t, got %+v, %v", source, want, program, err)
		}
	}
}
