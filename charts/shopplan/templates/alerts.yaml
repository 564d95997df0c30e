{{- with .Values.metrics.prometheusRule }}
{{- if .enabled -}}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "shopplan.name" $ }}
  namespace: {{ $.Release.Namespace | quote }}
  labels: {{- merge (include "shopplan.labels" $ | fromYaml) .labels | toYaml | nindent 4 }}
spec:
  groups:
    - name: shopplan
      rules:
        - alert: ShopplanStudyFailing
          expr: max by (namespace, study) (shopplan_study_phase{phase="Failed"}) == 1
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: {{ `Study {{ $labels.namespace }}/{{ $labels.study }} has failed; kubectl describe study says why.` | quote }}
        - alert: ShopplanStudyOverdue
          expr: time() - max by (namespace, study) (shopplan_study_due_timestamp_seconds) > {{ int .overdueAfterSeconds }}
          labels: {severity: warning}
          annotations:
            summary: {{ `Study {{ $labels.namespace }}/{{ $labels.study }} has no result for its slot, so its plan is stale.` | quote }}
        - alert: ShopplanModelStale
          expr: max by (namespace, study) (shopplan_study_model_stale) == 1
          labels: {severity: warning}
          annotations:
            summary: {{ `The model of study {{ $labels.namespace }}/{{ $labels.study }} is older than its maxModelAge; check the job that imports it.` | quote }}
        - alert: ShopplanDatesBroken
          expr: >-
            max by (namespace, study) (shopplan_study_promised_dates_kept_ratio) < {{ float64 (ternary .datesKeptBelow 0.8 (hasKey . "datesKeptBelow")) }}
            and max by (namespace, study) (shopplan_study_promised_dates_due) >= 30
          labels: {severity: warning}
          annotations:
            summary: {{ `Too few of the 90% dates of study {{ $labels.namespace }}/{{ $labels.study }} come true; import its model with a recent --history.` | quote }}
        - alert: ShopplanOrdersNewlyLate
          expr: max by (namespace, study) (shopplan_study_newly_late_orders) > 0
          labels: {severity: info}
          annotations:
            summary: {{ `Orders of study {{ $labels.namespace }}/{{ $labels.study }} have become likely to be late; status.plan.changes names them.` | quote }}
        - alert: ShopplanNamespaceMissing
          expr: max by (namespace) (shopplan_namespace_missing) == 1
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: {{ `The watched namespace {{ $labels.namespace }} is gone, or the operator's RoleBinding in it is, so no study runs there.` | quote }}
        - alert: ShopplanOperatorDown
          expr: absent(leader_election_master_status{name="shopplan"} == 1)
          for: 10m
          labels: {severity: critical}
          annotations:
            summary: No shopplan operator is leading, so no study runs and the other alerts cannot fire.
{{- end }}
{{- end }}
