package io.tundish.replan.runtime;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The settings {@code tundish.horizon.*}. */
@ConfigMapping(prefix = "tundish.horizon")
public interface HorizonSettings {

    /** Whether, in every plant, a sequence counts as cast only when production reports it. */
    @WithDefault("false")
    boolean requireReports();

    /** How long an earlier plan version is kept. */
    @WithDefault("7d")
    Duration history();

    /** How many versions of a plant are kept at most. */
    @WithDefault("5000")
    int historyVersions();
}
