package cli

import (
	"testing"

	"gopkg.in/yaml.v3"
)

func TestByteSize(t *testing.T) {
	const refused = 0
	for text, want := range map[string]byteSize{
		"512M": 512 << 20, "2GiB": 2 << 30, "1.5g": 3 << 29, "64 kB": 64 << 10, "1T": 1 << 40, "100B": 100, "2000000": 2_000_000,
		"": refused, "G": refused, "0": refused, "-1G": refused, "4000": refused, "1X": refused, "1iB": refused,
		"NaN": refused, "NaN G": refused, "1e30G": refused, "1,5G": refused,
	} {
		var got byteSize
		if err := got.Set(text); got != want || (err != nil) != (want == refused) {
			t.Errorf("%q gives %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestHookMatchesWhatFoldersAreSearchedFor(t *testing.T) {
	var hooks []struct{ ID, Files string }
	if err := yaml.Unmarshal(read(t, ".pre-commit-hooks.yaml"), &hooks); err != nil {
		t.Fatal(err)
	}
	if hooks[0].ID != "cgnscheck" || hooks[0].Files != namePattern {
		t.Errorf("the hook is %+v, want the files %s", hooks[0], namePattern)
	}
}
