# Apart from the main Service, so that a load balancer never exposes metrics, and a pod that is not ready is still scraped.
apiVersion: v1
kind: Service
metadata:
  name: {{ include "tundish.fullname" . }}-metrics
  labels:
    {{- include "tundish.labels" . | nindent 4 }}
    app.kubernetes.io/component: metrics
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {{- include "tundish.selector" . | nindent 4 }}
  ports:
    - {name: management, port: {{ .Values.ports.management }}, targetPort: management}
