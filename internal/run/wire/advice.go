package wire

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// MaxAdviceBytes is the most that one method's advice takes as JSON. That much fits a study beside the largest result.
const MaxAdviceBytes = 320 << 10

// The limits of status, past which the API server would refuse it.
const mostOrders, mostNotes, mostCurvePoints = 20, 5, 41

// Advice is what a study advises under one method. A part that was not asked for is nil.
type Advice struct {
	WhatIf   *v1alpha1.WhatIfResult   `json:"whatIf,omitempty"`
	Overtime *v1alpha1.OvertimeAdvice `json:"overtime,omitempty"`
}

// AsksAdvice reports whether a run has what-ifs, or overtime to choose from.
func AsksAdvice(in *convert.Input) bool {
	return len(in.Experiment.WhatIf) > 0 || in.Model.Overtime != nil
}

// Trim drops the options' least moved orders, and then most of the words, until the advice is within [MaxAdviceBytes].
// Only very long names that JSON has to escape take that much.
func (a Advice) Trim() {
	for kept := mostOrders - 1; a.WhatIf != nil && kept >= 0 && len(a.encode()) > MaxAdviceBytes; kept-- {
		for i, option := range a.WhatIf.Options {
			a.WhatIf.Options[i].Orders = option.Orders[:min(len(option.Orders), kept)]
		}
	}
	if len(a.encode()) <= MaxAdviceBytes {
		return
	}
	const summaryBytes = 1000
	for i := 0; a.WhatIf != nil && i < len(a.WhatIf.Options); i++ {
		option := &a.WhatIf.Options[i]
		option.Summary, option.Notes = text.Cut(option.Summary, summaryBytes), nil
	}
	for i := 0; a.Overtime != nil && i < len(a.Overtime.Curve); i++ {
		a.Overtime.Curve[i].Adds = ""
	}
}

// encode returns nothing for a figure that JSON cannot hold, and that does not decode.
func (a Advice) encode() []byte {
	data, _ := json.Marshal(a)
	return data
}

// In a shard, advice is a count of methods, and then for each its index, the length of its JSON, and that JSON. The numbers are uint32.
const numberBytes = 4

// adviceBytes is the most that a first shard's advice takes.
func adviceBytes(in *convert.Input, s *study.Study) int {
	if !AsksAdvice(in) {
		return 0
	}
	return numberBytes + len(in.Followable(s))*(2*numberBytes+MaxAdviceBytes)
}

func appendAdvice(data []byte, all map[int]Advice) []byte {
	if len(all) == 0 {
		return data
	}
	order := binary.LittleEndian
	data = order.AppendUint32(data, uint32(len(all)))
	for _, method := range slices.Sorted(maps.Keys(all)) {
		own := all[method].encode()
		data = append(order.AppendUint32(order.AppendUint32(data, uint32(method)), uint32(len(own))), own...)
	}
	return data
}

var errAdvice = errors.New("it has advice that is not that of this study")

// decodeAdvice also returns the data that follows the advice.
func decodeAdvice(data []byte, in *convert.Input, s *study.Study) (all map[int]Advice, rest []byte, err error) {
	order := binary.LittleEndian
	if len(data) < numberBytes || !AsksAdvice(in) {
		return nil, nil, errAdvice
	}
	all, rest = map[int]Advice{}, data[numberBytes:]
	for range order.Uint32(data) {
		if len(rest) < 2*numberBytes {
			return nil, nil, errAdvice
		}
		method, length := int(order.Uint32(rest)), int64(order.Uint32(rest[numberBytes:]))
		rest = rest[2*numberBytes:]
		var a Advice
		if length > int64(min(len(rest), MaxAdviceBytes)) || json.Unmarshal(rest[:length], &a) != nil {
			return nil, nil, errAdvice
		}
		if !slices.Contains(in.Followable(s), method) || !a.fits(in, s.Shop) {
			return nil, nil, errAdvice
		}
		all[method], rest = a, rest[length:]
	}
	return all, rest, nil
}

// fits reports whether the advice answers the input, and the API server would store it. A list that is nil counts there as a missing field.
func (a Advice) fits(in *convert.Input, s *shop.Shop) bool {
	if (a.WhatIf != nil) != (len(in.Experiment.WhatIf) > 0) || (a.Overtime != nil) != (in.Model.Overtime != nil) {
		return false
	}
	if a.WhatIf != nil && !slices.EqualFunc(a.WhatIf.Options, in.Experiment.WhatIf, answers) || a.Overtime != nil && !overtimeFits(a.Overtime, in, s) {
		return false
	}
	// Status has the text as it is written again, which can be longer than it came.
	return len(a.encode()) <= MaxAdviceBytes
}

func answers(o v1alpha1.OptionResult, asked v1alpha1.WhatIf) bool {
	unknown := func(e v1alpha1.OrderEffect) bool {
		return e.Effect != v1alpha1.EffectHelped && e.Effect != v1alpha1.EffectHurt && e.Effect != v1alpha1.EffectAdded
	}
	return o.Name == asked.Name && o.Orders != nil && len(o.Orders) <= mostOrders && len(o.Notes) <= mostNotes && !slices.ContainsFunc(o.Orders, unknown)
}

func overtimeFits(o *v1alpha1.OvertimeAdvice, in *convert.Input, s *shop.Shop) bool {
	if o.Changes == nil || len(o.Changes) > v1alpha1.MaxChanges || len(o.Curve) == 0 || len(o.Curve) > mostCurvePoints {
		return false
	}
	if len(o.Changes) > 0 && in.Calendar() == nil {
		return false
	}
	return !slices.ContainsFunc(o.Changes, func(c v1alpha1.OvertimeChange) bool { return !shiftFits(c.Overtime, s) })
}

func shiftFits(shift v1alpha1.ExtraShift, s *shop.Shop) bool {
	machines, pooled := 0, false
	for _, group := range s.Groups {
		if group.Name == shift.Group {
			machines = group.End - group.First
		}
	}
	for _, pool := range s.Pools {
		pooled = pooled || pool.Name == shift.Pool
	}
	known := (shift.Group == "" || machines > 0) && (shift.Pool == "" || pooled)
	return known && shift.Machines >= 0 && int(shift.Machines) <= machines && isDate(shift.FromAt) && isDate(shift.UntilAt)
}

// isDate takes only the usual spelling, since Go reads some that the API server does not.
func isDate(date v1alpha1.DateTime) bool {
	t, err := time.Parse(time.RFC3339, string(date))
	return err == nil && convert.DateTime(t) == date
}
