package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/output/files"
)

// interview puts an import's questions at a terminal, one at a time. Each answer sets the flag that it stands for.
type interview struct {
	// prompt is nil if nobody is there to answer.
	*prompt
	flags *pflag.FlagSet
	given []givenAnswer
}

type givenAnswer struct {
	notes.Choice
	undo []func()
}

func newInterview(cmd *cobra.Command, hide func(string) string, readsStdin bool) *interview {
	talk := &interview{flags: cmd.Flags()}
	if !readsStdin {
		talk.prompt = newPrompt(cmd, hide)
	}
	return talk
}

// settle reads the files again after each answer, since that may settle other questions or bring up new ones.
func (v *interview) settle(read func() (*v1alpha1.ShopModelSpec, importer.Report, error)) (*v1alpha1.ShopModelSpec, importer.Report, error) {
	for {
		spec, report, err := read()
		if err == nil || v.prompt == nil {
			return spec, report, err
		}
		if v.blames(err) {
			v.say("That answer cannot be used: %v", err)
			v.takeBack()
			continue
		}
		if report.Questions != nil {
			switch stop := v.ask(report); {
			case stop == nil:
				continue
			case errors.Is(stop, errBack):
				v.takeBack()
				continue
			case !errors.Is(stop, errQuit):
				return nil, report, stop
			}
		}
		if v.given != nil {
			err = fmt.Errorf("%w\nYour answers so far, as flags: %s", err, v.written())
		}
		return nil, report, err
	}
}

// blames reports whether an error is about the last answer itself, as when a unit is misspelt.
func (v *interview) blames(err error) bool {
	if len(v.given) == 0 {
		return false
	}
	return !isFailure(err) || slices.ContainsFunc(v.given[len(v.given)-1].Choice, func(a notes.Answer) bool {
		return slices.ContainsFunc(strings.Split(err.Error(), "\n"), func(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), "--"+a.Name) })
	})
}

func (v *interview) takeBack() {
	if last := len(v.given) - 1; last >= 0 {
		for _, undo := range slices.Backward(v.given[last].undo) {
			undo()
		}
		v.given = v.given[:last]
	}
}

func (v *interview) written() string {
	var all []string
	for _, given := range v.given {
		for _, a := range given.Choice {
			all = append(all, a.String())
		}
	}
	return strings.Join(all, " ")
}

// ask puts the first of a report's questions.
func (v *interview) ask(report importer.Report) error {
	q := report.Questions[0]
	previews := slices.DeleteFunc(slices.Clone(report.Columns), func(p columns.Preview) bool { return p.Table != q.Where })
	if len(previews) == 0 {
		previews = report.Columns
	}
	v.say("\nQuestion %d of %d so far. %s", len(v.given)+1, len(v.given)+len(report.Questions), q.Text)
	var options []string
	for _, p := range previews {
		if slices.ContainsFunc(slices.Concat(q.Choices...), func(a notes.Answer) bool {
			return !a.Open && a.Value == p.Header || a.Name == "unit" && a.Key == p.Header
		}) {
			v.say("  %s", previewed(p))
		}
	}
	for _, choice := range q.Choices {
		options = append(options, described(choice))
	}
	// A single choice that leaves something open leads straight to that.
	picked, only := 0, len(options) == 1 && q.Choices[0][0].Open
	var err error
	if !only {
		if picked, _, err = v.choose(options, false); err != nil {
			return err
		}
	}
	given := givenAnswer{Choice: slices.Clone(q.Choices[picked])}
	for i := range given.Choice {
		if err := v.fillIn(&given.Choice[i], previews); errors.Is(err, errBack) && !only {
			return v.ask(report)
		} else if err != nil {
			return err
		}
	}
	for _, a := range given.Choice {
		undo, refused := setFlag(v.flags.Lookup(a.Name), a)
		given.undo, err = append(given.undo, undo), cmp.Or(err, refused)
	}
	if v.given = append(v.given, given); err != nil {
		v.say("That answer cannot be used: %v", err)
		return errBack
	}
	return nil
}

// suggestions are the usual values for what a flag leaves open.
var suggestions = map[string][]string{
	"MEANING":      {"open", "running", "done", "hold", "cancelled"},
	"UNIT":         {"min", "h", "s", "min/pc", "h/pc", "s/pc", "pcs/h", "min/100", "h/100"},
	notes.AnyField: {"setup", "fixedTime", "waitTime", "quantityDone", "scrap", "batchSize", "passes", "machinesAtOnce", "efficiency", "status", "currentStep"},
	notes.AnyRole:  slices.DeleteFunc(importer.RoleNames(), func(role string) bool { return role == "ignore" }),
}

