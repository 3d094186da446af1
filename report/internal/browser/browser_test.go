//go:build outside

// Package browser tests the HTML report in Chromium. It is a module of its own, so
// that cgnscheck does not depend on chromedp, and holds the page's linters too.
package browser

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

const repository = "../../.."

// site is a folder with the program and the samples of testdata/samples.py.
type site string

func newSite(t *testing.T) site {
	folder := t.TempDir()
	for _, command := range []*exec.Cmd{
		exec.Command("go", "build", "-C", repository, "-pgo=off", "-o", folder, "./cmd/cgnscheck"),
		exec.Command("/usr/bin/python3", "-B", "testdata/samples.py", folder),
	} {
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %v\n%s", command, err, output)
		}
	}
	return site(folder)
}

// report writes a page, and gives its address.
func (s site) report(t *testing.T, args ...string) string {
	page := filepath.Join(t.TempDir(), "report.html")
	command := exec.Command(filepath.Join(string(s), "cgnscheck"), append([]string{"--format", "html", "-o", page}, args...)...)
	command.Dir = string(s)
	if output, _ := command.CombinedOutput(); command.ProcessState.ExitCode() > 1 {
		t.Fatalf("%s", output)
	}
	return "file://" + page
}

func newBrowser(t *testing.T, flags ...string) context.Context {
	// Chromium's helpers may still be writing when it has ended, so t.TempDir could not remove this.
	profile, err := os.MkdirTemp("", "chromium") //nolint:usetesting // t.TempDir fails a test if Chromium still writes while it is removed
	if err != nil {
		t.Fatal(err)
	}
	options := []chromedp.ExecAllocatorOption{
		chromedp.ExecPath("chromium"), chromedp.UserDataDir(profile), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("use-angle", "swiftshader"), chromedp.WSURLReadTimeout(time.Minute),
	}
	for _, flag := range append(flags, "headless", "disable-quic", "no-first-run", "disable-background-networking",
		"disable-component-update", "disable-sync", "disable-dev-shm-usage", "enable-unsafe-swiftshader") {
		options = append(options, chromedp.Flag(flag, true))
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, quit := chromedp.NewContext(allocator)
	t.Cleanup(func() { quit(); stop(); _ = os.RemoveAll(profile) })
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// tab is a page under test. An exception or an error on its console fails the test.
type tab struct {
	*testing.T
	ctx context.Context
}

func open(t *testing.T, browser context.Context, width int64, address string) tab {
	ctx, closeTab := chromedp.NewContext(browser)
	ctx, cancel := context.WithTimeout(ctx, 3*time.Minute)
	messages := chromedp.Console(ctx)
	var listening sync.WaitGroup
	listening.Go(func() {
		for message, err := range messages {
			if err != nil {
				return
			}
			if message.IsException() || message.Type == "error" {
				t.Error("on the console:", message)
			}
		}
	})
	t.Cleanup(func() { closeTab(); cancel(); listening.Wait() })
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(width, 700), chromedp.Navigate(address))
	return p
}

// settled waits until the file is loaded, and the view has come to rest.
const settled = `(async () => {
	await panel.loaded;
	do await new Promise(requestAnimationFrame); while (view.drawing);
})()`

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, append(steps, chromedp.Evaluate[chromedp.Void](settled, chromedp.EvalAwaitPromise))...); err != nil {
		p.Fatal(err)
	}
}

func (p tab) click(selector string) { p.Helper(); p.do(chromedp.Click(chromedp.CSS(selector))) }
func (p tab) press(keys string)     { p.Helper(); p.do(chromedp.KeyEvent(keys)) }

func value[T any](p tab, expression string) T {
	p.Helper()
	result, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](expression))
	if err != nil {
		p.Fatalf("%s: %v", expression, err)
	}
	return result
}

// want needs conditions in JavaScript to hold.
func (p tab) want(conditions ...string) {
	p.Helper()
	for _, condition := range conditions {
		if !value[bool](p, "Boolean("+condition+")") {
			p.Errorf("not so: %s", condition)
		}
	}
}
