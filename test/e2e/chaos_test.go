//go:build e2e

package e2e

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/run/wire"
)

var (
	chaosRuns = flag.Int("chaos.runs", 4, "how many studies TestChaos disturbs; the full form is 200")
	chaosSeed = flag.Uint64("chaos.seed", 1, "the seed of TestChaos's faults")
)

const (
	chaosBatch = 20
	chaosStudy = "onModelChange: Refresh, replications: 900, methods: [{type: ATC}, {type: BestCase}, {type: WorkList, effort: 0.005}], execution: {shards: 3, resources: {requests: {cpu: 10m}, limits: {cpu: 50m}}}"
)

// runObjects are the kinds of object that a run makes.
var runObjects = []string{"pod", "job", "configmap"}

// chaos takes studies through an import, a whole run, another import and a refresh, with faults at each stage.
type chaos struct {
	*space
	operator *space
	random   *rand.Rand
	export   string
	imports  int
	hits     map[string]int
	// resumes are those of the pauses under way.
	resumes sync.WaitGroup
}

func TestChaos(t *testing.T) {
	c := &chaos{operator: install(t), space: newSpace(t), random: rand.New(rand.NewPCG(*chaosSeed, 0)), hits: map[string]int{}}
	c.export = filepath.Join(t.TempDir(), "open.csv")
	values := filepath.Join(t.TempDir(), "values.yaml")
	c.must(os.WriteFile(values, fmt.Appendf(nil, `imports: [{name: auto-parts, namespace: plant, schedule: "0 0 1 1 *", suspend: true, sources: [%s/open.csv], credentialsSecret: erp, args: [--arrivals=none]}]`,
		c.offer(filepath.Dir(c.export), "t0ken")), 0o600))
	c.kubectl("create secret generic erp --from-literal=credentials=t0ken")
	c.kubectl("delete shop auto-parts")
	c.installExtras(values, nil)
	for first := 0; first < *chaosRuns && !t.Failed(); first += chaosBatch {
		c.batch(first, min(first+chaosBatch, *chaosRuns))
	}
	t.Logf("faults: %v", c.hits)
	for _, kind := range []string{"operator", "pod", "job", "configmap", "import", "policy", "worklist", "kube-apiserver", "kubelet"} {
		if c.hits[kind] == 0 {
			t.Errorf("no fault struck: %s", kind)
		}
	}
}

func (c *chaos) batch(first, end int) {
	c.importAfresh()
	var names []string
	for i := first; i < end; i++ {
		names = append(names, fmt.Sprint("run-", i))
		c.apply(study(names[len(names)-1], fmt.Sprintf("%s, seed: %d", chaosStudy, i)))
	}
	c.runningWorker()
	// Later deletions may all come when nothing of their kind is left, so one of each comes while a run is surely under way.
	for _, kind := range runObjects {
		c.removeOne(kind, "shopplan.dev/study")
	}
	c.strike(names, 4*len(names), c.killOperator, c.killOperator, func() { c.pauseFor("kube-apiserver", 25) }, func() { c.pauseFor("kubelet", 35) })
	twins := map[string]*twin{}
	for _, name := range names {
		c.expect(name, v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, "")
		if history := c.get(name).Status.History; len(history) != 1 {
			c.Errorf("%s: %+v", name, history)
		}
		twins[name] = c.twinOf(name)
		c.expectSame(name, twins[name], false)
	}

	// Two studies lose what they have stored, before their refresh or during it.
	losers := c.random.Perm(len(names))
	policy, lists := c.get(names[losers[0]]).Status.Policy.ConfigMap, c.get(names[losers[1%len(names)]]).Status.WorkLists[0]
	losses := []func(){func() { c.remove("policy", "configmap/"+policy) }, func() { c.remove("worklist", "configmap/"+lists) }}
	early := c.random.IntN(len(losses))
	losses[early]()
	c.importAfresh()
	c.strike(names, 2*len(names), losses[1-early], c.killOperator, func() { c.pauseFor([]string{"kube-apiserver", "kubelet"}[c.random.IntN(2)], 15) })
	generation := c.kubectl("get shop auto-parts -o jsonpath={.metadata.generation}")
	for i, name := range names {
		c.eventually(name+" to have the new model", func() bool {
			status := c.get(name).Status
			return fmt.Sprint(status.ResultRun.ModelGeneration) == generation || meta.IsStatusConditionTrue(status.Conditions, v1alpha1.ConditionStalled)
		})
		c.expect(name, v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, "")
		switch status := c.get(name).Status; {
		case status.RunCounts.Succeeded != 2 || status.RunCounts.Failed > 0:
			c.Errorf("%s: %+v", name, status.History)
		case status.ResultRun.Trigger == v1alpha1.TriggerRefresh:
			c.expectSame(name, twins[name], true)
		case i != losers[0]:
			c.Errorf("%s had its policy, and ran afresh: %+v", name, status.History)
		default:
			c.expectSame(name, c.twinOf(name), false)
		}
	}
	c.expectWholeRecords(names)
	c.expectOnlyResults(names)
	c.kubectl("delete study --all")
	c.expectNothingLeft()
	c.Logf("%d done", end)
}

