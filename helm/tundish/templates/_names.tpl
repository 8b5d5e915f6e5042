{{- define "tundish.fullname" -}}
{{- ternary .Release.Name (printf "%s-tundish" .Release.Name) (contains "tundish" .Release.Name) | trunc 53 | trimSuffix "-" -}}
{{- end -}}

{{- define "tundish.selector" -}}
app.kubernetes.io/name: tundish
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "tundish.labels" -}}
{{ include "tundish.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
{{- end -}}

{{- define "tundish.serviceAccount" -}}
{{- .Values.serviceAccount.name | default (ternary (include "tundish.fullname" .) "default" .Values.serviceAccount.create) -}}
{{- end -}}

{{- define "tundish.strimziCluster" -}}
strimzi.io/cluster: {{ required "strimzi.cluster must name the Kafka resource" .Values.strimzi.cluster | quote }}
{{- end -}}

{{/* Each topic's use by the service. */}}
{{- define "tundish.topics" -}}
plant: input
orders: input
caster-availability: input
material-supply: input
production: input
schedule: state
stations: state
allocations: state
plans: log
rejected: log
replan: wake-ups
versions: versions
{{- end -}}
