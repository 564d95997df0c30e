apiVersion: shopplan.dev/v1alpha1
kind: SchedulingStudy
metadata:
  name: bookings
spec:
  shopModelRef: {name: plant}
  methods: [{type: FIFO}, {type: ATC}]
