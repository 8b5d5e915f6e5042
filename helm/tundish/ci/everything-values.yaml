# Every optional part, on Strimzi and CloudNativePG.
kafka:
  bootstrapServers: mill-kafka-bootstrap:9093
  securityProtocol: SASL_SSL
  caSecret: {name: mill-cluster-ca-cert}
database:
  host: tundish-db-rw
  secret: {name: tundish-db-app}
  caSecret: {name: tundish-db-ca}
access:
  oidc:
    issuerUrl: https://login.example.com/realms/mill
    clientId: tundish
    secret: {name: tundish-oidc}
    caSecret: {name: login-ca}
  hosts: [tundish.example.com]
image:
  repository: registry.example.com/tundish
  digest: sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef
  pullSecrets: [{name: registry}]
resources:
  limits: {cpu: 4500m}
solveConcurrency: 2
tracing: {endpoint: "http://collector:4318", protocol: http/protobuf}
extraEnv:
  - {name: TUNDISH_SOLVE_TIME, value: 5s}
  - {name: TUNDISH_SOURCES_ERP_TOPIC, value: erp.public.order_lines}
  - {name: TUNDISH_SOURCES_ERP_FACTS, value: orders}
  - {name: TUNDISH_SOURCES_ERP_PLANT_COLUMN, value: werks}
extraVolumes: [{name: registry-ca, secret: {secretName: registry-ca}}]
extraVolumeMounts: [{name: registry-ca, mountPath: /run/tundish/registry, readOnly: true}]
service:
  annotations: {example.com/owner: melt-shop}
priorityClassName: production
serviceAccount:
  annotations: {example.com/owner: melt-shop}
podAnnotations: {example.com/owner: melt-shop}
podLabels: {team: melt-shop}
nodeSelector: {kubernetes.io/arch: amd64}
tolerations: [{key: dedicated, operator: Exists}]
affinity:
  nodeAffinity:
    preferredDuringSchedulingIgnoredDuringExecution:
      - weight: 1
        preference: {matchExpressions: [{key: fast, operator: Exists}]}
spreadOver: [kubernetes.io/hostname, topology.kubernetes.io/zone]
ingress:
  enabled: true
  className: traefik
  host: tundish.example.com
  tlsSecret: tundish-tls
  annotations: {cert-manager.io/cluster-issuer: public}
networkPolicy:
  enabled: true
  managementFrom: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}}]
  egress:
    - ports: [{port: 9093}, {port: 5432}, {port: 443}, {port: 4318}]
autoscaler: {enabled: true}
serviceMonitor: {enabled: true, labels: {release: prometheus}}
prometheusRule: {enabled: true, labels: {release: prometheus}}
dashboard: {enabled: true}
strimzi:
  cluster: mill
  topics: {enabled: true}
  user: {enabled: true, sources: {erp: erp.public.order_lines}}
