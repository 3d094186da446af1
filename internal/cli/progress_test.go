package cli

import (
	"strings"
	"testing"
	"time"
)

func TestProgress(t *testing.T) {
	var terminal strings.Builder
	p := newProgress(&terminal, []*input{{path: "a", size: 999}, {path: "b", size: 999}})
	p.start = time.Now().Add(time.Hour)
	p.read("a", 500)
	if p.draw(); terminal.Len() > 0 {
		t.Errorf("a short run shows %q", terminal.String())
	}
	line := func() string { return terminal.String()[strings.LastIndex(terminal.String(), "\r")+1:] }
	expect := func(parts ...string) {
		t.Helper()
		p.draw()
		for _, part := range parts {
			if !strings.Contains(line(), part) {
				t.Errorf("the bar is %q, want %q in it", line(), part)
			}
		}
	}
	p.start = time.Now().Add(-showAfter)
	expect("file 1 of 2", "25%")
	if p.finish("a"); strings.TrimSpace(line()) != "" {
		t.Errorf("%q is left on the line that a report takes", line())
	}
	expect("file 2 of 2", "50%")
	p.read("b", 1e9)
	expect("99%")
}
