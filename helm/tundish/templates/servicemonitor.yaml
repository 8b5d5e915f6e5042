{{- if .Values.serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "tundish.fullname" . }}
  labels:
    {{- include "tundish.labels" . | nindent 4 }}
    {{- with .Values.serviceMonitor.labels }}{{ toYaml . | nindent 4 }}{{ end }}
spec:
  selector:
    matchLabels:
      {{- include "tundish.selector" . | nindent 6 }}
      app.kubernetes.io/component: metrics
  endpoints:
    - {port: management, path: /q/metrics, interval: {{ .Values.serviceMonitor.interval }}}
{{- end }}
