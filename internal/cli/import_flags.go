package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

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
	priority, unbooked                         choice
	values, units                              []string
	columns, tables, machines, shifts, closed  []string
	outages, pools, needs, waits, after        []string
	setupNeeds, batches                        []string
	separator, weights, timeZone               string
	dueFactor                                  float64
	overtime                                   importOvertime
}

const auto = "auto"

func (f *importFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Float64Var(&f.dueFactor, "due-factor", 0, "make a job with no due date due at `F` times its work")
	flags.Float64Var(&f.CV, "cv", 0, "give a time with no deviation one of `X` times its mean")
	flags.StringVar(&f.MaxTardiness, "max-tardiness", "", "make lateness beyond this working `TIME` cost far more, such as 80h, or none (default 10d)")
	flags.StringVar(&f.weights, "weights", "", "weigh the first fifth of the jobs, the middle and the last fifth `A-B-C`, such as 4-2-1")
	flags.StringSliceVar(&f.machines, "machines", nil, "set a group's size, as `GROUP=N`")
	flags.StringArrayVar(&f.shifts, "shift", nil, "a `SHIFT` of the shop, such as \"Mon-Fri 06:00-22:00\"; with NAME= before it, of a group or pool, which then works only the shifts so given")
	flags.StringSliceVar(&f.closed, "closed", nil, "close the shop on these `DAYS`, such as 2026-12-24,2026-12-28..2027-01-01; with NAME= before a day, a group or pool")
	f.overtime.register(flags)
	flags.StringArrayVar(&f.outages, "outage", nil, "plan an outage of a group, or of one machine, as `GROUP[#N]=FROM..UNTIL`")
	flags.StringSliceVar(&f.pools, "pool", nil, "give the size of a pool of people or tools, as `NAME=N`")
	flags.StringSliceVar(&f.needs, "needs", nil, "have each of a group's steps hold some of a pool, as `GROUP=POOL[:COUNT]`")
	flags.StringSliceVar(&f.setupNeeds, "setup-needs", nil, "have each of a group's steps hold some of a pool for its set-up only, as `GROUP=POOL[:COUNT]`")
	flags.StringSliceVar(&f.batches, "batch", nil, "make a group's machines ovens or baths, as `GROUP=CAPACITY`, such as HT=4, or HT=200pcs to count pieces")
	flags.StringSliceVar(&f.Uninterruptible, "uninterruptible", nil, "start a step on these `GROUPS` only if it fits before the next night or outage")
	flags.StringSliceVar(&f.First, "first", nil, "make each step of a job, or one step, the next load of its group, as `JOB[:STEP]`")
	flags.StringArrayVar(&f.waits, "wait", nil, "have a wait follow each of a group's steps, as `GROUP=TIME`, such as paint=12h")
	flags.StringArrayVar(&f.Outside, "outside", nil, "take the steps on a `GROUP` as done by a subcontractor, and their time as a wait")
	flags.StringArrayVar(&f.after, "after", nil, "have a job wait for others, as `JOB=PART[,PART...]`")
	flags.BoolVar(&f.AbsentPartsDone, "absent-parts-done", false, "take a job that another waits for, and that no file has, as finished")
	flags.StringSliceVar(&f.Holds, "hold", nil, "put these `JOBS` on hold")
	flags.StringVar(&f.timeZone, "time-zone", "", "the `ZONE` of dates and shifts, such as Europe/Berlin (default UTC)")
	f.asOf.register(cmd)
	flags.BoolVar(&f.NoDelays, "no-delays", false, "learn only times from --history, and not how long orders lie still between their steps")
	f.arrivals.register(cmd, "arrivals", "", "what to model the orders still to come on", auto, string(importer.FromPast), string(importer.FromHistory), string(importer.FromOpen), string(importer.NoArrivals))
	f.unit.register(cmd, "time-unit", "", "the model's unit, and that of columns that name none", auto, "seconds", "minutes", "hours", "days")

	flags.StringArrayVar(&f.columns, "column", nil, "take a field from a column, as `FIELD=HEADER`; FIELD= drops it, and ignore=HEADER says that a column does not matter")
	flags.StringArrayVar(&f.values, "value", nil, "say what a word in a column means, as `FIELD:WORD=MEANING`, such as status:Confirmed=open or priority:A=3; WORD may be blank, and MEANING skip")
	flags.StringArrayVar(&f.units, "unit", nil, "say what a column's numbers count, as `HEADER=UNIT`, such as Run=min/100 or Rate=pcs/h")
	f.priority.register(cmd, "priority", "", "which way priorities in numbers run", auto, string(importer.LowFirst), string(importer.HighFirst))
	f.unbooked.register(cmd, "unbooked-steps", "", "what a step is that is not done, though a later one has begun", auto, string(importer.UnbookedDone), string(importer.UnbookedOpen))
	flags.BoolVar(&f.QueueExtraStarted, "queue-extra-started", false, "where more steps have begun than a group has machines, have the rest wait with the work that they have left")
	flags.BoolVar(&f.DatesPerStep, "dates-per-step", false, "take the due date on a row as its step's, and the last as the order's")
	flags.BoolVar(&f.DueAtMidnight, "due-at-midnight", false, "take due dates that are all at 00:00 as that moment, and not as the whole day")
	flags.StringArrayVar(&f.tables, "table", nil, "say what a sheet or file holds, as `ROLE=NAME`")
	flags.BoolVar(&f.SameStep, "same-step-alternatives", false, "read a job's rows with one step number as alternatives")
	flags.BoolVar(&f.SameStepParallel, "same-step-parallel", false, "read a job's rows with one step number as steps that are all done, side by side")
	cmd.MarkFlagsMutuallyExclusive("same-step-alternatives", "same-step-parallel")
	flags.BoolVar(&f.DeductShortfall, "deduct-shortfall", false, "plan later steps only for the pieces that a finished step has made")
	flags.BoolVar(&f.Strict, strict, false, "ask about every column and sheet that is not read and could change the work, and about figures that look absurd")
	flags.StringArrayVar(&f.Accepted, "accept", nil, "dismiss a doubt by the `NAME` that it gives, such as outliers")
	flags.StringVar(&f.Encoding, "encoding", "", "the code page of text files that are not Unicode, such as windows-1250")
	flags.StringVar(&f.separator, "separator", "", "the `CHARACTER` between cells, or \"tab\"")
	f.decimal.register(cmd, "decimal", "", "the decimal mark", auto, "point", "comma")
	f.dateOrder.register(cmd, "date-order", "", "how dates in digits are written", auto,
		string(sheet.DayFirst), string(sheet.MonthFirst), string(sheet.YearFirst), string(sheet.Serial), string(sheet.Unix), string(sheet.Weeks), string(sheet.NoDates))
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
	o.Priority, o.Unbooked = importer.Direction(chosen(f.priority)), importer.Unbooked(chosen(f.unbooked))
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
	if err := f.overtime.parse(cmd.Flags(), &o); err != nil {
		return o, err
	}
	for _, parse := range []func(*importer.Options) error{f.parsePairs, f.parseValues, f.parseWeights, f.parseCalendar} {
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
	o.Outages, o.Pools, o.Needs = split("outage", "GROUP=FROM..UNTIL", f.outages), split("pool", "NAME=N", f.pools), split("needs", "GROUP=POOL[:COUNT]", f.needs)
	o.SetupNeeds, o.Batches = split("setup-needs", "GROUP=POOL[:COUNT]", f.setupNeeds), split("batch", "GROUP=CAPACITY", f.batches)
	o.Waits, o.After = split("wait", "GROUP=TIME", f.waits), split("after", "JOB=PART", f.after)
	for _, pair := range split("machines", "GROUP=N", f.machines) {
		n, bad := strconv.ParseInt(pair.Value, 10, 32)
		if bad != nil || n < 1 {
			return fmt.Errorf("--machines %s=%s must be GROUP=N, with N at least 1", pair.Name, pair.Value)
		}
		o.Machines = append(o.Machines, importer.MachineCount{Group: pair.Name, Machines: int32(n)})
	}
	return err
}

// parseValues cuts at the last "=", since a file's own words and headers may have one.
func (f *importFlags) parseValues(o *importer.Options) error {
	for _, text := range f.values {
		field, rest, _ := strings.Cut(text, ":")
		at := strings.LastIndex(rest, "=")
		if at < 0 {
			return fmt.Errorf("--value %q must be FIELD:WORD=MEANING, such as status:Confirmed=open", text)
		}
		o.Values = append(o.Values, importer.Value{Field: strings.TrimSpace(field), Word: strings.TrimSpace(rest[:at]), Meaning: strings.TrimSpace(rest[at+1:])})
	}
	for _, text := range f.units {
		at := strings.LastIndex(text, "=")
		if at < 0 {
			return fmt.Errorf("--unit %q must be HEADER=UNIT, such as Run=min/100", text)
		}
		o.Units = append(o.Units, importer.Pair{Name: text[:at], Value: strings.TrimSpace(text[at+1:])})
	}
	return nil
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
		if name, own, named := strings.Cut(text, "="); named {
			o.Shifts = append(o.Shifts, importer.Pair{Name: strings.TrimSpace(name), Value: own})
			continue
		}
		shifts, ok := importer.ParseShifts(text)
		if !ok {
			return fmt.Errorf("--shift %q must be %s", text, importer.ShiftForms)
		}
		o.Calendar.Shifts = append(o.Calendar.Shifts, shifts...)
	}
	return f.parseClosed(o)
}

func (f *importFlags) parseClosed(o *importer.Options) error {
	for _, text := range f.closed {
		name, day, named := strings.Cut(text, "=")
		if !named {
			day = text
		}
		switch days, err := importer.ParseClosed(day); {
		case err != nil:
			return fmt.Errorf("--closed %q must be a day such as 2026-12-24 or a range such as 2026-12-24..2027-01-01, with or without NAME= before it: %w", text, err)
		case named:
			for _, day := range days {
				o.Closed = append(o.Closed, importer.Pair{Name: strings.TrimSpace(name), Value: string(day)})
			}
		case o.Closed != nil:
			return fmt.Errorf("--closed %s follows a day of %q, and could be meant for that or for the shop; put NAME= before it, or give the shop's days first", day, o.Closed[len(o.Closed)-1].Name)
		default:
			o.Calendar.Closed = append(o.Calendar.Closed, days...)
		}
	}
	slices.Sort(o.Calendar.Closed)
	o.Calendar.Closed = slices.Compact(o.Calendar.Closed)
	return nil
}
