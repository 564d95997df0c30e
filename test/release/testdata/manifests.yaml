# A synthetic shop and study that set every field of the release, so that its outputs have every key.
apiVersion: shopplan.dev/v1alpha1
kind: ShopModel
metadata: {name: shop}
spec:
  timeUnit: Minutes
  asOf: "2026-12-21T06:00:00+01:00"
  calendar:
    timeZone: Europe/Berlin
    shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "22:00"}]
    closed: ["2026-12-24"]
  pools:
    - {name: setters, size: 1.5, calendar: {shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "18:00"}], closed: ["2026-12-23"]}}
  machineGroups:
    - {name: lathe, machines: 2, breakdowns: {meanTimeBetween: 600, repairTime: 20, repairStdDev: 5}}
    - {name: mill, needs: [{pool: setters, count: 0.5}], unavailable: [{machine: 1, until: 30}, {from: 300, until: 330}]}
    - name: old-mill
      calendar: {shifts: [{days: [Mon], from: "06:00", to: "14:00"}]}
      unavailable: [{machine: 1, fromAt: "2026-12-21T12:00:00+01:00", untilAt: "2026-12-21T13:00:00+01:00"}]
    - {name: press}
    - name: paint
      changeovers: {default: 20, times: [{from: black, to: white, time: 45}]}
      setUpFor: [{machine: 1, family: black}]
  jobs:
    - name: running
      family: white
      dueAt: "2026-12-21T08:00:00+01:00"
      weight: 2
      progress: {completed: 1, running: {group: lathe, machine: 2, elapsed: 12}}
      operations:
        - {group: lathe, time: 20}
        - {group: lathe, time: 30, stdDev: 6, moveTime: 10}
        - {group: mill, time: 40, stdDev: 8, alternatives: [{group: old-mill, time: 55, stdDev: 12}]}
        - {group: paint, time: 15}
    - name: queued
      family: white
      due: 110
      progress: {completed: 1, arrival: -5}
      operations: [{group: mill, time: 10}, {group: paint, time: 12, stdDev: 3}, {group: lathe, time: 25, stdDev: 9}]
    - name: later
      family: black
      release: 15
      due: 90
      operations: [{group: lathe, time: 18, stdDev: 5}, {group: paint, time: 10, stdDev: 2}]
    - name: dated
      releaseAt: "2026-12-21T06:20:00+01:00"
      due: 100
      operations: [{group: mill, time: 22, stdDev: 7}, {group: paint, time: 14, stdDev: 4}]
    - name: part
      progress: {running: {changeoverLeft: 4}}
      operations: [{group: press, time: 9, family: black, waitTime: 20, waitStdDev: 5, needs: [{pool: setters}]}]
    - name: drying
      progress: {completed: 1, arrivalAt: "2026-12-21T06:15:00+01:00"}
      operations: [{group: paint, time: 5, waitTime: 30}, {group: press, time: 6}]
    - {name: assembly, due: 70, after: [part, drying], operations: [{group: press, time: 12, stdDev: 2}, {group: lathe, time: 8}]}
    - {name: held, due: 50, onHold: true, operations: [{group: press, time: 7}]}
  arrivals:
    meanTimeBetween: 90
    orders: [{weight: 2, family: white, dueIn: 80, operations: [{group: lathe, time: 15, stdDev: 4}, {group: paint, time: 8}]}]
---
apiVersion: shopplan.dev/v1alpha1
kind: SchedulingStudy
metadata: {name: finished}
spec:
  shopModelRef: {name: shop}
  methods:
    - {type: ATC, lookahead: 2, waitFactor: 1, setupLookahead: 2}
    - {type: BestCase, criterion: Expectation, resequence: Both, whenWaiting: Reconsider}
    - {name: wide, type: WorstCase, window: 4, horizon: 50, candidates: BestByATC, firstPlan: ATC}
    - {type: Optimized, effort: 0.02}
    - {type: TunedATC, tunedOn: {scenario: usual}}
    - {type: WorkList, effort: 0.02}
  scenarios:
    - {name: usual}
    - {name: rough, distribution: Breakdowns, correlation: 0.3, dueDateFactor: 1.2, repairTimeFactor: 2}
  replications: 10
  seed: 7
  objective: Mean
  threshold: 100
  schedule: "0 5 29 2 *"
  timeZone: Europe/Berlin
  concurrencyPolicy: Forbid
  startingDeadlineSeconds: 60
  historyLimit: 5
  onModelChange: Refresh
  maxModelAge: 99999h
  execution:
    shards: 2
    parallelism: 1
    activeDeadlineSeconds: 1000000000
    resources: {requests: {cpu: 100m}, limits: {memory: 256Mi}}
    nodeSelector: {pool: planning}
    tolerations: [{key: planning, operator: Exists}]
    priorityClassName: low
    queueName: planning
    podLabels: {team: planning}
    podAnnotations: {sidecar.istio.io/inject: "false"}
