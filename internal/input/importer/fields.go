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
	priorityField  field = "priority"
	familyField    field = "family"
	customerField  field = "customer"

	fixedTimeField    field = "fixedTime"
	batchSizeField    field = "batchSize"
	baseQuantityField field = "baseQuantity"

	orderStatusField  field = "orderStatus"
	cancelledField    field = "cancelled"
	quantityDoneField field = "quantityDone"
	quantityLeftField field = "quantityLeft"
	percentDoneField  field = "percentDone"
	timeLeftField     field = "timeLeft"
	startedField      field = "started"
	endedField        field = "ended"

	altGroupField  field = "altGroup"
	altTimeField   field = "altTime"
	statusField    field = "status"
	elapsedField   field = "elapsed"
	machineNoField field = "machineNumber"
	completedField field = "completed"

	machinesField     field = "machines"
	machineNameField  field = "machineName"
	capacityField     field = "capacity"
	efficiencyField   field = "efficiency"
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

	notBeforeField        field = "notBefore"
	firstField            field = "first"
	setterField           field = "setter"
	settersField          field = "setters"
	interruptibleField    field = "interruptible"
	uninterruptibleField  field = "uninterruptible"
	transferQuantityField field = "transferQuantity"
	transferBatchesField  field = "transferBatches"
	batchMachineField     field = "batchMachine"
	batchCapacityField    field = "batchCapacity"
	stepSizeField         field = "stepSize"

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
	startField   field = "start"
	endField     field = "end"

	plannedStartField field = "plannedStart"
	plannedEndField   field = "plannedEnd"
	bookingTypeField  field = "bookingType"
)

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

// content is the kind of value that a field's cells hold.
type content int

const (
	names content = iota
	amounts
	lengths
	moments
)

func (f field) holds() content {
	switch f {
	case quantityField, quantityDoneField, quantityLeftField, percentDoneField, batchSizeField, baseQuantityField, weightField, priorityField,
		completedField, machinesField, efficiencyField, operatorsField, sizeField,
		settersField, transferQuantityField, transferBatchesField, batchCapacityField, stepSizeField:
		return amounts
	case timeField, fixedTimeField, pieceTimeField, setupField, stdDevField, moveField, altTimeField, elapsedField, timeLeftField, mtbfField, repairField,
		repairStdDevField, changeoverField, waitField, waitStdDevField, leadTimeField, outageLengthField, plannedField, actualField, capacityField:
		return lengths
	case dueField, releaseField, notBeforeField, downUntilField, outageFromField, outageUntilField,
		startedField, endedField, startField, endField, plannedStartField, plannedEndField:
		return moments
	}
	return names
}

// byTheWallClock reports whether a field's lengths of time run on while the shop is closed.
func (f field) byTheWallClock() bool {
	return f == waitField || f == waitStdDevField || f == leadTimeField || f == outageLengthField
}

func (f field) ofOutage() bool {
	return f == outageFromField || f == outageUntilField || f == downUntilField
}
