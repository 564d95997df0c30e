package study_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/stats"
	"github.com/shopplan/shopplan/engine/study"
)

func lognormal(s *shop.Shop, replications int, kinds ...policy.Kind) *study.Study {
	result := &study.Study{Shop: s, Replications: replications, Seed: 1, Scenarios: []study.Scenario{{Distribution: sample.Lognormal}}}
	for _, kind := range kinds {
		result.Methods = append(result.Methods, study.Method{Name: string(kind), Method: policy.Default(kind)})
	}
	return result
}

// summaries runs a study, and returns each method's figures in the study's order, and the seconds that it took.
func summaries(b *testing.B, s *study.Study, workers int) ([]stats.Summary, float64) {
	start := time.Now()
	samples, err := s.Run(b.Context(), s.Shard(0, 1), study.Options{Workers: workers})
	if err != nil {
		b.Fatal(err)
	}
	seconds := time.Since(start).Seconds()
	all := make([]stats.Summary, len(s.Methods))
	for _, standing := range s.Rank(samples).Overall.Standings {
		all[standing.Method] = standing.Summary
	}
	b.ReportMetric(0, "ns/op")
	return all, seconds
}

// BenchmarkOptions measures each option of BestCase and WorstCase beside the default.
func BenchmarkOptions(b *testing.B) {
	autoParts := st.References(b)[0].Shop
	options := []struct {
		name   string
		change func(*policy.Method)
	}{
		{"default", func(*policy.Method) {}},
		{"resequence=None", func(m *policy.Method) { m.Resequence = policy.Nothing }},
		{"resequence=Both", func(m *policy.Method) { m.Resequence = policy.Both }},
		{"candidates=BestByATC", func(m *policy.Method) { m.OnlyATCsChoice = true }},
		{"firstPlan=Optimized", func(m *policy.Method) { m.FirstPlan = policy.FromAnnealing }},
		{"whenWaiting=Reconsider", func(m *policy.Method) { m.WhenWaiting = policy.Reconsider }},
		{"whenWaiting=LoadAnother", func(m *policy.Method) { m.WhenWaiting = policy.LoadAnother }},
	}
	compare := func(name string, s *shop.Shop, o stats.Objective, change func(*policy.Method)) {
		b.Run(name, func(b *testing.B) {
			both := lognormal(s, 500, policy.BestCase, policy.WorstCase, policy.TunedATC)
			both.Objective = o
			change(&both.Methods[0].Method)
			change(&both.Methods[1].Method)
			got, seconds := summaries(b, both, 0)
			b.ReportMetric(o.Of(got[0]), "BestCase")
			b.ReportMetric(o.Of(got[1]), "WorstCase")
			b.ReportMetric(o.Of(got[2]), "TunedATC")
			b.ReportMetric(seconds, "s")
		})
	}
	for _, repairs := range []float64{1, 3} {
		for _, option := range options {
			compare(fmt.Sprint("repairs=", repairs, "/", option.name), autoParts.WithRepairTimeFactor(repairs), stats.Objective{}, option.change)
		}
	}
	for _, c := range [][2]float64{{1, 60}, {3, 400}} {
		s, o := autoParts.WithRepairTimeFactor(c[0]), stats.Objective{Measure: stats.Exceedance, Threshold: c[1]}
		compare(fmt.Sprint("repairs=", c[0], "/exceedance/criterion=Objective"), s, o, func(m *policy.Method) { m.ByExpectation = false })
		compare(fmt.Sprint("repairs=", c[0], "/exceedance/criterion=Expectation"), s, o, func(*policy.Method) {})
	}
	for _, source := range []struct {
		name string
		policy.PlanSource
	}{{"ATC", policy.FromATC}, {"Optimized", policy.FromAnnealing}, {"BranchAndBound", policy.FromBranchAndBound}} {
		compare("small/firstPlan="+source.name, synthetic(b, 5, 4, 4, 1.4, 0.3), stats.Objective{}, func(m *policy.Method) { m.FirstPlan = source.PlanSource })
	}
}

