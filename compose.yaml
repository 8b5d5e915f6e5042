# Tundish with a broker and a database, for one machine: DATABASE_PASSWORD=... docker compose up
# There is no sign-in, so both ports are published on loopback only.
services:
  tundish:
    build: .
    image: tundish:0.1.0
    depends_on:
      kafka: {condition: service_healthy}
      postgres: {condition: service_healthy}
    environment:
      KAFKA_BOOTSTRAP_SERVERS: kafka:19092
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres:5432/tundish
      QUARKUS_DATASOURCE_USERNAME: tundish
      QUARKUS_DATASOURCE_PASSWORD: ${DATABASE_PASSWORD:?choose a password for the database}
      QUARKUS_HTTP_HOST: 0.0.0.0
      TUNDISH_ACCESS_OPEN: "true"
      TUNDISH_ACCESS_HOSTS: tundish
    ports: ["127.0.0.1:8080:8080"]
    read_only: true
    # OR-Tools runs from here, and Docker's default for a tmpfs is noexec.
    tmpfs: ["/tmp:exec,size=256m,mode=1777"]
    cap_drop: [ALL]
    mem_limit: 2g
    restart: unless-stopped

  kafka:
    image: apache/kafka:4.1.2
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 10s
      retries: 12
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: tundish
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?choose a password for the database}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=tundish]
      interval: 5s
      retries: 24
    restart: unless-stopped

volumes:
  kafka: {}
  postgres: {}
