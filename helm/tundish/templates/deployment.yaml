{{- $caSecrets := include "tundish.caSecrets" . | fromYaml -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "tundish.fullname" . }}
  labels: {{- include "tundish.labels" . | nindent 4 }}
spec:
  {{- if not .Values.autoscaler.enabled }}
  replicas: {{ .Values.replicas }}
  {{- else if .Release.IsUpgrade }}
  {{- /* To leave the field out of an upgrade would set it to 1. */}}
  {{- with lookup "apps/v1" "Deployment" .Release.Namespace (include "tundish.fullname" .) }}
  replicas: {{ .spec.replicas | default $.Values.autoscaler.minReplicas }}
  {{- end }}
  {{- end }}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels: {{- include "tundish.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "tundish.labels" . | nindent 8 }}
        {{- with .Values.podLabels }}{{ toYaml . | nindent 8 }}{{ end }}
      {{- with .Values.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "tundish.serviceAccount" . }}
      automountServiceAccountToken: false
      # A Service named kafka or tundish would add variables that read as settings.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 20
      {{- with .Values.priorityClassName }}
      priorityClassName: {{ . | quote }}
      {{- end }}
      securityContext: {{- toYaml .Values.podSecurityContext | nindent 8 }}
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets: {{- toYaml . | nindent 8 }}
      {{- end }}
      containers:
        - name: tundish
          image: "{{ .Values.image.repository }}{{ with .Values.image.digest }}@{{ . }}{{ else }}:{{ .Values.image.tag | default .Chart.AppVersion }}{{ end }}"
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args: [serve]
          env: {{- include "tundish.env" . | nindent 12 }}
          ports:
            - {name: http, containerPort: {{ .Values.ports.http }}}
            - {name: management, containerPort: {{ .Values.ports.management }}}
          startupProbe:
            httpGet: {path: /q/health/started, port: management}
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /q/health/live, port: management}
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /q/health/ready, port: management}
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 2
          resources: {{- include "tundish.resources" . | nindent 12 }}
          securityContext: {{- toYaml .Values.securityContext | nindent 12 }}
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            {{- range $name, $_ := $caSecrets }}
            - {name: {{ $name }}-ca, mountPath: /run/tundish/{{ $name }}, readOnly: true}
            {{- end }}
            {{- with .Values.extraVolumeMounts }}{{ toYaml . | nindent 12 }}{{ end }}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: {{ .Values.tmpSize }}}
        {{- range $name, $secret := $caSecrets }}
        - name: {{ $name }}-ca
          secret: {secretName: {{ $secret.name | quote }}, items: [{key: {{ $secret.key | quote }}, path: ca.crt}]}
        {{- end }}
        {{- with .Values.extraVolumes }}{{ toYaml . | nindent 8 }}{{ end }}
      {{- with .Values.spreadOver }}
      topologySpreadConstraints:
        {{- range . }}
        - topologyKey: {{ . }}
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- include "tundish.selector" $ | nindent 14 }}
        {{- end }}
      {{- end }}
      {{- range $field := list "nodeSelector" "tolerations" "affinity" }}
      {{- with index $.Values $field }}
      {{ $field }}: {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- end }}