// BenchmarkCriterion compares the chance of passing a threshold under the two criteria, over shops and thresholds.
// It gives the points by which going by the chance is worse: on average, at least and at most.
func BenchmarkCriterion(b *testing.B) {
	for _, kind := range []policy.Kind{policy.BestCase, policy.WorstCase} {
		b.Run(string(kind), func(b *testing.B) {
			var worse []float64
			autoParts := st.References(b)[0].Shop
			for _, s := range []*shop.Shop{autoParts, autoParts.WithRepairTimeFactor(3), st.Benchmark(b, "ft06", 1.3, 0.3), st.Benchmark(b, "la01", 1.5, 0.3), st.Benchmark(b, "la03", 2, 0.5)} {
				usual, _ := summaries(b, lognormal(s, 200, policy.BestCase), 0)
				for _, threshold := range []float64{0.6 * usual[0].Median, usual[0].Median, usual[0].P95} {
					both := lognormal(s, 300, kind, kind)
					both.Methods[0].ByExpectation, both.Objective = false, stats.Objective{Measure: stats.Exceedance, Threshold: threshold}
					got, _ := summaries(b, both, 0)
					worse = append(worse, 100*(got[0].Exceedance-got[1].Exceedance))
				}
			}
			b.ReportMetric(floats.Sum(worse)/float64(len(worse)), "mean")
			b.ReportMetric(slices.Min(worse), "least")
			b.ReportMetric(slices.Max(worse), "most")
		})
	}
}

// BenchmarkWaiting gives the mean tardiness over TunedATC's on shops whose jobs are released over ten days.
func BenchmarkWaiting(b *testing.B) {
	for _, groups := range []int{10, 65} {
		s := lognormal(st.Released(b, groups, 2, 1), 4, policy.TunedATC, policy.ATC, policy.FixedPlan)
		for waiting, name := range []string{policy.KeepWaiting: "Wait", policy.Reconsider: "Reconsider", policy.LoadAnother: "LoadAnother"} {
			for _, m := range lognormal(nil, 0, policy.BestCase, policy.WorstCase).Methods {
				m.Name, m.WhenWaiting = m.Name+"-"+name, policy.Waiting(waiting)
				s.Methods = append(s.Methods, m)
			}
		}
		b.Run(fmt.Sprint(len(s.Shop.Ops), "-operations"), func(b *testing.B) {
			got, _ := summaries(b, s, 0)
			for m, method := range s.Methods {
				b.ReportMetric(got[m].Mean/got[0].Mean, method.Name)
			}
		})
	}
}

// synthetic is a shop whose jobs each visit some of its single machines in a random order.
func synthetic(b *testing.B, jobs, steps, machines int, dueFactor, cv float64) *shop.Shop {
	random := rand.New(rand.NewPCG(1, 1))
	var m shop.Model
	for g := range machines {
		m.Groups = append(m.Groups, st.Group(strconv.Itoa(g), 1))
	}
	for j := range jobs {
		job := st.Job(strconv.Itoa(j), 0, float64(1+random.IntN(3)))
		for _, g := range random.Perm(machines)[:steps] {
			time := float64(10 + random.IntN(90))
			job.Operations, job.Due = append(job.Operations, st.On(strconv.Itoa(g), time, cv*time)), job.Due+dueFactor*time
		}
		// In a long queue of orders, due dates are spread over the time that the shop needs.
		job.Due += 55 * float64(steps*max(0, j-machines)) / float64(machines)
		m.Jobs = append(m.Jobs, job)
	}
	return st.Build(b, m)
}

var defaults = []policy.Kind{policy.ATC, policy.TunedATC, policy.BestCase, policy.WorstCase, policy.WorkList, policy.Optimized}

// BenchmarkCores runs the default study of auto-parts on one core and on two.
func BenchmarkCores(b *testing.B) {
	s := lognormal(st.References(b)[0].Shop, 200, defaults...)
	var one, two float64
	for range 3 {
		_, first := summaries(b, s, 1)
		_, second := summaries(b, s, 2)
		one, two = one+first/3, two+second/3
	}
	b.ReportMetric(one, "s-on-one")
	b.ReportMetric(two, "s-on-two")
	b.ReportMetric(one/two, "speed-up")
}

// BenchmarkLarge runs a shop of 1,000 operations. The peak is the whole process's, so each includes those before it.
func BenchmarkLarge(b *testing.B) {
	s := synthetic(b, 100, 10, 20, 2, 0.2)
	measure := func(name string, s *study.Study) {
		b.Run(name, func(b *testing.B) {
			got, seconds := summaries(b, s, 2)
			for m, method := range s.Methods {
				b.ReportMetric(got[m].Mean, method.Name)
			}
			b.ReportMetric(seconds, "s")
			b.ReportMetric(s.Estimate().Seconds()/2, "s-estimated")
			if status, err := os.ReadFile("/proc/self/status"); err == nil {
				kib, _ := strconv.ParseFloat(string(regexp.MustCompile(`VmHWM:\s+(\d+)`).FindSubmatch(status)[1]), 64)
				b.ReportMetric(kib/1024, "MiB-peak")
			}
		})
	}
	measure("ATC-200", lognormal(s, 200, policy.ATC))
	measure("ATC-100000", lognormal(s, 100000, policy.ATC))
	measure("default", lognormal(s, 200, defaults...))
}
