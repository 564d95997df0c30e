apiVersion: shopplan.dev/v1alpha1
items:
- apiVersion: shopplan.dev/v1alpha1
  kind: ShopModel
  metadata:
    creationTimestamp: "2026-12-20T05:20:20Z"
    generation: 1
    name: shop
    namespace: default
    resourceVersion: "223"
    uid: 2e679ccf-4895-4ef0-add7-404a2c3c7b51
  spec:
    asOf: "2026-12-21T06:00:00+01:00"
    calendar:
      closed:
      - "2026-12-24"
      shifts:
      - days:
        - Mon
        - Tue
        - Wed
        - Thu
        - Fri
        from: "06:00"
        to: "22:00"
      timeZone: Europe/Berlin
    jobs:
    - dueAt: "2026-12-21T08:00:00+01:00"
      family: white
      name: running
      operations:
      - group: lathe
        time: 20
      - group: lathe
        moveTime: 10
        stdDev: 6
        time: 30
      - alternatives:
        - group: old-mill
          stdDev: 12
          time: 55
        group: mill
        stdDev: 8
        time: 40
      - group: paint
        time: 15
      progress:
        completed: 1
        running:
          elapsed: 12
          group: lathe
          machine: 2
      weight: 2
    - due: 110
      family: white
      name: queued
      operations:
      - group: mill
        time: 10
      - group: paint
        stdDev: 3
        time: 12
      - group: lathe
        stdDev: 9
        time: 25
      progress:
        arrival: -5
        completed: 1
      weight: 1
    - due: 90
      family: black
      name: later
      operations:
      - group: lathe
        stdDev: 5
        time: 18
      - group: paint
        stdDev: 2
        time: 10
      release: 15
      weight: 1
    - due: 100
      name: dated
      operations:
      - group: mill
        stdDev: 7
        time: 22
      - group: paint
        stdDev: 4
        time: 14
      releaseAt: "2026-12-21T06:20:00+01:00"
      weight: 1
    machineGroups:
    - breakdowns:
        meanTimeBetween: 600
        repairStdDev: 5
        repairTime: 20
      machines: 2
      name: lathe
    - machines: 1
      name: mill
      unavailable:
      - machine: 1
        until: 30
    - machines: 1
      name: old-mill
    - changeovers:
        default: 20
        times:
        - from: black
          time: 45
          to: white
      machines: 1
      name: paint
      setUpFor:
      - family: black
        machine: 1
    timeUnit: Minutes
  status:
    bottleneck: mill
    conditions:
    - lastTransitionTime: "2026-12-20T05:20:20Z"
      message: The model is valid.
      observedGeneration: 1
      reason: Valid
      status: "True"
      type: Ready
    jobs: 4
    machines: 5
    observedGeneration: 1
    operations: 11
kind: ShopModelList
metadata:
  continue: ""
  resourceVersion: "272"
