package source

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"
)

const longestPause = time.Minute

// passing is a failure that another try may not have, after so long if the server says.
type passing struct {
	error
	wait time.Duration
}

// retry tries until there is no passing failure. Its errors begin with the name.
func (r *Reader) retry(ctx context.Context, name string, try func() error) error {
	var earlier error
	for tries, pause := 0, r.Web.Pause; ; tries, pause = tries+1, min(2*pause, longestPause) {
		err := try()
		again, mayPass := errors.AsType[passing](err)
		switch {
		case err == nil || errors.As(err, new(finalError)):
			return err
		case ctx.Err() != nil:
			return finalError{UnfinishedError{name, earlier, ctx.Err()}}
		case !mayPass || tries >= r.Web.Retries:
			return finalError{fmt.Errorf("%s: %w", name, err)}
		}
		earlier = err
		wait := max(pause, min(again.wait, longestPause))
		r.Warn(fmt.Sprintf("%s: %v; trying again in %v", name, err, wait))
		select {
		case <-ctx.Done():
			return finalError{UnfinishedError{name, earlier, ctx.Err()}}
		case <-time.After(wait):
		}
	}
}

// finalError is one that has had its tries, so that a page that keeps failing does not start the whole export again.
type finalError struct{ error }

func (e finalError) Unwrap() error { return e.error }

// retryAfter returns how long a server asks to be left alone. A date counts from the server's own clock, which may be off.
func retryAfter(header http.Header) time.Duration {
	asked := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(asked, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(seconds) * time.Second
	}
	until, err := http.ParseTime(asked)
	if err != nil {
		return 0
	}
	now, err := http.ParseTime(header.Get("Date"))
	if err != nil {
		now = time.Now().Truncate(time.Second)
	}
	return max(until.Sub(now), 0)
}
