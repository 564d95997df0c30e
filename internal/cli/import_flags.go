package cli

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/convert/zone"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// importFlags are the flags that become [importer.Options].
type importFlags struct {
	importer.Options
	asOf                                       asOf
	decimal, dateOrder, format, unit, arrivals choice
	columns, tables, machines, shifts, closed  []string
	separator, weights, timeZone               string
	dueFactor                                  float64
}

const auto = "auto"

func (f *importFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Float64Var(&f.dueFactor, "due-factor", 0, "make a job with no due date due at `F` times its work")
	flags.Float64Var(&f.CV, "cv", 0, "give a time with no deviation one of `X` times its mean")
	flags.StringVar(&f.weights, "weights", "", "weigh the first fifth of the jobs, the middle and the last fifth `A-B-C`, such as 4-2-1")
	flags.StringSliceVar(&f.machines, "machines", nil, "set a group's size, as `GROUP=N`")
	flags.StringArrayVar(&f.shifts, "shift", nil, "add a `SHIFT` to the calendar, such as \"Mon-Fri 06:00-22:00\"")
	flags.StringSliceVar(&f.closed, "closed", nil, "close the shop on these `DAYS`, such as 2026-12-24,2026-12-25")
	flags.StringVar(&f.timeZone, "time-zone", "", "the `ZONE` of dates and shifts, such as Europe/Berlin (default UTC)")
	f.asOf.register(cmd)
	f.arrivals.register(cmd, "arrivals", "", "what to model the orders still to come on", auto, string(importer.FromPast), string(importer.FromOpen), string(importer.NoArrivals))
	f.unit.register(cmd, "time-unit", "", "the model's unit, and that of columns that name none", auto, "seconds", "minutes", "hours", "days")

	flags.StringArrayVar(&f.columns, "column", nil, "take a field from a column, as `FIELD=HEADER`; FIELD= drops it")
	flags.StringArrayVar(&f.tables, "table", nil, "say what a sheet or file holds, as `ROLE=NAME`")
	flags.BoolVar(&f.SameStep, "same-step-alternatives", false, "read a job's rows with one step number as alternatives")
	flags.StringVar(&f.Encoding, "encoding", "", "the code page of text files that are not Unicode, such as windows-1250")
	flags.StringVar(&f.separator, "separator", "", "the `CHARACTER` between cells, or \"tab\"")
	f.decimal.register(cmd, "decimal", "", "the decimal mark", auto, "point", "comma")
	f.dateOrder.register(cmd, "date-order", "", "how dates in digits are written", auto,
		string(sheet.DayFirst), string(sheet.MonthFirst), string(sheet.YearFirst), string(sheet.Serial), string(sheet.NoDates))
	f.format.register(cmd, "format", "", "the layout of text files", auto,
		string(importer.Tables), string(importer.ORLibrary), string(importer.Taillard), string(importer.FJS))
}

// chosen returns a choice's value, or "" for auto.
func chosen(c choice) string { return strings.TrimPrefix(c.value, auto) }

func (f *importFlags) options(cmd *cobra.Command) (o importer.Options, err error) {
	o = f.Options
	o.Decimal = map[string]byte{"point": '.', "comma": ','}[f.decimal.value]
	o.DateOrder, o.Format = sheet.DateOrder(chosen(f.dateOrder)), importer.Format(chosen(f.format))
	o.Arrivals = importer.ArrivalSource(chosen(f.arrivals))
	if unit := chosen(f.unit); unit != "" {
		o.TimeUnit = v1alpha1.TimeUnit(strings.ToUpper(unit[:1]) + unit[1:])
	}
	if cmd.Flags().Changed("due-factor") {
		o.DueFactor = &f.dueFactor
	}
	if !usable(f.dueFactor) || !usable(o.CV) {
		return o, fmt.Errorf("--due-factor and --cv must be numbers from 0 to 1000000")
	}
	if separator := []rune(strings.NewReplacer("tab", "\t", `\t`, "\t").Replace(f.separator)); len(separator) > 1 {
		return o, fmt.Errorf(`--separator %q must be one character, or "tab"`, f.separator)
	} else if len(separator) == 1 {
		o.Separator = separator[0]
	}
	for _, parse := range []func(*importer.Options) error{f.parsePairs, f.parseWeights, f.parseCalendar} {
		if err := parse(&o); err != nil {
			return o, err
		}
	}
	return o, nil
}

