package io.tundish.store.intake;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** The settings {@code tundish.limits.*}. A record that would pass one is rejected. */
@ConfigMapping(prefix = "tundish.limits")
public interface LimitSettings {
    /** The most plants, so that a sender with the wrong key cannot make one of each order. */
    @WithDefault("1000")
    int plants();

    /** The most orders of a plant that are not deleted, and the most of its other facts. */
    @WithDefault("200000")
    int facts();
}
