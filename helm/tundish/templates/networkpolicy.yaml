{{- if .Values.networkPolicy.enabled }}
{{- $namespace := list (dict "podSelector" dict) }}
{{- $published := or .Values.ingress.enabled (ne .Values.service.type "ClusterIP") }}
{{- $prometheus := dict "key" "app.kubernetes.io/name" "operator" "In" "values" (list "prometheus" "prometheus-agent") }}
{{- $scrapers := append $namespace (dict "namespaceSelector" dict "podSelector" (dict "matchExpressions" (list $prometheus))) }}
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
      {{- if or .Values.networkPolicy.httpFrom (not (and $published .Values.access.oidc)) }}
      from: {{- toYaml (.Values.networkPolicy.httpFrom | default $namespace) | nindent 8 }}
      {{- end }}
    - ports: [{port: management}]
      from: {{- toYaml (.Values.networkPolicy.managementFrom | default (ternary $scrapers $namespace .Values.serviceMonitor.enabled)) | nindent 8 }}
  {{- with .Values.networkPolicy.egress }}
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    {{- toYaml . | nindent 4 }}
  {{- end }}
{{- end }}
