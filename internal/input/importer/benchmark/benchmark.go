// Package benchmark reads OR-Library, Taillard and .fjs instances.
package benchmark

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
)

// instance is the numbers of a benchmark file.
type instance struct {
	jobs, machines int
	head           []float64
	// rows are the lines of numbers below the head, and body is all of those in one.
	rows [][]float64
	body []float64
	// labelled says that the file has Taillard's line "Times".
	labelled bool
}

// Choice is a machine that can do an operation, and its time.
type Choice struct{ Machine, Time float64 }

// Route has the choices for each step of a job.
type Route [][]Choice

func whole(v, least, most float64) bool { return v == math.Trunc(v) && v >= least && v <= most }

// scanInstance returns nil unless a text is mostly lines of numbers, the first of which counts jobs and machines.
func scanInstance(text string) *instance {
	in, words := &instance{}, 0
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		var numbers []float64
		for field := range strings.FieldsSeq(line) {
			value, err := strconv.ParseFloat(field, 64)
			if err != nil || !(math.Abs(value) < 1e12) {
				numbers, in.labelled = nil, in.labelled || strings.EqualFold(field, "times")
				// Words above the first numbers are a title, unless they are a table's header.
				if words++; in.head == nil && strings.Count(strings.TrimSpace(line), "\t") >= 2 {
					return nil
				}
				break
			}
			numbers = append(numbers, value)
		}
		switch {
		case numbers == nil:
		case in.head == nil:
			in.head, words = numbers, 0
		default:
			in.rows, in.body = append(in.rows, numbers), append(in.body, numbers...)
		}
	}
	if len(in.head) < 2 || !whole(in.head[0], 1, 1e9) || !whole(in.head[1], 1, 1e9) || words > len(in.rows)+2 {
		return nil
	}
	in.jobs, in.machines = int(in.head[0]), int(in.head[1])
	return in
}

// pairs reads OR-Library's form: for each job, a machine and a time for each step.
func (in *instance) pairs() (routes []Route) {
	rows := in.rows
	if len(rows) != in.jobs && len(in.body) == 2*in.jobs*in.machines {
		rows = slices.Collect(slices.Chunk(in.body, 2*in.machines)) // The lines are wrapped.
	}
	for _, row := range rows {
		// A last line that is cut short must not pass for a shorter route.
		if len(row)%2 != 0 || len(rows) != in.jobs || len(row) < 2*in.machines && len(in.body)-len(row) == 2*in.machines*(in.jobs-1) {
			return nil
		}
		var r Route
		for pair := range slices.Chunk(row, 2) {
			r = append(r, []Choice{{pair[0], pair[1]}})
		}
		routes = append(routes, r)
	}
	return routes
}

// blocks reads Taillard's form: a matrix of times, then one of machines.
func (in *instance) blocks() (routes []Route) {
	size := in.jobs * in.machines
	if len(in.body) != 2*size {
		return nil
	}
	for first := 0; first < size; first += in.machines {
		var r Route
		for i := first; i < first+in.machines; i++ {
			r = append(r, []Choice{{in.body[size+i], in.body[i]}})
		}
		routes = append(routes, r)
	}
	return routes
}

// flexible reads .fjs: for each job its number of steps, and for each step a count and so many pairs.
func (in *instance) flexible() (routes []Route) {
	rest := in.body
	count := func(each int) (int, bool) {
		if len(rest) == 0 || !whole(rest[0], 1, float64((len(rest)-1)/each)) {
			return 0, false
		}
		n := int(rest[0])
		rest = rest[1:]
		return n, true
	}
	for range in.jobs {
		steps, ok := count(3)
		if !ok {
			return nil
		}
		r := make(Route, steps)
		for i := range r {
			n, ok := count(2)
			if !ok {
				return nil
			}
			for ; n > 0; n, rest = n-1, rest[2:] {
				r[i] = append(r[i], Choice{rest[0], rest[1]})
			}
		}
		routes = append(routes, r)
	}
	if len(rest) > 0 {
		return nil
	}
	return routes
}

// plausible reports whether the routes' machines count from 0 or from 1, and no time is negative.
func (in *instance) plausible(routes []Route) bool {
	least, most := math.Inf(1), 0.0
	for _, c := range slices.Concat(slices.Concat(routes...)...) {
		if !whole(c.Machine, 0, float64(in.machines)) || c.Time < 0 {
			return false
		}
		least, most = min(least, c.Machine), max(most, c.Machine)
	}
	return routes != nil && most-least < float64(in.machines)
}

// routes tries each format, and returns the one that fits.
func (in *instance) routes(asked flags.Format) (flags.Format, []Route, error) {
	if asked == "" && in.labelled {
		asked = flags.Taillard
	}
	var formats []flags.Format
	var found []Route
	for i, read := range []func() []Route{in.pairs, in.flexible, in.blocks} {
		format := []flags.Format{flags.ORLibrary, flags.FJS, flags.Taillard}[i]
		// Taillard's blocks without their labels are rare: they count only if nothing else fits.
		if asked == format || asked == "" && (format != flags.Taillard || found == nil) {
			if routes := read(); in.plausible(routes) {
				formats, found = append(formats, format), routes
			}
		}
	}
	switch len(formats) {
	case 0:
		return "", nil, fmt.Errorf("it begins like a benchmark instance of %d jobs and %d machines, but its %d further numbers fit none of "+
			"OR-Library's, Taillard's and the .fjs layout; check that it is whole and holds one instance, or give --format table", in.jobs, in.machines, len(in.body))
	case 1:
		return formats[0], found, nil
	}
	return "", nil, errors.New("its numbers fit both OR-Library's and the .fjs layout; say which with --format orlib or --format fjs")
}

// Instance is an instance's routes, and the layout that its file has.
type Instance struct {
	File   string
	Format flags.Format
	Routes []Route
}

// Parse reads a file's text. It returns nothing for one that does not begin like an instance.
func Parse(file, text string, asked flags.Format) (*Instance, error) {
	in := scanInstance(text)
	if in == nil {
		return nil, nil //nolint:nilnil // It may be a table.
	}
	if in.jobs > shop.MaxJobs || in.machines > shop.MaxMachines {
		return nil, fmt.Errorf("it has %d jobs and %d machines, and the limits are %d and %d", in.jobs, in.machines, shop.MaxJobs, shop.MaxMachines)
	}
	format, routes, err := in.routes(asked)
	return &Instance{file, format, routes}, err
}
