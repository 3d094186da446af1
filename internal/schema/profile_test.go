package schema

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	data "cgnscheck/schema"
)

const header = "version: 1\nrules: {house/rule: {severity: error, summary: A rule.}}\n"

func loadText(t *testing.T, text string) error {
	path := filepath.Join(t.TempDir(), "p.yaml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := Load(path)
	return err
}

func TestMistakesInProfiles(t *testing.T) {
	check := func(label, fields string) string {
		return "types:\n  " + label + ":\n    checks:\n      - {rule: house/rule, message: m, " + fields + "}"
	}
	fanOut := "groups:\n  g0: {}\n"
	for i := 1; i < 3000; i++ {
		fanOut += fmt.Sprintf("  g%d: {use: [g%d], children: [{label: Zone_t, use: [g%d]}]}\n", i, i-1, i-1)
	}
	for text, want := range map[string]string{
		check("Zone_t", "assert: VertexSise > 1"):                                            `p.yaml:6: unknown name "VertexSise"; did you mean "VertexSize"?`,
		check("Zone_t", "assert: VertexSize"):                                                "p.yaml:6: VertexSize is a list of number, where a condition is needed",
		check("Zone_t", `assert: 'has("ZoneBc")'`):                                           `p.yaml:6: "ZoneBc" is not the label or fixed name of a child of Zone_t; did you mean "ZoneBC"?`,
		check("Family_t", "assert: VertexSize > 1"):                                          "p.yaml:6: VertexSize is not a parameter of Family_t",
		check("Zone_t", "assert: true, at: name"):                                            "where a node is needed",
		check("Zone_t", "asert: true"):                                                       `p.yaml:6: types.Zone_t.checks.0: unknown key "asert"; did you mean "assert"?`,
		check("Zones_t", "assert: true"):                                                     `p.yaml:4: Zones_t is not among the children of any type in a file; did you mean "Zone_t"?`,
		"types: {Zone_t: {checks: [{rule: house/ruel, assert: true, message: m}]}}":          `unknown rule "house/ruel"`,
		"types: {Zone_t: {checks: [{rule: house/rule, assert: true, message: '{Nam}'}]}}":    `unknown name "Nam"`,
		"types: {Zone_t: {children: [{label: ZoneBC}]}}":                                     `unknown label "ZoneBC"; did you mean "ZoneBC_t"?`,
		"types: {Zone_t: {children: [{label: ZoneType_t, name: ZoneType, count: 0..1}]}}":    "can only be tightened",
		"types: {Zone_t: {children: [{label: Elements_t, count: 3..2}]}}":                    `p.yaml:3: "3..2" is not a count`,
		"types: {Zone_t: {children: [{label: Elements_t, name: ZoneBC}]}}":                   "is taken by a ZoneBC_t",
		"types: {Zone_t: {choices: [{of: [ZoneBC, Grid], count: 1}]}}":                       `"Grid" is not the label`,
		"types: {Zone_t: {value: {type: any}}}":                                              "cannot redefine the value",
		"types: {FlowSolution_t: {children: [{label: DataArray_t, value: {shape: '[1]'}}]}}": "cannot redefine the value",
		"types: {Zone_t: {rules: [anything]}}":                                               "only the built-in schema",
		"types: {Zone_t: {use: [anotations]}}":                                               `did you mean "annotations"?`,
		"types: {Zone_t: {params: {A: B + 1, B: A + 1}}}":                                    "in terms of itself",
		"types: {Zone_t: {params: {A: '1'}}, BC_t: {params: {A: name}}}":                     "where a number is needed",
		"groups: {a: {use: [b]}, b: {use: [a]}}\ntypes: {Zone_t: {use: [a]}}":                "uses itself",
		"groups: {a: {}}":     "no type uses the group a",
		"functions: {F: 1 +}": "no expression uses the function F",
		"tables: {T: [{name: a, x: 1}, {name: b, x: one}]}": "not all of one type",
		"enumerations: {E: {includes: [E]}}":                "must be defined before",
		fanOut + "types: {Zone_t: {use: [g2999]}}":          "expand to more than",
	} {
		if err := loadText(t, header+text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s\ngave %v\nwant %s", text, err, want)
		}
	}
}

func TestProfileNeedsAKnownVersion(t *testing.T) {
	for text, want := range map[string]string{"types: {}": "version is missing", "version: 2": `unknown value "2"`} {
		if err := loadText(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v", text, err)
		}
	}
}

func TestUnknownProfile(t *testing.T) {
	if _, err := Load("archiv"); err == nil || !strings.Contains(err.Error(), `did you mean "archive"?`) {
		t.Error(err)
	}
}

// testdata/version1.yaml uses all of the language's first version. It must load
// unchanged in every release.
func TestVersion1Loads(t *testing.T) {
	s, err := Load("testdata/version1.yaml")
	if err != nil {
		t.Fatal(err)
	}
	probe := s.Types["Zone_t"].Named("Probe")
	if probe == nil || probe.Value.Type.Name != "double" || s.Rule("site/probe").Severity != "warning" || s.DataName("ThrustX") == nil {
		t.Errorf("the profile was not read whole: %+v", probe)
	}
}

func FuzzProfile(f *testing.F) {
	seed, err := os.ReadFile("testdata/version1.yaml")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(seed))
	for _, name := range Profiles() {
		text, err := fs.ReadFile(data.Files, "profiles/"+name+".yaml")
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		if err := loadText(t, text); err != nil && !strings.Contains(err.Error(), ".yaml") {
			t.Errorf("the error names no file: %v", err)
		}
	})
}
