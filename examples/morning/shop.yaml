apiVersion: shopplan.dev/v1alpha1
kind: ShopModel
metadata:
  name: morning
spec:
  timeUnit: Minutes
  asOf: "2026-12-21T06:00:00+01:00"
  calendar:
    timeZone: Europe/Berlin
    shifts:
      - {days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "22:00"}
    closed:
      - "2026-12-24"
      - "2026-12-25"
  machineGroups:
    - {name: Drill, machines: 2}
    - {name: Grind, machines: 2}
    - {name: Inspect, machines: 2}
    - {name: Lathe, machines: 4, breakdowns: {meanTimeBetween: 3600, repairTime: 45}, unavailable: [{machine: 3, until: 120}]}
    - {name: Mill, machines: 3, breakdowns: {meanTimeBetween: 3000, repairTime: 60}}
    - {name: Old mill, machines: 1, breakdowns: {meanTimeBetween: 1200, repairTime: 90}}
    - name: Paint
      machines: 1
      changeovers:
        default: 15
        times:
          - {from: black, to: grey, time: 25}
          - {from: black, to: white, time: 45}
          - {from: grey, to: white, time: 25}
    - {name: Saw, machines: 2}
  jobs:
    - name: WO-4101
      dueAt: "2026-12-21T09:00:00+01:00"
      weight: 1
      progress: {completed: 2, running: {machine: 1, elapsed: 10}}
      operations:
        - {group: Saw, time: 18.38, stdDev: 1.898, moveTime: 10}
        - {group: Lathe, time: 58.88, stdDev: 14.38, moveTime: 10}
        - {group: Grind, time: 54.93, stdDev: 9.919}
    - name: WO-4102
      family: black
      dueAt: "2026-12-21T08:00:00+01:00"
      weight: 1
      progress: {completed: 1, running: {machine: 1, elapsed: 43}}
      operations:
        - {group: Saw, time: 14.97, stdDev: 1.546, moveTime: 10}
        - {group: Mill, time: 93.67, stdDev: 22.17, moveTime: 10, alternatives: [{group: Old mill, time: 155.2, stdDev: 35.79}]}
        - {group: Drill, time: 22.14, stdDev: 2.257, moveTime: 10}
        - {group: Paint, time: 17.33, stdDev: 2.379}
    - name: WO-4103
      dueAt: "2026-12-21T13:00:00+01:00"
      weight: 1
      progress: {completed: 2, running: {machine: 1, elapsed: 25}}
      operations:
        - {group: Lathe, time: 66.46, stdDev: 16.23, moveTime: 10}
        - {group: Mill, time: 82.74, stdDev: 19.58, moveTime: 10, alternatives: [{group: Old mill, time: 128.7, stdDev: 29.68}]}
        - {group: Drill, time: 37.54, stdDev: 3.828, moveTime: 10}
        - {group: Lathe, time: 64.82, stdDev: 15.83, moveTime: 10}
        - {group: Grind, time: 60.86, stdDev: 10.99, moveTime: 10}
        - {group: Inspect, time: 22.93, stdDev: 6.239}
    - name: WO-4104
      dueAt: "2026-12-21T09:00:00+01:00"
      weight: 1
      progress: {completed: 4, running: {machine: 2, elapsed: 43}}
      operations:
        - {group: Lathe, time: 116.4, stdDev: 28.43, moveTime: 10}
        - {group: Mill, time: 134.3, stdDev: 31.78, moveTime: 10, alternatives: [{group: Old mill, time: 218.6, stdDev: 50.41}]}
        - {group: Drill, time: 70.27, stdDev: 7.165, moveTime: 10}
        - {group: Lathe, time: 107.7, stdDev: 26.29, moveTime: 10}
        - {group: Grind, time: 100.9, stdDev: 18.22, moveTime: 10}
        - {group: Inspect, time: 41.28, stdDev: 11.23}
    - name: WO-4105
      dueAt: "2026-12-21T13:00:00+01:00"
      weight: 1
      progress: {completed: 2}
      operations:
        - {group: Lathe, time: 96.45, stdDev: 23.55, moveTime: 10}
        - {group: Mill, time: 113.7, stdDev: 26.9, moveTime: 10, alternatives: [{group: Old mill, time: 182.7, stdDev: 42.12}]}
        - {group: Drill, time: 57.18, stdDev: 5.83, moveTime: 10}
        - {group: Lathe, time: 90.52, stdDev: 22.1, moveTime: 10}
        - {group: Grind, time: 84.9, stdDev: 15.33, moveTime: 10}
        - {group: Inspect, time: 33.94, stdDev: 9.234}
    - name: WO-4106
      dueAt: "2026-12-21T13:00:00+01:00"
      weight: 4
      progress: {completed: 3}
      operations:
        - {group: Lathe, time: 56.47, stdDev: 13.79, moveTime: 10}
        - {group: Mill, time: 72.44, stdDev: 17.14, moveTime: 10, alternatives: [{group: Old mill, time: 110.7, stdDev: 25.53}]}
        - {group: Drill, time: 31, stdDev: 3.16, moveTime: 10}
        - {group: Lathe, time: 56.25, stdDev: 13.73, moveTime: 10}
        - {group: Grind, time: 52.85, stdDev: 9.543, moveTime: 10}
        - {group: Inspect, time: 19.26, stdDev: 5.241}
    - name: WO-4107
      dueAt: "2026-12-21T10:00:00+01:00"
      weight: 1
      progress: {completed: 2, running: {machine: 2, elapsed: 38}}
      operations:
        - {group: Saw, time: 16.52, stdDev: 1.706, moveTime: 10}
        - {group: Lathe, time: 84.04, stdDev: 20.52, moveTime: 10}
        - {group: Mill, time: 77.54, stdDev: 18.35, moveTime: 10, alternatives: [{group: Old mill, time: 119.7, stdDev: 27.59}]}
        - {group: Grind, time: 36.41, stdDev: 6.575, moveTime: 10}
        - {group: Inspect, time: 19.72, stdDev: 5.366}
    - name: WO-4108
      family: white
      dueAt: "2026-12-21T09:00:00+01:00"
      weight: 1
      progress: {completed: 2, running: {machine: 2, elapsed: 7}}
      operations:
        - {group: Saw, time: 24.79, stdDev: 2.56, moveTime: 10}
        - {group: Mill, time: 171.7, stdDev: 40.64, moveTime: 10, alternatives: [{group: Old mill, time: 291.1, stdDev: 67.11}]}
        - {group: Drill, time: 39.47, stdDev: 4.024, moveTime: 10}
        - {group: Paint, time: 29.7, stdDev: 4.078}
    - name: WO-4109
      dueAt: "2026-12-21T13:00:00+01:00"
      weight: 1
      progress: {completed: 5, running: {machine: 1, elapsed: 6}}
      operations:
        - {group: Lathe, time: 76.46, stdDev: 18.67, moveTime: 10}
        - {group: Mill, time: 93.05, stdDev: 22.02, moveTime: 10, alternatives: [{group: Old mill, time: 146.7, stdDev: 33.83}]}
        - {group: Drill, time: 44.09, stdDev: 4.495, moveTime: 10}
        - {group: Lathe, time: 73.38, stdDev: 17.92, moveTime: 10}
        - {group: Grind, time: 68.88, stdDev: 12.44, moveTime: 10}
        - {group: Inspect, time: 26.6, stdDev: 7.237}
    - name: WO-4110
      family: black
      dueAt: "2026-12-21T12:00:00+01:00"
      weight: 1
      progress: {completed: 3, running: {machine: 1, elapsed: 2}}
      operations:
        - {group: Mill, time: 93.15, stdDev: 22.05, moveTime: 10, alternatives: [{group: Old mill, time: 152, stdDev: 35.05}]}
        - {group: Drill, time: 25.03, stdDev: 2.552, moveTime: 10}
        - {group: Mill, time: 72.33, stdDev: 17.12, moveTime: 10, alternatives: [{group: Old mill, time: 115.8, stdDev: 26.7}]}
        - {group: Paint, time: 19.31, stdDev: 2.651, moveTime: 10}
        - {group: Inspect, time: 23.39, stdDev: 6.364}
    - name: WO-4111
      dueAt: "2026-12-21T12:00:00+01:00"
      weight: 1
      progress: {completed: 2}
      operations:
        - {group: Saw, time: 18.8, stdDev: 1.941, moveTime: 10}
        - {group: Lathe, time: 98.65, stdDev: 24.09, moveTime: 10}
        - {group: Mill, time: 86.8, stdDev: 20.54, moveTime: 10, alternatives: [{group: Old mill, time: 135.8, stdDev: 31.32}]}
        - {group: Grind, time: 41.62, stdDev: 7.514, moveTime: 10}
        - {group: Inspect, time: 22.75, stdDev: 6.189}
    - name: WO-4112
      dueAt: "2026-12-21T16:00:00+01:00"
      weight: 2
      progress: {completed: 2}
      operations:
        - {group: Saw, time: 11.77, stdDev: 1.216, moveTime: 10}
        - {group: Lathe, time: 40.43, stdDev: 9.871, moveTime: 10}
        - {group: Grind, time: 37.87, stdDev: 6.838}
    - name: WO-4113
      family: black
      dueAt: "2026-12-21T11:00:00+01:00"
      weight: 1
      progress: {completed: 1, running: {machine: 1, elapsed: 19}}
      operations:
        - {group: Saw, time: 9.914, stdDev: 1.024, moveTime: 10}
        - {group: Lathe, time: 31.64, stdDev: 7.725, moveTime: 10}
        - {group: Drill, time: 15.21, stdDev: 1.551, moveTime: 10}
        - {group: Paint, time: 8.911, stdDev: 1.223, moveTime: 10}
        - {group: Inspect, time: 9.174, stdDev: 2.496}
    - name: WO-4114
      dueAt: "2026-12-21T14:00:00+01:00"
      weight: 1
      progress: {completed: 2}
      operations:
        - {group: Saw, time: 11.77, stdDev: 1.216, moveTime: 10}
        - {group: Lathe, time: 40.43, stdDev: 9.871, moveTime: 10}
        - {group: Grind, time: 37.87, stdDev: 6.838}
    - name: WO-4115
      dueAt: "2026-12-21T16:00:00+01:00"
      weight: 2
      progress: {completed: 3}
      operations:
        - {group: Saw, time: 9.707, stdDev: 1.003, moveTime: 10}
        - {group: Lathe, time: 40.21, stdDev: 9.817, moveTime: 10}
        - {group: Mill, time: 49.75, stdDev: 11.77, moveTime: 10, alternatives: [{group: Old mill, time: 71.15, stdDev: 16.41}]}
        - {group: Grind, time: 20.81, stdDev: 3.757, moveTime: 10}
        - {group: Inspect, time: 10.64, stdDev: 2.895}
    - name: WO-4116
      dueAt: "2026-12-21T13:00:00+01:00"
      weight: 2
      progress: {completed: 4}
      operations:
        - {group: Lathe, time: 56.47, stdDev: 13.79, moveTime: 10}
        - {group: Mill, time: 72.44, stdDev: 17.14, moveTime: 10, alternatives: [{group: Old mill, time: 110.7, stdDev: 25.53}]}
        - {group: Drill, time: 31, stdDev: 3.16, moveTime: 10}
        - {group: Lathe, time: 56.25, stdDev: 13.73, moveTime: 10}
        - {group: Grind, time: 52.85, stdDev: 9.543, moveTime: 10}
        - {group: Inspect, time: 19.26, stdDev: 5.241}
    - name: WO-4117
      family: black
      dueAt: "2026-12-21T14:00:00+01:00"
      weight: 1
      progress: {completed: 2, running: {machine: 3, elapsed: 28}}
      operations:
        - {group: Mill, time: 107.6, stdDev: 25.47, moveTime: 10, alternatives: [{group: Old mill, time: 177.2, stdDev: 40.86}]}
        - {group: Drill, time: 29.07, stdDev: 2.964, moveTime: 10}
        - {group: Mill, time: 82.64, stdDev: 19.56, moveTime: 10, alternatives: [{group: Old mill, time: 133.8, stdDev: 30.84}]}
        - {group: Paint, time: 22.18, stdDev: 3.045, moveTime: 10}
        - {group: Inspect, time: 27.15, stdDev: 7.387}
    - name: WO-4118
      family: black
      dueAt: "2026-12-21T13:00:00+01:00"
      weight: 1
      progress: {completed: 1, running: {machine: 2, elapsed: 14}}
      operations:
        - {group: Saw, time: 19.41, stdDev: 2.005, moveTime: 10}
        - {group: Lathe, time: 72.94, stdDev: 17.81, moveTime: 10}
        - {group: Drill, time: 36, stdDev: 3.671, moveTime: 10}
        - {group: Paint, time: 16.83, stdDev: 2.311, moveTime: 10}
        - {group: Inspect, time: 18.35, stdDev: 4.991}
    - name: WO-4119
      family: grey
      dueAt: "2026-12-21T15:00:00+01:00"
      weight: 1
      progress: {completed: 2}
      operations:
        - {group: Saw, time: 19.41, stdDev: 2.005, moveTime: 10}
        - {group: Lathe, time: 72.94, stdDev: 17.81, moveTime: 10}
        - {group: Drill, time: 36, stdDev: 3.671, moveTime: 10}
        - {group: Paint, time: 16.83, stdDev: 2.311, moveTime: 10}
        - {group: Inspect, time: 18.35, stdDev: 4.991}
    - name: WO-4120
      dueAt: "2026-12-21T20:00:00+01:00"
      weight: 1
      progress: {completed: 2}
      operations:
        - {group: Saw, time: 11.77, stdDev: 1.216, moveTime: 10}
        - {group: Lathe, time: 40.43, stdDev: 9.871, moveTime: 10}
        - {group: Grind, time: 37.87, stdDev: 6.838}
    - name: WO-4121
      family: black
      dueAt: "2026-12-21T15:00:00+01:00"
      weight: 4
      progress: {completed: 4}
      operations:
        - {group: Mill, time: 107.6, stdDev: 25.47, moveTime: 10, alternatives: [{group: Old mill, time: 177.2, stdDev: 40.86}]}
        - {group: Drill, time: 29.07, stdDev: 2.964, moveTime: 10}
        - {group: Mill, time: 82.64, stdDev: 19.56, moveTime: 10, alternatives: [{group: Old mill, time: 133.8, stdDev: 30.84}]}
        - {group: Paint, time: 22.18, stdDev: 3.045, moveTime: 10}
        - {group: Inspect, time: 27.15, stdDev: 7.387}
    - name: WO-4122
      family: grey
      dueAt: "2026-12-21T19:00:00+01:00"
      weight: 1
      progress: {completed: 4}
      operations:
        - {group: Saw, time: 17.04, stdDev: 1.76, moveTime: 10}
        - {group: Lathe, time: 62.62, stdDev: 15.29, moveTime: 10}
        - {group: Drill, time: 30.81, stdDev: 3.141, moveTime: 10}
        - {group: Paint, time: 14.85, stdDev: 2.039, moveTime: 10}
        - {group: Inspect, time: 16.05, stdDev: 4.367}
    - name: WO-4123
      dueAt: "2026-12-21T19:00:00+01:00"
      weight: 1
      progress: {running: {machine: 1, elapsed: 5}}
      operations:
        - {group: Saw, time: 18.38, stdDev: 1.898, moveTime: 10}
        - {group: Lathe, time: 58.88, stdDev: 14.38, moveTime: 10}
        - {group: Grind, time: 54.93, stdDev: 9.919}
    - name: WO-4124
      family: grey
      dueAt: "2026-12-21T21:00:00+01:00"
      weight: 1
      operations:
        - {group: Mill, time: 49.75, stdDev: 11.77, moveTime: 10, alternatives: [{group: Old mill, time: 76.32, stdDev: 17.6}]}
        - {group: Drill, time: 12.9, stdDev: 1.315, moveTime: 10}
        - {group: Mill, time: 41.42, stdDev: 9.804, moveTime: 10, alternatives: [{group: Old mill, time: 61.84, stdDev: 14.26}]}
        - {group: Paint, time: 10.69, stdDev: 1.468, moveTime: 10}
        - {group: Inspect, time: 12.11, stdDev: 3.294}
    - name: WO-4125
      dueAt: "2026-12-21T21:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 18.8, stdDev: 1.941, moveTime: 10}
        - {group: Lathe, time: 98.65, stdDev: 24.09, moveTime: 10}
        - {group: Mill, time: 86.8, stdDev: 20.54, moveTime: 10, alternatives: [{group: Old mill, time: 135.8, stdDev: 31.32}]}
        - {group: Grind, time: 41.62, stdDev: 7.514, moveTime: 10}
        - {group: Inspect, time: 22.75, stdDev: 6.189}
    - name: WO-4126
      family: black
      dueAt: "2026-12-21T21:00:00+01:00"
      weight: 2
      progress: {running: {machine: 2, elapsed: 13}}
      operations:
        - {group: Saw, time: 24.79, stdDev: 2.56, moveTime: 10}
        - {group: Mill, time: 171.7, stdDev: 40.64, moveTime: 10, alternatives: [{group: Old mill, time: 291.1, stdDev: 67.11}]}
        - {group: Drill, time: 39.47, stdDev: 4.024, moveTime: 10}
        - {group: Paint, time: 29.7, stdDev: 4.078}
    - name: WO-4127
      family: black
      dueAt: "2026-12-21T18:00:00+01:00"
      weight: 1
      operations:
        - {group: Mill, time: 78.68, stdDev: 18.62, moveTime: 10, alternatives: [{group: Old mill, time: 126.8, stdDev: 29.23}]}
        - {group: Drill, time: 20.99, stdDev: 2.14, moveTime: 10}
        - {group: Mill, time: 62.03, stdDev: 14.68, moveTime: 10, alternatives: [{group: Old mill, time: 97.8, stdDev: 22.55}]}
        - {group: Paint, time: 16.44, stdDev: 2.256, moveTime: 10}
        - {group: Inspect, time: 19.63, stdDev: 5.341}
    - name: WO-4128
      dueAt: "2026-12-21T22:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 23.34, stdDev: 2.41, moveTime: 10}
        - {group: Lathe, time: 127.9, stdDev: 31.22, moveTime: 10}
        - {group: Mill, time: 105.3, stdDev: 24.93, moveTime: 10, alternatives: [{group: Old mill, time: 168.2, stdDev: 38.78}]}
        - {group: Grind, time: 52.02, stdDev: 9.393, moveTime: 10}
        - {group: Inspect, time: 28.81, stdDev: 7.836}
    - name: WO-4129
      family: grey
      dueAt: "2026-12-21T22:00:00+01:00"
      weight: 4
      operations:
        - {group: Mill, time: 194.4, stdDev: 46.01, moveTime: 10, alternatives: [{group: Old mill, time: 328.6, stdDev: 75.76}]}
        - {group: Drill, time: 53.33, stdDev: 5.438, moveTime: 10}
        - {group: Mill, time: 144.5, stdDev: 34.19, moveTime: 10, alternatives: [{group: Old mill, time: 241.7, stdDev: 55.72}]}
        - {group: Paint, time: 39.41, stdDev: 5.41, moveTime: 10}
        - {group: Inspect, time: 49.72, stdDev: 13.53}
    - name: WO-4130
      dueAt: "2026-12-21T19:00:00+01:00"
      weight: 4
      operations:
        - {group: Saw, time: 14.25, stdDev: 1.472, moveTime: 10}
        - {group: Lathe, time: 69.43, stdDev: 16.95, moveTime: 10}
        - {group: Mill, time: 68.28, stdDev: 16.16, moveTime: 10, alternatives: [{group: Old mill, time: 103.5, stdDev: 23.86}]}
        - {group: Grind, time: 31.21, stdDev: 5.636, moveTime: 10}
        - {group: Inspect, time: 16.7, stdDev: 4.542}
    - name: WO-4131
      family: white
      dueAt: "2026-12-21T22:00:00+01:00"
      weight: 2
      operations:
        - {group: Saw, time: 28.71, stdDev: 2.965, moveTime: 10}
        - {group: Mill, time: 203, stdDev: 48.03, moveTime: 10, alternatives: [{group: Old mill, time: 345.4, stdDev: 79.64}]}
        - {group: Drill, time: 46.4, stdDev: 4.731, moveTime: 10}
        - {group: Paint, time: 34.66, stdDev: 4.757}
    - name: WO-4132
      dueAt: "2026-12-21T19:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 24.99, stdDev: 2.581, moveTime: 10}
        - {group: Lathe, time: 77.34, stdDev: 18.88, moveTime: 10}
        - {group: Grind, time: 72, stdDev: 13}
    - name: WO-4133
      dueAt: "2026-12-21T20:00:00+01:00"
      weight: 4
      operations:
        - {group: Lathe, time: 96.45, stdDev: 23.55, moveTime: 10}
        - {group: Mill, time: 113.7, stdDev: 26.9, moveTime: 10, alternatives: [{group: Old mill, time: 182.7, stdDev: 42.12}]}
        - {group: Drill, time: 57.18, stdDev: 5.83, moveTime: 10}
        - {group: Lathe, time: 90.52, stdDev: 22.1, moveTime: 10}
        - {group: Grind, time: 84.9, stdDev: 15.33, moveTime: 10}
        - {group: Inspect, time: 33.94, stdDev: 9.234}
    - name: WO-4134
      family: black
      dueAt: "2026-12-21T20:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 20.86, stdDev: 2.154, moveTime: 10}
        - {group: Mill, time: 140.5, stdDev: 33.25, moveTime: 10, alternatives: [{group: Old mill, time: 236.7, stdDev: 54.59}]}
        - {group: Drill, time: 32.54, stdDev: 3.317, moveTime: 10}
        - {group: Paint, time: 24.75, stdDev: 3.398}
    - name: WO-4135
      dueAt: "2026-12-21T21:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 11.77, stdDev: 1.216, moveTime: 10}
        - {group: Lathe, time: 40.43, stdDev: 9.871, moveTime: 10}
        - {group: Grind, time: 37.87, stdDev: 6.838}
    - name: WO-4136
      dueAt: "2026-12-22T10:00:00+01:00"
      weight: 2
      operations:
        - {group: Saw, time: 9.707, stdDev: 1.003, moveTime: 10}
        - {group: Lathe, time: 40.21, stdDev: 9.817, moveTime: 10}
        - {group: Mill, time: 49.75, stdDev: 11.77, moveTime: 10, alternatives: [{group: Old mill, time: 71.15, stdDev: 16.41}]}
        - {group: Grind, time: 20.81, stdDev: 3.757, moveTime: 10}
        - {group: Inspect, time: 10.64, stdDev: 2.895}
    - name: WO-4137
      family: grey
      dueAt: "2026-12-22T07:00:00+01:00"
      weight: 2
      operations:
        - {group: Mill, time: 78.68, stdDev: 18.62, moveTime: 10, alternatives: [{group: Old mill, time: 126.8, stdDev: 29.23}]}
        - {group: Drill, time: 20.99, stdDev: 2.14, moveTime: 10}
        - {group: Mill, time: 62.03, stdDev: 14.68, moveTime: 10, alternatives: [{group: Old mill, time: 97.8, stdDev: 22.55}]}
        - {group: Paint, time: 16.44, stdDev: 2.256, moveTime: 10}
        - {group: Inspect, time: 19.63, stdDev: 5.341}
    - name: WO-4138
      family: black
      dueAt: "2026-12-21T21:00:00+01:00"
      weight: 4
      operations:
        - {group: Mill, time: 49.75, stdDev: 11.77, moveTime: 10, alternatives: [{group: Old mill, time: 76.32, stdDev: 17.6}]}
        - {group: Drill, time: 12.9, stdDev: 1.315, moveTime: 10}
        - {group: Mill, time: 41.42, stdDev: 9.804, moveTime: 10, alternatives: [{group: Old mill, time: 61.84, stdDev: 14.26}]}
        - {group: Paint, time: 10.69, stdDev: 1.468, moveTime: 10}
        - {group: Inspect, time: 12.11, stdDev: 3.294}
    - name: WO-4139
      family: grey
      dueAt: "2026-12-22T08:00:00+01:00"
      weight: 2
      operations:
        - {group: Saw, time: 20.86, stdDev: 2.154, moveTime: 10}
        - {group: Mill, time: 140.5, stdDev: 33.25, moveTime: 10, alternatives: [{group: Old mill, time: 236.7, stdDev: 54.59}]}
        - {group: Drill, time: 32.54, stdDev: 3.317, moveTime: 10}
        - {group: Paint, time: 24.75, stdDev: 3.398}
    - name: WO-4140
      dueAt: "2026-12-22T10:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 27.88, stdDev: 2.88, moveTime: 10}
        - {group: Lathe, time: 157.1, stdDev: 38.36, moveTime: 10}
        - {group: Mill, time: 123.9, stdDev: 29.31, moveTime: 10, alternatives: [{group: Old mill, time: 200.5, stdDev: 46.23}]}
        - {group: Grind, time: 62.43, stdDev: 11.27, moveTime: 10}
        - {group: Inspect, time: 34.86, stdDev: 9.484}
    - name: WO-4141
      dueAt: "2026-12-22T11:00:00+01:00"
      weight: 2
      operations:
        - {group: Lathe, time: 66.46, stdDev: 16.23, moveTime: 10}
        - {group: Mill, time: 82.74, stdDev: 19.58, moveTime: 10, alternatives: [{group: Old mill, time: 128.7, stdDev: 29.68}]}
        - {group: Drill, time: 37.54, stdDev: 3.828, moveTime: 10}
        - {group: Lathe, time: 64.82, stdDev: 15.83, moveTime: 10}
        - {group: Grind, time: 60.86, stdDev: 10.99, moveTime: 10}
        - {group: Inspect, time: 22.93, stdDev: 6.239}
    - name: WO-4142
      family: white
      dueAt: "2026-12-22T07:00:00+01:00"
      weight: 1
      operations:
        - {group: Mill, time: 49.75, stdDev: 11.77, moveTime: 10, alternatives: [{group: Old mill, time: 76.32, stdDev: 17.6}]}
        - {group: Drill, time: 12.9, stdDev: 1.315, moveTime: 10}
        - {group: Mill, time: 41.42, stdDev: 9.804, moveTime: 10, alternatives: [{group: Old mill, time: 61.84, stdDev: 14.26}]}
        - {group: Paint, time: 10.69, stdDev: 1.468, moveTime: 10}
        - {group: Inspect, time: 12.11, stdDev: 3.294}
    - name: WO-4143
      family: black
      dueAt: "2026-12-22T09:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 28.92, stdDev: 2.986, moveTime: 10}
        - {group: Lathe, time: 114.3, stdDev: 27.9, moveTime: 10}
        - {group: Drill, time: 56.8, stdDev: 5.791, moveTime: 10}
        - {group: Paint, time: 24.75, stdDev: 3.398, moveTime: 10}
        - {group: Inspect, time: 27.52, stdDev: 7.487}
    - name: WO-4144
      family: black
      dueAt: "2026-12-22T11:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 20.86, stdDev: 2.154, moveTime: 10}
        - {group: Mill, time: 140.5, stdDev: 33.25, moveTime: 10, alternatives: [{group: Old mill, time: 236.7, stdDev: 54.59}]}
        - {group: Drill, time: 32.54, stdDev: 3.317, moveTime: 10}
        - {group: Paint, time: 24.75, stdDev: 3.398}
    - name: WO-4145
      dueAt: "2026-12-22T08:00:00+01:00"
      weight: 1
      operations:
        - {group: Lathe, time: 66.46, stdDev: 16.23, moveTime: 10}
        - {group: Mill, time: 82.74, stdDev: 19.58, moveTime: 10, alternatives: [{group: Old mill, time: 128.7, stdDev: 29.68}]}
        - {group: Drill, time: 37.54, stdDev: 3.828, moveTime: 10}
        - {group: Lathe, time: 64.82, stdDev: 15.83, moveTime: 10}
        - {group: Grind, time: 60.86, stdDev: 10.99, moveTime: 10}
        - {group: Inspect, time: 22.93, stdDev: 6.239}
    - name: WO-4146
      family: white
      dueAt: "2026-12-22T11:00:00+01:00"
      weight: 4
      operations:
        - {group: Mill, time: 194.4, stdDev: 46.01, moveTime: 10, alternatives: [{group: Old mill, time: 328.6, stdDev: 75.76}]}
        - {group: Drill, time: 53.33, stdDev: 5.438, moveTime: 10}
        - {group: Mill, time: 144.5, stdDev: 34.19, moveTime: 10, alternatives: [{group: Old mill, time: 241.7, stdDev: 55.72}]}
        - {group: Paint, time: 39.41, stdDev: 5.41, moveTime: 10}
        - {group: Inspect, time: 49.72, stdDev: 13.53}
    - name: WO-4147
      dueAt: "2026-12-22T10:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 23.34, stdDev: 2.41, moveTime: 10}
        - {group: Lathe, time: 127.9, stdDev: 31.22, moveTime: 10}
        - {group: Mill, time: 105.3, stdDev: 24.93, moveTime: 10, alternatives: [{group: Old mill, time: 168.2, stdDev: 38.78}]}
        - {group: Grind, time: 52.02, stdDev: 9.393, moveTime: 10}
        - {group: Inspect, time: 28.81, stdDev: 7.836}
    - name: WO-4148
      family: black
      dueAt: "2026-12-22T15:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 13.01, stdDev: 1.344, moveTime: 10}
        - {group: Mill, time: 78.06, stdDev: 18.47, moveTime: 10, alternatives: [{group: Old mill, time: 128.1, stdDev: 29.53}]}
        - {group: Drill, time: 18.68, stdDev: 1.904, moveTime: 10}
        - {group: Paint, time: 14.85, stdDev: 2.039}
    - name: WO-4149
      dueAt: "2026-12-22T13:00:00+01:00"
      weight: 1
      operations:
        - {group: Lathe, time: 36.47, stdDev: 8.905, moveTime: 10}
        - {group: Mill, time: 51.83, stdDev: 12.27, moveTime: 10, alternatives: [{group: Old mill, time: 74.77, stdDev: 17.24}]}
        - {group: Drill, time: 17.91, stdDev: 1.826, moveTime: 10}
        - {group: Lathe, time: 39.11, stdDev: 9.549, moveTime: 10}
        - {group: Grind, time: 36.83, stdDev: 6.65, moveTime: 10}
        - {group: Inspect, time: 11.93, stdDev: 3.244}
    - name: WO-4150
      dueAt: "2026-12-22T14:00:00+01:00"
      weight: 4
      operations:
        - {group: Saw, time: 24.99, stdDev: 2.581, moveTime: 10}
        - {group: Lathe, time: 77.34, stdDev: 18.88, moveTime: 10}
        - {group: Grind, time: 72, stdDev: 13}
    - name: WO-4151
      family: white
      dueAt: "2026-12-22T15:00:00+01:00"
      weight: 4
      operations:
        - {group: Saw, time: 28.71, stdDev: 2.965, moveTime: 10}
        - {group: Mill, time: 203, stdDev: 48.03, moveTime: 10, alternatives: [{group: Old mill, time: 345.4, stdDev: 79.64}]}
        - {group: Drill, time: 46.4, stdDev: 4.731, moveTime: 10}
        - {group: Paint, time: 34.66, stdDev: 4.757}
    - name: WO-4152
      dueAt: "2026-12-22T13:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 24.99, stdDev: 2.581, moveTime: 10}
        - {group: Lathe, time: 77.34, stdDev: 18.88, moveTime: 10}
        - {group: Grind, time: 72, stdDev: 13}
    - name: WO-4153
      dueAt: "2026-12-22T16:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 21.69, stdDev: 2.24, moveTime: 10}
        - {group: Lathe, time: 68.11, stdDev: 16.63, moveTime: 10}
        - {group: Grind, time: 63.47, stdDev: 11.46}
    - name: WO-4154
      family: black
      dueAt: "2026-12-22T15:00:00+01:00"
      weight: 4
      operations:
        - {group: Saw, time: 19.41, stdDev: 2.005, moveTime: 10}
        - {group: Lathe, time: 72.94, stdDev: 17.81, moveTime: 10}
        - {group: Drill, time: 36, stdDev: 3.671, moveTime: 10}
        - {group: Paint, time: 16.83, stdDev: 2.311, moveTime: 10}
        - {group: Inspect, time: 18.35, stdDev: 4.991}
    - name: WO-4155
      family: grey
      dueAt: "2026-12-22T13:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 17.04, stdDev: 1.76, moveTime: 10}
        - {group: Lathe, time: 62.62, stdDev: 15.29, moveTime: 10}
        - {group: Drill, time: 30.81, stdDev: 3.141, moveTime: 10}
        - {group: Paint, time: 14.85, stdDev: 2.039, moveTime: 10}
        - {group: Inspect, time: 16.05, stdDev: 4.367}
    - name: WO-4156
      dueAt: "2026-12-22T17:00:00+01:00"
      weight: 1
      operations:
        - {group: Lathe, time: 96.45, stdDev: 23.55, moveTime: 10}
        - {group: Mill, time: 113.7, stdDev: 26.9, moveTime: 10, alternatives: [{group: Old mill, time: 182.7, stdDev: 42.12}]}
        - {group: Drill, time: 57.18, stdDev: 5.83, moveTime: 10}
        - {group: Lathe, time: 90.52, stdDev: 22.1, moveTime: 10}
        - {group: Grind, time: 84.9, stdDev: 15.33, moveTime: 10}
        - {group: Inspect, time: 33.94, stdDev: 9.234}
    - name: WO-4157
      family: black
      dueAt: "2026-12-22T15:00:00+01:00"
      weight: 1
      operations:
        - {group: Mill, time: 165.5, stdDev: 39.17, moveTime: 10, alternatives: [{group: Old mill, time: 278.1, stdDev: 64.13}]}
        - {group: Drill, time: 45.25, stdDev: 4.613, moveTime: 10}
        - {group: Mill, time: 123.9, stdDev: 29.31, moveTime: 10, alternatives: [{group: Old mill, time: 205.7, stdDev: 47.43}]}
        - {group: Paint, time: 33.67, stdDev: 4.621, moveTime: 10}
        - {group: Inspect, time: 42.2, stdDev: 11.48}
    - name: WO-4158
      family: grey
      dueAt: "2026-12-22T18:00:00+01:00"
      weight: 4
      operations:
        - {group: Saw, time: 13.01, stdDev: 1.344, moveTime: 10}
        - {group: Mill, time: 78.06, stdDev: 18.47, moveTime: 10, alternatives: [{group: Old mill, time: 128.1, stdDev: 29.53}]}
        - {group: Drill, time: 18.68, stdDev: 1.904, moveTime: 10}
        - {group: Paint, time: 14.85, stdDev: 2.039}
    - name: WO-4159
      dueAt: "2026-12-22T19:00:00+01:00"
      weight: 1
      operations:
        - {group: Saw, time: 23.34, stdDev: 2.41, moveTime: 10}
        - {group: Lathe, time: 127.9, stdDev: 31.22, moveTime: 10}
        - {group: Mill, time: 105.3, stdDev: 24.93, moveTime: 10, alternatives: [{group: Old mill, time: 168.2, stdDev: 38.78}]}
        - {group: Grind, time: 52.02, stdDev: 9.393, moveTime: 10}
        - {group: Inspect, time: 28.81, stdDev: 7.836}
    - name: WO-4160
      family: black
      dueAt: "2026-12-22T15:00:00+01:00"
      weight: 4
      operations:
        - {group: Saw, time: 28.71, stdDev: 2.965, moveTime: 10}
        - {group: Mill, time: 203, stdDev: 48.03, moveTime: 10, alternatives: [{group: Old mill, time: 345.4, stdDev: 79.64}]}
        - {group: Drill, time: 46.4, stdDev: 4.731, moveTime: 10}
        - {group: Paint, time: 34.66, stdDev: 4.757}
