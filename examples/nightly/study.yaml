# It runs whenever an import changes the model, so it needs no schedule of its own.
apiVersion: shopplan.dev/v1alpha1
kind: SchedulingStudy
metadata:
  name: morning
spec:
  shopModelRef: {name: morning}
  maxModelAge: 26h
