package site_test

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/run/shelf"
	"github.com/shopplan/shopplan/internal/site"
	"github.com/shopplan/shopplan/internal/test/must"
)

// BenchmarkPages times each page of a synthetic shop with 2,000 orders and 10,000 operations on 20 groups, most of them at risk.
// The first request after a new result, and the first drawing of the two long pages, are timed apart.
func BenchmarkPages(b *testing.B) {
	set, random := must.Get(manifest.Read(b.Context(), []string{"testdata/floor.yaml"}, nil)), rand.New(rand.NewPCG(1, 1))
	spec := &set.Models[0].Spec
	spec.MachineGroups, spec.Jobs = nil, nil
	for g := range 20 {
		spec.MachineGroups = append(spec.MachineGroups, v1alpha1.MachineGroup{Name: fmt.Sprint("G", g), Machines: new(int32(3))})
	}
	for j := range 2000 {
		job := v1alpha1.Job{Name: fmt.Sprint("WO-", j), Product: fmt.Sprint("P-", j%300), Quantity: new(50.0), Customer: "Acme", Due: new(100 * random.Float64()), Weight: new(1.0)}
		for step := range 5 {
			job.Operations = append(job.Operations, v1alpha1.Operation{Group: fmt.Sprint("G", random.IntN(20)), Label: fmt.Sprint(step+1, 0), Time: 1 + 2*random.Float64(), StdDev: 0.5})
		}
		job.Operations[2].WaitTime = 48
		spec.Jobs = append(spec.Jobs, job)
	}
	set.Studies[0].Spec.Replications, set.Studies[0].Spec.Methods[0].Effort = new(int32(20)), new(0.001)
	local := &shelf.Local{State: b.TempDir()}
	must.Get(0, local.Load(set))
	local.Run(b.Context(), func(string) {})
	fresh := func() http.Handler {
		return (&site.Site{Shelf: local, Now: func() time.Time { return zero }, Log: func(message string) { b.Error(message) }}).Handler()
	}
	get := func(b *testing.B, pages http.Handler, path string) {
		if answer, _ := ask(pages, "GET", "/default/floor/"+path); answer.Code != http.StatusOK {
			b.Fatal(path, answer.Code)
		}
	}
	for _, path := range []string{"orders", "report", "lists"} {
		b.Run("first/"+path, func(b *testing.B) {
			for b.Loop() {
				pages := fresh()
				get(b, pages, path)
				b.StopTimer()
				get(b, pages, "lists")
				b.StartTimer()
			}
		})
	}
	pages := fresh()
	get(b, pages, "report")
	get(b, pages, "lists")
	for _, path := range []string{
		"./", "orders", "orders?q=p-1&sort=order", "order?name=WO-7", "centres", "centre?name=G1", "load", "load?by=day", "subcontractors", "record", "methods", "report", "lists",
	} {
		b.Run(path, func(b *testing.B) {
			for b.Loop() {
				get(b, pages, strings.TrimPrefix(path, "./"))
			}
		})
	}
}
