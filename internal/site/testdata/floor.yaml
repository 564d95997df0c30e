# A synthetic shop whose times are fixed, so that every date can be worked out by hand.
apiVersion: shopplan.dev/v1alpha1
kind: ShopModel
metadata: {name: floor}
spec:
  timeUnit: Hours
  asOf: "2026-12-21T06:00:00+01:00"
  calendar: {timeZone: Europe/Berlin, shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "14:00"}]}
  machineGroups:
    - {name: Mill, machines: 3, unavailable: [{machine: 2, fromAt: "2026-12-21T06:00:00+01:00", untilAt: "2026-12-22T10:00:00+01:00"}]}
    - {name: Drill}
    - {name: Grind}
    - {name: Idle}
  jobs:
    - {name: RUN, dueAt: "2026-12-31T14:00:00+01:00", progress: {running: {machine: 1}}, operations: [{group: Mill, label: "10", time: 20}]}
    - {name: STUCK, dueAt: "2026-12-21T14:00:00+01:00", progress: {running: {machine: 2}}, operations: [{group: Mill, label: "10", time: 12}]}
    - {name: NOW, product: P-1042, quantity: 200, customer: Acme, dueAt: "2026-12-21T09:00:00+01:00", operations: [{group: Mill, label: "30", time: 3, setup: 0.5}]}
    - {name: TODAY, customer: Bolt, dueAt: "2026-12-22T08:00:00+01:00", operations: [{group: Mill, label: "10", time: 7}]}
    - {name: LATER, customer: Acme, dueAt: "2026-12-23T14:00:00+01:00", operations: [{group: Mill, label: "10", time: 8}]}
    - {name: HELD, onHold: true, dueAt: "2026-12-23T14:00:00+01:00", operations: [{group: Mill, time: 1}]}
    - {name: RUSH, weight: 100, dueAt: "2026-12-21T08:00:00+01:00", progress: {running: {}}, operations: [{group: Drill, time: 1}, {group: Grind, time: 1}]}
    - {name: SLOW, dueAt: "2026-12-31T14:00:00+01:00", operations: [{group: Grind, time: 6}]}
    - name: AWAY
      dueAt: "2026-12-31T14:00:00+01:00"
      progress: {completed: 1, arrivalAt: "2026-12-23T10:00:00+01:00"}
      operations: [{group: Drill, label: "10", time: 1, waitTime: 96, outside: [{vendor: ChromeCo, label: "20"}]}, {group: Drill, label: "30", time: 1}]
---
apiVersion: shopplan.dev/v1alpha1
kind: SchedulingStudy
metadata: {name: floor}
spec: {shopModelRef: {name: floor}, replications: 2, methods: [{type: WorkList}]}
