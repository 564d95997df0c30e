package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer"
)

// importOvertime is the flags that become a model's overtime. An import writes the whole model, so that cannot be added by hand.
type importOvertime struct {
	shifts         []string
	hours, minGain float64
}

func (f *importOvertime) register(flags *pflag.FlagSet) {
	flags.StringArrayVar(&f.shifts, "overtime-shift", nil, "a `SHIFT` on which studies may advise overtime, such as \"Sat 06:00-14:00\"")
	flags.Float64Var(&f.hours, "overtime-hours", 0, "advise at most `N` machine hours of overtime in a week (default no limit)")
	flags.Float64Var(&f.minGain, "overtime-min-gain", 0, "advise only overtime of which each hour saves `X` hours of weighted tardiness")
}

func (f *importOvertime) parse(flags *pflag.FlagSet, o *importer.Options) error {
	const mostShifts = 7
	offer := &v1alpha1.Overtime{MinGainPerHour: f.minGain}
	if flags.Changed("overtime-hours") {
		offer.MaxHours = &f.hours
	}
	for _, text := range f.shifts {
		shifts, valid := importer.ParseShifts(text)
		if !valid || shifts == nil {
			return fmt.Errorf(`--overtime-shift %q must be days and hours, such as "Sat 06:00-14:00" or "Mon-Fri 22:00-24:00"`, text)
		}
		offer.Shifts = append(offer.Shifts, shifts...)
	}
	switch {
	case !usable(f.hours) || !usable(f.minGain):
		return errors.New("--overtime-hours and --overtime-min-gain must be numbers from 0 to 1000000")
	case len(offer.Shifts) > mostShifts:
		return fmt.Errorf(`--overtime-shift gives %d shifts, and the limit is %d; give those with the same hours together, like "Mon-Fri 22:00-24:00"`,
			len(offer.Shifts), mostShifts)
	case len(offer.Shifts) > 0:
		o.Overtime = offer
	case flags.Changed("overtime-hours") || flags.Changed("overtime-min-gain"):
		return errors.New(`--overtime-hours and --overtime-min-gain need the shifts that could be worked; add one, like --overtime-shift "Sat 06:00-14:00"`)
	}
	return nil
}
