package cli

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/convert/zone"
)

// asOf is the --as-of flag.
type asOf struct{ text string }

func (a *asOf) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.text, "as-of", "", "time zero, as a `TIME` like 2026-12-21T06:00:00+01:00 or \"2026-12-21 06:00\" (default the model's asOf, or now)")
}

func (a *asOf) in(location *time.Location) (time.Time, error) {
	return parseTime("--as-of", a.text, location)
}

// parseTime reads a flag's time. One with no offset is on the clock of the given zone.
func parseTime(flag, text string, location *time.Location) (time.Time, error) {
	if t, err := time.Parse(time.RFC3339, text); err == nil {
		return t, nil
	}
	for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04", time.DateTime, "2006-01-02 15:04", time.DateOnly} {
		if wall, err := time.Parse(layout, text); err == nil {
			return zone.Instant(wall, location), nil
		}
	}
	return time.Time{}, usageError(fmt.Sprintf(`%s %q is not a time; write it like 2026-12-21T06:00:00+01:00 or "2026-12-21 06:00"`, flag, text))
}

// input returns a run's input for a model, with no experiment yet.
func (a *asOf) input(cmd *cobra.Command, model *v1alpha1.ShopModel) (*convert.Input, error) {
	input := &convert.Input{Model: model.Spec, Now: time.Now().Truncate(time.Second)}
	if a.text == "" {
		return input, nil
	}
	location := time.UTC
	if dates := input.Calendar(); dates != nil {
		location = dates.Zero().Location()
	}
	zero, err := a.in(location)
	if err != nil {
		return nil, err
	}
	warning, err := input.SetTimeZero(zero.Truncate(time.Second))
	if warning != "" {
		warn(cmd, warning)
	}
	return input, err
}
