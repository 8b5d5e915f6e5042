package io.tundish.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.embedded.EmbeddedPostgres;
import io.tundish.embedded.EmbeddedServices;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** The service with a topic prefix and a database of its own, seen from outside. */
final class Installation implements AutoCloseable {
    static final String CLOCK_START = "2026-03-02T06:00:00Z";
    static final Map<String, String> SHORT_SOLVES =
            Map.of("tundish.solve.time", "1s", "tundish.solve.idle-time", "0", "tundish.solve.quiet-time", "0.2s");

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final String name;
    final String kafkaServers;
    final Admin admin;
    final EventLog output;
    private final Path folder;
    final Login postgres;
    private final KafkaProducer<byte[], byte[]> producer;
    private TundishProcess process;
    private Supplier<String> url;
    private Connection kept;

    /** The bearer token of its requests, if any. */
    String token;

    Installation(EmbeddedServices services, String name) {
        this(
                services.folder().root(),
                services.kafka().orElseThrow().bootstrapServers(),
                services.postgres().orElseThrow(),
                name);
    }

    /** A server on which the user may create databases. It has one of the user's name. */
    record Login(String address, String user, String password) {}

    Installation(Path folder, String kafkaServers, EmbeddedPostgres postgres, String name) {
        this(folder, kafkaServers, new Login(postgres.address(), postgres.user(), postgres.password()), name);
    }

    Installation(Path folder, String kafkaServers, Login postgres, String name) {
        this.folder = folder;
        this.kafkaServers = kafkaServers;
        this.name = name;
        this.postgres = postgres;
        this.admin = Admin.create(kafka(Map.of()));
        this.producer = producer(Map.of());
        this.output = new EventLog(kafka(Map.of("isolation.level", "read_committed")), name + ".");
        administer("create database " + name);
    }

    /** Another installation on the same PostgreSQL. */
    Installation onBrokers(String servers, String otherName) {
        return new Installation(folder, servers, postgres, otherName);
    }

    static ConditionFactory await() {
        return Awaitility.await()
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .atMost(TundishProcess.PATIENCE);
    }

    /** Starts a replica without waiting for it; requests go to this one from now on. */
    TundishProcess launch(Map<String, String> more) {
        Map<String, String> settings = new HashMap<>();
        settings.put("KAFKA_BOOTSTRAP_SERVERS", kafkaServers);
        settings.put("QUARKUS_DATASOURCE_REACTIVE_URL", databaseUrl());
        settings.put("QUARKUS_DATASOURCE_USERNAME", postgres.user());
        settings.put("QUARKUS_DATASOURCE_PASSWORD", postgres.password());
        settings.put("TUNDISH_TOPICS_PREFIX", name + ".");
        settings.put("TUNDISH_CLOCK_START", CLOCK_START);
        settings.putAll(SHORT_SOLVES);
        settings.putAll(more);
        if (more.containsKey(TundishProcess.OTHER_JAR)) {
            // The first release does not know it.
            settings.remove("tundish.solve.idle-time");
        }
        process = TundishProcess.serve(folder.resolve("unused"), settings);
        url = process::url;
        return process;
    }

    TundishProcess start(Map<String, String> more) {
        return launch(more).awaitReady();
    }

    /** Requests go to a service that runs already. */
    void useServiceAt(String address) {
        url = () -> address;
    }

    String url() {
        return url.get();
    }

    String databaseUrl() {
        return "postgresql://" + postgres.address() + "/" + name;
    }

    TundishProcess process() {
        return process;
    }

    String topic(Topic topic) {
        return topic.named(name + ".");
    }

    KafkaProducer<byte[], byte[]> producer(Map<String, Object> more) {
        return new KafkaProducer<>(kafka(more), new ByteArraySerializer(), new ByteArraySerializer());
    }

