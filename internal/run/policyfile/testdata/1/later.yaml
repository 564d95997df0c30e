# Synthetic: the shop of these policies two minutes on, with nothing loaded and an order that they have not seen.
apiVersion: shopplan.dev/v1alpha1
kind: ShopModel
metadata: {name: shop}
spec:
  asOf: "2026-12-21T06:02:00+01:00"
  machineGroups:
    - {name: saw}
    - {name: mill, machines: 2, unavailable: [{machine: 2, until: 13}]}
    - {name: old-mill}
    - {name: paint, changeovers: {default: 8}}
  jobs:
    - {name: a, due: 148, family: red, operations: [{group: saw, time: 30, stdDev: 4}, {group: mill, time: 40, stdDev: 6, alternatives: [{group: old-mill, time: 55}]}]}
    - {name: b, due: 43, weight: 4, family: red, operations: [{group: saw, time: 10, stdDev: 1}, {group: mill, time: 10, stdDev: 2}, {group: paint, time: 15, stdDev: 2}]}
    - {name: c, due: 108, family: blue, operations: [{group: paint, time: 45, stdDev: 5}, {group: saw, time: 20, stdDev: 3}]}
    - {name: d, due: 88, family: blue, operations: [{group: mill, time: 35, stdDev: 9, alternatives: [{group: old-mill, time: 45}]}, {group: paint, time: 10, stdDev: 2}]}
    - {name: e, due: 68, weight: 2, family: red, operations: [{group: mill, time: 25, stdDev: 8}, {group: saw, time: 25, stdDev: 6}, {group: paint, time: 10, stdDev: 1}]}
    - {name: rush, due: 30, weight: 4, family: blue, operations: [{group: mill, time: 20, stdDev: 2}]}
