package verify

import (
	"fmt"
	"slices"
)

// gatherBatches gives each visit its batch, and returns one visit for each load of a machine.
func gatherBatches(visits []*visit) (loads []*visit) {
	type load struct {
		machine
		loaded, start, end float64
		family, needs      string
		running            bool
	}
	batches := map[load][]*visit{}
	for _, v := range visits {
		v.batch = []*visit{v}
		if v.group.BatchCapacity > 0 {
			key := load{machine{v.Group, v.Machine}, v.Loaded, v.Start, v.End, v.family(), fmt.Sprint(v.needs, v.setupNeeds), v.running != nil}
			batches[key] = append(batches[key], v)
		}
	}
	for _, batch := range batches {
		for _, v := range batch {
			v.batch = batch
		}
	}
	return slices.DeleteFunc(slices.Clone(visits), func(v *visit) bool { return v.batch[0] != v })
}

// longest returns the most of something in a visit's batch.
func (v *visit) longest(time func(*visit) float64) (most float64) {
	for _, member := range v.batch {
		most = max(most, time(member))
	}
	return most
}

// checkBatch checks the size of one that was loaded after time zero. Batches that take no time cannot be told apart, and are let pass.
func (v *visit) checkBatch() error {
	size, capacity := 0.0, v.group.BatchCapacity
	for _, member := range v.batch {
		if member.op.Size == nil {
			size++
		} else {
			size += *member.op.Size
		}
	}
	if capacity > 0 && v.running == nil && v.End > v.Loaded && size > capacity+slack(capacity) {
		return fmt.Errorf("its batch at %v had a size of %v, and the machine takes %v", v.Loaded, size, capacity)
	}
	return nil
}