    KafkaConsumer<byte[], byte[]> consumer() {
        return new KafkaConsumer<>(
                kafka(Map.of("isolation.level", "read_committed", "fetch.max.wait.ms", 20)),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
    }

    /** Sends a payload that the topic's schema accepts. */
    void send(Topic topic, String plant, String payload) {
        send(topic, plant, Contract.json(payload));
    }

    void send(Topic topic, String plant, JsonNode payload) {
        assertThat(Contract.payloadFaults(topic, payload)).isEmpty();
        send(new ProducerRecord<>(
                topic(topic), plant.getBytes(UTF_8), payload.toString().getBytes(UTF_8)));
    }

    RecordMetadata send(ProducerRecord<byte[], byte[]> record) {
        try {
            return producer.send(record).get();
        } catch (InterruptedException | ExecutionException e) {
            throw new AssertionError(e);
        }
    }

    HttpResponse<byte[]> request(String path) {
        return request("GET", path, null);
    }

    /** {@code headers} are names and values in turn, and replace the token. */
    HttpResponse<byte[]> request(String method, String path, String json, String... headers) {
        return request(
                method,
                URI.create(url() + path),
                json,
                token == null || headers.length > 0 ? headers : new String[] {"Authorization", "Bearer " + token});
    }

    static HttpResponse<byte[]> request(String method, URI uri, String json, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri)
                .method(
                        method,
                        json == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')));
        if (json != null) {
            request.header("Content-Type", "application/json");
        }
        try {
            return HTTP.send(
                    (headers.length == 0 ? request : request.headers(headers)).build(),
                    HttpResponse.BodyHandlers.ofByteArray());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** The status of a probe such as {@code ready}; 0 while nothing listens. */
    static int probe(String url, String name) {
        try {
            return request("GET", URI.create(url + "/q/health/" + name), null).statusCode();
        } catch (AssertionError noAnswer) {
            return 0;
        }
    }

    /** The answer of a route under {@code /api/plants/}, which must be a 200. */
    JsonNode get(String route) {
        HttpResponse<byte[]> response = request("/api/plants/" + route);
        assertThat(response.statusCode()).as(route).isEqualTo(200);
        return Contract.json(response.body());
    }

    /** The value of a series, named with its labels as a scrape names it; NaN if there is none. */
    double metric(String series) {
        return new String(request("/q/metrics").body(), UTF_8)
                .lines()
                .filter(line -> line.replace(",}", "}").startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** A query's rows, as text. */
    synchronized List<List<String>> rows(String sql) {
        try (Statement statement = keptConnection().createStatement();
                ResultSet found = statement.executeQuery(sql)) {
            List<List<String>> rows = new ArrayList<>();
            while (found.next()) {
                List<String> row = new ArrayList<>();
                for (int column = 1; column <= found.getMetaData().getColumnCount(); column++) {
                    row.add(found.getString(column));
                }
                rows.add(row);
            }
            return rows;
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    /** Tests poll, and a login costs far more than a query. */
    private Connection keptConnection() throws SQLException {
        if (kept == null || !kept.isValid(0)) {
            kept = connect();
        }
        return kept;
    }

    private synchronized void disconnect() {
        try {
            if (kept != null) {
                kept.close();
            }
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    Connection connect() throws SQLException {
        return DriverManager.getConnection(
                "jdbc:postgresql://" + postgres.address() + "/" + name, postgres.user(), postgres.password());
    }

    /** The first column of a query's one row, or -1 without a row. */
    synchronized long number(String sql) {
        try (Statement statement = keptConnection().createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            return rows.next() ? rows.getLong(1) : -1;
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    /** Runs statements from outside the installation's database. */
    void administer(String... statements) {
        disconnect();
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:postgresql://" + postgres.address() + "/" + postgres.user(),
                        postgres.user(),
                        postgres.password());
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    private Map<String, Object> kafka(Map<String, Object> more) {
        Map<String, Object> config = new HashMap<>(more);
        config.put("bootstrap.servers", kafkaServers);
        return config;
    }

    @Override
    public void close() {
        disconnect();
        try (admin;
                producer;
                output) {
            if (process != null) {
                process.close();
            }
        }
    }
}
