package sheet

import (
	"math"
	"slices"
	"strings"
)

// Unit is a unit of time, in seconds. Zero is none.
type Unit float64

// The units.
const (
	Second Unit = 1
	Minute Unit = 60
	Hour   Unit = 3600
	Day    Unit = 86400
	// MinutesAndSeconds is minutes, in a column where 1:30 means ninety seconds.
	MinutesAndSeconds = -Minute
)

// Seconds returns the unit's length.
func (u Unit) Seconds() float64 { return math.Abs(float64(u)) }

var unitWords = map[Unit]string{
	Second: "s sec secs second seconds sek sekunden secondes seg segundos",
	Minute: "m min mins minute minutes minuten minutos minuti",
	Hour:   "h hr hrs hour hours stunden heures horas ore",
	Day:    "d day days tage jours dias",
}

// UnitOf returns the unit that a lower-case word names, or 0.
func UnitOf(word string) Unit {
	for unit, words := range unitWords {
		if slices.Contains(strings.Fields(words), word) {
			return unit
		}
	}
	return 0
}
