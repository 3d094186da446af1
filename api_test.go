package cgnscheck_test

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"cgnscheck"
	"cgnscheck/internal/schema"
)

// A rule id is a promise: configurations and scripts name it.
func TestNoRuleIDIsLost(t *testing.T) {
	listed, err := os.ReadFile("testdata/rule-ids.txt")
	if err != nil {
		t.Fatal(err)
	}
	checker, err := cgnscheck.New(cgnscheck.Options{Profiles: schema.Profiles()})
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.Fields(string(listed))
	for _, rule := range checker.Rules() {
		if i := slices.Index(promised, rule.ID); i >= 0 {
			promised = slices.Delete(promised, i, i+1)
		} else {
			t.Errorf("add the new rule %s to testdata/rule-ids.txt", rule.ID)
		}
	}
	if len(promised) > 0 {
		t.Errorf("these rules are gone, but must stay: %v", promised)
	}
}

func TestOptions(t *testing.T) {
	var read atomic.Int64
	result, err := cgnscheck.Check(t.Context(), "testdata/broken.cgns", cgnscheck.Options{
		Quick: true, Jobs: 1, MaxMemory: 1, NoExternalLinks: true, LinkPaths: []string{"testdata"},
		Ignore:   func(_, _, node string) bool { return strings.HasPrefix(node, "/Base/Left") },
		Progress: func(_ string, bytes int64) { read.Add(bytes) },
	})
	if err != nil {
		t.Fatal(err)
	}
	quick := slices.ContainsFunc(result.Findings, func(f cgnscheck.Finding) bool { return f.Rule == "check/quick" })
	if result.Count(cgnscheck.Error) != 1 || result.Count(cgnscheck.Warning) != 0 || !quick || read.Load() == 0 {
		t.Errorf("after %d bytes: %+v", read.Load(), result)
	}
	for _, wrong := range []cgnscheck.Options{{Jobs: -1}, {MaxMemory: -1}, {Profiles: []string{"su3"}}} {
		if _, err := cgnscheck.New(wrong); err == nil {
			t.Errorf("%+v is accepted", wrong)
		}
	}
}

func TestCancelledCheckGivesNoResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	result, err := cgnscheck.Check(ctx, "testdata/good.cgns", cgnscheck.Options{Progress: func(string, int64) { cancel() }})
	if cancel(); result != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", result, err)
	}
}
