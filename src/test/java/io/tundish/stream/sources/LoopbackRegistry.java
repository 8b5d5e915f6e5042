package io.tundish.stream.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.tundish.files.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;

/** The routes of Confluent's documented registry API that a consumer needs. */
public final class LoopbackRegistry implements AutoCloseable {
    public final AtomicInteger requests = new AtomicInteger();

    /** The status of every answer, or 0 to answer properly. */
    public volatile int failWith;

    /** The {@code user:password} that it asks for, if any. */
    public volatile String login;

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Map<String, ObjectNode> entries = new ConcurrentHashMap<>();

    public LoopbackRegistry() throws IOException {
        server.createContext("/", this::answer);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Gives the entry, to which a test may add a {@code schemaType} or {@code references}. */
    public ObjectNode register(int id, String schema) {
        return register("/schemas/ids/" + id, schema);
    }

    ObjectNode register(String path, String schema) {
        return entries.computeIfAbsent(path, key -> Json.object().put("schema", schema));
    }

    /** Registers the record's schema, and writes the record as Confluent's serializer does. */
    public byte[] avro(int id, GenericRecord record) throws IOException {
        register(id, record.getSchema().toString());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(out, null);
        new GenericDatumWriter<GenericRecord>(record.getSchema()).write(record, encoder);
        return framed(id, out.toByteArray());
    }

    static byte[] framed(int id, byte[] payload) {
        return ByteBuffer.allocate(5 + payload.length)
                .put((byte) 0)
                .putInt(id)
                .put(payload)
                .array();
    }

    private void answer(HttpExchange exchange) throws IOException {
        requests.incrementAndGet();
        ObjectNode entry = entries.get(exchange.getRequestURI().getPath());
        String authorization = exchange.getRequestHeaders().getFirst("Authorization");
        if (failWith != 0) {
            send(exchange, failWith, Json.object().put("error_code", failWith));
        } else if (login != null
                && !("Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8))).equals(authorization)) {
            send(exchange, 401, Json.object().put("error_code", 401));
        } else if (entry == null) {
            send(exchange, 404, Json.object().put("error_code", 40403).put("message", "Schema not found"));
        } else {
            send(exchange, 200, entry);
        }
    }

    private static void send(HttpExchange exchange, int status, ObjectNode body) throws IOException {
        byte[] bytes = Json.bytes(body);
        exchange.getResponseHeaders().add("Content-Type", "application/vnd.schemaregistry.v1+json");
        exchange.sendResponseHeaders(status, bytes.length);
        try (exchange) {
            exchange.getResponseBody().write(bytes);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
