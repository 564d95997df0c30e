package cli_test

import (
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// The floor here uses nothing of the engine. It has the model's machines and times, and decides by the printed lists alone.

type printedLists struct {
	Groups []struct {
		Group string
		Lines []printedLine
	}
	Orders []struct {
		Name string
		Due  float64
	}
}

type printedLine struct {
	Job  string
	Step int
	Hold bool
}

type floorJob struct {
	*v1alpha1.Job
	// done counts its ended steps. It is next free to start one at ready.
	done    int
	running bool
	ready   float64
}

type floorMachine struct {
	group *v1alpha1.MachineGroup
	job   *floorJob
	// family is nil before its first job.
	family *string
	free   float64
}

type paperFloor struct {
	random   *rand.Rand
	lists    printedLists
	now      float64
	jobs     map[string]*floorJob
	machines []*floorMachine
	cost     float64
}

// duration draws a step's time on a group, repairs included, given that it is longer than elapsed.
func (f *paperFloor) duration(op v1alpha1.Operation, g *v1alpha1.MachineGroup, elapsed float64) float64 {
	mean, variance := op.Time, op.StdDev*op.StdDev
	for _, a := range op.Alternatives {
		if a.Group == g.Name {
			mean, variance = a.Time, *a.StdDev**a.StdDev
		}
	}
	if b := g.Breakdowns; b != nil {
		stretch := 1 + b.RepairTime/b.MeanTimeBetween
		mean, variance = mean*stretch, variance*stretch*stretch+mean/b.MeanTimeBetween*(b.RepairTime*b.RepairTime+b.RepairStdDev*b.RepairStdDev)
	}
	for v := math.Log1p(variance / (mean * mean)); mean > 0; {
		if time := mean * math.Exp(math.Sqrt(v)*f.random.NormFloat64()-v/2); time > elapsed {
			return time - elapsed
		}
	}
	return 0
}

func (m *floorMachine) changeover(to string) float64 {
	if m.group.Changeovers == nil || m.family == nil || *m.family == to {
		return 0
	}
	for _, c := range m.group.Changeovers.Times {
		if c.From == *m.family && c.To == to {
			return c.Time
		}
	}
	return m.group.Changeovers.Default
}

func (f *paperFloor) start(m *floorMachine, job *floorJob, elapsed float64) {
	m.free = f.now + m.changeover(job.Family) + f.duration(job.Operations[job.done], m.group, elapsed)
	m.job, m.family, job.running = job, &job.Family, true
}

func (f *paperFloor) open(model *v1alpha1.ShopModelSpec) {
	f.now, f.cost, f.jobs, f.machines = 0, 0, map[string]*floorJob{}, nil
	first := map[string]int{}
	for g, group := range model.MachineGroups {
		first[group.Name] = len(f.machines)
		for range ptr.Deref(group.Machines, 1) {
			f.machines = append(f.machines, &floorMachine{group: &model.MachineGroups[g]})
		}
		for _, outage := range group.Unavailable {
			f.machines[first[group.Name]+int(outage.Machine)-1].free = outage.Until
		}
	}
	for j, spec := range model.Jobs {
		job := &floorJob{Job: &model.Jobs[j]}
		if f.jobs[spec.Name] = job; spec.Progress != nil {
			if job.done = int(spec.Progress.Completed); spec.Progress.Running != nil {
				f.start(f.machines[first[spec.Operations[job.done].Group]+int(ptr.Deref(spec.Progress.Running.Machine, 1))-1], job, spec.Progress.Running.Elapsed)
			}
		}
	}
}

// read is the printed rule.
func (f *paperFloor) read(group string, lines []printedLine) {
	free := slices.DeleteFunc(slices.Clone(f.machines), func(m *floorMachine) bool { return m.group.Name != group || m.job != nil || m.free > f.now })
	kept := 0
	for _, line := range lines {
		switch job := f.jobs[line.Job]; {
		case kept == len(free):
			return
		case job.done+1 == line.Step && !job.running && job.ready <= f.now:
			best := 0
			for i, m := range free {
				if m.changeover(job.Family) < free[best].changeover(job.Family) {
					best = i
				}
			}
			f.start(free[best], job, 0)
			free = slices.Delete(free, best, best+1)
		case line.Hold && (job.done+2 == line.Step && job.running || job.done+1 == line.Step && !job.running):
			kept++
		}
	}
}

// work returns the tardiness of one day's luck.
func (f *paperFloor) work(dues map[string]float64) float64 {
	for {
		next := math.Inf(1)
		for _, group := range f.lists.Groups {
			f.read(group.Group, group.Lines)
		}
		for _, m := range f.machines {
			if m.job != nil || m.free > f.now {
				next = min(next, m.free)
			}
		}
		for _, job := range f.jobs {
			if job.ready > f.now {
				next = min(next, job.ready)
			}
		}
		if f.now = next; math.IsInf(next, 1) {
			break
		}
		for _, m := range f.machines {
			if job := m.job; job != nil && m.free <= f.now {
				m.job, job.running, job.done, job.ready = nil, false, job.done+1, f.now+job.Operations[job.done].MoveTime
				if job.done == len(job.Operations) {
					f.cost += ptr.Deref(job.Weight, 1) * max(0, f.now-dues[job.Name])
				}
			}
		}
	}
	for _, job := range f.jobs {
		if job.done < len(job.Operations) {
			return math.NaN()
		}
	}
	return f.cost
}

func shopplan(t testing.TB, args ...string) []byte {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), "shopplan", args...).Output()
	if err != nil {
		t.Fatal(args, err)
	}
	return out
}

func TestLongAFloorWithOnlyThePrintedListsGetsTheStudysMean(t *testing.T) {
	for name, model := range map[string]func(*testing.T) []byte{
		"morning":    func(t *testing.T) []byte { return example(t, "examples/morning/shop.yaml") },
		"auto-parts": func(t *testing.T) []byte { return example(t, "config/samples/auto-parts.yaml") },
		"la20":       func(t *testing.T) []byte { return instance(t, "la20", "1.3", "0.2") },
	} {
		t.Run(name, func(t *testing.T) {
			const days = 3000
			text := model(t)
			path := withStudy(t, text, name, "replications: 10000, methods: [{type: WorkList, effort: 0.1}]")
			var shop v1alpha1.ShopModel
			var result v1alpha1.SchedulingStudy
			f := &paperFloor{random: rand.New(rand.NewPCG(1, 2))}
			if err := errors.Join(
				yaml.Unmarshal(text, &shop),
				json.Unmarshal(shopplan(t, "worklist", "-f", path, "-o", "json"), &f.lists), json.Unmarshal(shopplan(t, "run", "-f", path, "-o", "json"), &result),
			); err != nil {
				t.Fatal(err)
			}
			dues, costs := map[string]float64{}, make([]float64, days)
			for _, order := range f.lists.Orders {
				dues[order.Name] = order.Due
			}
			for i := range costs {
				f.open(&shop.Spec)
				costs[i] = f.work(dues)
			}
			mean, deviation := stat.MeanStdDev(costs, nil)
			if promised := *result.Status.MeanTardiness; !(math.Abs(mean-promised) < 3*deviation*math.Sqrt(1.0/days+1.0/10000)) {
				t.Errorf("the floor has %v, with a deviation of %v, and the study %v", mean, deviation, promised)
			}
		})
	}
}
