package io.tundish.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When a caster is free (null: now) and the pattern that it cast last (null: none). */
public record CasterState(
        String caster,
        @Nullable Instant availableFrom,
        @Nullable Pattern pattern) {}
