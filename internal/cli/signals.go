package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// exitInterrupted is what a shell shows for Ctrl-C.
const exitInterrupted = 130

// watchSignals returns a context that Ctrl-C, kill or a hangup cancels. After the
// signal, finish ends the process by it, since a shell stops its loop only for
// a command that died so.
func watchSignals() (ctx context.Context, finish func()) {
	ctx, cancel := context.WithCancel(context.Background())
	signals, cleaned, handled := make(chan os.Signal, 1), make(chan struct{}), make(chan struct{})
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	go func() {
		defer close(handled)
		select {
		case <-cleaned:
		case s := <-signals:
			cancel()
			select {
			case <-cleaned:
			case <-time.After(time.Second): // stuck, as on a full pipe
			}
			dieOf(s)
		}
	}()
	return ctx, func() {
		close(cleaned)
		<-handled
		cancel()
	}
}

func dieOf(s os.Signal) {
	signal.Reset(s)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
		time.Sleep(time.Second) // the signal may go to another thread
	}
	os.Exit(exitInterrupted) // Windows cannot send one
}
