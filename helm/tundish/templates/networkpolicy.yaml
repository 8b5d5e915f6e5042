{{- if .Values.networkPolicy.enabled }}
{{- $namespace := list (dict "podSelector" dict) }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ include "tundish.fullname" . }}
  labels: {{- include "tundish.labels" . | nindent 4 }}
spec:
  podSelector:
    matchLabels: {{- include "tundish.selector" . | nindent 6 }}
  policyTypes: [Ingress{{ if .Values.networkPolicy.egress }}, Egress{{ end }}]
  ingress:
    - ports: [{port: http}]
      from: {{- toYaml (.Values.networkPolicy.httpFrom | default $namespace) | nindent 8 }}
    - ports: [{port: management}]
      from: {{- toYaml (.Values.networkPolicy.managementFrom | default $namespace) | nindent 8 }}
  {{- with .Values.networkPolicy.egress }}
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    {{- toYaml . | nindent 4 }}
  {{- end }}
{{- end }}
