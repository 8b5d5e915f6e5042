apiVersion: apps/v1
kind: Deployment
metadata:
  name: tundish
spec:
  template:
    spec:
      containers:
        - name: tundish
          env:
            - {name: KAFKA_BOOTSTRAP_SERVERS, value: "trial-kafka-bootstrap:9092"}
            - {name: QUARKUS_DATASOURCE_JDBC_URL, value: "jdbc:postgresql://trial-db-rw:5432/tundish?sslmode=require"}
            - {name: QUARKUS_DATASOURCE_USERNAME, valueFrom: {secretKeyRef: {name: trial-db-app}}}
            - {name: QUARKUS_DATASOURCE_PASSWORD, valueFrom: {secretKeyRef: {name: trial-db-app}}}
            - {name: TUNDISH_ACCESS_OPEN, value: "true"}
            - {name: TUNDISH_ACCESS_HOSTS, value: "tundish,tundish.tundish.svc"}
            - {name: QUARKUS_OIDC_AUTH_SERVER_URL, $patch: delete}
            - {name: QUARKUS_OIDC_CLIENT_ID, $patch: delete}
            - {name: QUARKUS_OIDC_CREDENTIALS_SECRET, $patch: delete}
