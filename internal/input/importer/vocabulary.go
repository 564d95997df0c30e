package importer

import (
	"slices"
	"strings"
)

// vocabulary has each field's usual headers, as [parseHeader] writes them. The words before a bar say what a column is;
// those after it count only where no better column, or no better use, is found. A field with none is never taken unasked by its header alone.
//
//nolint:misspell // Some are French or Spanish.
var vocabulary = map[field]string{
	jobField: "job order workorder wo productionorder prodorder shoporder manufacturingorder mo auftrag fertigungsauftrag fa of ordre orden ordine productieorder werkorder zlecenie commessa case " +
		"| jobcode ordercode lot batch salesorder commande pedido id | reference name",
	productField: "product item part article material sku productcode itemcode partcode routing route artikel produkt produit producto | jobcode jobtype",
	stepField: "step seq sequence opseq operationseq operationsequence stepsequence routingstep vorgang avo schritt etape phase paso fase volgnummer operacji " +
		"| op operation oper opn arbeitsgang | task position pos stage",
	groupField: "group machinegroup workcenter workcentre workctr workcntr wkctr wc resource resourcegroup resourcegrp machinetype arbeitsplatz maschinengruppe ressource postecharge postedecharge postetravail centrotrabajo centrodetrabajo centrolavoro werkplek stanowisko " +
		"| machine machinecode workstation station equipment usablemachines maschine maquina macchina poste | department subdivision section cell area " +
		"| taskname task process operationname operation activity",
	timeField: "time duration processingtime processtime proctime runtime operationtime optime tasktime totaltime meantime machinetime zeit dauer " +
		"bearbeitungszeit laufzeit duree temps duracion tiempo tempo durata tijd czas | run standardtime stdtime plannedtime planned estimatedtime estimate mean processing work (unit)",
	stdDevField:       "stddev stdev standarddeviation sd sigma timestddev timesd standardabweichung ecarttype | deviation | std",
	setupField:        "setup setuptime rustzeit ruestzeit reglage tempsreglage tempsdereglage tiempopreparacion insteltijd omsteltijd attrezzaggio tempoattrezzaggio preparacion | tr",
	pieceTimeField:    "piecetime unittime cycletime cycle stuckzeit stueckzeit stuktijd taktzeit zykluszeit tempsunitaire tiempounitario tempociclo | te",
	fixedTimeField:    "fixedtime fixedduration fixedruntime | fixed",
	quantityField:     "quantity qty orderquantity orderqty menge auftragsmenge stuckzahl quantite cantidad quantita aantal ilosc | lotsize batchsize losgrosse pieces pcs units",
	batchSizeField:    "",
	baseQuantityField: "basequantity baseqty basismenge",
	moveField:         "movetime move transporttime transfertime traveltime transportzeit ubergangszeit | transport transfer transit transittime",
	dueField: "due duedate dueat duetime dueby datedue deadline liefertermin termin fallig falligkeit falligkeitsdatum echeance fechaentrega fechadeentrega " +
		"| deliverydate requireddate needdate needby shipby deliverby promisedate promised shipdate lieferdatum endtermin leverdatum scadenza | basicfinishdate basicfinish eckendtermin",
	releaseField:  "release releasedate releaseat releasetime earlieststart readytime readydate freigabe freigabedatum | startdate arrival arrivaltime available availablefrom starttermin",
	weightField:   "weight priorityweight jobweight tardinessweight gewichtung | gewicht poids peso penalty",
	priorityField: "priority prio prioritat priorite prioridad priorita prioriteit priorytet | urgency",
	familyField:   "family productfamily partfamily setupfamily setupgroup familie famille familia rustfamilie | color colour farbe",
	customerField: "customer cust client kunde kundenname cliente klant klient soldto soldtoparty auftraggeber | customercode custcode",

	altGroupField: "altgroup alternative alternativegroup alternategroup altworkcenter altworkcentre alternativeworkcenter alternativeworkcentre alternateworkcenter altmachine alternativemachine altresource",
	altTimeField:  "alttime alternativetime alternatetime altruntime altduration altrun",
	statusField:   "operationstatus opstatus stepstatus vorgangsstatus | status state stat systemstatus statut etat estado stato | done complete completed finished closed erledigt fertig",
	orderStatusField: "orderstatus jobstatus auftragsstatus | orderstate orderclosed ordercomplete ordercompleted jobclosed jobcomplete jobcompleted " +
		"| status state statut etat estado stato | done complete completed finished closed erledigt fertig",
	cancelledField:    "cancelled canceled deleted deletion void voided storniert geloscht loschkennzeichen",
	quantityDoneField: "gutmenge istmenge fertigmenge | done complete completed finished produced",
	quantityLeftField: "restmenge | remaining outstanding",
	percentDoneField:  "| progress fortschritt",
	timeLeftField:     "restzeit restdauer restaufwand",
	startedField:      "starttimestamp istbeginn iststart | started",
	endedField:        "endtimestamp completetimestamp istende completiondate datecompleted | ended | done completed finished closed",
	elapsedField:      "elapsed elapsedtime timeelapsed runningfor timesofar | | istzeit",
	machineNoField:    "runningon onmachine | machine maschine",
	completedField:    "completedsteps stepscompleted stepsdone completedoperations operationsdone",

	machinesField:     "machines machinecount ofmachines count parallelmachines anzahl anzahlmaschinen maschinen | quantity qty units | capacity",
	machineNameField:  "| | machine maschine equipment asset resource workstation maquina | name",
	capacityField:     "capacity kapazitat capacite capacidad available availability (unit)",
	efficiencyField:   "",
	mtbfField:         "mtbf meantimebetween meantimebetweenfailures meantimebetweenbreakdowns",
	repairField:       "mttr repairtime repair meantimetorepair meanrepairtime reparaturzeit",
	repairStdDevField: "repairstddev repairsd repairtimestddev mttrstddev",
	changeoverField:   "changeover changeovertime defaultchangeover umrustzeit",
	downUntilField:    "downuntil unavailableuntil downfor backin backservice",
	fromField:         "from fromfamily von | previous previousfamily",
	toField:           "to tofamily nach | next nextfamily",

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
	holdField: "onhold hold held holdflag blocked gesperrt sperre",

	operatorField: "operator operatorpool operatorgroup operatortype labour labor labourpool laborpool labourgroup laborgroup pool skill bediener | crew team worker personnel",
	operatorsField: "operators operatorcount ofoperators operatorsneeded operatorsrequired operatorspermachine crewsize labourcount laborcount manning " +
		"| workers people headcount",
	toolField: "tool tools tooling fixture fixtures die mould mold jig werkzeug vorrichtung outil herramienta",
	sizeField: "size poolsize count headcount people operators ofoperators workers anzahl | quantity qty available copies units | capacity",

	notBeforeField: "notbefore notbeforeat notbeforedate startnotbefore donotstartbefore noearlierthan notearlierthan startnoearlierthan " +
		"earlieststart earlieststartdate earlieststarttime fruhesterstart fruhesterbeginn nichtvor " +
		"| startafter canstart canstarton canstartfrom earliest earliestdate holduntil waituntil materialtermin",
	firstField: "mustgofirst gofirst goesfirst runfirst mustrunfirst dofirst loadfirst gonext mustgonext runnext forcefirst zuerst vorziehen " +
		"| first expedite expedited expediteorder expeditejob",
	setterField: "setter setterpool settergroup setterskill setupoperator setupperson setuppool setupskill setupneeds setupresource setuptech " +
		"setuptechnician needssetter needsasetter requiressetter setterneeded setterrequired einrichter regleur | setupcrew setupteam setuplabour setuplabor",
	settersField: "setters settercount ofsetters settersneeded settersrequired setupoperators setuppeople setupcrewsize setupheadcount " +
		"| setter needssetter requiressetter setterneeded setterrequired setupcrew einrichter",
	interruptibleField:   "",
	uninterruptibleField: "",
	transferQuantityField: "transferquantity transferqty transferpcs transferpieces transfersize transferbatch transferbatchsize transferbatchqty " +
		"transferbatchquantity transferlot transferlotsize transferlotqty xferqty sendahead sendaheadqty sendaheadquantity overlapqty overlapquantity " +
		"sublotsize weitergabemenge mindestweitergabemenge",
	transferBatchesField: "transferbatches oftransferbatches transferbatchcount transferlots oftransferlots sublots ofsublots teillose",
	batchMachineField:    "batchmachine isbatch batchprocess batchresource | batch | type machinetype resourcetype kind",
	batchCapacityField: "batchcapacity ovencapacity furnacecapacity kilncapacity bathcapacity tankcapacity chargecapacity ofenkapazitat " +
		"| batchsize maxbatch maxbatchsize maximumbatchsize loadsize chargengrosse | batch",
	stepSizeField: "stepsize ovenspace furnacespace kilnspace batchspace ovenslots batchslots sizebatch sizeoven capacityused capacityneeded " +
		"| size space spaceneeded loadsize ovenload furnaceload slots racks trays baskets",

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
	startField: "start starttime starttimestamp startdatetime startdate started startedat begin beginn istbeginn clockin timein from fromtime von debut inicio " +
		"inizio anfang startzeit startdatum anfangszeit starttijd begintijd poczatek",
	endField: "end endtime endtimestamp enddatetime enddate ended endedat finish finishtime finished finishedat completetimestamp completedat ende istende " +
		"clockout timeout stop stoptime to totime bis fin fine endzeit enddatum endezeit einde eindtijd koniec | timestamp",
	plannedStartField: "sollstart sollbeginn planstart planbeginn",
	plannedEndField:   "sollende planende",
	bookingTypeField:  "",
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

// qualifiers are the words that a field's header may have besides its noun. A planned start is no release, so that has none.
//
//nolint:misspell // Some are Spanish.
var qualifiers = func() map[field]wordSet {
	measured := setOf(planningWords, orderWords, stepWords, neutralWords, "total machine mean avg average working calendar business on after to next")
	all := map[field]wordSet{
		jobField:         setOf("code prod production manufacturing mfg shop work works fabrication fabricacion produccion produzione trabajo lavoro"),
		productField:     setOf(orderWords, "code"),
		stepField:        setOf(stepWords, "code job order"),
		groupField:       setOf(planningWords, orderWords, stepWords, neutralWords, "used"),
		dueField:         setOf(planningWords, orderWords, stepWords, "current work working calendar business"),
		priorityField:    setOf(orderWords, planningWords, "code level work"),
		statusField:      setOf(stepWords, "code current system is flag"),
		orderStatusField: setOf(orderWords, "code current system is flag work"),
		machinesField:    setOf("of installed total"),
		cancelledField:   setOf(orderWords, stepWords, "is flag indicator"),
		holdField:        setOf(orderWords, "is flag"),
		firstField:       setOf("flag"), // "First operation" says where a step stands in its route.
	}
	for _, f := range []field{timeField, pieceTimeField, setupField, fixedTimeField, moveField, waitField, leadTimeField, plannedField} {
		all[f] = measured
	}
	for _, f := range []field{notBeforeField, transferQuantityField, transferBatchesField, batchCapacityField} {
		all[f] = setOf(orderWords, stepWords, "is flag max maximum minimum")
	}
	all[quantityField] = setOf(planningWords, orderWords, stepWords, "total input run released ordered work to produce make build start")
	return all
}()

// pattern is a header that has a word of each of some kinds, in any order, and else only qualifiers.
type pattern struct {
	forms [][]wordSet
	rank  int
}

const percentWord = "(percent)"

var (
	incidental = setOf(orderWords, stepWords, "total est estimated work so far to")
	amount     = setOf(amountWords)
	lasting    = setOf(timeWords)
	booked     = setOf(bookedWords)
	dating     = setOf(dateWords)
	promised   = setOf("due delivery deliver promise promised want wanted need needed required request requested ship livraison entrega consegna levering dostawy")
	asAgreed   = setOf(planningWords, "customer confirmed original revised rescheduled current latest by souhaitee prevue richiesta")
	starting   = setOf(startWords, "inizio comienzo inicial rozpoczecia")
	ending     = setOf(endWords, "fine final termino finalizacion zakonczenia")
	began      = pattern{forms: [][]wordSet{{booked, setOf(startWords)}, {booked, setOf(startWords), dating}, {setOf("started"), dating}}}
	ended      = pattern{forms: [][]wordSet{{booked, setOf(endWords)}, {booked, setOf(endWords), dating}, {setOf("finished completed done closed ended"), dating}}}
	supplies   = setOf("material materials matl mat raw parts tool tools tooling fixture")
	arriving   = setOf(dateWords, "available avail availability ready due eta arrival arrives expected from")
	// speeds are times for one piece only with a unit such as pcs/h. Alone, a rate may be money.
	speeds = setOf("rate output speed throughput leistung cadence")

	patterns = map[field]pattern{
		quantityDoneField: {forms: [][]wordSet{{amount, setOf(doneWords)}, {amount, setOf(doneWords), dating}}},
		quantityLeftField: {forms: [][]wordSet{{amount, setOf(leftWords, "due")}}},
		percentDoneField:  {forms: [][]wordSet{{setOf(percentWord), setOf(doneWords, "progress completion fortschritt avancement avance")}}},
		timeField:         {forms: [][]wordSet{{lasting, setOf("total"), setOf("incl including with"), setOf("setup")}}, rank: sureRank},
		timeLeftField:     {forms: [][]wordSet{{lasting, setOf(leftWords)}}},
		elapsedField:      {forms: [][]wordSet{{lasting, booked}}, rank: weakRank},
		actualField:       {forms: [][]wordSet{{lasting, booked}}, rank: sureRank},
		dueField:          {forms: [][]wordSet{{promised, dating}, {promised, dating, asAgreed}}, rank: 3},
		notBeforeField:    {forms: [][]wordSet{{supplies, arriving}}, rank: 2},
		startedField:      began, endedField: ended,
		startField:        {forms: append([][]wordSet{{starting, dating}}, began.forms...)},
		endField:          {forms: append([][]wordSet{{ending, dating}}, ended.forms...)},
		plannedStartField: {forms: [][]wordSet{{planning, starting}, {planning, starting, dating}}},
		plannedEndField:   {forms: [][]wordSet{{planning, ending}, {planning, ending, dating}}},
	}
)

func (p pattern) match(h header) bool {
	if p.forms == nil {
		return false
	}
	words := h.words
	if h.unit != 0 {
		words = append(slices.Clip(words), unitAlone)
	}
	if h.percent {
		words = append(slices.Clip(words), percentWord)
	}
	return slices.ContainsFunc(p.forms, func(kinds []wordSet) bool {
		stray := func(word string) bool {
			return !incidental[word] && !slices.ContainsFunc(kinds, func(kind wordSet) bool { return kind[word] })
		}
		lacking := func(kind wordSet) bool {
			return !slices.ContainsFunc(words, func(word string) bool { return kind[word] })
		}
		return !slices.ContainsFunc(words, stray) && !slices.ContainsFunc(kinds, lacking)
	})
}
