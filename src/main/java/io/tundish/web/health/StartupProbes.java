package io.tundish.web.health;

import io.quarkus.runtime.StartupEvent;
import io.tundish.web.ProblemDetails;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.OptionalInt;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Answers the probes, as live and not ready, while the start waits for a server. Quarkus opens its own port only after the start. */
@Singleton
public class StartupProbes {
    private final Vertx vertx;
    private final int port;
    private final String host;
    private @Nullable HttpServer server;
    private volatile String check = "";

    StartupProbes(
            Vertx vertx,
            @ConfigProperty(name = "tundish.management.port") OptionalInt managementPort,
            @ConfigProperty(name = "quarkus.http.port") int httpPort,
            @ConfigProperty(name = "quarkus.http.host") String host) {
        this.vertx = vertx;
        this.port = managementPort.orElse(httpPort);
        this.host = host;
    }

    /** Names the readiness check that is down. */
    public void waitingFor(String name) {
        check = name;
        if (server == null) {
            server = vertx.createHttpServer()
                    .requestHandler(this::answer)
                    .listen(port, host)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
    }

    private void answer(HttpServerRequest request) {
        String path = String.valueOf(request.path());
        if (path.equals("/q/metrics")) {
            send(request, 200, ManagementPort.METRICS_TYPE, "tundish_reachable{service=\"" + check + "\"} 0\n");
        } else if (path.matches("/q/health/(live|started)")) {
            send(
                    request,
                    200,
                    MediaType.APPLICATION_JSON,
                    JsonObject.of("status", "UP", "checks", JsonArray.of()).encode());
        } else if (path.matches("/q/health(/ready)?")) {
            send(
                    request,
                    503,
                    MediaType.APPLICATION_JSON,
                    JsonObject.of(
                                    "status",
                                    "DOWN",
                                    "checks",
                                    JsonArray.of(JsonObject.of("name", check, "status", "DOWN")))
                            .encode());
        } else {
            send(
                    request,
                    503,
                    ProblemDetails.MEDIA_TYPE,
                    ProblemDetails.of(
                                    Response.Status.SERVICE_UNAVAILABLE,
                                    "The service is starting, and waits for " + check)
                            .json());
        }
    }

    private static void send(HttpServerRequest request, int status, String type, String body) {
        var unused = request.response()
                .setStatusCode(status)
                .putHeader("Content-Type", type)
                .putHeader("Connection", "close")
                .end(body);
    }

    /** Just before the real port opens. */
    void close(@Observes @Priority(Interceptor.Priority.PLATFORM_AFTER - 1) StartupEvent event) {
        if (server != null) {
            server.close().toCompletionStage().toCompletableFuture().join();
        }
    }
}
