package cli

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/knitnet/knitnet/core"
)

// limits holds the flags that bound any long job.
type limits struct {
	timeout   time.Duration
	memory    byteSize
	maxStates uint64
}

func (l *limits) addFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.DurationVar(&l.timeout, "timeout", 0, "stop a long job after this `time`, such as 10s, and print what is known")
	flags.Var(&l.memory, "memory", "stop a long job at this `size`, such as 2GiB")
	flags.Uint64Var(&l.maxStates, "max-states", 0, "stop exploring after `N` states")
}

type byteSize int64

func (b *byteSize) Type() string { return "size" }

func (b *byteSize) String() string {
	if *b == 0 {
		return ""
	}
	return humanize.IBytes(uint64(*b))
}

func (b *byteSize) Set(text string) error {
	bytes, err := humanize.ParseBytes(text)
	if err != nil || bytes == 0 || bytes > math.MaxInt64 {
		return errors.New("write a size such as 500MB or 2GiB")
	}
	*b = byteSize(bytes)
	return nil
}

// job returns the context and limits for a long job. Call done before printing: it clears the progress bar.
func (a *app) job(parent context.Context) (ctx context.Context, bounds core.Limits, done func()) {
	ctx, cancel := parent, context.CancelFunc(func() {})
	if a.limits.timeout != 0 {
		ctx, cancel = context.WithTimeout(parent, a.limits.timeout)
	}
	bounds = core.Limits{MaxStates: int64(min(a.limits.maxStates, math.MaxInt64)), Memory: int64(a.limits.memory)}
	if file, ok := a.stderr.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return ctx, bounds, cancel
	}
	bar := &progressBar{out: a.stderr}
	bounds.Progress = bar.show
	return ctx, bounds, func() {
		cancel()
		bar.clear()
	}
}

// progressBar draws one bar for each stage of a job.
type progressBar struct {
	out   io.Writer
	bar   *progressbar.ProgressBar
	stage core.Progress
}

func (p *progressBar) show(now core.Progress) {
	if p.bar == nil || now.Stage != p.stage.Stage || now.Total != p.stage.Total {
		p.clear()
		total := now.Total
		if total == 0 {
			total = -1
		}
		p.stage, p.bar = now, progressbar.NewOptions64(total, progressbar.OptionSetWriter(p.out),
			progressbar.OptionSetDescription(now.Stage), progressbar.OptionShowCount(),
			progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionThrottle(100*time.Millisecond))
	}
	_ = p.bar.Set64(now.Done) // A bar that cannot be drawn is no reason to stop the job.
}

func (p *progressBar) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}

func addThreadsFlag(command *cobra.Command) *uint16 {
	return command.Flags().Uint16("threads", 0, "explore on at most `N` threads (default: every core)")
}
