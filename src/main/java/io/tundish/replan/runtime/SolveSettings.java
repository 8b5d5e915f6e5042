package io.tundish.replan.runtime;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.OptionalInt;

/** The settings {@code tundish.solve.*}. */
@ConfigMapping(prefix = "tundish.solve")
public interface SolveSettings {
    /** How long one improving solve may run. */
    @WithDefault("15s")
    Duration time();

    /** How long the solve in idle time may run, once each plant day; zero for none. */
    @WithDefault("5m")
    Duration idleTime();

    /** How long the facts must rest before an improving solve starts. */
    @WithDefault("2s")
    Duration quietTime();

    /** How long a steady stream of facts may put an improving solve off. */
    @WithDefault("10s")
    Duration longestWait();

    /** Threads of one solve; by default one less than the processors, which leaves one for intake and repairs. */
    OptionalInt threads();

    /** How many plants may have an improving solve running at once. */
    @WithDefault("2")
    int concurrency();

    /** How long a plant is planned without OR-Tools after a solver has failed on it. */
    @WithDefault("30m")
    Duration quarantine();
}
