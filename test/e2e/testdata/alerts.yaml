rule_files: [rules.yaml]
evaluation_interval: 1m
tests:
  - interval: 1m
    input_series:
      - {series: 'shopplan_study_phase{namespace="n", study="bad", phase="Failed"}', values: 1+0x90}
      - {series: 'shopplan_study_phase{namespace="n", study="good", phase="Scheduled"}', values: 1+0x90}
      - {series: 'shopplan_study_due_timestamp_seconds{namespace="n", study="bad"}', values: 600+0x90}
      - {series: 'shopplan_study_due_timestamp_seconds{namespace="n", study="good"}', values: 86400+0x90}
      - {series: 'shopplan_study_model_stale{namespace="n", study="bad"}', values: 0+0x20 1+0x70}
      - {series: 'shopplan_study_model_stale{namespace="n", study="good"}', values: 0+0x90}
      - {series: 'shopplan_study_promised_dates_due{namespace="n", study="bad"}', values: 0+1x90}
      - {series: 'shopplan_study_promised_dates_kept_ratio{namespace="n", study="bad"}', values: 0.7+0x90}
      - {series: 'shopplan_study_promised_dates_due{namespace="n", study="good"}', values: 0+1x90}
      - {series: 'shopplan_study_promised_dates_kept_ratio{namespace="n", study="good"}', values: 0.86+0x90}
      - {series: 'shopplan_study_newly_late_orders{namespace="n", study="bad"}', values: 0+0x20 2+0x70}
      - {series: 'shopplan_study_newly_late_orders{namespace="n", study="good"}', values: 0+0x90}
      - {series: 'shopplan_namespace_missing{namespace="gone"}', values: 0+0x5 1+0x85}
      - {series: 'shopplan_namespace_missing{namespace="n"}', values: 0+0x90}
      - {series: 'leader_election_master_status{name="shopplan"}', values: 1+0x30 0+0x60}
    alert_rule_test:
      - {eval_time: 4m, alertname: ShopplanStudyFailing, exp_alerts: []}
      - eval_time: 6m
        alertname: ShopplanStudyFailing
        exp_alerts:
          - exp_labels: {namespace: "n", study: bad, severity: warning}
            exp_annotations: {summary: Study n/bad has failed; kubectl describe study says why.}
      - {eval_time: 69m, alertname: ShopplanStudyOverdue, exp_alerts: []}
      - eval_time: 72m
        alertname: ShopplanStudyOverdue
        exp_alerts:
          - exp_labels: {namespace: "n", study: bad, severity: warning}
            exp_annotations: {summary: "Study n/bad has no result for its slot, so its plan is stale."}
      - {eval_time: 20m, alertname: ShopplanModelStale, exp_alerts: []}
      - eval_time: 22m
        alertname: ShopplanModelStale
        exp_alerts:
          - exp_labels: {namespace: "n", study: bad, severity: warning}
            exp_annotations: {summary: The model of study n/bad is older than its maxModelAge; check the job that imports it.}
      - {eval_time: 29m, alertname: ShopplanDatesBroken, exp_alerts: []}
      - eval_time: 31m
        alertname: ShopplanDatesBroken
        exp_alerts:
          - exp_labels: {namespace: "n", study: bad, severity: warning}
            exp_annotations: {summary: Too few of the 90% dates of study n/bad come true; import its model with a recent --history.}
      - {eval_time: 20m, alertname: ShopplanOrdersNewlyLate, exp_alerts: []}
      - eval_time: 22m
        alertname: ShopplanOrdersNewlyLate
        exp_alerts:
          - exp_labels: {namespace: "n", study: bad, severity: info}
            exp_annotations: {summary: Orders of study n/bad have become likely to be late; status.plan.changes names them.}
      - {eval_time: 14m, alertname: ShopplanNamespaceMissing, exp_alerts: []}
      - eval_time: 18m
        alertname: ShopplanNamespaceMissing
        exp_alerts:
          - exp_labels: {namespace: gone, severity: warning}
            exp_annotations: {summary: "The watched namespace gone is gone, or the operator's RoleBinding in it is, so no study runs there."}
      - {eval_time: 35m, alertname: ShopplanOperatorDown, exp_alerts: []}
      - eval_time: 45m
        alertname: ShopplanOperatorDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No shopplan operator is leading, so no study runs and the other alerts cannot fire."}
