# A synthetic shop, on a Wednesday morning. docs/decisions.md asks it three questions.
apiVersion: shopplan.dev/v1alpha1
kind: ShopModel
metadata:
  name: decisions
spec:
  timeUnit: Hours
  asOf: "2027-03-03T06:00:00+01:00"
  calendar:
    timeZone: Europe/Berlin
    shifts:
      - {days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "14:00"}
  overtime:
    shifts:
      - {days: [Sat], from: "06:00", to: "14:00"}
    maxHours: 32
  machineGroups:
    - {name: Saw, machines: 1}
    - {name: Lathe, machines: 2}
    - {name: Mill, machines: 2}
    - {name: Grind, machines: 1}
    - {name: Inspect, machines: 1}
  jobs:
    - name: WO-501
      product: Flange
      quantity: 30
      dueAt: "2027-03-03T14:00:00+01:00"
      progress: {completed: 3}
      operations:
        - {group: Saw, label: "10", time: 0.9, setup: 0.3, stdDev: 0.22}
        - {group: Lathe, label: "20", time: 2.4, setup: 0.6, stdDev: 0.6}
        - {group: Mill, label: "30", time: 2.4, setup: 0.6, stdDev: 0.6}
        - {group: Inspect, label: "40", time: 0.5, setup: 0.2, stdDev: 0.12}
    - name: WO-502
      product: Shaft
      quantity: 60
      dueAt: "2027-03-04T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 1.5, setup: 0.3, stdDev: 0.38}
        - {group: Lathe, label: "20", time: 6.2, setup: 0.8, stdDev: 1.55}
        - {group: Grind, label: "30", time: 3.6, setup: 0.6, stdDev: 0.9}
        - {group: Inspect, label: "40", time: 0.8, setup: 0.2, stdDev: 0.2}
    - name: WO-503
      product: Pin
      quantity: 20
      dueAt: "2027-03-03T14:00:00+01:00"
      progress: {completed: 2}
      operations:
        - {group: Saw, label: "10", time: 0.4, setup: 0.2, stdDev: 0.1}
        - {group: Lathe, label: "20", time: 1, setup: 0.4, stdDev: 0.25}
        - {group: Grind, label: "30", time: 1, setup: 0.4, stdDev: 0.25}
    - name: WO-504
      product: Shaft
      quantity: 20
      dueAt: "2027-03-04T14:00:00+01:00"
      progress: {completed: 3}
      operations:
        - {group: Saw, label: "10", time: 0.7, setup: 0.3, stdDev: 0.17}
        - {group: Lathe, label: "20", time: 2.6, setup: 0.8, stdDev: 0.65}
        - {group: Grind, label: "30", time: 1.6, setup: 0.6, stdDev: 0.4}
        - {group: Inspect, label: "40", time: 0.4, setup: 0.2, stdDev: 0.1}
    - name: WO-505
      product: Shaft
      quantity: 30
      dueAt: "2027-03-05T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 0.9, setup: 0.3, stdDev: 0.22}
        - {group: Lathe, label: "20", time: 3.5, setup: 0.8, stdDev: 0.88}
        - {group: Grind, label: "30", time: 2.1, setup: 0.6, stdDev: 0.53}
        - {group: Inspect, label: "40", time: 0.5, setup: 0.2, stdDev: 0.12}
    - name: WO-506
      product: Shaft
      quantity: 60
      dueAt: "2027-03-04T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 1.5, setup: 0.3, stdDev: 0.38}
        - {group: Lathe, label: "20", time: 6.2, setup: 0.8, stdDev: 1.55}
        - {group: Grind, label: "30", time: 3.6, setup: 0.6, stdDev: 0.9}
        - {group: Inspect, label: "40", time: 0.8, setup: 0.2, stdDev: 0.2}
    - name: WO-507
      product: Shaft
      quantity: 60
      dueAt: "2027-03-05T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 1.5, setup: 0.3, stdDev: 0.38}
        - {group: Lathe, label: "20", time: 6.2, setup: 0.8, stdDev: 1.55}
        - {group: Grind, label: "30", time: 3.6, setup: 0.6, stdDev: 0.9}
        - {group: Inspect, label: "40", time: 0.8, setup: 0.2, stdDev: 0.2}
    - name: WO-508
      product: Shaft
      quantity: 30
      dueAt: "2027-03-04T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 0.9, setup: 0.3, stdDev: 0.22}
        - {group: Lathe, label: "20", time: 3.5, setup: 0.8, stdDev: 0.88}
        - {group: Grind, label: "30", time: 2.1, setup: 0.6, stdDev: 0.53}
        - {group: Inspect, label: "40", time: 0.5, setup: 0.2, stdDev: 0.12}
    - name: WO-509
      product: Flange
      quantity: 50
      dueAt: "2027-03-05T14:00:00+01:00"
      progress: {completed: 1}
      operations:
        - {group: Saw, label: "10", time: 1.3, setup: 0.3, stdDev: 0.33}
        - {group: Lathe, label: "20", time: 3.6, setup: 0.6, stdDev: 0.9}
        - {group: Mill, label: "30", time: 3.6, setup: 0.6, stdDev: 0.9}
        - {group: Inspect, label: "40", time: 0.7, setup: 0.2, stdDev: 0.17}
    - name: WO-510
      product: Pin
      quantity: 40
      dueAt: "2027-03-05T14:00:00+01:00"
      progress: {completed: 2}
      operations:
        - {group: Saw, label: "10", time: 0.6, setup: 0.2, stdDev: 0.15}
        - {group: Lathe, label: "20", time: 1.6, setup: 0.4, stdDev: 0.4}
        - {group: Grind, label: "30", time: 1.6, setup: 0.4, stdDev: 0.4}
    - name: WO-511
      product: Shaft
      quantity: 60
      dueAt: "2027-03-08T14:00:00+01:00"
      progress: {completed: 1}
      operations:
        - {group: Saw, label: "10", time: 1.5, setup: 0.3, stdDev: 0.38}
        - {group: Lathe, label: "20", time: 6.2, setup: 0.8, stdDev: 1.55}
        - {group: Grind, label: "30", time: 3.6, setup: 0.6, stdDev: 0.9}
        - {group: Inspect, label: "40", time: 0.8, setup: 0.2, stdDev: 0.2}
    - name: WO-512
      product: Shaft
      quantity: 60
      dueAt: "2027-03-05T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 1.5, setup: 0.3, stdDev: 0.38}
        - {group: Lathe, label: "20", time: 6.2, setup: 0.8, stdDev: 1.55}
        - {group: Grind, label: "30", time: 3.6, setup: 0.6, stdDev: 0.9}
        - {group: Inspect, label: "40", time: 0.8, setup: 0.2, stdDev: 0.2}
    - name: WO-513
      product: Pin
      quantity: 30
      dueAt: "2027-03-09T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 0.5, setup: 0.2, stdDev: 0.12}
        - {group: Lathe, label: "20", time: 1.3, setup: 0.4, stdDev: 0.32}
        - {group: Grind, label: "30", time: 1.3, setup: 0.4, stdDev: 0.32}
    - name: WO-514
      product: Shaft
      quantity: 60
      dueAt: "2027-03-09T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 1.5, setup: 0.3, stdDev: 0.38}
        - {group: Lathe, label: "20", time: 6.2, setup: 0.8, stdDev: 1.55}
        - {group: Grind, label: "30", time: 3.6, setup: 0.6, stdDev: 0.9}
        - {group: Inspect, label: "40", time: 0.8, setup: 0.2, stdDev: 0.2}
    - name: WO-515
      product: Spindle
      quantity: 40
      dueAt: "2027-03-09T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 1.5, setup: 0.3, stdDev: 0.38}
        - {group: Lathe, label: "20", time: 5.8, setup: 1, stdDev: 1.45}
        - {group: Mill, label: "30", time: 2.8, setup: 0.8, stdDev: 0.7}
        - {group: Grind, label: "40", time: 4, setup: 0.8, stdDev: 1}
        - {group: Inspect, label: "50", time: 1, setup: 0.2, stdDev: 0.25}
    - name: WO-516
      product: Pin
      quantity: 50
      dueAt: "2027-03-09T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 0.7, setup: 0.2, stdDev: 0.17}
        - {group: Lathe, label: "20", time: 1.9, setup: 0.4, stdDev: 0.47}
        - {group: Grind, label: "30", time: 1.9, setup: 0.4, stdDev: 0.47}
    - name: WO-517
      product: Flange
      quantity: 30
      dueAt: "2027-03-09T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 0.9, setup: 0.3, stdDev: 0.22}
        - {group: Lathe, label: "20", time: 2.4, setup: 0.6, stdDev: 0.6}
        - {group: Mill, label: "30", time: 2.4, setup: 0.6, stdDev: 0.6}
        - {group: Inspect, label: "40", time: 0.5, setup: 0.2, stdDev: 0.12}
    - name: WO-518
      product: Shaft
      quantity: 30
      dueAt: "2027-03-09T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 0.9, setup: 0.3, stdDev: 0.22}
        - {group: Lathe, label: "20", time: 3.5, setup: 0.8, stdDev: 0.88}
        - {group: Grind, label: "30", time: 2.1, setup: 0.6, stdDev: 0.53}
        - {group: Inspect, label: "40", time: 0.5, setup: 0.2, stdDev: 0.12}
    - name: WO-519
      product: Pin
      quantity: 40
      dueAt: "2027-03-10T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 0.6, setup: 0.2, stdDev: 0.15}
        - {group: Lathe, label: "20", time: 1.6, setup: 0.4, stdDev: 0.4}
        - {group: Grind, label: "30", time: 1.6, setup: 0.4, stdDev: 0.4}
    - name: WO-520
      product: Flange
      quantity: 50
      dueAt: "2027-03-10T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 1.3, setup: 0.3, stdDev: 0.33}
        - {group: Lathe, label: "20", time: 3.6, setup: 0.6, stdDev: 0.9}
        - {group: Mill, label: "30", time: 3.6, setup: 0.6, stdDev: 0.9}
        - {group: Inspect, label: "40", time: 0.7, setup: 0.2, stdDev: 0.17}
    - name: WO-521
      product: Pin
      quantity: 20
      dueAt: "2027-03-10T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 0.4, setup: 0.2, stdDev: 0.1}
        - {group: Lathe, label: "20", time: 1, setup: 0.4, stdDev: 0.25}
        - {group: Grind, label: "30", time: 1, setup: 0.4, stdDev: 0.25}
    - name: WO-522
      product: Pin
      quantity: 50
      dueAt: "2027-03-10T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 0.7, setup: 0.2, stdDev: 0.17}
        - {group: Lathe, label: "20", time: 1.9, setup: 0.4, stdDev: 0.47}
        - {group: Grind, label: "30", time: 1.9, setup: 0.4, stdDev: 0.47}
    - name: WO-523
      product: Spindle
      quantity: 40
      dueAt: "2027-03-10T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 1.5, setup: 0.3, stdDev: 0.38}
        - {group: Lathe, label: "20", time: 5.8, setup: 1, stdDev: 1.45}
        - {group: Mill, label: "30", time: 2.8, setup: 0.8, stdDev: 0.7}
        - {group: Grind, label: "40", time: 4, setup: 0.8, stdDev: 1}
        - {group: Inspect, label: "50", time: 1, setup: 0.2, stdDev: 0.25}
    - name: WO-524
      product: Housing
      quantity: 50
      dueAt: "2027-03-10T14:00:00+01:00"
      operations:
        - {group: Mill, label: "10", time: 9.2, setup: 1.2, stdDev: 2.3}
        - {group: Inspect, label: "20", time: 1.3, setup: 0.3, stdDev: 0.33}
    - name: WO-525
      product: Shaft
      quantity: 20
      dueAt: "2027-03-12T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 0.7, setup: 0.3, stdDev: 0.17}
        - {group: Lathe, label: "20", time: 2.6, setup: 0.8, stdDev: 0.65}
        - {group: Grind, label: "30", time: 1.6, setup: 0.6, stdDev: 0.4}
        - {group: Inspect, label: "40", time: 0.4, setup: 0.2, stdDev: 0.1}
    - name: WO-526
      product: Flange
      quantity: 40
      dueAt: "2027-03-12T14:00:00+01:00"
      operations:
        - {group: Saw, label: "10", time: 1.1, setup: 0.3, stdDev: 0.28}
        - {group: Lathe, label: "20", time: 3, setup: 0.6, stdDev: 0.75}
        - {group: Mill, label: "30", time: 3, setup: 0.6, stdDev: 0.75}
        - {group: Inspect, label: "40", time: 0.6, setup: 0.2, stdDev: 0.15}
  arrivals:
    meanTimeBetween: 2.6
    orders:
      - dueIn: 72
        operations:
          - {group: Saw, time: 1.1, setup: 0.3, stdDev: 0.28}
          - {group: Lathe, time: 4.4, setup: 0.8, stdDev: 1.1}
          - {group: Grind, time: 2.6, setup: 0.6, stdDev: 0.65}
          - {group: Inspect, time: 0.6, setup: 0.2, stdDev: 0.15}
      - dueIn: 56
        operations:
          - {group: Saw, time: 1.2, setup: 0.3, stdDev: 0.3}
          - {group: Lathe, time: 4.6, setup: 1, stdDev: 1.15}
          - {group: Mill, time: 2.3, setup: 0.8, stdDev: 0.57}
          - {group: Grind, time: 3.2, setup: 0.8, stdDev: 0.8}
          - {group: Inspect, time: 0.8, setup: 0.2, stdDev: 0.2}
      - dueIn: 64
        operations:
          - {group: Saw, time: 1.1, setup: 0.3, stdDev: 0.28}
          - {group: Lathe, time: 3, setup: 0.6, stdDev: 0.75}
          - {group: Mill, time: 3, setup: 0.6, stdDev: 0.75}
          - {group: Inspect, time: 0.6, setup: 0.2, stdDev: 0.15}
      - dueIn: 72
        operations:
          - {group: Mill, time: 9.2, setup: 1.2, stdDev: 2.3}
          - {group: Inspect, time: 1.3, setup: 0.3, stdDev: 0.33}
      - dueIn: 56
        operations:
          - {group: Saw, time: 0.5, setup: 0.2, stdDev: 0.12}
          - {group: Lathe, time: 1.3, setup: 0.4, stdDev: 0.32}
          - {group: Grind, time: 1.3, setup: 0.4, stdDev: 0.32}
      - dueIn: 72
        operations:
          - {group: Saw, time: 1.3, setup: 0.3, stdDev: 0.33}
          - {group: Lathe, time: 5.3, setup: 0.8, stdDev: 1.32}
          - {group: Grind, time: 3.1, setup: 0.6, stdDev: 0.78}
          - {group: Inspect, time: 0.7, setup: 0.2, stdDev: 0.17}
      - dueIn: 64
        operations:
          - {group: Saw, time: 1.8, setup: 0.3, stdDev: 0.45}
          - {group: Lathe, time: 7, setup: 1, stdDev: 1.75}
          - {group: Mill, time: 3.3, setup: 0.8, stdDev: 0.82}
          - {group: Grind, time: 4.8, setup: 0.8, stdDev: 1.2}
          - {group: Inspect, time: 1.2, setup: 0.2, stdDev: 0.3}
