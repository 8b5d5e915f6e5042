package io.tundish.web.access;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.List;
import java.util.Optional;

/** The settings {@code tundish.access.*}. */
@ConfigMapping(prefix = "tundish.access")
public interface AccessSettings {
    /** Lets the service listen off loopback with no sign-in, so that all who reach it may read and change every plant. */
    @WithDefault("false")
    boolean open();

    /** The names by which the service may be asked for, besides those of loopback. */
    Optional<List<String>> hosts();

    /** The token's claim that lists the plants for which a bare role holds. */
    @WithDefault("plants")
    String plantsClaim();
}
