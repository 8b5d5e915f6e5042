{{- if .Values.strimzi.user.enabled }}
{{- $prefix := .Values.kafka.topicPrefix }}
apiVersion: {{ .Values.strimzi.apiVersion }}
kind: KafkaUser
metadata:
  name: {{ include "tundish.fullname" . }}
  labels:
    {{- include "tundish.labels" . | nindent 4 }}
    {{- include "tundish.strimziCluster" . | nindent 4 }}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      {{- range $topic, $use := include "tundish.topics" . | fromYaml }}
      - resource: {type: topic, name: {{ print $prefix $topic | quote }}, patternType: literal}
        operations: [DescribeConfigs{{ if has $use (list "input" "wake-ups" "versions") }}, Read{{ end }}{{ if ne $use "input" }}, Write{{ end }}]
      {{- end }}
      {{- range list "intake" "replan" }}
      - resource: {type: group, name: {{ print $prefix . | quote }}, patternType: literal}
        operations: [Read]
      {{- end }}
      {{- range $name, $topic := .Values.strimzi.user.sources }}
      - resource: {type: topic, name: {{ $topic | quote }}, patternType: literal}
        operations: [Read]
      - resource: {type: group, name: {{ print $prefix "source-" $name | quote }}, patternType: literal}
        operations: [Read]
      {{- end }}
      - resource: {type: transactionalId, name: {{ print $prefix "relay-" | quote }}, patternType: prefix}
        operations: [Write]
{{- end }}
