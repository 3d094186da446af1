package cli

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"cgnscheck": func() { os.Exit(Main(os.Args[1:], os.Stdout, os.Stderr)) },
	})
}

const repository = "../.."

// fastExit spares each process of a race build its second of waiting.
const fastExit = "GORACE=atexit_sleep_ms=0"

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(repository, path))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func write(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, data, 0o666)); err != nil {
		t.Fatal(err)
	}
}

// TestScripts runs testdata/*.txtar. Each starts beside good.cgns and
// broken.cgns, and $FORMS is the folder of the readers' fixtures.
func TestScripts(t *testing.T) {
	testdata, err := filepath.Abs(filepath.Join(repository, "testdata"))
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, fastExit, "FORMS="+filepath.Join(testdata, "containers", "forms"))
			for _, name := range []string{"good.cgns", "broken.cgns"} {
				write(t, filepath.Join(env.WorkDir, name), read(t, "testdata/"+name))
			}
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": statusCommand, "cut": cutCommand},
	})
}

// statusCommand is `status N PROGRAM ARGS...`, which wants that exit status.
func statusCommand(ts *testscript.TestScript, _ bool, args []string) {
	got, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("the exit status is %d, want %s", got, args[0])
	}
}

// cutCommand is `cut FROM TO`, which copies the first half of a file.
func cutCommand(ts *testscript.TestScript, _ bool, args []string) {
	data := ts.ReadFile(args[0])
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(data[:len(data)/2]), 0o666))
}

// command runs cgnscheck in this process.
func command(t *testing.T, args ...string) (status int, stdout, stderr string) {
	var out, trouble bytes.Buffer
	status = run(t.Context(), args, &out, &trouble)
	return status, out.String(), trouble.String()
}
