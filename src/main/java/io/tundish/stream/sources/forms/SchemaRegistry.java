package io.tundish.stream.sources.forms;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Fetches schemas by their ids from a registry with Confluent's API, and keeps them. Confluent's own client is not on
 * Maven Central. One thread at a time may use it.
 */
public final class SchemaRegistry {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Duration UNKNOWN_FOR = Duration.ofSeconds(5);
    private static final int MOST_KEPT = 1000;
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();

    /** The error codes for no such subject, version and schema. A 404 without one is a wrong URL, or a proxy's. */
    private static final Set<Integer> NOT_FOUND = Set.of(40401, 40402, 40403);

    /** Where a registry is, and the login for it if it needs one. */
    public record Address(
            URI url, @Nullable String user, @Nullable String password) {
        @Override
        public String toString() {
            return url.toString();
        }
    }

    private record Unknown(BadInputException fault, long sinceNanos) {}

    private final Address address;
    private final Map<Integer, PayloadReader> known = new HashMap<>();

    /** Kept for a moment, so that a run of such records does not ask once for each. */
    private final Map<Integer, Unknown> unknown = new HashMap<>();

    SchemaRegistry(Address address) {
        this.address = address;
    }

    PayloadReader reader(int id) throws BadInputException {
        PayloadReader reader = known.get(id);
        if (reader != null) {
            return reader;
        }
        Unknown asked = unknown.get(id);
        if (asked != null && System.nanoTime() - asked.sinceNanos() < UNKNOWN_FOR.toNanos()) {
            throw asked.fault();
        }
        if (known.size() + unknown.size() >= MOST_KEPT) {
            known.clear();
            unknown.clear();
        }
        try {
            reader = fetch(id);
        } catch (BadInputException e) {
            BadInputException fault = new BadInputException("names the schema " + id + ", " + e.getMessage());
            unknown.put(id, new Unknown(fault, System.nanoTime()));
            throw fault;
        }
        known.put(id, reader);
        return reader;
    }

    private PayloadReader fetch(int id) throws BadInputException {
        JsonNode entry = get("/schemas/ids/" + id);
        String type = entry.path("schemaType").asText("AVRO");
        return switch (type) {
            case "AVRO" ->
                AvroRow.reader(avro(
                        entry,
                        new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false),
                        new HashSet<>()));
            case "JSON" -> json(entry);
            default ->
                throw new BadInputException(
                        "whose type is " + Json.quoted(type) + "; set the connector's converter to Avro or JSON");
        };
    }

    private static PayloadReader json(JsonNode entry) throws BadInputException {
        try {
            var types = JsonSchemaTypes.of(
                    Json.parseEvent(entry.path("schema").asText().getBytes(UTF_8)));
            return payload -> JsonRow.value(Json.parseEvent(payload), types.orElse(null));
        } catch (BadInputException e) {
            throw new BadInputException("which cannot be read: " + e.getMessage());
        }
    }

    /** The parser learns the schemas that this one refers to first. */
    private Schema avro(JsonNode entry, Schema.Parser parser, Set<String> seen) throws BadInputException {
        for (JsonNode reference : entry.path("references")) {
            String path = "/subjects/"
                    + URLEncoder.encode(reference.path("subject").asText(), UTF_8)
                            .replace("+", "%20") + "/versions/"
                    + reference.path("version").asInt() + "?deleted=true";
            if (seen.add(path)) {
                avro(get(path), parser, seen);
            }
        }
        try {
            return parser.parse(entry.path("schema").asText());
        } catch (RuntimeException e) {
            // For a type that it does not know, the parser throws a NullPointerException.
            throw new BadInputException("which cannot be read: " + e.getMessage());
        }
    }

    private JsonNode get(String path) throws BadInputException {
        HttpResponse<byte[]> response = send(path);
        JsonNode body = bodyOrNothing(response);
        int status = response.statusCode();
        if (status == 200 && body.path("schema").isTextual()) {
            return body;
        } else if (status == 404 && NOT_FOUND.contains(body.path("error_code").asInt())) {
            throw new BadInputException("which the registry at " + address
                    + " does not have; check that registry-url is the registry of its sender");
        }
        throw unavailable("answers " + path + " with the status " + status + " and no schema"
                + (status == 401 || status == 403 ? "; check registry-user and registry-password" : ""));
    }

    private static JsonNode bodyOrNothing(HttpResponse<byte[]> response) {
        try {
            return Json.parseEvent(response.body());
        } catch (BadInputException e) {
            return Json.object();
        }
    }

    private HttpResponse<byte[]> send(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(address.url().toString().replaceFirst("/+$", "") + path))
                .header("Accept", "application/vnd.schemaregistry.v1+json, application/json");
        if (address.user() != null) {
            String login = address.user() + ":" + address.password();
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        }
        // A request's own timeout ends with the headers, and would not cover a body that stalls.
        CompletableFuture<HttpResponse<byte[]>> answer =
                HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            return answer.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw unavailable("cannot be reached (" + e.getCause() + ")");
        } catch (TimeoutException e) {
            throw unavailable("has not answered within " + TIMEOUT.toSeconds() + " s");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } finally {
            answer.cancel(true);
        }
    }

    private RegistryUnavailableException unavailable(String cause) {
        return new RegistryUnavailableException("the schema registry at " + address + " " + cause);
    }
}
