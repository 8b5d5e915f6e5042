{{- if .Values.strimzi.topics.enabled }}
{{- range $topic, $use := include "tundish.topics" . | fromYaml }}
---
apiVersion: {{ $.Values.strimzi.apiVersion }}
kind: KafkaTopic
metadata:
  name: {{ include "tundish.fullname" $ }}.{{ $topic }}
  labels:
    {{- include "tundish.labels" $ | nindent 4 }}
    {{- include "tundish.strimziCluster" $ | nindent 4 }}
  annotations:
    # Strimzi would delete the topic, and every event in it, with the release.
    helm.sh/resource-policy: keep
spec:
  topicName: {{ print $.Values.kafka.topicPrefix $topic | quote }}
  partitions: {{ get (dict "wake-ups" $.Values.kafka.replanPartitions "versions" 1) $use | default $.Values.kafka.partitions }}
  replicas: {{ $.Values.strimzi.topics.replicas }}
  config:
    min.insync.replicas: {{ div $.Values.strimzi.topics.replicas 2 | add1 | quote }}
    {{- if eq $use "input" }}
    cleanup.policy: delete
    retention.ms: "-1"
    retention.bytes: "-1"
    max.message.bytes: "8404992"
    {{- else if eq $use "wake-ups" }}
    cleanup.policy: delete
    retention.ms: "86400000"
    {{- else if eq $use "log" }}
    cleanup.policy: delete
    retention.ms: "2592000000"
    max.message.bytes: "8388608"
    {{- else }}
    cleanup.policy: compact
    segment.ms: "86400000"
    max.message.bytes: "8388608"
    {{- end }}
{{- end }}
{{- end }}
