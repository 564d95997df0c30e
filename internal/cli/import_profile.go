package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/profile"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

const strict = "strict"

// profileFlags are --profile and --save-profile.
type profileFlags struct {
	read, save string
	// kept names the flags that a profile holds: those that say how to read, and not what or when.
	kept   []string
	loaded profile.Profile
}

// register adds the two flags. Those that are there already are the ones that a profile keeps.
func (p *profileFlags) register(flags *pflag.FlagSet) {
	flags.VisitAll(func(f *pflag.Flag) {
		if f.Name != "as-of" {
			p.kept = append(p.kept, f.Name)
		}
	})
	flags.StringVar(&p.read, "profile", "", "take the answers from this `FILE`, and fail if the export's columns are not those in it")
	flags.StringVar(&p.save, "save-profile", "", "write the answers, and the export's columns, to this `FILE`; it reads later exports with --strict")
}

// load reads the profile into the flags. What the command line says goes first.
func (p *profileFlags) load(flags *pflag.FlagSet) error {
	if p.read == "" {
		return nil
	}
	file, err := os.Open(p.read)
	if err != nil {
		return fmt.Errorf("--profile: %w; make one with --save-profile", err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, profile.MaxBytes+1))
	if err != nil {
		return err
	}
	kept, err := profile.Parse(data)
	if err != nil {
		return fmt.Errorf("%s: %w", p.read, err)
	}
	if p.loaded = *kept; flags.Changed(strict) {
		p.loaded.Unanswered = nil
	}
	for _, answer := range kept.Answers {
		if err := p.set(flags, answer); err != nil {
			return fmt.Errorf("%s, line %d: %w", p.read, answer.Line, err)
		}
	}
	return nil
}

func (p *profileFlags) set(flags *pflag.FlagSet, answer profile.Answer) error {
	if !slices.Contains(p.kept, answer.Flag) {
		if closest, near := suggest.Closest(answer.Flag, p.kept); near && flags.Lookup(answer.Flag) == nil {
			return fmt.Errorf("there is no answer %q; did you mean %q?", answer.Flag, closest)
		}
		return fmt.Errorf("a profile has no answer %q; it holds only the flags that say how an export is read", answer.Flag)
	}
	flag := flags.Lookup(answer.Flag)
	list, isList := flag.Value.(pflag.SliceValue)
	switch {
	case isList:
		typed := list.GetSlice()
		values := slices.DeleteFunc(slices.Clone(answer.Values), func(value string) bool {
			return slices.ContainsFunc(typed, func(other string) bool { return subject(flag.Name, other) == subject(flag.Name, value) })
		})
		flag.Changed = true
		return list.Replace(append(values, typed...))
	case len(answer.Values) != 1:
		return fmt.Errorf("%s takes one value", answer.Flag)
	case flag.Changed:
		return nil
	}
	return flags.Set(answer.Flag, answer.Values[0])
}

// subject is what one value of a flag speaks of. A value on the command line takes the place of the profile's for the same.
func subject(flag, value string) string {
	name, _, named := strings.Cut(value, "=")
	switch {
	case flag == "shift" && !named || flag == "overtime-shift":
		return ""
	case slices.Contains([]string{"closed", "outage", "after", "accept"}, flag) || name == "ignore":
		return value
	}
	return strings.ToLower(name)
}

// write saves a strict profile. What is in doubt now stays a warning, so that the profile reads the export that it was made on.
func (p *profileFlags) write(w io.Writer, flags *pflag.FlagSet, name string, report importer.Report) error {
	// A file's name may have the date in it, and the model's must not change with that.
	err := flags.Set("name", name)
	if !flags.Changed(strict) {
		err = errors.Join(err, flags.Set(strict, "true"))
	}
	saved := profile.Profile{Answers: p.answers(flags), Layouts: report.Layouts}
	for _, doubt := range report.Doubts {
		if !slices.Contains(saved.Unanswered, doubt.Subject) {
			saved.Unanswered = append(saved.Unanswered, doubt.Subject)
		}
	}
	data, encoding := saved.Bytes()
	if err = errors.Join(err, encoding); err == nil {
		_, err = w.Write(data)
	}
	return err
}

func (p *profileFlags) answers(flags *pflag.FlagSet) (answers []profile.Answer) {
	for _, name := range p.kept {
		if flag := flags.Lookup(name); flag.Changed {
			answer := profile.Answer{Flag: name, Values: []string{flag.Value.String()}}
			if list, isList := flag.Value.(pflag.SliceValue); isList {
				answer.Values, answer.List = list.GetSlice(), true
			}
			answers = append(answers, answer)
		}
	}
	return answers
}
