package shop_test

import (
	"strings"
	"testing"

	"github.com/shopplan/shopplan/engine/shop"
)

func TestFaultyDelaysAreNamed(t *testing.T) {
	type quantiles = []shop.DelayQuantile
	for want, spoil := range map[string]func(*shop.Model, *shop.GroupDelay){
		"delays.groups[0].group: ":        func(_ *shop.Model, g *shop.GroupDelay) { g.Group = "mil" },
		"delays.groups[1].group: ":        func(m *shop.Model, g *shop.GroupDelay) { m.Delays.Groups = append(m.Delays.Groups, *g) },
		"delays.groups[0].quantiles[1]: ": func(_ *shop.Model, g *shop.GroupDelay) { g.Quantiles = quantiles{{0.5, 9}, {0.9, 9}} },
		"delays.groups[0].quantiles[0]: ": func(_ *shop.Model, g *shop.GroupDelay) { g.Quantiles = quantiles{{90, 9}} },
		"no quantile has a time above 0":  func(_ *shop.Model, g *shop.GroupDelay) { g.Quantiles = quantiles{{0.5, 0}} },
		"delays.correlation: ":            func(m *shop.Model, _ *shop.GroupDelay) { m.Delays.Correlation = 1 },
		"jobs[0].delay.queued: ":          func(m *shop.Model, _ *shop.GroupDelay) { m.Jobs[0].Delay = shop.JobDelay{Lain: 1, Queued: 2} },
	} {
		m := shop.Model{
			Groups: []shop.GroupModel{{Name: "mill", Machines: 1}},
			Jobs:   []shop.JobModel{{Name: "a", Operations: []shop.OperationModel{{Group: "mill"}}}},
			Delays: &shop.Delays{Factor: 1, Groups: []shop.GroupDelay{{Group: "mill", Quantiles: quantiles{{0.5, 9}}}}},
		}
		if _, err := shop.New(m); err != nil {
			t.Fatal(err)
		}
		spoil(&m, &m.Delays.Groups[0])
		if _, err := shop.New(m); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
