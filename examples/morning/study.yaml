apiVersion: shopplan.dev/v1alpha1
kind: SchedulingStudy
metadata:
  name: morning
spec:
  shopModelRef: {name: morning}
  methods: [{type: FIFO}, {type: EDD}, {type: ATC}, {type: TunedATC}, {type: BestCase}, {type: WorkList, effort: 0.25}]
  onModelChange: Refresh
  schedule: "30 5 * * 1-5"
  timeZone: Europe/Berlin
  startingDeadlineSeconds: 7200
