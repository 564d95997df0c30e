package shoptest

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/test/publicdata"
)

// Benchmark reads a public instance in Singer and Pinedo's form: the first fifth of the jobs weigh 4,
// the last fifth 1 and the rest 2, and each is due at floor(factor × its work). Every time has σ = cv × μ.
func Benchmark(t testing.TB, name string, factor, cv float64) *shop.Shop {
	t.Helper()
	text, err := os.ReadFile(publicdata.Path(t, "jsplib", name))
	if err != nil {
		t.Fatal(err)
	}
	var rows [][]string
	for line := range strings.Lines(string(text)) {
		if fields := strings.Fields(line); len(fields) > 0 && !strings.HasPrefix(line, "#") {
			rows = append(rows, fields)
		}
	}
	rows = rows[1:]
	var m shop.Model
	for g := range len(rows[0]) / 2 {
		m.Groups = append(m.Groups, shop.GroupModel{Name: strconv.Itoa(g), Machines: 1})
	}
	for j, row := range rows {
		job := shop.JobModel{Name: fmt.Sprint("j", j), Weight: 2}
		if fifth := len(rows) / 5; j < fifth {
			job.Weight = 4
		} else if j >= len(rows)-fifth {
			job.Weight = 1
		}
		for i := 0; i < len(row); i += 2 {
			time, err := strconv.ParseFloat(row[i+1], 64)
			if err != nil {
				t.Fatal(err)
			}
			job.Operations = append(job.Operations, shop.OperationModel{Group: row[i], Time: time, StdDev: cv * time})
			job.Due += time
		}
		job.Due = math.Floor(factor*job.Due + 1e-9)
		m.Jobs = append(m.Jobs, job)
	}
	return Build(t, m)
}
