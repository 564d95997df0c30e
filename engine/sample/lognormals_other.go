//go:build !amd64 || amd64.v3 || purego

package sample

func (l *lognormals) drawInStep([]float64, *variates) (drawn int) { return 0 }
