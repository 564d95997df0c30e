package change

import (
	"cmp"

	"golang.org/x/text/unicode/norm"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// respelt gives the names in a new order the model's spelling, where the two differ only in how their accents are encoded, as text from a Mac can.
func (e editor) respelt(job v1alpha1.Job) v1alpha1.Job {
	known, composed := map[string]string{}, map[string]string{}
	note := func(names ...string) {
		for _, name := range names {
			if known[name] == "" {
				known[name], composed[norm.NFC.String(name)] = name, name
			}
		}
	}
	for _, group := range e.MachineGroups {
		note(group.Name)
	}
	for _, pool := range e.Pools {
		note(pool.Name)
	}
	for _, other := range e.Jobs {
		note(other.Name, other.Family)
		for i := range other.Operations {
			note(other.Operations[i].Family)
		}
	}
	respell := func(name *string) { *name = cmp.Or(known[*name], composed[norm.NFC.String(*name)], *name) }
	job = *job.DeepCopy()
	respell(&job.Family)
	for i := range job.After {
		respell(&job.After[i])
	}
	for i := range job.Operations {
		op := &job.Operations[i]
		respell(&op.Group)
		respell(&op.Family)
		for a := range op.Alternatives {
			respell(&op.Alternatives[a].Group)
		}
		for _, needs := range [][]v1alpha1.Need{op.Needs, op.SetupNeeds} {
			for n := range needs {
				respell(&needs[n].Pool)
			}
		}
	}
	return job
}
