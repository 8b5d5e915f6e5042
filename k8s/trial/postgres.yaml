apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: trial-db
spec:
  instances: 1
  bootstrap:
    initdb: {database: tundish, owner: tundish}
  storage: {size: 10Gi}
