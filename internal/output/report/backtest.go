package report

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/learn"
)

// backtestPage is what the template of a backtest sees.
type backtestPage struct {
	*learn.Backtest
	Logs, Version, Key string
}

// WriteBacktest writes a backtest of some logs as one page that needs nothing else.
func WriteBacktest(w io.Writer, b *learn.Backtest, logs []string, version string) error {
	return templates.ExecuteTemplate(w, "backtest.html", backtestPage{b, strings.Join(logs, ", "), version, learn.ScoreKey})
}

// plotPoint is a place in the calibration plot, whose square runs from 0 to 100 both ways, with y downwards.
type plotPoint struct {
	learn.Point
	X, Y string
}

func (backtestPage) Plot(s learn.Score) (points []plotPoint) {
	for _, p := range s.Calibration {
		points = append(points, plotPoint{p, along(p.Chance, 1), along(1-p.Kept, 1)})
	}
	return points
}

func (p backtestPage) Line(s learn.Score) string {
	var line []string
	for _, point := range p.Plot(s) {
		line = append(line, fmt.Sprint(point.X, ",", point.Y))
	}
	return strings.Join(line, " ")
}

// Grid lists the percentages at which the plot has lines.
func (backtestPage) Grid() []float64 { return []float64{0, 20, 40, 60, 80, 100} }

func (backtestPage) Day(date v1alpha1.DateTime) string {
	t, _ := time.Parse(time.RFC3339, string(date)) // The backtest wrote it.
	return t.Format("Mon\u00a02\u00a0Jan 2006")
}
