package columns

import (
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// ofFamilies may stand beside "from" and "to" in a table of changeovers.
var ofFamilies = words.SetOf("setup group family class type code colour color product item part material grade flavour flavor tool familie farbe")

// The fields of machines, people and tools.
var (
	Machines = declare(Definition{
		name: "machines", holds: amounts, qualifiers: words.SetOf("of installed total"),
		headers: "machines machinecount ofmachines count parallelmachines anzahl anzahlmaschinen maschinen | quantity qty units | capacity maximum",
	})
	MachineName = declare(Definition{
		name: "machineName", traits: isThing,
		headers: "| | machine maschine equipment asset resource workstation maquina | name",
	})
	Capacity = declare(Definition{
		name: "capacity", holds: lengths, traits: needsValues,
		headers: "capacity kapazitat capacite capacidad available availability (unit)",
	})
	MeanTimeBetween = declare(Definition{
		name: "meanTimeBetween", holds: lengths,
		headers: "mtbf meantimebetween meantimebetweenfailures meantimebetweenbreakdowns",
	})
	Repair = declare(Definition{
		name: "repairTime", holds: lengths,
		headers: "mttr repairtime repair meantimetorepair meanrepairtime reparaturzeit",
	})
	RepairStdDev = declare(Definition{name: "repairStdDev", holds: lengths, headers: "repairstddev repairsd repairtimestddev mttrstddev"})
	Changeover   = declare(Definition{name: "changeover", holds: lengths, headers: "changeover changeovertime defaultchangeover umrustzeit"})
	DownUntil    = declare(Definition{name: "downUntil", holds: moments, headers: "downuntil unavailableuntil downfor backin backservice"})
	From         = declare(Definition{name: "from", qualifiers: ofFamilies, headers: "from fromfamily von van | previous previousfamily"})
	To           = declare(Definition{name: "to", qualifiers: ofFamilies, headers: "to tofamily nach naar | next nextfamily"})
	SetupMatrix  = declare(Definition{name: "setupMatrix", headers: "setupmatrix changeovermatrix rustmatrix | matrix"})
	Operator     = declare(Definition{
		name: "operator", traits: isThing,
		headers: "operator operatorpool operatorgroup operatortype labour labor labourpool laborpool labourgroup laborgroup pool skill bediener | crew " +
			"team worker personnel",
	})
	Operators = declare(Definition{
		name: "operators", holds: amounts, suits: anyValues,
		headers: "operators operatorcount ofoperators operatorsneeded operatorsrequired operatorspermachine crewsize labourcount laborcount manning | " +
			"workers people headcount",
	})
	Tool = declare(Definition{
		name: "tool", traits: isThing,
		headers: "tool tools tooling fixture fixtures die mould mold jig werkzeug vorrichtung outil herramienta",
	})
	Size = declare(Definition{
		name: "size", holds: amounts,
		headers: "size poolsize count headcount people operators ofoperators workers anzahl | quantity qty available copies units | capacity",
	})
)

// The fields of shifts and outages.
var (
	Shifts = declare(Definition{
		name:    "shifts",
		headers: "shifts shiftpattern calendar workingtime worktime working work opening schichten schichtmodell arbeitszeit | shift schedule schicht",
	})
	Days       = declare(Definition{name: "days", headers: "weekdays weekday workdays ofweek oftheweek wochentag wochentage working work (unit)"})
	ShiftStart = declare(Definition{name: "shiftStart", headers: "shiftstart shiftfrom schichtbeginn | from start starttime begin von beginn"})
	ShiftEnd   = declare(Definition{name: "shiftEnd", headers: "shiftend shiftto schichtende | to end endtime until bis ende"})
	Closed     = declare(Definition{name: "closed", headers: "closed closedon holidays feiertage"})
	OutageFrom = declare(Definition{
		name: "outageFrom", holds: moments,
		headers: "maintenancefrom maintenancestart outagefrom outagestart downfrom downtimefrom downtimestart unavailablefrom wartungvon wartungsbeginn |" +
			" | from start starttime startdate begin von beginn",
	})
	OutageUntil = declare(Definition{
		name: "outageUntil", holds: moments,
		headers: "maintenanceuntil maintenanceto maintenanceend outageuntil outageto outageend downto downtimeto downtimeuntil downtimeend unavailableto " +
			"wartungbis wartungsende | downuntil unavailableuntil | until to end endtime enddate bis ende",
	})
	OutageLength = declare(Definition{
		name: "outageLength", holds: lengths, traits: byWallClock,
		headers: "maintenanceduration maintenancetime outageduration | | duration length dauer (unit)",
	})
	OutageMachine = declare(Definition{name: "outageMachine", traits: isThing, headers: "maintenancemachine outagemachine | | machine maschine"})
)

// The fields of a log of bookings.
var (
	Planned = declare(Definition{
		name: "planned", holds: lengths, suits: someWork, qualifiers: ofMeasured,
		headers: "planned plannedtime plan plantime plannedduration plannedruntime standard standardtime stdtime estimate estimated estimatedtime soll " +
			"sollzeit | time runtime duration",
	})
	Actual = declare(Definition{
		name: "actual", holds: lengths, suits: someWork, pattern: pattern{forms: [][]words.Set{{lasting, booked}}, rank: SureRank},
		headers: "actual actualtime actualduration actualruntime booked bookedtime reported real realtime ist istzeit",
	})
	Start = declare(Definition{
		name: "start", holds: moments, suits: someStamps, traits: needsValues,
		pattern: pattern{forms: append([][]words.Set{{starting, dating}}, began.forms...)},
		headers: "start starttime starttimestamp startdatetime startdate started startedat begin beginn istbeginn clockin timein from fromtime von debut " +
			"inicio inizio anfang startzeit startdatum anfangszeit starttijd begintijd poczatek",
	})
	End = declare(Definition{
		name: "end", holds: moments, suits: someStamps, traits: needsValues,
		pattern: pattern{forms: append([][]words.Set{{ending, dating}}, ended.forms...)},
		headers: "end endtime endtimestamp enddatetime enddate ended endedat finish finishtime finished finishedat completetimestamp completedat ende " +
			"istende clockout timeout stop stoptime to totime bis fin fine endzeit enddatum endezeit einde eindtijd koniec | timestamp",
	})
	PlannedStart = declare(Definition{
		name: "plannedStart", holds: moments, suits: someStamps, traits: needsValues,
		pattern: pattern{forms: [][]words.Set{{Planning, starting}, {Planning, starting, dating}}},
		headers: "sollstart sollbeginn planstart planbeginn",
	})
	PlannedEnd = declare(Definition{
		name: "plannedEnd", holds: moments, suits: someStamps, traits: needsValues,
		pattern: pattern{forms: [][]words.Set{{Planning, ending}, {Planning, ending, dating}}},
		headers: "sollende planende",
	})
	BookingType = declare(Definition{name: "bookingType"})
)