// strike deletes so many of the studies' objects at random, with some other faults among them.
func (c *chaos) strike(names []string, deletions int, faults ...func()) {
	for i := range deletions {
		faults = append(faults, func() {
			c.removeOne(runObjects[i%len(runObjects)], "shopplan.dev/study="+names[c.random.IntN(len(names))])
		})
	}
	c.random.Shuffle(len(faults), func(a, b int) { faults[a], faults[b] = faults[b], faults[a] })
	for _, fault := range faults {
		time.Sleep(time.Duration(c.random.IntN(1000)) * time.Millisecond)
		fault()
	}
	c.resumes.Wait()
	revive(c.operator)
}

// removeOne deletes one of the objects that runs have made, if any has the label.
func (c *chaos) removeOne(kind, label string) {
	objects := strings.Fields(c.kubectl("get " + kind + " -o name -l !shopplan.dev/content," + label))
	if pick := c.random.Int(); len(objects) > 0 {
		c.remove(kind, objects[pick%len(objects)])
	}
}

func (c *chaos) remove(kind, object string) {
	if c.kubectl("delete --ignore-not-found --wait=false "+[]string{"", "--force"}[c.hits[kind]%2]+" "+object) != "" {
		c.hits[kind]++
	}
}

// killOperator ends it with SIGKILL, so that it finishes nothing and keeps its lease.
func (c *chaos) killOperator() {
	for _, pod := range c.operator.pods() {
		if pod.Status.Phase != corev1.PodRunning || pod.DeletionTimestamp != nil {
			continue
		}
		if _, err := ctr("tasks", "kill", "--signal", "KILL", containerOf(pod)); err == nil {
			c.hits["operator"]++
		}
		// A new pod starts at once, where the kubelet would back off for minutes.
		c.operator.kubectl("delete pod --ignore-not-found --wait=false " + pod.Name)
	}
}

// pauseFor stops a program for up to so many seconds. Other faults go on while the kubelet is away; without the API server they cannot.
func (c *chaos) pauseFor(program string, most int) {
	resume, length := c.pause(program), time.Duration(3+c.random.IntN(most-2))*time.Second
	c.hits[program]++
	c.resumes.Go(func() { time.Sleep(length); resume() })
	if program == "kube-apiserver" {
		time.Sleep(length + time.Second)
	}
}

func (c *chaos) runningWorker() {
	c.eventually("a worker", func() bool {
		return slices.ContainsFunc(c.pods(), func(pod corev1.Pod) bool {
			return pod.Status.Phase == corev1.PodRunning && pod.Labels["shopplan.dev/run"] != ""
		})
	})
}

// importAfresh exports the shop anew, and has it imported though its pod is deleted at some point.
func (c *chaos) importAfresh() {
	c.imports++
	rows, times := "order,step,machine,time (min),stdDev,due\n", rand.New(rand.NewPCG(7, 7))
	for order := range 12 {
		// Each export replaces one of the orders by a new one.
		name := fmt.Sprint("WO-", order)
		if order == c.imports%12 {
			name = fmt.Sprint("rush-", c.imports)
		}
		due := 100 + times.IntN(200)
		for step, machine := range times.Perm(4) {
			minutes := 10 + times.IntN(30)
			rows += fmt.Sprintf("%s,%d,M%d,%d,%d,%d\n", name, step+1, machine, minutes, minutes/3, due)
		}
	}
	c.must(os.WriteFile(c.export, []byte(rows), 0o600))
	job := fmt.Sprint("import-", c.imports)
	c.kubectl(fmt.Sprintf("create job %s --from=cronjob/%s-shopplan-import-auto-parts", job, c.name))
	var pod string
	c.eventually("the import's pod", func() bool { pod = c.kubectl("get pod -o name -l job-name=" + job); return pod != "" })
	time.Sleep(time.Duration(c.random.IntN(1500)) * time.Millisecond)
	c.remove("import", strings.TrimSpace(pod))
	c.eventually("the import", func() bool {
		out, _ := c.try("", "get shop auto-parts -o jsonpath={.spec.jobs[*].name}")
		return slices.Contains(strings.Fields(out), fmt.Sprint("rush-", c.imports)) && len(strings.Fields(out)) == 12
	})
	c.kubectl("delete --wait=false job " + job)
}

// expectWholeRecords checks that each study's record has dates, and that no fault made it begin anew or miss a result.
func (c *chaos) expectWholeRecords(names []string) {
	for _, name := range names {
		if record := c.get(name).Status.Record; record == nil || record.Due+record.Pending == 0 {
			c.Fatalf("%s has no dates on record: %+v", name, record)
		}
	}
	for _, reason := range []string{"RecordLost", "RecordNotUpdated"} {
		if events := c.kubectl("get events -o jsonpath={.items[*].message} --field-selector reason=" + reason); events != "" {
			c.Errorf("%s: %s", reason, events)
		}
	}
}

// expectOnlyResults waits until the ConfigMaps that are left are those that the studies' status names.
func (c *chaos) expectOnlyResults(names []string) {
	c.expectCleanedUp()
	c.eventually("former results to go", func() bool {
		for _, name := range names {
			status := c.get(name).Status
			named := append([]string{status.DispatchList, wire.ReportName(status.ResultRun.Name), status.Policy.ConfigMap, status.Record.ConfigMap}, status.WorkLists...)
			if status.Policy.Lists != nil {
				named = append(named, status.Policy.Lists.ConfigMap)
			}
			left := strings.Fields(c.kubectl("get configmap -o jsonpath={.items[*].metadata.name} -l shopplan.dev/study=" + name))
			if slices.ContainsFunc(left, func(cm string) bool { return !slices.Contains(named, cm) }) {
				return false
			}
		}
		return true
	})
}
