# Helm values: import an export every night, and show the result in a browser.
imports:
  - name: morning
    namespace: plant
    schedule: "0 5 * * *"
    timeZone: Europe/Berlin
    sources:
      - https://erp.example.com/export/operations.csv
      - https://erp.example.com/export/machines.csv
      - https://erp.example.com/export/changeovers.csv
    args: [--history=https://erp.example.com/export/history.csv]
    credentialsSecret: erp
serve:
  enabled: true
  namespaces: [plant]
  passwordsSecret: readers
