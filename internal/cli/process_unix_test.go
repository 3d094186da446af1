//go:build unix

package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// manyFiles returns a folder whose text report is more than a pipe holds.
func manyFiles(t *testing.T) (folder string, count int) {
	folder, count = t.TempDir(), 500
	data := read(t, "testdata/containers/forms/adf-a01.cgns")
	for i := range count {
		write(t, filepath.Join(folder, fmt.Sprintf("%0200d.cgns", i)), data)
	}
	return folder, count
}

func process(folder, name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env = folder, append(os.Environ(), fastExit)
	return cmd
}

// startReading starts a check, and returns once it has reported on a file.
func startReading(t *testing.T, folder string, args ...string) (*exec.Cmd, io.ReadCloser) {
	cmd := process(folder, "cgnscheck", append(args, "--fail-on", "never", ".")...)
	cmd.Stderr = &strings.Builder{}
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err == nil {
		_, err = bufio.NewReader(stdout).ReadString('\n')
	}
	if err != nil {
		t.Fatal(err)
	}
	return cmd, stdout
}

func TestManyFilesNeedFewDescriptors(t *testing.T) {
	folder, count := manyFiles(t)
	out, err := process(folder, "sh", "-c", "ulimit -n 24 && cgnscheck --jobs 4 --fail-on never --statistics .").CombinedOutput()
	if err != nil || !strings.Contains(string(out), fmt.Sprintf("%d files:", count)) {
		t.Errorf("%v:\n%.2000s", err, out)
	}
}

func TestSignalLeavesNoReport(t *testing.T) {
	folder, _ := manyFiles(t)
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		if signal.Ignored(s) { // the command would inherit that
			continue
		}
		reports := t.TempDir()
		cmd, stdout := startReading(t, folder, "--format", "json", "--output", filepath.Join(reports, "report"))
		if err := cmd.Process.Signal(s); err != nil {
			t.Fatal(err)
		}
		_, _ = io.Copy(io.Discard, stdout)
		err := cmd.Wait()
		if left, _ := os.ReadDir(reports); len(left) > 0 || cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() != s {
			t.Errorf("after %v, the command ends with %v and leaves %v", s, err, left)
		}
	}
}

func TestClosedPipe(t *testing.T) {
	folder, count := manyFiles(t)
	finish := func(args ...string) error {
		cmd, stdout := startReading(t, folder, args...)
		_ = stdout.Close()
		err := cmd.Wait()
		if said := fmt.Sprint(cmd.Stderr); said != "" {
			t.Errorf("%q complains: %s", args, said)
		}
		return err
	}
	if finish() == nil {
		t.Error("a run that was cut short passes")
	}
	path := filepath.Join(t.TempDir(), "report")
	err := finish("--format", "json", "--output", path)
	if report, _ := os.ReadFile(path); err != nil || !strings.Contains(string(report), fmt.Sprintf(`"summary":{"files":%d,`, count)) {
		t.Errorf("the report is not whole: %v", err)
	}
}
