package importer

import (
	"maps"
	"slices"
	"strings"
)

// field is something that a column can hold. Its value is its name in --column.
type field string

const (
	jobField       field = "job"
	productField   field = "product"
	stepField      field = "step"
	groupField     field = "group"
	timeField      field = "time"
	stdDevField    field = "stdDev"
	setupField     field = "setup"
	pieceTimeField field = "pieceTime"
	quantityField  field = "quantity"
	moveField      field = "moveTime"
	dueField       field = "due"
	releaseField   field = "release"
	weightField    field = "weight"
	familyField    field = "family"

	altGroupField  field = "altGroup"
	altTimeField   field = "altTime"
	statusField    field = "status"
	elapsedField   field = "elapsed"
	machineNoField field = "machineNumber"
	completedField field = "completed"

	machinesField     field = "machines"
	mtbfField         field = "meanTimeBetween"
	repairField       field = "repairTime"
	repairStdDevField field = "repairStdDev"
	changeoverField   field = "changeover"
	downUntilField    field = "downUntil"
	fromField         field = "from"
	toField           field = "to"

	stepFamilyField field = "stepFamily"
	waitField       field = "waitTime"
	waitStdDevField field = "waitStdDev"
	vendorField     field = "vendor"
	leadTimeField   field = "leadTime"
	afterField      field = "after"
	parentField     field = "parent"
	holdField       field = "onHold"

	operatorField  field = "operator"
	operatorsField field = "operators"
	toolField      field = "tool"
	sizeField      field = "size"

	shiftsField     field = "shifts"
	daysField       field = "days"
	shiftStartField field = "shiftStart"
	shiftEndField   field = "shiftEnd"
	closedField     field = "closed"

	outageFromField    field = "outageFrom"
	outageUntilField   field = "outageUntil"
	outageLengthField  field = "outageLength"
	outageMachineField field = "outageMachine"

	plannedField field = "planned"
	actualField  field = "actual"
)

