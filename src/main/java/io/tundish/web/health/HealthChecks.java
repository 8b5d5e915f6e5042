package io.tundish.web.health;

import io.tundish.stream.topics.ServiceHealth;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** The checks under {@code /q/health}. They read what {@link ServiceHealth} last saw, so a probe never waits. */
@Singleton
class HealthChecks {
    @Produces
    @Singleton
    @Readiness
    HealthCheck broker(ServiceHealth health) {
        return () -> HealthCheckResponse.named("kafka")
                .status(health.brokerAnswers())
                .build();
    }

    @Produces
    @Singleton
    @Readiness
    HealthCheck database(ServiceHealth health) {
        return () -> HealthCheckResponse.named("postgresql")
                .status(health.databaseAnswers())
                .build();
    }

    @Produces
    @Singleton
    @Liveness
    HealthCheck workers(ServiceHealth health) {
        return () -> {
            List<String> stalled = health.stalled();
            return HealthCheckResponse.named("workers")
                    .status(stalled.isEmpty())
                    .withData("stalled", String.join(", ", stalled))
                    .build();
        };
    }
}
