# Generated from the chart by: ./mvnw test -Dtest=ChartTest -Dupdate
---
# Source: tundish/templates/poddisruptionbudget.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: tundish
  labels:
    app.kubernetes.io/name: tundish
    app.kubernetes.io/instance: "tundish"
    app.kubernetes.io/version: "0.1.0"
spec:
  maxUnavailable: 1
  # An outage of Kafka or the database makes every pod unready, and must not block a node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: tundish
      app.kubernetes.io/instance: "tundish"
---
# Source: tundish/templates/serviceaccount.yaml
apiVersion: v1
kind: ServiceAccount
metadata:
  name: tundish
  labels:
    app.kubernetes.io/name: tundish
    app.kubernetes.io/instance: "tundish"
    app.kubernetes.io/version: "0.1.0"
automountServiceAccountToken: false
---
# Source: tundish/templates/service-metrics.yaml
# Apart from the main Service, so that a load balancer never exposes metrics, and a pod that is not ready is still scraped.
apiVersion: v1
kind: Service
metadata:
  name: tundish-metrics
  labels:
    app.kubernetes.io/name: tundish
    app.kubernetes.io/instance: "tundish"
    app.kubernetes.io/version: "0.1.0"
    app.kubernetes.io/component: metrics
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: tundish
    app.kubernetes.io/instance: "tundish"
  ports:
    - {name: management, port: 9000, targetPort: management}
---
# Source: tundish/templates/service.yaml
apiVersion: v1
kind: Service
metadata:
  name: tundish
  labels:
    app.kubernetes.io/name: tundish
    app.kubernetes.io/instance: "tundish"
    app.kubernetes.io/version: "0.1.0"
spec:
  type: ClusterIP
  selector:
    app.kubernetes.io/name: tundish
    app.kubernetes.io/instance: "tundish"
  ports:
    - {name: http, port: 80, targetPort: http}
---
# Source: tundish/templates/deployment.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: tundish
  labels:
    app.kubernetes.io/name: tundish
    app.kubernetes.io/instance: "tundish"
    app.kubernetes.io/version: "0.1.0"
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      app.kubernetes.io/name: tundish
      app.kubernetes.io/instance: "tundish"
  template:
    metadata:
      labels:
        app.kubernetes.io/name: tundish
        app.kubernetes.io/instance: "tundish"
        app.kubernetes.io/version: "0.1.0"
    spec:
      serviceAccountName: tundish
      automountServiceAccountToken: false
      # A Service named kafka or tundish would add variables that read as settings.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 20
      securityContext:
        runAsGroup: 10001
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: tundish
          image: "tundish:0.1.0"
          imagePullPolicy: IfNotPresent
          args: [serve]
          env:
            - name: JAVA_OPTS
              value: -XX:MaxRAMPercentage=50 -XX:ActiveProcessorCount=2 -XX:+ErrorFileToStderr
            - name: TUNDISH_SOLVE_CONCURRENCY
              value: "1"
            - name: TUNDISH_SOLVE_THREADS
              value: "1"
            - name: TUNDISH_EMBEDDED
              value: "false"
            - name: QUARKUS_HTTP_HOST
              value: 0.0.0.0
            - name: QUARKUS_HTTP_PORT
              value: "8080"
            - name: TUNDISH_MANAGEMENT_PORT
              value: "9000"
            - name: QUARKUS_LOG_CONSOLE_JSON_ENABLED
              value: "true"
            - name: KAFKA_BOOTSTRAP_SERVERS
              value: kafka:9092
            - name: KAFKA_SECURITY_PROTOCOL
              value: PLAINTEXT
            - name: TUNDISH_TOPICS_PREFIX
              value: tundish.
            - name: TUNDISH_TOPICS_PARTITIONS
              value: "1"
            - name: TUNDISH_TOPICS_REPLAN_PARTITIONS
              value: "6"
            - name: QUARKUS_DATASOURCE_JDBC_URL
              value: jdbc:postgresql://postgres:5432/tundish?sslmode=prefer
            - name: QUARKUS_DATASOURCE_USERNAME
              valueFrom:
                secretKeyRef:
                  key: username
                  name: tundish-database
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef:
                  key: password
                  name: tundish-database
            - name: QUARKUS_OIDC_AUTH_SERVER_URL
              value: https://login.example.com/realms/mill
            - name: QUARKUS_OIDC_CLIENT_ID
              value: tundish
            - name: QUARKUS_OIDC_CREDENTIALS_SECRET
              valueFrom:
                secretKeyRef:
                  key: client-secret
                  name: tundish-oidc
          ports:
            - {name: http, containerPort: 8080}
            - {name: management, containerPort: 9000}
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
          resources:
            limits:
              cpu: "2"
              memory: 2Gi
            requests:
              cpu: "1"
              memory: 2Gi
          securityContext:
            allowPrivilegeEscalation: false
            capabilities:
              drop:
              - ALL
            readOnlyRootFilesystem: true
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 256Mi}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: tundish
              app.kubernetes.io/instance: "tundish"
