package cli

import (
	"fmt"

	"github.com/spf13/cobra"
	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/importer"
)

// offerFlags say what overtime could be worked, in place of the model's fields.
type offerFlags struct {
	shifts         []string
	hours, minGain float64
}

func (f *offerFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.shifts, "shift", nil,
		"a `SHIFT` that could be worked as overtime, such as \"Sat 06:00-14:00\" (default the model's overtime.shifts)")
	cmd.Flags().Float64Var(&f.hours, "hours", 0, "work at most `N` machine hours of overtime in a week (default the model's overtime.maxHours, or no limit)")
}

// terms returns nil if no shift is offered.
func (f *offerFlags) terms(cmd *cobra.Command, model *v1alpha1.ShopModelSpec) (terms *v1alpha1.Overtime, err error) {
	const mostShifts, largest = 7, 1e6
	offer := ptr.Deref(model.Overtime, v1alpha1.Overtime{})
	if f.shifts != nil {
		offer.Shifts = nil
	}
	for _, text := range f.shifts {
		shifts, valid := importer.ParseShifts(text)
		if !valid || shifts == nil {
			return nil, usageError(fmt.Sprintf(`--shift %q must be days and hours, such as "Sat 06:00-14:00" or "Mon-Fri 22:00-24:00"`, text))
		}
		offer.Shifts = append(offer.Shifts, shifts...)
	}
	if cmd.Flags().Changed("hours") {
		offer.MaxHours = &f.hours
	}
	if cmd.Flags().Changed("min-gain") {
		offer.MinGainPerHour = f.minGain
	}
	switch {
	case len(offer.Shifts) > mostShifts:
		return nil, usageError(fmt.Sprintf(`--shift gives %d shifts, and the limit is %d; give those with the same hours together, like "Mon-Fri 22:00-24:00"`,
			len(offer.Shifts), mostShifts))
	case !(f.hours >= 0 && f.hours <= largest && f.minGain >= 0 && f.minGain <= largest):
		return nil, usageError("--hours and --min-gain must be between 0 and 1000000")
	case len(offer.Shifts) > 0:
		terms = &offer
	}
	return terms, nil
}

const howToOffer = `with --shift "Sat 06:00-14:00", or in the model's spec.overtime`

type overtimeCommand struct {
	advising
	offer offerFlags
}

func newOvertime() *cobra.Command {
	c := &overtimeCommand{}
	cmd := &cobra.Command{
		Use:   "overtime (-f PATH... | STUDY)",
		Short: "Say which groups and pools should work which extra shifts",
		Long: `Overtime chooses, among the shifts that could be worked in the next seven days, those that save the most lateness for their hours.
It shows what each further shift gains, and advises none where none helps. With -o json or yaml its answer is a file for whatif --changes.` + sources,
		Example: `  shopplan overtime -f shop.yaml --policy lists.json --shift "Sat 06:00-14:00" --hours 24
  shopplan overtime nightly -n plant --min-gain 2 -o yaml`,
		RunE: action(c.run),
	}
	c.register(cmd)
	c.offer.register(cmd)
	cmd.Flags().Float64Var(&c.offer.minGain, "min-gain", 0,
		"advise only shifts in which a paid hour saves `X` hours of weighted tardiness (default the model's overtime.minGainPerHour)")
	return cmd
}

func (c *overtimeCommand) run(cmd *cobra.Command, args []string) error {
	q, err := c.open(cmd, args)
	if err != nil {
		return err
	}
	terms, err := c.offer.terms(cmd, &q.input.Model)
	if err != nil {
		return err
	} else if terms == nil {
		return usageError("say which shifts could be worked, " + howToOffer)
	}
	var advice *v1alpha1.OvertimeAdvice
	if err := c.consult(cmd, q, "Trying the shifts", func(a *advise.Adviser, _ advise.Effort) (err error) {
		advice, err = a.Overtime(cmd.Context(), *terms, 1)
		return err
	}); err != nil {
		return err
	}
	if c.output.value == asTable {
		printOvertime(cmd.OutOrStdout(), advice, convert.NewClock(q.input), q.input.Model.TimeUnit)
		return nil
	}
	return encode(cmd.OutOrStdout(), c.output.value, struct {
		basis
		*v1alpha1.OvertimeAdvice
	}{q.basis(), advice})
}
