apiVersion: shopplan.dev/v1alpha1
kind: ShopModel
metadata:
  name: frames
spec:
  timeUnit: Minutes
  asOf: "2027-01-14T06:00:00+01:00"
  maxTardiness: 9600
  calendar:
    timeZone: Europe/Berlin
    shifts:
      - {days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "22:00"}
  pools:
    - {name: Frame jig, size: 1, calendar: {}}
    - {name: Setters, size: 2}
    - name: Welders
      size: 2
      calendar:
        shifts:
          - {days: [Mon, Tue, Wed, Thu, Fri], from: "07:00", to: "16:00"}
  machineGroups:
    - {name: Lathe, machines: 2, needs: [{pool: Setters, count: 1}]}
    - {name: Mill, machines: 2, calendar: {}, needs: [{pool: Setters, count: 0.5}], unavailable: [{machine: 2, fromAt: "2027-01-15T08:00:00+01:00", untilAt: "2027-01-15T14:00:00+01:00"}]}
    - {name: Pack, machines: 1}
    - name: Paint
      machines: 1
      changeovers: {default: 30}
      calendar:
        shifts:
          - {days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "14:00"}
      unavailable:
        - {fromAt: "2027-01-19T06:00:00+01:00", untilAt: "2027-01-19T09:00:00+01:00"}
    - {name: Saw, machines: 1}
    - {name: Weld, machines: 2, needs: [{pool: Welders, count: 1}]}
  jobs:
    - name: WO-201
      dueAt: "2027-01-18T14:00:00+01:00"
      weight: 3
      after: [WO-202, WO-203]
      operations:
        - {group: Weld, label: "10", time: 155, stdDev: 31, needs: [{pool: Welders, count: 1}, {pool: Frame jig, count: 1}]}
        - {group: Paint, label: "20", time: 30, stdDev: 6, family: primer, waitTime: 240}
        - {group: Paint, label: "30", time: 35, stdDev: 7, family: red, waitTime: 720}
        - {group: Pack, label: "40", time: 30, stdDev: 6}
    - name: WO-202
      operations:
        - {group: Saw, label: "10", time: 55, stdDev: 11}
        - {group: Mill, label: "20", time: 190, stdDev: 38}
    - name: WO-203
      operations:
        - {group: Saw, label: "10", time: 30, stdDev: 6}
        - {group: Lathe, label: "20", time: 60, stdDev: 12}
    - name: WO-204
      dueAt: "2027-01-18T14:00:00+01:00"
      weight: 1
      after: [WO-205, WO-206]
      operations:
        - {group: Weld, label: "10", time: 195, stdDev: 39, needs: [{pool: Welders, count: 1}, {pool: Frame jig, count: 1}]}
        - {group: Paint, label: "20", time: 35, stdDev: 7, family: primer, waitTime: 240}
        - {group: Paint, label: "30", time: 45, stdDev: 9, family: grey, waitTime: 720}
        - {group: Pack, label: "40", time: 20, stdDev: 4}
    - name: WO-205
      operations:
        - {group: Saw, label: "10", time: 35, stdDev: 7}
        - {group: Mill, label: "20", time: 175, stdDev: 35}
    - name: WO-206
      operations:
        - {group: Saw, label: "10", time: 50, stdDev: 10}
        - {group: Lathe, label: "20", time: 135, stdDev: 27}
    - name: WO-207
      dueAt: "2027-01-19T10:00:00+01:00"
      weight: 2
      after: [WO-208, WO-209]
      operations:
        - {group: Weld, label: "10", time: 180, stdDev: 36, needs: [{pool: Welders, count: 1}, {pool: Frame jig, count: 1}]}
        - {group: Paint, label: "20", time: 30, stdDev: 6, family: primer, waitTime: 240}
        - {group: Paint, label: "30", time: 30, stdDev: 6, family: red, waitTime: 720}
        - {group: Pack, label: "40", time: 20, stdDev: 4}
    - name: WO-208
      operations:
        - {group: Saw, label: "10", time: 60, stdDev: 12}
        - {group: Mill, label: "20", time: 180, stdDev: 36}
    - name: WO-209
      operations:
        - {group: Saw, label: "10", time: 45, stdDev: 9}
        - {group: Lathe, label: "20", time: 60, stdDev: 12}
    - name: WO-210
      dueAt: "2027-01-19T14:00:00+01:00"
      weight: 1
      after: [WO-211, WO-212]
      operations:
        - {group: Weld, label: "10", time: 130, stdDev: 26, needs: [{pool: Welders, count: 1}, {pool: Frame jig, count: 1}]}
        - {group: Paint, label: "20", time: 30, stdDev: 6, family: primer, waitTime: 240}
        - {group: Paint, label: "30", time: 45, stdDev: 9, family: grey, waitTime: 720}
        - {group: Pack, label: "40", time: 15, stdDev: 3}
    - name: WO-211
      operations:
        - {group: Saw, label: "10", time: 40, stdDev: 8}
        - {group: Mill, label: "20", time: 100, stdDev: 20}
    - name: WO-212
      operations:
        - {group: Saw, label: "10", time: 60, stdDev: 12}
        - {group: Lathe, label: "20", time: 100, stdDev: 20}
    - name: WO-213
      dueAt: "2027-01-20T10:00:00+01:00"
      weight: 2
      after: [WO-214, WO-215]
      operations:
        - {group: Weld, label: "10", time: 195, stdDev: 39, needs: [{pool: Welders, count: 1}, {pool: Frame jig, count: 1}]}
        - {group: Paint, label: "20", time: 40, stdDev: 8, family: primer, waitTime: 240}
        - {group: Paint, label: "30", time: 40, stdDev: 8, family: grey, waitTime: 720}
        - {group: Pack, label: "40", time: 30, stdDev: 6}
    - name: WO-214
      operations:
        - {group: Saw, label: "10", time: 55, stdDev: 11}
        - {group: Mill, label: "20", time: 190, stdDev: 38}
    - name: WO-215
      operations:
        - {group: Saw, label: "10", time: 45, stdDev: 9}
        - {group: Lathe, label: "20", time: 80, stdDev: 16}
    - name: WO-216
      dueAt: "2027-01-22T14:00:00+01:00"
      weight: 1
      after: [WO-217, WO-218]
      operations:
        - {group: Weld, label: "10", time: 175, stdDev: 35, needs: [{pool: Welders, count: 1}, {pool: Frame jig, count: 1}]}
        - {group: Paint, label: "20", time: 25, stdDev: 5, family: primer, waitTime: 240}
        - {group: Paint, label: "30", time: 25, stdDev: 5, family: red, waitTime: 720}
        - {group: Pack, label: "40", time: 20, stdDev: 4}
    - name: WO-217
      operations:
        - {group: Saw, label: "10", time: 45, stdDev: 9}
        - {group: Mill, label: "20", time: 130, stdDev: 26}
    - name: WO-218
      onHold: true
      operations:
        - {group: Saw, label: "10", time: 40, stdDev: 8}
        - {group: Lathe, label: "20", time: 125, stdDev: 25}
    - name: WO-219
      dueAt: "2027-01-19T16:00:00+01:00"
      weight: 2
      operations:
        - {group: Saw, label: "10", time: 30, stdDev: 6}
        - {group: Lathe, label: "20", time: 185, stdDev: 37, waitTime: 7200, outside: [{vendor: Plater, label: "30", time: 7200}]}
        - {group: Pack, label: "40", time: 20, stdDev: 4}
    - name: WO-220
      dueAt: "2027-01-21T14:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, label: "10", time: 40, stdDev: 8}
        - {group: Lathe, label: "20", time: 180, stdDev: 36, waitTime: 7200, outside: [{vendor: Plater, label: "30", time: 7200}]}
        - {group: Pack, label: "40", time: 20, stdDev: 4}
    - name: WO-221
      dueAt: "2027-01-15T16:00:00+01:00"
      weight: 2
      operations:
        - {group: Mill, label: "10", time: 85, stdDev: 17}
        - {group: Mill, label: "20", time: 650, stdDev: 130, needs: []}
        - {group: Pack, label: "30", time: 25, stdDev: 5}
    - name: WO-222
      dueAt: "2027-01-18T12:00:00+01:00"
      weight: 1
      operations:
        - {group: Mill, label: "10", time: 90, stdDev: 18}
        - {group: Mill, label: "20", time: 550, stdDev: 110, needs: []}
        - {group: Pack, label: "30", time: 25, stdDev: 5}
    - name: WO-223
      dueAt: "2027-01-19T12:00:00+01:00"
      weight: 1
      operations:
        - {group: Mill, label: "10", time: 85, stdDev: 17}
        - {group: Mill, label: "20", time: 485, stdDev: 97, needs: []}
        - {group: Pack, label: "30", time: 25, stdDev: 5}
    - name: WO-224
      dueAt: "2027-01-14T18:00:00+01:00"
      weight: 2
      operations:
        - {group: Saw, label: "10", time: 50, stdDev: 10}
        - {group: Lathe, label: "20", time: 120, stdDev: 24}
        - {group: Mill, label: "30", time: 85, stdDev: 17}
        - {group: Pack, label: "40", time: 20, stdDev: 4}
    - name: WO-225
      dueAt: "2027-01-15T10:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, label: "10", time: 40, stdDev: 8}
        - {group: Lathe, label: "20", time: 170, stdDev: 34}
        - {group: Mill, label: "30", time: 150, stdDev: 30}
        - {group: Weld, label: "40", time: 90, stdDev: 18}
        - {group: Pack, label: "50", time: 15, stdDev: 3}
    - name: WO-226
      dueAt: "2027-01-15T14:00:00+01:00"
      weight: 4
      operations:
        - {group: Saw, label: "10", time: 45, stdDev: 9}
        - {group: Lathe, label: "20", time: 170, stdDev: 34}
        - {group: Mill, label: "30", time: 100, stdDev: 20}
        - {group: Weld, label: "40", time: 45, stdDev: 9}
        - {group: Pack, label: "50", time: 25, stdDev: 5}
    - name: WO-227
      dueAt: "2027-01-15T20:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, label: "10", time: 50, stdDev: 10}
        - {group: Lathe, label: "20", time: 180, stdDev: 36}
        - {group: Mill, label: "30", time: 135, stdDev: 27}
        - {group: Weld, label: "40", time: 45, stdDev: 9}
        - {group: Pack, label: "50", time: 25, stdDev: 5}
    - name: WO-228
      dueAt: "2027-01-15T16:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, label: "10", time: 25, stdDev: 5}
        - {group: Lathe, label: "20", time: 80, stdDev: 16}
        - {group: Mill, label: "30", time: 105, stdDev: 21}
        - {group: Weld, label: "40", time: 70, stdDev: 14}
        - {group: Pack, label: "50", time: 10, stdDev: 2}
    - name: WO-229
      dueAt: "2027-01-15T18:00:00+01:00"
      weight: 2
      operations:
        - {group: Saw, label: "10", time: 20, stdDev: 4}
        - {group: Lathe, label: "20", time: 175, stdDev: 35}
        - {group: Mill, label: "30", time: 65, stdDev: 13}
        - {group: Weld, label: "40", time: 85, stdDev: 17}
        - {group: Pack, label: "50", time: 20, stdDev: 4}
    - name: WO-230
      dueAt: "2027-01-19T16:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, label: "10", time: 40, stdDev: 8}
        - {group: Lathe, label: "20", time: 120, stdDev: 24}
        - {group: Mill, label: "30", time: 140, stdDev: 28}
        - {group: Weld, label: "40", time: 40, stdDev: 8}
        - {group: Pack, label: "50", time: 20, stdDev: 4}
