apiVersion: shopplan.dev/v1alpha1
kind: SchedulingStudy
metadata: {name: works}
spec:
  shopModelRef: {name: works}
  replications: 10
  methods: [{type: WorkList, effort: 0.01}]