// vocabulary has each field's usual headers, as [parseHeader] writes them. The words before a bar say
// what a column is; those after it count only where no better column, or no better use, is found.
//
//nolint:misspell // Some are French or Spanish.
var vocabulary = map[field]string{
	jobField: "job order workorder wo productionorder prodorder shoporder manufacturingorder mo auftrag fertigungsauftrag fa of ordre orden ordine " +
		"| jobcode ordercode lot batch salesorder commande pedido id",
	productField: "product item part article material sku productcode itemcode partcode routing route artikel produkt produit producto | jobcode jobtype",
	stepField: "step seq sequence opseq operationseq operationsequence stepsequence routingstep vorgang avo schritt etape paso " +
		"| op operation oper opn arbeitsgang | task position pos stage",
	groupField: "group machinegroup workcenter workcentre wc resource resourcegroup machinetype arbeitsplatz maschinengruppe ressource postedecharge centrodetrabajo " +
		"| machine machinecode workstation station equipment usablemachines maschine maquina macchina poste | department subdivision section cell area " +
		"| taskname task process operationname operation",
	timeField: "time duration processingtime processtime proctime runtime operationtime optime tasktime totaltime meantime machinetime zeit dauer " +
		"bearbeitungszeit laufzeit duree temps duracion tiempo durata | run standardtime stdtime plannedtime planned estimatedtime estimate mean processing work (unit)",
	stdDevField: "stddev stdev standarddeviation sd sigma timestddev timesd standardabweichung ecarttype | std deviation",
	setupField:  "setup setuptime rustzeit ruestzeit reglage tempsdereglage preparacion | tr",
	pieceTimeField: "piecetime timeperpiece runperpiece runtimeperpiece perpiece unittime cycletime cycle stuckzeit stueckzeit zeitperpiece " +
		"durationperpiece processingtimeperpiece tempsunitaire | te",
	quantityField: "quantity qty orderquantity orderqty lotsize batchsize menge losgrosse stuckzahl quantite cantidad | pieces pcs units",
	moveField:     "movetime move transporttime transfertime traveltime transportzeit ubergangszeit | transport transfer",
	dueField: "due duedate dueat duetime dueby datedue deadline liefertermin termin fallig falligkeit echeance fechadeentrega " +
		"| deliverydate requireddate needdate needby promisedate promised shipdate lieferdatum endtermin",
	releaseField: "release releasedate releaseat releasetime earlieststart readytime readydate freigabe freigabedatum | startdate arrival arrivaltime available availablefrom starttermin",
	weightField:  "weight priorityweight jobweight tardinessweight gewichtung | gewicht poids peso penalty | priority prio prioritat priorite prioridad",
	familyField:  "family productfamily partfamily setupfamily setupgroup familie famille familia rustfamilie | color colour farbe",

	altGroupField:  "altgroup alternative alternativegroup alternategroup altworkcenter altworkcentre alternativeworkcenter alternativeworkcentre alternateworkcenter altmachine alternativemachine altresource",
	altTimeField:   "alttime alternativetime alternatetime altruntime altduration alttimeperpiece altrunperpiece",
	statusField:    "operationstatus opstatus stepstatus | status state | done",
	elapsedField:   "elapsed elapsedtime timeelapsed runningfor timesofar",
	machineNoField: "runningon onmachine | machine maschine",
	completedField: "completedsteps stepscompleted stepsdone completedoperations operationsdone",

	machinesField:     "machines machinecount ofmachines count parallelmachines anzahl anzahlmaschinen maschinen | quantity qty units | capacity",
	mtbfField:         "mtbf meantimebetween meantimebetweenfailures meantimebetweenbreakdowns",
	repairField:       "mttr repairtime repair meantimetorepair meanrepairtime reparaturzeit",
	repairStdDevField: "repairstddev repairsd repairtimestddev mttrstddev",
	changeoverField:   "changeover changeovertime defaultchangeover umrustzeit",
	downUntilField:    "downuntil unavailableuntil downfor backin",
	fromField:         "from fromfamily von",
	toField:           "to tofamily nach",

	stepFamilyField: "stepfamily operationfamily opfamily stepsetupfamily",
	waitField:       "waittime wait waitafter waitingtime dryingtime drytime curetime curingtime coolingtime dwelltime liegezeit trockenzeit | drying curing cooling",
	waitStdDevField: "waitstddev waitsd waittimestddev leadtimestddev leadtimesd",
	vendorField: "vendor supplier subcontractor lieferant fournisseur proveedor soustraitant " +
		"| outside subcontract subcontracted external outsourced outsideprocessing outsideoperation outsideservice fremdbearbeitung",
	leadTimeField: "outsideleadtime subcontractleadtime subcontractorleadtime vendorleadtime supplierleadtime outsidetime subcontracttime planlieferzeit | leadtime lead turnaround lieferzeit",
	afterField: "waitsfor waitfor waitsfororder waitsfororders predecessororder predecessororders precedingorder componentorders suborders childorders " +
		"| after predecessor predecessors dependson requires components vorganger",
	parentField: "parent parentorder parentjob parentworkorder parentwo parentproductionorder assemblyorder superiororder higherlevelorder feeds oberauftrag ubergeordneterauftrag " +
		"| partof nexthigher assembly",
	holdField: "onhold hold held holdflag blocked gesperrt sperre | | status state orderstatus jobstatus",

	operatorField: "operator operatorpool operatorgroup operatortype labour labor labourpool laborpool labourgroup laborgroup pool skill bediener | crew team worker personnel",
	operatorsField: "operators operatorcount ofoperators operatorsneeded operatorsrequired operatorspermachine crewsize labourcount laborcount manning " +
		"| workers people headcount",
	toolField: "tool tools tooling fixture fixtures die mould mold jig werkzeug vorrichtung outil herramienta",
	sizeField: "size poolsize count headcount people operators ofoperators workers anzahl | quantity qty available copies units | capacity",

	shiftsField:     "shifts shiftpattern calendar workingtime worktime working work opening schichten schichtmodell arbeitszeit | shift schedule schicht",
	daysField:       "weekdays weekday workdays ofweek oftheweek wochentag wochentage working work (unit)",
	shiftStartField: "shiftstart shiftfrom schichtbeginn | from start starttime begin von beginn",
	shiftEndField:   "shiftend shiftto schichtende | to end endtime until bis ende",
	closedField:     "closed closedon holidays feiertage",

	outageFromField: "maintenancefrom maintenancestart outagefrom outagestart downfrom downtimefrom downtimestart unavailablefrom wartungvon wartungsbeginn " +
		"| | from start starttime startdate begin von beginn",
	outageUntilField: "maintenanceuntil maintenanceto maintenanceend outageuntil outageto outageend downto downtimeto downtimeuntil downtimeend unavailableto wartungbis wartungsende " +
		"| downuntil unavailableuntil | until to end endtime enddate bis ende",
	outageLengthField:  "maintenanceduration maintenancetime outageduration | | duration length dauer (unit)",
	outageMachineField: "maintenancemachine outagemachine | | machine maschine",

	plannedField: "planned plannedtime plan plantime plannedduration plannedruntime standard standardtime stdtime estimate estimated estimatedtime soll sollzeit | time runtime duration",
	actualField:  "actual actualtime actualduration actualruntime booked bookedtime reported real realtime ist istzeit",
}

// ranks maps a field and a header to how good a match they are; 0 is best.
var ranks = func() map[field]map[string]int {
	all := map[field]map[string]int{}
	for f, tiers := range vocabulary {
		all[f] = map[string]int{}
		for rank, tier := range strings.Split(tiers, "|") {
			for word := range strings.FieldsSeq(tier) {
				all[f][word] = rank
			}
		}
	}
	return all
}()

// FieldNames lists the fields that --column takes.
func FieldNames() (names []string) {
	for _, f := range slices.Sorted(maps.Keys(vocabulary)) {
		names = append(names, string(f))
	}
	return names
}

func fieldNamed(name string) field {
	for f := range vocabulary {
		if strings.EqualFold(string(f), strings.ReplaceAll(name, "-", "")) {
			return f
		}
	}
	return ""
}

// numeric fields teach a table its decimal mark.
func (f field) numeric() bool {
	return !slices.Contains([]field{
		jobField, productField, stepField, groupField, familyField, altGroupField, statusField, machineNoField, fromField, toField,
		stepFamilyField, vendorField, afterField, parentField, holdField, operatorField, toolField,
		shiftsField, daysField, shiftStartField, shiftEndField, closedField, outageMachineField,
	}, f)
}

func (f field) ofOutage() bool {
	return f == outageFromField || f == outageUntilField || f == downUntilField
}
