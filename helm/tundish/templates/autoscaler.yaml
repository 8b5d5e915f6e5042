{{- if .Values.autoscaler.enabled }}
{{- if gt (int .Values.autoscaler.maxReplicas) (int .Values.kafka.replanPartitions) }}
{{- fail "autoscaler.maxReplicas is above kafka.replanPartitions, so some replicas would get no plant" }}
{{- end }}
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: {{ include "tundish.fullname" . }}
  labels: {{- include "tundish.labels" . | nindent 4 }}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: {{ include "tundish.fullname" . }}}
  minReplicas: {{ .Values.autoscaler.minReplicas }}
  maxReplicas: {{ .Values.autoscaler.maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: {{ .Values.autoscaler.cpuPercent }}}
  # Each solve uses its CPUs in full, so only lasting load counts.
  behavior:
    scaleUp: {stabilizationWindowSeconds: 300}
    scaleDown: {stabilizationWindowSeconds: 900}
{{- end }}
