package io.tundish.web.health;

import io.micrometer.prometheus.PrometheusMeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.health.SmallRyeHealth;
import io.smallrye.health.SmallRyeHealthReporter;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import jakarta.ws.rs.core.MediaType;
import java.util.OptionalInt;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Serves health and metrics on {@code tundish.management.port}, if that is set. Quarkus's own management interface is
 * chosen when the application is built, and one build must serve both a laptop and Kubernetes.
 */
@Singleton
public class ManagementPort {
    static final String METRICS_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final OptionalInt port;
    private final String host;

    ManagementPort(
            @ConfigProperty(name = "tundish.management.port") OptionalInt port,
            @ConfigProperty(name = "quarkus.http.host") String host) {
        this.port = port;
        this.host = host;
    }

    public boolean isOpen() {
        return port.isPresent();
    }

    /** Last, so that an answer means that the service has started. */
    @SuppressWarnings("deprecation") // It is the registry that Quarkus provides.
    void open(
            @Observes @Priority(Interceptor.Priority.PLATFORM_AFTER) StartupEvent event,
            Vertx vertx,
            SmallRyeHealthReporter health,
            PrometheusMeterRegistry metrics) {
        if (port.isEmpty()) {
            return;
        }
        Router router = Router.router(vertx);
        serve(router, "/q/health", health::getHealth);
        serve(router, "/q/health/live", health::getLiveness);
        serve(router, "/q/health/ready", health::getReadiness);
        serve(router, "/q/health/started", health::getStartup);
        router.get("/q/metrics")
                .blockingHandler(request -> answer(request, 200, METRICS_TYPE, metrics.scrape()), false);
        try {
            vertx.createHttpServer()
                    .requestHandler(router)
                    .listen(port.getAsInt(), host)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            throw new ConfigurationException(
                    "tundish.management.port " + port.getAsInt() + " cannot be used: " + e.getMessage());
        }
    }

    private static void serve(Router router, String path, Supplier<SmallRyeHealth> check) {
        router.get(path)
                .blockingHandler(
                        request -> {
                            SmallRyeHealth health = check.get();
                            answer(
                                    request,
                                    health.isDown() ? 503 : 200,
                                    MediaType.APPLICATION_JSON,
                                    health.getPayload().toString());
                        },
                        false);
    }

    private static void answer(RoutingContext request, int status, String type, String body) {
        var unused = request.response()
                .setStatusCode(status)
                .putHeader("Content-Type", type)
                .end(body);
    }
}
