apiVersion: shopplan.dev/v1alpha1
kind: SchedulingStudy
metadata:
  name: frames
spec:
  shopModelRef: {name: frames}
  methods: [{type: ATC}, {type: TunedATC}, {type: BestCase}, {type: WorkList, effort: 0.25}]
