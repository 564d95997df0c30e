# A synthetic shop on a Friday, whose times are fixed. As it is, LONG is 8 hours late and NEXT 6. With the saw on Saturday, neither is.
# One of the two mills works on Saturday already.
apiVersion: shopplan.dev/v1alpha1
kind: ShopModel
metadata: {name: saturday}
spec:
  timeUnit: Hours
  asOf: "2027-01-08T06:00:00+01:00"
  calendar: {timeZone: Europe/Berlin, shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "14:00"}]}
  overtime: {shifts: [{days: [Sat], from: "06:00", to: "14:00"}]}
  extraShifts: [{group: Mill, machines: 1, fromAt: "2027-01-09T06:00:00+01:00", untilAt: "2027-01-09T14:00:00+01:00"}]
  machineGroups: [{name: Saw}, {name: Mill, machines: 2}]
  jobs:
    - {name: LONG, dueAt: "2027-01-11T06:00:00+01:00", operations: [{group: Saw, time: 16}]}
    - {name: NEXT, dueAt: "2027-01-11T12:00:00+01:00", operations: [{group: Saw, time: 4}]}
    - {name: SMALL, dueAt: "2027-01-15T14:00:00+01:00", progress: {running: {machine: 1}}, operations: [{group: Mill, time: 12}]}
    - {name: BIG, dueAt: "2027-01-15T14:00:00+01:00", progress: {running: {machine: 2}}, operations: [{group: Mill, time: 20}]}
---
apiVersion: shopplan.dev/v1alpha1
kind: SchedulingStudy
metadata: {name: saturday}
spec:
  shopModelRef: {name: saturday}
  replications: 4
  methods: [{type: EDD}]
  whatIf:
    - name: saturday
      changes: [{overtime: {group: Saw, fromAt: "2027-01-09T06:00:00+01:00", untilAt: "2027-01-09T14:00:00+01:00"}}]
    - name: <b>rush</b>
      changes: [{addJob: {name: <i>RUSH</i>, due: 2, operations: [{group: Saw, time: 2}]}}]
    - name: gone
      changes: [{job: {name: <u>GONE</u>, onHold: true}}]
