package io.tundish.web.routes;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The settings {@code tundish.advice.*}: the limits of what planners' questions may take. */
@ConfigMapping(prefix = "tundish.advice")
public interface AdviceSettings {
    /** The solver's time for one question, on one thread. */
    @WithDefault("0.3s")
    Duration time();

    /** The questions that a replica works on at once. */
    @WithDefault("1")
    int concurrency();
}
