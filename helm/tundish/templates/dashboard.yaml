{{- if .Values.dashboard.enabled }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "tundish.fullname" . }}-dashboard
  labels:
    {{- include "tundish.labels" . | nindent 4 }}
    {{- with .Values.dashboard.labels }}{{ toYaml . | nindent 4 }}{{ end }}
data:
  tundish.json: | {{- .Files.Get "files/dashboard.json" | nindent 4 }}
{{- end }}
