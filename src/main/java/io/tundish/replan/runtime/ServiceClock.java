package io.tundish.replan.runtime;

import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Makes the service's clock: the system's, or one that runs on from {@code tundish.clock.start}. */
@Singleton
class ServiceClock {
    @Produces
    @Singleton
    @Startup
    Clock clock(@ConfigProperty(name = "tundish.clock.start") Optional<String> start) {
        Clock system = Clock.systemUTC();
        try {
            return start.map(text -> Clock.offset(
                            system,
                            Duration.between(
                                    system.instant(), OffsetDateTime.parse(text).toInstant())))
                    .orElse(system);
        } catch (DateTimeParseException e) {
            throw new ConfigurationException("tundish.clock.start: \"" + e.getParsedString()
                    + "\" is not a time with an offset, such as 2026-06-01T09:30:00+02:00");
        }
    }
}
