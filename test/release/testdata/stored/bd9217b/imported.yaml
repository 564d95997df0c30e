apiVersion: shopplan.dev/v1alpha1
kind: ShopModel
metadata:
  name: export
spec:
  timeUnit: Minutes
  asOf: "2026-12-21T06:00:00+01:00"
  calendar:
    timeZone: Europe/Berlin
    shifts:
      - {days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "22:00"}
  machineGroups:
    - {name: Mill, machines: 1}
    - {name: Saw, machines: 2}
  jobs:
    - name: A-1
      dueAt: "2026-12-22T23:59:59+01:00"
      weight: 3
      progress: {completed: 1}
      operations:
        - {group: Saw, time: 18.75, stdDev: 6.25}
        - {group: Mill, time: 40, stdDev: 8}
    - name: A-2
      dueAt: "2027-01-04T23:59:59+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 30, stdDev: 10}