func usable(v float64) bool { return v >= 0 && v <= 1e6 }

func (f *importFlags) parsePairs(o *importer.Options) (err error) {
	split := func(flag, form string, values []string) (pairs []importer.Pair) {
		for _, value := range values {
			name, rest, ok := strings.Cut(value, "=")
			if !ok {
				err = fmt.Errorf("--%s %q must be %s", flag, value, form)
			}
			pairs = append(pairs, importer.Pair{Name: strings.TrimSpace(name), Value: strings.TrimSpace(rest)})
		}
		return pairs
	}
	o.Columns, o.Tables = split("column", "FIELD=HEADER", f.columns), split("table", "ROLE=NAME", f.tables)
	for _, pair := range split("machines", "GROUP=N", f.machines) {
		n, bad := strconv.ParseInt(pair.Value, 10, 32)
		if bad != nil || n < 1 {
			return fmt.Errorf("--machines %s=%s must be GROUP=N, with N at least 1", pair.Name, pair.Value)
		}
		o.Machines = append(o.Machines, importer.MachineCount{Group: pair.Name, Machines: int32(n)})
	}
	return err
}

func (f *importFlags) parseWeights(o *importer.Options) error {
	if f.weights == "" {
		return nil
	}
	parts := strings.Split(f.weights, "-")
	for _, part := range parts {
		weight, err := strconv.ParseFloat(part, 64)
		if err != nil || !usable(weight) || len(parts) != 3 {
			return fmt.Errorf("--weights %q must be three numbers, such as 4-2-1", f.weights)
		}
		o.Weights = append(o.Weights, weight)
	}
	return nil
}

func (f *importFlags) parseCalendar(o *importer.Options) (err error) {
	if o.Location, err = zone.Load(f.timeZone); err != nil {
		return fmt.Errorf("--time-zone: %w", err)
	}
	if f.asOf.text != "" {
		zero, err := f.asOf.in(o.Location)
		if err != nil {
			return err
		}
		o.AsOf = convert.DateTime(zero)
	}
	if f.timeZone == "" && len(f.shifts)+len(f.closed) == 0 {
		return nil
	}
	o.Calendar = &v1alpha1.Calendar{TimeZone: o.Location.String()}
	for _, text := range f.shifts {
		shift, ok := parseShift(text)
		if !ok {
			return fmt.Errorf(`--shift %q must be days and hours, such as "Mon-Fri 06:00-22:00" or "Sat,Sun 22:00-06:00"`, text)
		}
		o.Calendar.Shifts = append(o.Calendar.Shifts, shift)
	}
	for _, day := range slices.Sorted(slices.Values(f.closed)) {
		if _, err := time.Parse(time.DateOnly, day); err != nil {
			return fmt.Errorf("--closed %q must be a day such as 2026-12-24", day)
		}
		o.Calendar.Closed = append(o.Calendar.Closed, v1alpha1.Date(day))
	}
	return nil
}

var (
	shiftForm = regexp.MustCompile(`^(\S+) +(\d\d?:\d\d) ?- ?(\d\d?:\d\d)$`)
	week      = []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}
)

func parseShift(text string) (shift v1alpha1.Shift, ok bool) {
	match := shiftForm.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return shift, false
	}
	index := func(name string) int {
		return slices.IndexFunc(week, func(day v1alpha1.Weekday) bool { return strings.EqualFold(string(day), name) })
	}
	for days := range strings.SplitSeq(match[1], ",") {
		ends := strings.SplitN(days, "-", 2)
		first, last := index(ends[0]), index(ends[len(ends)-1])
		if first < 0 || last < 0 {
			return shift, false
		}
		for i := range (last-first+7)%7 + 1 {
			shift.Days = append(shift.Days, week[(first+i)%7])
		}
	}
	shift.From, shift.To = v1alpha1.TimeOfDay(match[2]), v1alpha1.TimeOfDay(match[3])
	return shift, true
}
