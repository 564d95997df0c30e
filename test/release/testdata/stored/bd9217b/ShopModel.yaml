apiVersion: shopplan.dev/v1alpha1
items:
- apiVersion: shopplan.dev/v1alpha1
  kind: ShopModel
  metadata:
    creationTimestamp: "2026-12-24T20:52:19Z"
    generation: 1
    name: shop
    namespace: default
    resourceVersion: "223"
    uid: b615c1c1-807c-43ff-9e6c-147eaaee7ade
  spec:
    arrivals:
      meanTimeBetween: 90
      orders:
      - dueIn: 80
        family: white
        operations:
        - group: lathe
          stdDev: 4
          time: 15
        - group: paint
          time: 8
        weight: 2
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
    - name: part
      operations:
      - family: black
        group: press
        needs:
        - count: 1
          pool: setters
        time: 9
        waitStdDev: 5
        waitTime: 20
      progress:
        running:
          changeoverLeft: 4
          machine: 1
      weight: 1
    - name: drying
      operations:
      - group: paint
        time: 5
        waitTime: 30
      - group: press
        time: 6
      progress:
        arrivalAt: "2026-12-21T06:15:00+01:00"
        completed: 1
      weight: 1
    - after:
      - part
      - drying
      due: 70
      name: assembly
      operations:
      - group: press
        stdDev: 2
        time: 12
      - group: lathe
        time: 8
      weight: 1
    - due: 50
      name: held
      onHold: true
      operations:
      - group: press
        time: 7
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
      needs:
      - count: 0.5
        pool: setters
      unavailable:
      - machine: 1
        until: 30
      - from: 300
        until: 330
    - calendar:
        shifts:
        - days:
          - Mon
          from: "06:00"
          to: "14:00"
      machines: 1
      name: old-mill
      unavailable:
      - fromAt: "2026-12-21T12:00:00+01:00"
        machine: 1
        untilAt: "2026-12-21T13:00:00+01:00"
    - machines: 1
      name: press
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
    pools:
    - calendar:
        closed:
        - "2026-12-23"
        shifts:
        - days:
          - Mon
          - Tue
          - Wed
          - Thu
          - Fri
          from: "06:00"
          to: "18:00"
      name: setters
      size: 1.5
    timeUnit: Minutes
  status:
    bottleneck: mill
    conditions:
    - lastTransitionTime: "2026-12-24T20:52:19Z"
      message: The model is valid.
      observedGeneration: 1
      reason: Valid
      status: "True"
      type: Ready
    jobs: 8
    machines: 6
    observedGeneration: 1
    operations: 17
kind: ShopModelList
metadata:
  continue: ""
  resourceVersion: "297"
