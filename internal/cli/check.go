package cli

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"cgnscheck"
	"cgnscheck/internal/suggest"
	"cgnscheck/report"
)

// check is `cgnscheck PATH...`.
func (a *app) check(cmd *cobra.Command, paths []string) error {
	if isStream(a.flags.output, a.stdout) { // as /dev/stdout is
		a.flags.output = "-"
	}
	if err := a.flags.validate(); err != nil {
		return err
	}
	if len(paths) == 0 {
		return errors.New("give a file or a folder to check; see `cgnscheck --help`")
	}
	p, err := a.plan(cmd.Context(), paths)
	if err != nil {
		return err
	}
	if len(p.inputs) > 0 && p.inputs[0].trouble != "" {
		p.inputs[0].trouble += commandHint(cmd, p.inputs[0].path)
	}
	limitHeap(int64(a.flags.maxMemory))
	p.pictures.makeFolder()
	if a.flags.writeBaseline != "" {
		err = a.record(cmd.Context(), p, func() error { return a.deliver(cmd, p) })
	} else {
		err = a.deliver(cmd, p)
	}
	if err == nil {
		a.tellStale(p)
		err = a.concludeExport(p.pictures)
	}
	return err
}

// commandHint is for a missing path that may be a mistyped command.
func commandHint(root *cobra.Command, path string) string {
	if _, err := os.Lstat(path); err == nil {
		return ""
	}
	switch path {
	case "check", "validate", "lint", "run":
		return fmt.Sprintf("; there is no command %q either: write `cgnscheck FILE`", path)
	case "fix", "repair":
		return fmt.Sprintf("; there is no command %q either: write `cgnscheck --fix-to COPY FILE`", path)
	case "version":
		return "; did you mean `cgnscheck --version`?"
	}
	for _, cmd := range root.Commands() {
		if suggest.OneSlip(path, cmd.Name()) {
			return fmt.Sprintf("; did you mean `%s`?", cmd.CommandPath())
		}
	}
	return ""
}

// report carries out the plan, and writes the reports as the results come.
func (a *app) report(ctx context.Context, p *plan, formats ...report.Format) error {
	run := &report.Run{Formats: formats, Version: version(), Quick: a.flags.quick, Rules: p.rules}
	err := follow(ctx, p, func(file report.File) error {
		if file.Result == nil {
			a.say("%s: %s", file.Path, reason(file.Err))
			a.raise(exitTrouble)
		} else if file.Result.NoCopy != "" {
			a.say("%s: no copy was written: %s", file.Path, file.Result.NoCopy)
			a.raise(exitFailed)
		} else if failed(file) {
			a.raise(exitFailed)
		}
		if file.FailOn == failOnNever { // that is for a job that must go on, whose report still shows the errors
			file.FailOn = cgnscheck.Error
		}
		return run.Add(file)
	})
	if err == nil {
		err = run.End()
	}
	if sarif, ok := formats[0].(*report.SARIF); ok && sarif.Dropped() > 0 {
		a.say("the SARIF report is as long as GitHub allows; %d more findings were left out, the least severe first", sarif.Dropped())
	}
	return err
}
