package manifest

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"golang.org/x/text/unicode/norm"
	strict "sigs.k8s.io/json"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
)

const planForm = "a plan is {machines: [{group, machine, sequence: [{job, step}]}]}, with names in quotes if they look like numbers"

type planFile struct {
	Machines []struct {
		Group    string `json:"group"`
		Machine  *int   `json:"machine"`
		Sequence []struct {
			Job  string `json:"job"`
			Step int    `json:"step"`
		} `json:"sequence"`
	} `json:"machines"`
}

// ReadPlan reads a plan for a shop from a YAML or JSON file.
func ReadPlan(path string, stdin io.Reader, s *shop.Shop) (*plan.Plan, error) {
	f, err := ReadFile(path, stdin)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Name, err)
	}
	if f.lossy {
		return nil, fmt.Errorf("%s: %s", f.Name, notUTF8)
	}
	var written planFile
	if err := decodeStrictly(f.Text, &written); err != nil {
		return nil, fmt.Errorf("%s: %w", f.Name, err)
	}
	written.respell(s)
	sequences, faults := written.resolve(s)
	if len(faults) > 0 {
		for i := range faults {
			faults[i].File = f.Name
		}
		return nil, faults
	}
	p, err := plan.New(s, sequences)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Name, err)
	}
	return p, nil
}

// decodeStrictly goes by way of JSON, since yaml.Unmarshal would turn a job named 007 into "7".
func decodeStrictly(text []byte, into *planFile) error {
	data := text
	if !json.Valid(text) {
		var err error
		if data, err = yaml.YAMLToJSON(text); err != nil {
			return syntaxError(err, text)
		}
	}
	unknown, err := strict.UnmarshalStrict(data, into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		err = fmt.Errorf("%s cannot be of type %s", cmp.Or(wrong.Field, "the file"), wrong.Value)
	} else if err == nil && len(unknown) > 0 {
		err = unknown[0]
	}
	if err != nil {
		return fmt.Errorf("%w; %s", err, planForm)
	}
	return nil
}

// respell gives names the model's spelling where they differ only in how their accents are encoded.
func (p planFile) respell(s *shop.Shop) {
	var names []string
	for _, group := range s.Groups {
		names = append(names, group.Name)
	}
	for _, job := range s.Jobs {
		names = append(names, job.Name)
	}
	spelling := map[string]string{}
	for _, name := range names {
		spelling[norm.NFC.String(name)], spelling[norm.NFD.String(name)] = name, name
	}
	for _, name := range names {
		spelling[name] = name
	}
	for i := range p.Machines {
		machine := &p.Machines[i]
		machine.Group = cmp.Or(spelling[machine.Group], machine.Group)
		for k, entry := range machine.Sequence {
			machine.Sequence[k].Job = cmp.Or(spelling[entry.Job], entry.Job)
		}
	}
}

func (p planFile) resolve(s *shop.Shop) (sequences [][]int, faults Problems) {
	type visit struct {
		job  string
		step int
	}
	ops := map[visit]int{}
	for o, op := range s.Ops {
		ops[visit{s.Jobs[op.Job].Name, op.Step}] = o
	}
	// Completed steps are passed over, so that yesterday's plan can be tried on today's shop.
	completed := map[string]int{}
	for _, job := range s.Jobs {
		if completed[job.Name] = math.MaxInt; job.First < job.End {
			completed[job.Name] = s.Ops[job.First].Step - 1
		}
	}
	sequences = make([][]int, len(s.GroupOf))
	for i, machine := range p.Machines {
		fault := func(field, message string) {
			faults = append(faults, Problem{Field: fmt.Sprintf("machines[%d].%s", i, field), Message: message})
		}
		g := slices.IndexFunc(s.Groups, func(g shop.Group) bool { return g.Name == machine.Group })
		if g < 0 {
			fault("group", fmt.Sprintf("the model has no group %q", machine.Group))
			continue
		}
		group := s.Groups[g]
		m := group.First
		if machine.Machine != nil {
			m += *machine.Machine - 1
		}
		if m < group.First || m >= group.End {
			fault("machine", fmt.Sprintf("group %q has the machines 1 to %d", group.Name, group.End-group.First))
			continue
		}
		if sequences[m] != nil {
			fault("machine", "this machine is listed twice; join its two sequences")
		}
		for k, entry := range machine.Sequence {
			o, ok := ops[visit{entry.Job, entry.Step}]
			if !ok && entry.Step >= 1 && entry.Step <= completed[entry.Job] {
				continue
			}
			if !ok {
				fault(fmt.Sprintf("sequence[%d]", k), fmt.Sprintf("the model has no job %q with a step %d; steps count from 1", entry.Job, entry.Step))
			}
			sequences[m] = append(sequences[m], o)
		}
	}
	for m, machine := range s.Start().Machines {
		if machine.Op != shop.None && !slices.Contains(sequences[m], machine.Op) {
			sequences[m] = slices.Insert(sequences[m], 0, machine.Op)
		}
	}
	return sequences, faults
}
