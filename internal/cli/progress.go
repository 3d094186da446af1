package cli

import (
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"time"
)

const (
	showAfter   = time.Second
	redrawEvery = 100 * time.Millisecond
	barWidth    = 20
)

// progress is the bar on a terminal. Only read may be called concurrently. The
// libraries for one link in net/http, which slows every start.
type progress struct {
	out   io.Writer
	start time.Time
	files map[string]*fileProgress
	total int64
	done  atomic.Int64

	finished int
	width    int // of what is on the line
}

type fileProgress struct {
	size int64
	read atomic.Int64
}

func newProgress(out io.Writer, inputs []*input) *progress {
	p := &progress{out: out, start: time.Now(), files: map[string]*fileProgress{}}
	for _, in := range inputs {
		p.files[in.path] = &fileProgress{size: in.size + 1}
		p.total += in.size + 1
	}
	return p
}

// credit is how much of the file counts as done after so many bytes. How often
// a byte will be read is not known, so it nears the size without reaching it.
func (f *fileProgress) credit(read int64) int64 {
	return int64(float64(f.size) * float64(read) / (float64(read) + float64(f.size)/2))
}

func (p *progress) read(path string, bytes int64) {
	f := p.files[path]
	read := f.read.Add(bytes)
	p.done.Add(f.credit(read) - f.credit(read-bytes))
}

// finish counts a file as done, and clears the line for its report.
func (p *progress) finish(path string) {
	if p == nil {
		return
	}
	f := p.files[path]
	p.done.Add(f.size - f.credit(f.read.Load()))
	p.finished++
	p.clear()
}

func (p *progress) draw() {
	elapsed := time.Since(p.start)
	if elapsed < showAfter {
		return
	}
	percent := int(min(100*float64(p.done.Load())/float64(p.total), 99))
	p.show(fmt.Sprintf("checking file %d of %d [%-*s] %d%%, %v", min(p.finished+1, len(p.files)), len(p.files),
		barWidth, strings.Repeat("#", percent*barWidth/100), percent, elapsed.Truncate(time.Second)))
}

func (p *progress) clear() {
	if p.width > 0 {
		p.show("")
		p.show("") // back to the start of the line
	}
}

// show overwrites the line, without escapes that an old console would print.
func (p *progress) show(line string) {
	_, _ = fmt.Fprintf(p.out, "\r%-*s", p.width, line) // a bar that cannot be drawn is no reason to stop
	p.width = len(line)
}
