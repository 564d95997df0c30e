apiVersion: shopplan.dev/v1alpha1
kind: SchedulingStudy
metadata:
  name: decisions
spec:
  shopModelRef: {name: decisions}
  methods: [{type: WorkList, effort: 0.1}]
  whatIf:
    - name: second-grinder
      changes:
        - capacity: {group: Grind, add: 1}
    - name: longer-grinding-day
      changes:
        - calendar: {group: Grind, shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "16:00"}]}
    - name: third-lathe
      changes:
        - capacity: {group: Lathe, add: 1}
