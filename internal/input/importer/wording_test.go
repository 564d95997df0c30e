package importer_test

import (
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/importer"
)

// All of these exports are synthetic.

// wordings are one order, 71, of 10 pieces, whose step 20 on the saw takes 15 minutes to set up and 2 for each piece.
var wordings = map[string]string{
	"a table's name first": "JobHead_JobNum;JobHead_ProdQty;JobOper_OprSeq;JobOpDtl_ResourceGrpID;JobOper_SetupMins;JobOper_MinsPerPiece;JobHead_DueDt",
	"abbreviations":        "Ord Nbr;Qty Reqd;Opr;Wrk Ctr;S/U (min);Mch min/pc;Req. By",
	"words run together":   "WORKORDNBR;ORDQTY;OPRSEQ;WRKCTR;SETUPMINS;CYCLEMINS;DELIVDATE",
	"German compounds":     "Betriebsauftragsnummer;Bestellmenge;Arbeitsgangnr.;Arbeitsplatzgruppennr.;Rüstdauer (min);Einzelzeit (min);Wunschlieferdatum",
	"French":               "N° OF;Qté lancée;Opé;Centre de charge;Tps de préparation (mn);Temps d'usinage (mn/p);Délai",
	"Spanish":              "Nº OT;Cant.;Operación;Puesto de trabajo;Tiempo de ajuste (min);Tiempo de ciclo (min/unid);Fecha límite",
	"Italian":              "ODP;Q.tà;Operazione;CdL;Tempo di piazzamento (min);Tempo pezzo (min);Consegna",
	"Portuguese":           "Ordem de produção;Qtde;Operação;Posto de trabalho;Tempo de preparação (min);Tempo (min/peça);Prazo de entrega",
	"Dutch":                "Werkbon;Hoeveelheid;Bewerkingsnr;Werkcentrum;Instellen (min);Cyclustijd (min);Afleverdatum",
	"Polish":               "Nr zlecenia;Ilość;Nr operacji;Gniazdo;Tpz [min];Tj [min];Termin realizacji",
	"Czech":                "Číslo zakázky;Množství;Operace;Pracoviště;Přípravný čas (min);Kusový čas (min);Termín dodání",
	"Swedish":              "Tillverkningsorder;Antal;Operation;Produktionsgrupp;Ställtid (min);Stycktid (min);Leveransdatum",
	"Danish":               "Produktionsordre;Mængde;Operation;Arbejdscenter;Opstillingstid (min);Styktid (min);Leveringsdato",
}

func TestHeadersAreTranslated(t *testing.T) {
	for name, header := range wordings {
		t.Run(name, reading{in: files(header + "\n71;10;20;Saw;15;2;2027-01-15\n"), want: list("name:71,", "dueAt:2027-01-15", "group:Saw,time:35}")}.check)
	}
}

const epicor = "JobNum,OprSeq,ResourceGrpID,RunQty,ProdStandard,StdFormat,StdBasis,ReqDueDate\n" +
	"A,10,Saw,200,30,MP,C,2027-01-15\nA,20,Mill,200,100,PH,E,2027-01-15\nA,30,Oven,200,3,HR,E,2027-01-15\n"

const businessCentral = "Prod. Order No.,Operation No.,Type,No.,Input Quantity,Run Time,Run Time Unit of Meas. Code,Lot Size,Due Date\n" +
	"A,10,Work Center,Saw,200,30,MINUTES,100,2027-01-15\nA,20,Machine Center,Mill,200,2,MINUTES,0,2027-01-15\n"

func TestWhatATranslationLeavesOpenIsAsked(t *testing.T) {
	for name, c := range map[string]reading{
		"no unit": {in: files("Zlecenie,Ilość,Gniazdo,Tj,due\nA,10,Saw,2,900\n"), answers: list("--unit Tj=h"), want: list("timeUnit:Hours", "time:20}")},
		"two columns": {
			in:      files("order,Pracoviště,Gniazdo,time (h),due\nA,Saw,X,2,900\nB,Mill,X,2,900\n"),
			answers: list("--column group=Pracoviště"), want: list("group:Mill"),
		},
		"one piece or all": {
			in:      files("Zakázka,Množství,Stroj,Čas (min),due\nA,500,Saw,0.5,900\n"),
			answers: list(`--column pieceTime="Čas (min)"`), want: list("time:250}"),
		},
		"a letter of no known system": {in: job("time,status", "Saw,20,C", "Mill,5,open"), answers: list("--value status:C=done"), want: list("completed:1")},
	} {
		t.Run(name, c.check)
	}
	if _, _, err := importer.Import(files("order,group,time,Délai\nA,Saw,20,5\n"), options{}); err == nil || !strings.Contains(err.Error(), "no due date") {
		t.Errorf("a lead time of 5 is taken for a date: %v", err)
	}
}

