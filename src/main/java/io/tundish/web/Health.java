package io.tundish.web;

import io.tundish.stream.Vitals;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** The checks under {@code /q/health}. They read what {@link Vitals} last saw, so a probe never waits. */
@Singleton
class Health {
    @Produces
    @Singleton
    @Readiness
    HealthCheck broker(Vitals vitals) {
        return () -> HealthCheckResponse.named("kafka")
                .status(vitals.brokerAnswers())
                .build();
    }

    @Produces
    @Singleton
    @Readiness
    HealthCheck database(Vitals vitals) {
        return () -> HealthCheckResponse.named("postgresql")
                .status(vitals.databaseAnswers())
                .build();
    }

    @Produces
    @Singleton
    @Liveness
    HealthCheck workers(Vitals vitals) {
        return () -> {
            List<String> stalled = vitals.stalled();
            return HealthCheckResponse.named("workers")
                    .status(stalled.isEmpty())
                    .withData("stalled", String.join(", ", stalled))
                    .build();
        };
    }
}
