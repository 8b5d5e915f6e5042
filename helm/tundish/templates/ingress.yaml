{{- if .Values.ingress.enabled }}
{{- $host := required "ingress.host must name the host" .Values.ingress.host }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: {{ include "tundish.fullname" . }}
  labels: {{- include "tundish.labels" . | nindent 4 }}
  {{- $size := .Values.ingress.bodySize }}
  {{- $usual := ternary dict (dict "nginx.ingress.kubernetes.io/proxy-body-size" $size "nginx.org/client-max-body-size" $size) (empty $size) }}
  {{- with mergeOverwrite $usual .Values.ingress.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ . | quote }}
  {{- end }}
  {{- with .Values.ingress.tlsSecret }}
  tls:
    - {hosts: [{{ $host | quote }}], secretName: {{ . | quote }}}
  {{- end }}
  rules:
    - host: {{ $host | quote }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: {{ include "tundish.fullname" . }}, port: {name: http}}
{{- end }}