// fillIn asks for what a flag leaves open.
func (v *interview) fillIn(a *notes.Answer, previews []columns.Preview) (err error) {
	switch {
	case a.Key == notes.AnyField || a.Key == notes.AnyRole:
		v.say("What does %q hold? You may also type one that is not listed.", a.Value)
		_, a.Key, err = v.choose(suggestions[a.Key], true)
	case a.Open && a.Value == "HEADER":
		var options []string
		for _, p := range previews {
			options = append(options, previewed(p))
		}
		v.say("Which column holds the %s?", spoken(a.Key))
		var picked int
		if picked, _, err = v.choose(options, false); err == nil {
			a.Value = previews[picked].Header
		}
	case a.Open && a.Value == "MEANING":
		_, word, _ := strings.Cut(a.Key, ":")
		v.say("What does %q mean?", word)
		_, a.Value, err = v.choose(suggestions[a.Value], false)
	case a.Open:
		v.say("What should stand for %s in %s?", a.Value, a)
		_, a.Value, err = v.choose(suggestions[a.Value], true)
	}
	return err
}

func previewed(p columns.Preview) string {
	return fmt.Sprintf("%q has %s", p.Header, cmp.Or(notes.Some(p.Values), "only blanks"))
}

// described says in words what a choice does, where its flags alone would not.
func described(choice notes.Choice) string {
	field, word, _ := strings.Cut(choice[0].Key, ":")
	said := ""
	switch a := choice[0]; {
	case len(choice) > 1 || a.Name == "column" && a.Open:
		said = "Choose from the columns"
	case a.Key == "ignore":
		said = fmt.Sprintf("Leave %q unread", a.Value)
	case a.Key == notes.AnyField || a.Key == notes.AnyRole:
		said = fmt.Sprintf("Say what %q holds", a.Value)
	case a.Name == "column" && a.Value == "":
		said = "Read no column as the " + spoken(a.Key)
	case a.Name == "column":
		said = fmt.Sprintf("Read %q as the %s", a.Value, spoken(a.Key))
	case a.Name == "value" && a.Value == columns.SkipMeaning:
		said = fmt.Sprintf("Leave out the rows whose %s is %q", field, word)
	case a.Name == "value" && a.Open:
		said = fmt.Sprintf("Say what %q means", word)
	case a.Name == "value":
		said = fmt.Sprintf("Take %q as %q", word, a.Value)
	default:
		return choice.String()
	}
	return fmt.Sprintf("%s (%s)", said, choice)
}

// spoken writes a field's name in a planner's words.
func spoken(field string) string {
	plain := map[string]string{
		"job": "order", "group": "work centre", "time": "time for the whole quantity", "pieceTime": "time for one piece", "due": "due date",
		"batchSize": "pieces made at once", "baseQuantity": "pieces that a time is for", "notBefore": "earliest start", "machines": "number of machines",
	}
	return cmp.Or(plain[field], words.Spaced(field))
}

// setFlag gives a flag one more value, and returns how to take that back.
func setFlag(flag *pflag.Flag, a notes.Answer) (undo func(), err error) {
	value, changed := cmp.Or(a.Value, "true"), flag.Changed
	if flag.Changed = true; a.Key != "" {
		value = a.Key + "=" + a.Value
	}
	// A flag takes the values that it has had before.
	if list, isList := flag.Value.(pflag.SliceValue); isList {
		before := slices.Clone(list.GetSlice())
		return func() { _, flag.Changed = list.Replace(before), changed }, list.Append(value)
	}
	before := flag.Value.String()
	return func() { _, flag.Changed = flag.Value.Set(before), changed }, flag.Value.Set(value)
}

// offerProfile asks where to keep the answers, if there are any. It returns nil if they are not to be kept.
func (v *interview) offerProfile(outputs *files.Set, read, model string) io.Writer {
	for usual := cmp.Or(read, model+"-profile.yaml"); v.given != nil; {
		if _, err := os.Stat(usual); err == nil && usual != read {
			v.say("\n%s exists already, and would be replaced.", usual)
		}
		v.say("\nSave the answers as a profile, so that they are not asked again? Press Enter for %s, or type another name, or no.", usual)
		name, err := v.line()
		if err != nil || slices.Contains([]string{"n", "no", "q"}, strings.ToLower(name)) {
			v.say("They are not saved. As flags they are: %s", v.written())
			break
		}
		if slices.Contains([]string{"", "y", "yes"}, strings.ToLower(name)) {
			name = usual
		} else if _, err := os.Stat(name); err == nil && name != usual {
			usual = name
			continue
		}
		w, err := outputs.Create("the profile", name)
		if err == nil {
			v.say("From now on, give --profile %s.", notes.Quoted(name))
			return w
		}
		v.say("%v", err)
	}
	return nil
}
