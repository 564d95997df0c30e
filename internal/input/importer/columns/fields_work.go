package columns

import (
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// The fields of an order.
//
//nolint:misspell // Some headers are French or Spanish.
var (
	Job = declare(Definition{
		name: "job", suits: someNames,
		qualifiers: words.SetOf("code prod production manufacturing mfg shop work works fabrication fabricacion produccion produzione trabajo lavoro"),
		headers: "job order workorder wo productionorder prodorder shoporder manufacturingorder mo auftrag fertigungsauftrag fa of ordre orden ordine " +
			"productieorder werkorder zlecenie commessa case | jobcode ordercode lot batch salesorder commande pedido id | reference name",
	})
	Product = declare(Definition{
		name: "product", qualifiers: words.SetOf(orderWords, "code"),
		headers: "product item part article material sku productcode itemcode partcode routing route artikel produkt produit producto | jobcode jobtype " +
			"bom billofmaterials",
	})
	Customer = declare(Definition{
		name: "customer", suits: noDates, traits: needsValues,
		headers: "customer cust client kunde kundenname cliente klant klient soldto soldtoparty auftraggeber | customercode custcode",
	})
	Quantity = declare(Definition{
		name: "quantity", holds: amounts,
		qualifiers: words.SetOf(planningWords, orderWords, stepWords, "total input run released ordered work to produce make build start"),
		headers: "quantity qty orderquantity orderqty menge auftragsmenge stuckzahl quantite cantidad quantita aantal ilosc | lotsize batchsize losgrosse" +
			" pieces pcs units",
	})
	Due = declare(Definition{
		name: "due", holds: moments, suits: someMoments,
		qualifiers: words.SetOf(planningWords, orderWords, stepWords, "current work working calendar business", weekWords),
		pattern:    pattern{forms: [][]words.Set{{promised, dating}, {promised, dating, asAgreed}}, rank: 3},
		headers: "due duedate dueat duetime dueby datedue deadline liefertermin termin fallig falligkeit falligkeitsdatum echeance fechaentrega " +
			"fechadeentrega | deliverydate requireddate needdate needby shipby deliverby promisedate promised shipdate lieferdatum endtermin " +
			"leverdatum scadenza | basicfinishdate basicfinish eckendtermin",
	})
	Release = declare(Definition{
		name: "release", holds: moments,
		headers: "release releasedate releaseat releasetime earlieststart readytime readydate freigabe freigabedatum | startdate arrival arrivaltime " +
			"available availablefrom starttermin",
	})
	Weight = declare(Definition{
		name: "weight", holds: amounts,
		headers: "weight priorityweight jobweight tardinessweight gewichtung | gewicht poids peso penalty",
	})
	Priority = declare(Definition{
		name: "priority", holds: amounts, suits: noDates, twin: Weight, qualifiers: words.SetOf(orderWords, planningWords, "code level work"),
		headers: "priority prio prioritat priorite prioridad priorita prioriteit priorytet | urgency",
	})
	Family = declare(Definition{
		name:    "family",
		headers: "family productfamily partfamily setupfamily setupgroup familie famille familia rustfamilie | color colour farbe",
	})
	After = declare(Definition{
		name: "after",
		headers: "waitsfor waitfor waitsfororder waitsfororders predecessororder predecessororders precedingorder componentorders suborders childorders |" +
			" after predecessor predecessors dependson requires components vorganger",
	})
	Parent = declare(Definition{
		name: "parent",
		headers: "parent parentorder parentjob parentworkorder parentwo parentproductionorder assemblyorder superiororder higherlevelorder feeds " +
			"oberauftrag ubergeordneterauftrag | partof nexthigher assembly",
	})
	Hold = declare(Definition{
		name: "onHold", qualifiers: words.SetOf(orderWords, "is flag"),
		headers: "onhold hold held holdflag blocked gesperrt sperre",
	})
	OrderStatus = declare(Definition{
		name: "orderStatus", suits: statusesIfWeak, twin: Status, qualifiers: words.SetOf(orderWords, "code current system is flag work"),
		headers: "orderstatus jobstatus auftragsstatus | orderstate orderclosed ordercomplete ordercompleted jobclosed jobcomplete jobcompleted | status " +
			"state statut etat estado stato | done complete completed finished closed erledigt fertig",
	})
	Cancelled = declare(Definition{
		name: "cancelled", qualifiers: words.SetOf(orderWords, stepWords, "is flag indicator"),
		headers: "cancelled canceled deleted deletion void voided storniert geloscht loschkennzeichen",
	})
	Completed = declare(Definition{
		name: "completed", holds: amounts,
		headers: "completedsteps stepscompleted stepsdone completedoperations operationsdone",
	})
)

// The fields of a step and its times.
//
//nolint:misspell // Some headers are French or Spanish.
var (
	Step = declare(Definition{
		name: "step", suits: someStepNumbers, qualifiers: words.SetOf(stepWords, "code job order"),
		headers: "step seq sequence opseq operationseq operationsequence stepsequence routingstep vorgang avo schritt etape phase paso fase volgnummer " +
			"operacji | op operation oper opn arbeitsgang | task position pos stage",
	})
	Group = declare(Definition{
		name: "group", suits: someNames, traits: isThing, qualifiers: words.SetOf(planningWords, orderWords, stepWords, neutralWords, "used"),
		headers: "group machinegroup workcenter workcentre workctr workcntr wkctr wc resource resourcegroup resourcegrp machinetype arbeitsplatz " +
			"maschinengruppe ressource postecharge postedecharge postetravail centrotrabajo centrodetrabajo centrolavoro werkplek stanowisko | " +
			"machine machinecode workstation station equipment usablemachines maschine maquina macchina poste | department subdivision section cell " +
			"area | taskname task process operationname operation activity",
	})
	Time = declare(Definition{
		name: "time", holds: lengths, suits: someWork, qualifiers: ofMeasured,
		pattern: pattern{forms: [][]words.Set{{lasting, words.SetOf("total"), words.SetOf("incl including with"), words.SetOf("setup")}}, rank: SureRank},
		headers: "time duration processingtime processtime proctime runtime operationtime optime tasktime totaltime meantime machinetime zeit dauer " +
			"bearbeitungszeit laufzeit duree temps duracion tiempo tempo durata tijd czas | run standardtime stdtime plannedtime planned " +
			"estimatedtime estimate mean processing work (unit)",
	})
	PieceTime = declare(Definition{
		name: "pieceTime", holds: lengths, suits: someWork, qualifiers: ofMeasured,
		headers: "piecetime unittime cycletime cycle stuckzeit stueckzeit stuktijd taktzeit zykluszeit tempsunitaire tiempounitario tempociclo | te",
	})
	Setup = declare(Definition{
		name: "setup", holds: lengths, qualifiers: ofMeasured,
		headers: "setup setuptime rustzeit ruestzeit reglage tempsreglage tempsdereglage tiempopreparacion insteltijd omsteltijd attrezzaggio " +
			"tempoattrezzaggio preparacion timebeforeprod timebeforeproduction | tr",
	})
	FixedTime = declare(Definition{
		name: "fixedTime", holds: lengths, qualifiers: ofMeasured,
		headers: "fixedtime fixedduration fixedruntime | fixed",
	})
	StdDev = declare(Definition{
		name: "stdDev", holds: lengths,
		headers: "stddev stdev standarddeviation sd sigma timestddev timesd standardabweichung ecarttype | deviation | std",
	})
	Move = declare(Definition{
		name: "moveTime", holds: lengths, qualifiers: ofMeasured,
		headers: "movetime move transporttime transfertime traveltime transportzeit ubergangszeit | transport transfer transit transittime",
	})
	BatchSize    = declare(Definition{name: "batchSize", holds: amounts, qualifiers: words.SetOf("act actual active std standard mold mould tool of"), traits: leftToProfile, headers: "cavities cavity nutzen"})
	BaseQuantity = declare(Definition{name: "baseQuantity", holds: amounts, headers: "basequantity baseqty basismenge"})
	Efficiency   = declare(Definition{name: "efficiency", holds: amounts})
	AltGroup     = declare(Definition{
		name: "altGroup", traits: isThing,
		headers: "altgroup alternative alternativegroup alternategroup altworkcenter altworkcentre alternativeworkcenter alternativeworkcentre " +
			"alternateworkcenter altmachine alternativemachine altresource",
	})
	AltTime    = declare(Definition{name: "altTime", holds: lengths, headers: "alttime alternativetime alternatetime altruntime altduration altrun"})
	StepFamily = declare(Definition{name: "stepFamily", headers: "stepfamily operationfamily opfamily stepsetupfamily"})
	Wait       = declare(Definition{
		name: "waitTime", holds: lengths, traits: byWallClock, qualifiers: ofMeasured,
		headers: "waittime wait waitafter waitingtime dryingtime drytime curetime curingtime coolingtime dwelltime liegezeit trockenzeit | drying curing " +
			"cooling posttime postoptime postoperationtime",
	})
	WaitStdDev = declare(Definition{
		name: "waitStdDev", holds: lengths, traits: byWallClock,
		headers: "waitstddev waitsd waittimestddev leadtimestddev leadtimesd",
	})
	Vendor = declare(Definition{
		name: "vendor", traits: isThing, qualifiers: words.SetOf("subcontract outside"),
		headers: "vendor supplier subcontractor lieferant fournisseur proveedor soustraitant | outside subcontract subcontracted external outsourced " +
			"outsideprocessing outsideoperation outsideservice fremdbearbeitung",
	})
	LeadTime = declare(Definition{
		name: "leadTime", holds: lengths, traits: byWallClock, qualifiers: ofMeasured,
		headers: "outsideleadtime subcontractleadtime subcontractorleadtime vendorleadtime supplierleadtime outsidetime subcontracttime planlieferzeit | " +
			"leadtime lead turnaround lieferzeit",
	})
)

// The fields that say how far a step has come.
var (
	Status = declare(Definition{
		name: "status", suits: statusesIfWeak, qualifiers: words.SetOf(stepWords, "code current system is flag"),
		headers: "operationstatus opstatus stepstatus vorgangsstatus | status state stat systemstatus statut etat estado stato | done complete completed " +
			"finished closed erledigt fertig",
	})
	QuantityDone = declare(Definition{
		name: "quantityDone", holds: amounts, suits: piecesIfWeak, traits: needsValues,
		pattern: pattern{forms: [][]words.Set{{Amount, words.SetOf(DoneWords)}, {Amount, words.SetOf(DoneWords), dating}}},
		headers: "gutmenge istmenge fertigmenge | done complete completed finished produced",
	})
	QuantityLeft = declare(Definition{
		name: "quantityLeft", holds: amounts, traits: needsValues, pattern: pattern{forms: [][]words.Set{{Amount, words.SetOf(leftWords, "due")}}},
		headers: "restmenge | remaining outstanding",
	})
	PercentDone = declare(Definition{
		name: "percentDone", holds: amounts, traits: needsValues,
		pattern: pattern{forms: [][]words.Set{{words.SetOf(percentWord), words.SetOf("done complete completed compl comp finished produced made confirmed reported fertig gefertigt gereed",
			"realisee terminee progress completion fortschritt avancement avance")}}},
		headers: "| progress fortschritt",
	})
	TimeLeft = declare(Definition{
		name: "timeLeft", holds: lengths, traits: needsValues, pattern: pattern{forms: [][]words.Set{{lasting, words.SetOf(leftWords)}}},
		headers: "restzeit restdauer restaufwand",
	})
	Started = declare(Definition{
		name: "started", holds: moments, suits: onlyDates, traits: needsValues, pattern: began,
		headers: "starttimestamp istbeginn iststart | started",
	})
	Ended = declare(Definition{
		name: "ended", holds: moments, suits: onlyDates, traits: needsValues, pattern: ended,
		headers: "endtimestamp completetimestamp istende completiondate datecompleted | ended | done completed finished closed",
	})
	Elapsed = declare(Definition{
		name: "elapsed", holds: lengths, traits: needsValues, pattern: pattern{forms: [][]words.Set{{lasting, booked}}, rank: WeakRank},
		headers: "elapsed elapsedtime timeelapsed runningfor timesofar | | istzeit",
	})
	MachineNumber = declare(Definition{name: "machineNumber", traits: isThing, headers: "runningon onmachine | machine maschine"})
)

// The fields that say when and how a step may be loaded.
var (
	NotBefore = declare(Definition{
		name: "notBefore", holds: moments, suits: datesIfWeak, traits: leftToProfile, twin: Release, qualifiers: ofLimits,
		pattern: pattern{forms: [][]words.Set{{supplies, arriving}}, rank: 2},
		headers: "notbefore notbeforeat notbeforedate startnotbefore donotstartbefore noearlierthan notearlierthan startnoearlierthan earlieststart " +
			"earlieststartdate earlieststarttime fruhesterstart fruhesterbeginn nichtvor | startafter canstart canstarton canstartfrom earliest " +
			"earliestdate holduntil waituntil materialtermin",
	})
	First = declare(Definition{
		name: "first", suits: marksIfWeak, traits: leftToProfile, qualifiers: words.SetOf("flag"),
		headers: "mustgofirst gofirst goesfirst runfirst mustrunfirst dofirst loadfirst gonext mustgonext runnext forcefirst zuerst vorziehen | first " +
			"expedite expedited expediteorder expeditejob",
	})
	Setter = declare(Definition{
		name: "setter", suits: noFigures, traits: isThing | leftToProfile,
		headers: "setter setterpool settergroup setterskill setupoperator setupperson setuppool setupskill setupneeds setupresource setuptech " +
			"setuptechnician needssetter needsasetter requiressetter setterneeded setterrequired einrichter regleur | setupcrew setupteam " +
			"setuplabour setuplabor",
	})
	Setters = declare(Definition{
		name: "setters", holds: amounts, suits: fewIfWeak, traits: leftToProfile, twin: Setter,
		headers: "setters settercount ofsetters settersneeded settersrequired setupoperators setuppeople setupcrewsize setupheadcount | setter " +
			"needssetter requiressetter setterneeded setterrequired setupcrew einrichter",
	})
	Interruptible    = declare(Definition{name: "interruptible", suits: answers, traits: leftToProfile})
	Uninterruptible  = declare(Definition{name: "uninterruptible", suits: answers, traits: leftToProfile, twin: Interruptible})
	TransferQuantity = declare(Definition{
		name: "transferQuantity", holds: amounts, suits: countsOrRule, traits: leftToProfile, qualifiers: ofLimits,
		headers: "transferquantity transferqty transferpcs transferpieces transfersize transferbatch transferbatchsize transferbatchqty " +
			"transferbatchquantity transferlot transferlotsize transferlotqty xferqty sendahead sendaheadqty sendaheadquantity overlapqty " +
			"overlapquantity sublotsize weitergabemenge mindestweitergabemenge",
	})
	TransferBatches = declare(Definition{
		name: "transferBatches", holds: amounts, suits: countsOrRule, traits: leftToProfile, qualifiers: ofLimits,
		headers: "transferbatches oftransferbatches transferbatchcount transferlots oftransferlots sublots ofsublots teillose",
	})
	BatchMachine = declare(Definition{
		name: "batchMachine", suits: batchMarks, traits: leftToProfile,
		headers: "batchmachine isbatch batchprocess batchresource | batch | type machinetype resourcetype kind",
	})
	BatchCapacity = declare(Definition{
		name: "batchCapacity", holds: amounts, suits: countsOrRule, traits: leftToProfile, qualifiers: ofLimits,
		headers: "batchcapacity ovencapacity furnacecapacity kilncapacity bathcapacity tankcapacity chargecapacity ofenkapazitat | batchsize maxbatch " +
			"maxbatchsize maximumbatchsize loadsize chargengrosse | batch",
	})
	StepSize = declare(Definition{
		name: "stepSize", holds: amounts, suits: countsOrRule, traits: leftToProfile,
		headers: "stepsize ovenspace furnacespace kilnspace batchspace ovenslots batchslots sizebatch sizeoven capacityused capacityneeded | size space " +
			"spaceneeded loadsize ovenload furnaceload slots racks trays baskets",
	})
)
