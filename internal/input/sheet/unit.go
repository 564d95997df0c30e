package sheet

import (
	"math"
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
	Week        = 7 * Day
	// MinutesAndSeconds is minutes, in a column where 1:30 means ninety seconds.
	MinutesAndSeconds = -Minute
)

// Seconds returns the unit's length.
func (u Unit) Seconds() float64 { return math.Abs(float64(u)) }

// Shifts is how many seconds a working day and a working week have. The zero value works around the clock.
type Shifts struct{ Day, Week float64 }

// Seconds returns how much working time a unit stands for.
func (s Shifts) Seconds(u Unit) float64 {
	switch {
	case u == Day && s.Day > 0:
		return s.Day
	case u == Week && s.Week > 0:
		return s.Week
	}
	return u.Seconds()
}

// "Week" alone is no unit: a column of that name holds a week's number.
var unitWords = func() map[string]Unit {
	units := map[string]Unit{}
	for unit, words := range map[Unit]string{
		Second / 1000: "ms millis milliseconds",
		Second:        "s sec secs second seconds sek sekunde sekunden seconde secondes seg segundos secondi seconden",
		Minute:        "m min mins mn minute minutes minuten minutos minuti minuty minuter 分 分钟",
		Hour:          "h hr hrs hour hours hur stunde stunden heure heures hora horas ore uur uren godz godziny timmar 時間 小时",
		Day:           "d day days tag tage tagen arbeitstage kalendertage jour jours dia dias giorni gg dagen dni",
		Week:          "weeks wks wochen semaines semanas settimane weken",
	} {
		for word := range strings.FieldsSeq(words) {
			units[word] = unit
		}
	}
	return units
}()

// UnitOf returns the unit that a lower-case word names, or 0.
func UnitOf(word string) Unit { return unitWords[word] }