func TestATranslationOnlyFillsGapsInAnExportThatIsReadWithoutIt(t *testing.T) {
	for name, c := range map[string]reading{
		"no rival":           {in: job("time,Gniazdo,Prazo", "Saw,20,X,2027-01-15"), want: list("group:Saw", "due:900")},
		"a set-up":           {in: job("time,Ställtid (min)", "Saw,20,5"), want: list("time:25}")},
		"a quantity":         {in: job("time,Antal", "Saw,0.5,500"), want: list("time:0.5}"), says: list("could be for one piece")},
		"an unknown status":  {in: job("time,Stav", "Saw,20,Vydáno"), want: list("time:20}")},
		"a release's number": {in: job("time,Release No", "Saw,20,3"), want: list("!release")},
		"money":              {in: job("time,Hour Rate,Setup Rate", "Saw,20,95,24"), want: list("time:20}")},
		"a unit's words":     {in: job("qty,time,counted as", "Saw,60,30,pieces an hour", "Oven,60,3,hours for the lot"), want: list("time:120}", "time:180}")},
	} {
		t.Run(name, c.check)
	}
}

func TestKeysAreKnownByTheirValues(t *testing.T) {
	const steps = "order,group,time (h),due\nA71,Saw,2,900\nA72,Mill,2,900\n"
	for name, c := range map[string]reading{
		"another table's groups": {in: files(steps, "Kit,machines\nSaw,2\nMill,3\n"), want: list("name:Mill,machines:3"), says: list(`"Kit", by its values`)},
		"another table's orders": {in: files("order,group,time (h)\nA71,Saw,2\nA72,Mill,2\n", "Doc,due\nA71,8\nA72,9\n"), want: list("name:A72,due:9")},
		"what the steps belong to": {
			in:   files("Docket,step,group,time (h),due\nT1,1,Saw,2,9\nT1,2,Mill,2,9\nT2,1,Saw,3,8\n"),
			want: list("name:T2,due:8"), says: list(`"Docket", by its values`),
		},
		"orders and the names of their steps": {
			in:   files("Work Order,Manufacturing Order,group,time,due\nCut,M1,Saw,2,9\nFace,M1,Mill,2,9\nCut,M2,Saw,3,8\n"),
			want: list("name:M2,due:8", "!name:Cut"),
		},
		"the key of the routings": {in: files("order,product,route,due\nA,P,R1,9\n", "route,group,time\nR1,Saw,2\n"), want: list("group:Saw,time:2}")},
		"a step's own quantity":   {in: job("order qty,op qty,min/pc", "Saw,50,50,2", "Mill,50,6,2"), want: list("time:100}", "time:12}")},
	} {
		t.Run(name, c.check)
	}
}

func TestASystemIsKnownByItsHeaders(t *testing.T) {
	for name, c := range map[string]reading{
		"Epicor":           {in: files(epicor), want: list("Saw,time:60}", "Mill,time:120}", "Oven,time:180}"), says: list("those of Epicor")},
		"Business Central": {in: files(businessCentral), want: list("Saw,time:60}", "Mill,time:400}"), says: list("those of Business Central")},
		"SAP": {
			in:   files("AUFNR,VORNR,ARBPL,MGVRG,BMSCH,VGW01,VGE01,VGW02,VGE02,GLTRP\nA,0010,Saw,200,100,15,MIN,1,H,2027-01-15\n"),
			want: list("Saw,time:135}"),
		},
		"a flag goes first": {
			in: files("Job,Sequence,Work_Center,Make_Quantity,Est_Setup_Hrs,Est_Total_Hrs,Status,Due\nA,1,Saw,5,1,2,C,9\nA,2,Mill,5,1,2,S,9\n"),
			o:  options{Values: []importer.Value{{Field: "status", Word: "S", Meaning: "open"}}}, want: list("completed:1", "!running"),
		},
	} {
		t.Run(name, c.check)
	}
}

func TestStatusesInOtherLanguagesAndCodes(t *testing.T) {
	for _, done := range list("Zakończone", "Concluída", "Gereedgemeld", "Färdig", "RÜCK DRUC FREI", "CNF DSPT ZQ1 REL") {
		t.Run(done, reading{in: job("time,status", "Saw,20,"+done, "Mill,5,open"), want: list("completed:1")}.check)
	}
	if _, _, err := importer.Import(job("time,status", "Saw,20,NOT CNF"), options{}); err == nil {
		t.Error("a phrase in capitals is taken for a row of codes")
	}
}

func TestAProfileKeepsATranslationAndGainsNone(t *testing.T) {
	texts := list(epicor, businessCentral)
	for _, header := range wordings {
		texts = append(texts, header+"\n71;10;20;Saw;15;2;2027-01-15\n")
	}
	for _, text := range texts {
		first, report, err := importer.Import(files(text), options{})
		if err != nil {
			t.Fatal(err)
		}
		expect(t, text, files(text), options{Layouts: report.Layouts}, sketch(first))
	}

	const before = "order,group,time,due,Other\nA,Saw,20,900,5\n"
	_, report, err := importer.Import(files(before), options{})
	if err != nil {
		t.Fatal(err)
	}
	report.Layouts[0].Columns[4].Header = "Ställtid"
	expect(t, "a column with no field", files(strings.Replace(before, "Other", "Ställtid", 1)), options{Layouts: report.Layouts}, "A due 900: Saw 20")
}
