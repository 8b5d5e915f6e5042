{{- define "tundish.fromSecret" -}}
valueFrom: {secretKeyRef: {name: {{ index . 0 | quote }}, key: {{ index . 1 | quote }}}}
{{- end -}}

{{/* The CPU limit in whole cores, rounded up as the JVM rounds it. */}}
{{- define "tundish.cores" -}}
{{- $limit := toString .Values.resources.limits.cpu -}}
{{- divf (trimSuffix "m" $limit) (ternary 1000 1 (hasSuffix "m" $limit)) | ceil | int -}}
{{- end -}}

{{/* The requests follow the limits, since Kubernetes refuses a request that is above its limit. */}}
{{- define "tundish.resources" -}}
{{- $limits := .Values.resources.limits -}}
{{- $requests := dict "cpu" (ternary $limits.cpu "1" (eq (include "tundish.cores" .) "1")) "memory" $limits.memory -}}
{{- mergeOverwrite (dict "requests" $requests) (deepCopy .Values.resources) | toYaml -}}
{{- end -}}

{{/* The Secrets with a CA, by the folder under /run/tundish in which each is mounted. */}}
{{- define "tundish.caSecrets" -}}
{{- range $name, $server := dict "kafka" .Values.kafka "database" .Values.database "oidc" (.Values.access.oidc | default dict) }}
{{- if ($server.caSecret | default dict).name }}
{{ $name }}: {name: {{ $server.caSecret.name | quote }}, key: {{ $server.caSecret.key | default "ca.crt" | quote }}}
{{- end }}
{{- end }}
{{- end -}}

{{/* No name may come twice, or server-side apply refuses the Deployment. */}}
{{- define "tundish.env" -}}
{{- $replaced := dict -}}
{{- range .Values.extraEnv }}{{ $_ := set $replaced .name true }}{{ end -}}
{{- $kept := list -}}
{{- range include "tundish.ownEnv" . | fromYamlArray }}
{{- if not (hasKey $replaced .name) }}{{ $kept = append $kept . }}{{ end }}
{{- end -}}
{{- concat $kept .Values.extraEnv | toYaml -}}
{{- end -}}

{{- define "tundish.ownEnv" -}}
{{- $cores := include "tundish.cores" . | int -}}
- {name: JAVA_OPTS, value: "-XX:MaxRAMPercentage={{ .Values.heapPercent }} -XX:ActiveProcessorCount={{ $cores }} -XX:+ErrorFileToStderr"}
- {name: TUNDISH_SOLVE_CONCURRENCY, value: {{ .Values.solveConcurrency | quote }}}
- {name: TUNDISH_SOLVE_THREADS, value: {{ max 1 (div (sub $cores 1) .Values.solveConcurrency) | quote }}}
- {name: TUNDISH_EMBEDDED, value: "false"}
- {name: QUARKUS_HTTP_HOST, value: 0.0.0.0}
- {name: QUARKUS_HTTP_PORT, value: {{ .Values.ports.http | quote }}}
- {name: TUNDISH_MANAGEMENT_PORT, value: {{ .Values.ports.management | quote }}}
- {name: QUARKUS_LOG_CONSOLE_JSON_ENABLED, value: {{ .Values.jsonLogs | quote }}}
{{- with .Values.kafka }}
- {name: KAFKA_BOOTSTRAP_SERVERS, value: {{ .bootstrapServers | quote }}}
- {name: KAFKA_SECURITY_PROTOCOL, value: {{ .securityProtocol }}}
- {name: TUNDISH_TOPICS_PREFIX, value: {{ .topicPrefix | quote }}}
- {name: TUNDISH_TOPICS_PARTITIONS, value: {{ .partitions | quote }}}
- {name: TUNDISH_TOPICS_REPLAN_PARTITIONS, value: {{ .replanPartitions | quote }}}
{{- if hasPrefix "SASL" .securityProtocol }}
{{- $login := .jaasSecret.name | default (ternary (include "tundish.fullname" $) "" $.Values.strimzi.user.enabled) }}
- {name: KAFKA_SASL_MECHANISM, value: {{ .saslMechanism | quote }}}
- name: KAFKA_SASL_JAAS_CONFIG
  {{ include "tundish.fromSecret" (list (required "SASL needs kafka.jaasSecret.name, or strimzi.user.enabled" $login) .jaasSecret.key) }}
{{- end }}
{{- if .caSecret.name }}
- {name: KAFKA_SSL_TRUSTSTORE_TYPE, value: PEM}
- {name: KAFKA_SSL_TRUSTSTORE_LOCATION, value: /run/tundish/kafka/ca.crt}
{{- end }}
{{- end }}
{{- with .Values.database }}
{{- $trusts := not (empty .caSecret.name) }}
- name: QUARKUS_DATASOURCE_JDBC_URL
  value: "jdbc:postgresql://{{ .host }}:{{ .port }}/{{ .name }}?sslmode={{ .sslMode | default (ternary "verify-full" "prefer" $trusts) }}{{ if $trusts }}&sslrootcert=/run/tundish/database/ca.crt{{ end }}"
- name: QUARKUS_DATASOURCE_USERNAME
  {{ include "tundish.fromSecret" (list .secret.name .secret.usernameKey) }}
- name: QUARKUS_DATASOURCE_PASSWORD
  {{ include "tundish.fromSecret" (list .secret.name .secret.passwordKey) }}
{{- end }}
{{- with .Values.access.oidc }}
- {name: QUARKUS_OIDC_AUTH_SERVER_URL, value: {{ .issuerUrl | quote }}}
- {name: QUARKUS_OIDC_CLIENT_ID, value: {{ .clientId | quote }}}
- name: QUARKUS_OIDC_CREDENTIALS_SECRET
  {{ include "tundish.fromSecret" (list .secret.name (.secret.key | default "client-secret")) }}
{{- if (.caSecret | default dict).name }}
- {name: QUARKUS_TLS_OIDC_TRUST_STORE_PEM_CERTS, value: /run/tundish/oidc/ca.crt}
- {name: QUARKUS_OIDC_TLS_TLS_CONFIGURATION_NAME, value: oidc}
{{- end }}
{{- if and $.Values.ingress.enabled $.Values.ingress.tlsSecret }}
- {name: QUARKUS_OIDC_AUTHENTICATION_FORCE_REDIRECT_HTTPS_SCHEME, value: "true"}
- {name: QUARKUS_OIDC_AUTHENTICATION_COOKIE_FORCE_SECURE, value: "true"}
{{- end }}
{{- else }}
- {name: TUNDISH_ACCESS_OPEN, value: "true"}
{{- end }}
{{- with .Values.access.hosts }}
- {name: TUNDISH_ACCESS_HOSTS, value: {{ join "," . | quote }}}
{{- end }}
{{- if .Values.tracing.endpoint }}
- {name: QUARKUS_OTEL_EXPORTER_OTLP_ENDPOINT, value: {{ .Values.tracing.endpoint | quote }}}
- {name: QUARKUS_OTEL_EXPORTER_OTLP_PROTOCOL, value: {{ .Values.tracing.protocol | quote }}}
{{- end }}
{{- end -}}
