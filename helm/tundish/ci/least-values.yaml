# The least that the chart needs. k8s/base is rendered from these.
kafka:
  bootstrapServers: kafka:9092
database:
  host: postgres
  secret: {name: tundish-database}
access:
  oidc:
    issuerUrl: https://login.example.com/realms/mill
    clientId: tundish
    secret: {name: tundish-oidc}
