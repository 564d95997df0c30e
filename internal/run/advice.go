package run

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/text"
)

// AdviceProgress is told what a run is working out, and what share of that is done. It may be nil.
type AdviceProgress func(doing string, share float64)

func (p AdviceProgress) of(doing string) func(share float64) {
	if p == nil {
		return nil
	}
	p(doing, 0)
	return func(share float64) { p(doing, share) }
}

// adviceUnder works out the what-ifs and the overtime under each of some methods. It is nil for a run that asks for neither.
func adviceUnder(ctx context.Context, in *convert.Input, s *study.Study, methods []int, o study.Options, p AdviceProgress) (all map[int]wire.Advice, _ error) {
	if !wire.AsksAdvice(in) {
		return all, nil
	}
	all = map[int]wire.Advice{}
	for _, m := range methods {
		alone, tuned, err := s.Alone(ctx, study.Cell{Method: m}, study.Options{Workers: o.Workers, Tunings: o.Tunings})
		if err == nil {
			all[m], err = newAdvice(ctx, in, alone, tuned, p)
		}
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}

func newAdvice(ctx context.Context, in *convert.Input, alone *study.Study, o study.Options, progress AdviceProgress) (a wire.Advice, err error) {
	adviser, err := advise.NewAdviser(ctx, in, alone, o)
	if err != nil {
		return a, err
	}
	effort := effortOf(in)
	if options := in.Experiment.WhatIf; len(options) > 0 {
		adviser.Progress = progress.of("comparing the what-ifs")
		if a.WhatIf, err = adviser.WhatIf(ctx, options, effort); err != nil {
			return a, err
		}
		advise.Shorten(a.WhatIf)
	}
	if terms := in.Model.Overtime; terms != nil {
		adviser.Progress = progress.of("choosing overtime")
		if a.Overtime, err = adviser.Overtime(ctx, *terms, float64(effort/advise.Thorough)); err != nil {
			return a, err
		}
	}
	a.Trim()
	return a, nil
}

func effortOf(in *convert.Input) advise.Effort {
	if in.Refresh != nil {
		return advise.Quick
	}
	return advise.Thorough
}

// addAdvice puts the followed method's advice into a result. The refused options share one warning, since status has room for few.
func addAdvice(result *v1alpha1.Result, a wire.Advice) {
	const namesShown = 3
	result.WhatIf, result.Overtime = a.WhatIf, a.Overtime
	if a.WhatIf == nil {
		return
	}
	var refused []string
	for _, option := range a.WhatIf.Options {
		if option.Refused {
			refused = append(refused, fmt.Sprintf("%q", option.Name))
		}
	}
	said := "The what-if %s does not fit the model, so it has no figures. Its summary says why; correct it in spec.whatIf, or remove it."
	if len(refused) > 1 {
		said = "The what-ifs %s do not fit the model, so they have no figures. Their summaries say why; correct them in spec.whatIf, or remove them."
	}
	if refused != nil {
		result.Warnings = append(result.Warnings, fmt.Sprintf(said, text.Few(refused, namesShown)))
	}
}

// maxOptionBytes leaves room for status in the same object, of which a cluster stores 1.5 MiB.
const maxOptionBytes = 200 << 10

// CheckOptionSize refuses what-ifs beside which a cluster might be unable to store a result.
func CheckOptionSize(e *v1alpha1.Experiment) error {
	written, _ := json.Marshal(e.WhatIf) // It came from JSON.
	if len(written) <= maxOptionBytes {
		return nil
	}
	return fmt.Errorf("the options take %d KiB, and a study in a cluster has room for %d KiB; share them among several studies",
		len(written)>>10, maxOptionBytes>>10)
}

// AdviceCure ends a warning about a study whose advice takes the longest.
const AdviceCure = "the what-ifs and the overtime advice; fewer options, or naming one method in spec.follow, shortens it"

// EstimateAdvice guesses how long a run's advice takes on one core. All of it falls to the first of the shards.
func EstimateAdvice(in *convert.Input, s *study.Study, shards int) time.Duration {
	if !wire.AsksAdvice(in) {
		return 0
	}
	each := advise.Estimate(in, s, effortOf(in))
	if shards == 1 {
		return each
	}
	// The first shard cannot tell which method will be followed.
	return each * time.Duration(len(in.Followable(s)))
}
