package columns

// statuses gives the same codes to steps and to orders.
func statuses(codes map[string]string) map[Field]map[string]string {
	return map[Field]map[string]string{Status: codes, OrderStatus: codes}
}

// systems has only what a system's documentation or source says, and what its customers do not usually change.
var systems = []*system{
	{
		name:  "SAP, with standard values 1 to 3 for set-up, machine and labour",
		marks: "aufnr aufpl aplzl vornr arbpl plnbez gamng gltrp mgvrg bmsch vgw01 vgw02 steus",
		headers: map[string]string{
			"aufnr": "order", "vornr": "step", "arbpl": "work center", "plnbez": "material", "matnr": "material", "gamng": "order quantity",
			"mgvrg": "operation quantity", "lmnga": "quantity completed", "xmnga": "scrap quantity", "bmsch": "base quantity", "gltrp": "due date",
			"vgw01": "setup time", "vge01": "setup time unit", "vgw02": "machine time", "vge02": "run time unit", "vgw03": "labour time", "vge03": needless,
			"ltxa1": "operation description", "loekz": "deleted", "sttxt": "status",
		},
		beside: map[string]string{"mgvrg": "gamng"},
	},
	{
		name:  "Oracle E-Business Suite",
		marks: "wipentityname operationseqnum resourceseqnum usagerateoramount statustypedisp",
		headers: map[string]string{
			"wipentityname": "order", "operationseqnum": "step", "resourceseqnum": needless, "usagerateoramount": "run time", "uomcode": "run time unit",
			"statustypedisp": "order status", "assembly": "product", "departmentcode": "department",
		},
	},
	{
		name: "Business Central",
		marks: "prodorderno routingreferenceno routinglinkcode concurrentcapacities runtimeunitofmeascode setuptimeunitofmeascode unitcostper " +
			"sendaheadquantity arbeitsplatzgruppennr bearbeitungszeiteinheitencode rustzeiteinheitencode arbeitsplanstatus gleichzeitigekapazitaten",
		headers: map[string]string{
			"runtime": "run time per piece", "lotsize": "base quantity", "routingstatus": "operation status",
			"bearbeitungszeit": "run time per piece", "losgrosse": "base quantity", "arbeitsplanstatus": "operation status",
			"bearbeitungszeiteinheitencode": "run time unit", "rustzeiteinheitencode": "setup time unit",
		},
		beside: map[string]string{"prodorderno": "routingno"},
	},
	{
		name:  "Epicor",
		marks: "jobnum oprseq assemblyseq estsethours estprodhours prodstandard prodstd stdformat stdbasis resourcegrpid reqduedate opcomplete",
		least: 3,
		headers: map[string]string{
			"estprodhours": "total run hours", "prodstandard": "run time", "prodstd": "run time", "stdformat": "run time unit", "stdbasis": "base quantity",
			"opr": "step", "jobheld": "on hold", "jobreleased": needless,
		},
		beside: map[string]string{"estprodhours": "prodstandard prodstd stdformat stdbasis", "runqty": "prodqty", "resourcegrpid": "opcode"},
		values: map[Field]map[string]string{
			unitValues:   {"hp": "h/pc", "mp": "min/pc", "ph": "pcs/h", "pm": "pcs/min", "hr": "fixed h"},
			BaseQuantity: {"e": "1", "c": "100", "m": "1000", "t": "10000"},
		},
	},
	{
		name:   "JobBOSS",
		marks:  "joboperation makequantity estsetuphrs estrunhrs esttotalhrs actrunhrs actrunqty runmethod estrequiredqty insideoper wcvendor",
		least:  3,
		values: map[Field]map[string]string{Status: {"o": "open", "s": "running", "c": "done"}},
	},
	{
		name:    "Infor VISUAL",
		marks:   "workordertype workorderbaseid workorderlotid workordersplitid workordersubid calcstartqty desiredwantdate",
		headers: map[string]string{"workorderbaseid": "job", "workordertype": needless, "desiredwantdate": "due date", "runhrs": "total run hours"},
		beside:  map[string]string{"runhrs": "run runtype loadsizeqty", "calcstartqty": "desiredqty"},
		values:  statuses(map[string]string{"u": "open", "f": "open", "r": "open", "c": "done", "x": "cancelled"}),
	},
	{
		name:  "Infor SyteLine",
		marks: "opernum qtyreleased runmchhrs runlbrhrs scheddrv jobsuffix machinehoursperpiece laborhoursperpiece controlpoint cntrlpoint",
		least: 3,
		headers: map[string]string{
			"runmchhrs": "machine hours per piece", "released": "quantity", "stat": "order status", "enddate": "due date", "jobenddate": "due date",
		},
		values: statuses(map[string]string{"f": "open", "r": "open", "s": "hold", "c": "done", "h": "done"}),
	},
	{
		name:  "Sage X3",
		marks: "mfgnum mfgfcy openum extwst extqty extsettim extopetim opesta",
		headers: map[string]string{
			"mfgnum": "order", "itmref": "product", "openum": "step", "roodes": "operation description", "extwst": "work center", "extqty": "quantity",
			"cplqty": "quantity completed", "extsettim": "setup time", "extopetim": "total run time", "timuomcod": "time unit", "opesta": "operation status",
			"objdat": "due date",
		},
		beside: map[string]string{"extopetim": "extunttim"},
		values: map[Field]map[string]string{Status: {"excluded": "cancelled", "previous operation in process": "open", "previous operation closed": "open"}},
	},
	{
		name:  "ERPNext",
		marks: "docstatus productionitem timeinmins fgwarehouse wipwarehouse forquantity usemultilevelbom",
		headers: map[string]string{
			"usemultilevelbom": needless, "skiptransfer": needless, "materialtransferredformanufacturing": needless, "operationidx": needless, "parenttype": needless,
		},
		// The status says all that the state of the document does, and a step's pieces go before the order's.
		beside: map[string]string{"status": "docstatus operationdocstatus", "completedqty": "producedqty"},
	},
	{
		name: "Odoo",
		marks: "expectedduration realduration originalproductionquantity quantitytoproduce workordersworkorder workordersworkcenter workordersexpectedduration " +
			"workordersrealduration durationexpected workcenterid qtyproduction datedeadline dayperiod workfrom workto manufacturingorder",
		least: 3,
		headers: map[string]string{
			"workordersexpectedduration": "total minutes", "durationexpected": "total minutes", "workordersrealduration": "actual minutes",
			"workordersstatus": "operation status", "workordersworkorder": "operation description", "productionid": "order", "qtyproduction": "quantity",
			"datedeadline": "due date", "expectedduration": "total minutes",
			"workfrom": "shift start (hours)", "workto": "shift end (hours)",
		},
		values: statuses(map[string]string{"confirmed": "open", "waiting for components": "open", "to close": "done", "to_close": "done"}),
	},
}
