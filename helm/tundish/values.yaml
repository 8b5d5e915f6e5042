# Three things have no default: kafka.bootstrapServers, the database, and access. Secrets are named, never given.

kafka:
  # bootstrapServers: my-kafka-bootstrap:9093
  # Starts the name of every topic, consumer group and transactional id.
  topicPrefix: tundish.
  # PLAINTEXT, SSL, SASL_PLAINTEXT or SASL_SSL.
  securityProtocol: PLAINTEXT
  saslMechanism: SCRAM-SHA-512
  # The Secret with the JAAS line for SASL. With strimzi.user.enabled it defaults to that user's.
  jaasSecret: {name: "", key: sasl.jaas.config}
  # The Secret with the brokers' CA as PEM. Without it the JDK's own CAs are trusted.
  caSecret: {name: "", key: ca.crt}
  # Partitions of each public topic, and of the wake-up topic, which is the most replicas that can plan.
  partitions: 1
  replanPartitions: 6

database:
  # host: my-postgres-rw
  port: 5432
  name: tundish
  # The Secret with the login.
  secret:
    # name: my-postgres-app
    usernameKey: username
    passwordKey: password
  # As libpq's. It defaults to verify-full with a caSecret, and to prefer without.
  sslMode: ""
  caSecret: {name: "", key: ca.crt}

# Give either oidc, or open: true, which lets all who reach the Service read and change every plant.
access:
  # oidc:
  #   issuerUrl: https://login.example.com/realms/mill
  #   clientId: tundish
  #   secret: {name: tundish-oidc, key: client-secret}
  #   # The Secret with the provider's CA as PEM. Without it the JDK's own CAs are trusted.
  #   caSecret: {name: login-ca, key: ca.crt}
  # open: true
  # The names by which the service may be asked for. Empty allows any.
  hosts: []

image:
  repository: tundish
  # Defaults to the chart's appVersion.
  tag: ""
  # Such as sha256:1f3a... It replaces the tag.
  digest: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# While the autoscaler is on, an upgrade keeps the number that is running.
replicas: 2

# The solver's threads follow the CPU limit, and the heap the memory limit.
resources:
  # They default to the memory limit, and to one CPU or the CPU limit if that is less.
  requests: {}
  limits: {cpu: "2", memory: 2Gi}
# The heap's share of the memory limit. The rest is for OR-Tools, the JVM itself and thread stacks.
heapPercent: 50
# Plants that improve at once in a pod. They share all its CPUs but one.
solveConcurrency: 1
# The only folder that can be written. OR-Tools unpacks 70 MB there, and runs it.
tmpSize: 256Mi

ports:
  http: 8080
  # Health and metrics, which the HTTP port then does not serve.
  management: 9000

# One JSON object for each log line.
jsonLogs: true
tracing:
  # An OTLP collector, such as http://collector:4317. Empty turns tracing off.
  endpoint: ""
  # grpc or http/protobuf.
  protocol: grpc

# More settings, as a container's env: docs/settings.md lists them. One with a name that the chart sets replaces the chart's.
extraEnv: []
# More of a pod's volumes, and the container's mounts of them.
extraVolumes: []
extraVolumeMounts: []

serviceAccount:
  create: true
  # Defaults to the release's full name.
  name: ""
  annotations: {}

podAnnotations: {}
podLabels: {}
# These two meet the restricted Pod Security level. On OpenShift, set the ids to null.
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  seccompProfile: {type: RuntimeDefault}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
priorityClassName: ""
nodeSelector: {}
tolerations: []
affinity: {}
# Pods are spread over each of these, as far as the scheduler can.
spreadOver: [kubernetes.io/hostname]

service:
  type: ClusterIP
  port: 80
  annotations: {}

disruptionBudget:
  enabled: true
  maxUnavailable: 1

ingress:
  enabled: false
  className: ""
  host: ""
  # The Secret with the host's certificate.
  tlsSecret: ""
  # The largest upload, for the two nginx controllers, which allow 1 MB by default. Empty leaves their annotations out.
  bodySize: 32m
  annotations: {}

networkPolicy:
  enabled: false
  # The peers that may reach the HTTP port. Empty allows the pods of this namespace. With a sign-in, and an Ingress or a Service
  # that is not a ClusterIP, empty allows all, since a controller or load balancer may call from any namespace or node.
  httpFrom: []
  # The peers that may reach health and metrics. Empty allows the pods of this namespace, and with serviceMonitor.enabled
  # the Prometheus Operator's servers and agents in any namespace.
  managementFrom: []
  # Rules for Kafka, PostgreSQL, the identity provider and the collector; DNS is added. Empty leaves egress open.
  egress: []

autoscaler:
  enabled: false
  minReplicas: 2
  # At most kafka.replanPartitions.
  maxReplicas: 6
  # Of the CPU request.
  cpuPercent: 90

# These two need the Prometheus Operator. Their labels must be those that your Prometheus selects.
serviceMonitor:
  enabled: false
  interval: 15s
  labels: {}
prometheusRule:
  enabled: false
  labels: {}

# A ConfigMap with the dashboard, for Grafana's sidecar.
dashboard:
  enabled: false
  labels: {grafana_dashboard: "1"}

# Resources for Strimzi, in this namespace, which its topic and user operators must watch.
strimzi:
  # The name of the Kafka resource.
  cluster: ""
  # kafka.strimzi.io/v1beta2 for a Strimzi before 0.49.
  apiVersion: kafka.strimzi.io/v1
  topics:
    enabled: false
    replicas: 3
  # A SCRAM user who may read the inputs and write the outputs. It cannot create topics.
  user:
    enabled: false
    # The sources that it may read, each with its topic, as in {erp: erp.public.order_lines}. extraEnv sets them up.
    sources: {}
