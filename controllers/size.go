package controllers

import (
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/run/wire"
)

const (
	defaultDeadline = 6 * time.Hour
	longestDeadline = 365 * 24 * time.Hour
	// estimateError is the factor by which an estimate of time may be too low.
	estimateError = 3
)

// size is a guess at what a run takes, from which it gets what its author has left unset.
type size struct {
	// work is the time on one core that the shards share, and costliest what takes the most of it. The first has the advice to do besides.
	work, advice time.Duration
	costliest    string
	// A worker needs memory for the run, and more for each thread.
	memory, memoryPerThread int64
}

// sizeOf has its factors from the peak memory of workers on the largest model.
func sizeOf(w work, shards int) size {
	const base, perStage, perGammaTable, perPolicy, copiesOfResult = 64 << 20, 400, 350, 600, 4
	s := w.engine
	parts := int64(len(s.Shop.Modes) + len(s.Shop.GroupOf))
	if s.Shop.Stream != nil {
		parts += min(10_000, 10*max(250, parts))
	}
	stages := int64(0)
	for _, c := range s.Scenarios {
		if stages += perStage * parts; c.Distribution == sample.Gamma {
			stages += perGammaTable * parts
		}
	}
	// A method that is tuned once has a shop and a simulator of its own, which take as much as its policy.
	policies := int64(len(s.Methods))
	for _, m := range s.Methods {
		if m.TunedOn != nil {
			policies++
		}
	}
	return size{
		work:            s.Estimate(),
		advice:          run.EstimateAdvice(w.input, s, shards),
		costliest:       convert.Costliest(s),
		memory:          base + stages + copiesOfResult*int64(wire.ShardBytes(w.input, s, s.Shard(0, shards))),
		memoryPerThread: perPolicy * parts * policies,
	}
}

// lengthWarning says how long the run takes with so many pods at once, each of so many cores, if that is long.
func (z size) lengthWarning(pods int32, cores float64) string {
	// The other pods stand idle during the advice.
	advice, costliest := time.Duration(min(z.advice.Hours()*float64(pods), longestDeadline.Hours())*float64(time.Hour)), z.costliest
	if advice > z.work {
		costliest = run.AdviceCure
	}
	return convert.LengthWarning(z.work+advice, float64(pods)*cores, costliest)
}

// defaults returns a worker's requests and limits, for one that may use so many cores.
func (z size) defaults(cores resource.Quantity) (requests, limits corev1.ResourceList) {
	const step, mostThreads = 128 << 20, 64
	needed := (z.memory + z.memoryPerThread*min(max(2, cores.Value()), mostThreads) + step - 1) / step * step
	memory := func(bytes int64) resource.Quantity { return *resource.NewQuantity(bytes, resource.BinarySI) }
	return corev1.ResourceList{corev1.ResourceCPU: resource.MustParse("250m"), corev1.ResourceMemory: memory(max(step, needed))},
		corev1.ResourceList{corev1.ResourceCPU: defaultCores, corev1.ResourceMemory: memory(max(1<<30, 2*needed))}
}

var defaultCores = resource.MustParse("2")

// deadline is how long a run may take. Unset, it is enough even if the cluster has room for only one pod at a time.
func (w Workers) deadline(e v1alpha1.Execution, z size) time.Duration {
	if e.ActiveDeadlineSeconds != nil {
		return time.Duration(*e.ActiveDeadlineSeconds) * time.Second
	}
	cores := min(w.cores(e, z), defaultCores.AsApproximateFloat64())
	hours := min(estimateError*(z.work+z.advice).Hours()/max(cores, 0.001), longestDeadline.Hours())
	return max(defaultDeadline, time.Duration(hours)*time.Hour)
}

func (w Workers) cores(e v1alpha1.Execution, z size) float64 {
	limit := w.resources(e.Resources, z).Limits[corev1.ResourceCPU]
	return limit.AsApproximateFloat64()
}
