package report_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/output/worklist"
	"github.com/shopplan/shopplan/internal/test/must"
)

func TestLinesWithLongRemarksTakeMoreSheets(t *testing.T) {
	batched := worklist.Line{Batch: 1, Others: 19, Constraints: convert.Constraints{Family: "temper", Size: 1, Capacity: 20}}
	for want, line := range map[int]worklist.Line{1: {}, 2: batched} {
		var page strings.Builder
		lists := &worklist.Lists{Groups: []worklist.Group{{Group: "oven", Lines: slices.Repeat([]worklist.Line{line}, 20)}}}
		must.Do(report.WriteLists(&page, lists, convert.Clock{}, "", ""))
		if sheets, lines := strings.Count(page.String(), `<section class="list"`), strings.Count(page.String(), `class="place"`); sheets != want || lines != 20 {
			t.Errorf("%d lines are on %d sheets, want 20 on %d", lines, sheets, want)
		}
	}
}
