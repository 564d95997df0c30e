package controllers

import (
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// layout is all that it takes to see a run through, short of freezing its input and merging its result.
type layout struct {
	run, inputHash, runHash string
	zero                    time.Time
	refresh                 *convert.Refresh
	// inputs and tunings name ConfigMaps.
	inputs, tunings []string
	shards          []shardLayout
	size            size
}

type shardLayout struct {
	// Of the ConfigMaps, a worker of any release fills as many as are needed.
	configMaps          []string
	needed, simulations int
}

func (l *layout) describes(run *v1alpha1.ActiveRun) bool {
	return l != nil && l.run == run.Name && l.inputHash == run.InputHash && l.zero.Equal(timeZero(run)) && len(l.shards) == int(run.Shards)
}

// begin makes some work the active run's.
func (p *pass) begin(w work) error {
	run, s, runHash := p.study.Status.ActiveRun, w.engine, w.input.RunHash()
	if p.lastLayout.describes(run) && p.lastLayout.runHash == runHash {
		p.active, p.layout = w, p.lastLayout
		return nil
	}
	// Only compressing the input tells how many ConfigMaps it takes.
	if err := w.freeze(); err != nil {
		return err
	}
	l := &layout{
		run: run.Name, inputHash: run.InputHash, runHash: runHash, zero: timeZero(run), refresh: w.input.Refresh,
		inputs: wire.PartNames(wire.InputName(run.Name), len(w.frozen)), size: sizeOf(w, int(run.Shards)),
	}
	for i := range int(run.Shards) {
		names, needed := wire.ShardNames(run.Name, w.input, s, i, int(run.Shards))
		l.shards = append(l.shards, shardLayout{names, needed, s.Width() * s.Shard(i, int(run.Shards)).Len()})
	}
	if l.refresh == nil {
		for i := range s.Searches() {
			l.tunings = append(l.tunings, wire.TuningName(run.Name, i))
		}
	}
	p.active, p.layout = w, l
	return nil
}
