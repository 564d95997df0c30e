package train

import (
	"context"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/parallel"
)

// sampleValues caps the memory of the training samples.
const sampleValues = 1 << 20

// draw returns training samples from the given one on: n, if memory allows, and at least 50.
// They are kept, since some distributions take far longer to draw than to simulate.
func draw(ctx context.Context, s method.Setting, first, n int) ([][]float64, error) {
	size := arrival.LayoutOf(s.Shop).Len
	samples := make([][]float64, max(50, min(n, sampleValues/size)))
	return samples, parallel.Do(ctx, len(samples), s.Workers, func(_ context.Context, _, i int) error {
		samples[i] = make([]float64, size)
		s.Train(samples[i], first+i)
		return nil
	})
}

// varies reports whether any of the samples differ.
func varies(samples [][]float64) bool {
	return slices.ContainsFunc(samples, func(times []float64) bool { return !slices.Equal(times, samples[0]) })
}
