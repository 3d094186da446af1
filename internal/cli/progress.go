package cli

import (
	"fmt"
	"io"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
)

const (
	showAfter   = time.Second
	redrawEvery = 100 * time.Millisecond
)

// progress is the bar on a terminal. Only read may be called concurrently.
type progress struct {
	out   io.Writer
	start time.Time
	files map[string]*fileProgress
	total int64
	done  atomic.Int64

	finished int
	bar      *progressbar.ProgressBar
	drawn    bool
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

// A bar that cannot be drawn is no reason to stop, so its errors are dropped.

func (p *progress) draw() {
	elapsed := time.Since(p.start)
	if elapsed < showAfter {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions64(p.total, progressbar.OptionSetWriter(p.out), progressbar.OptionSetWidth(20),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	}
	_ = p.bar.Set64(min(p.done.Load(), p.total-1)) // a full bar would not be drawn again
	p.bar.Describe(fmt.Sprintf("checking file %d of %d, %v", min(p.finished+1, len(p.files)), len(p.files), elapsed.Truncate(time.Second)))
	p.drawn = true
}

func (p *progress) clear() {
	if p.drawn {
		_ = p.bar.Clear()
		p.drawn = false
	}
}
