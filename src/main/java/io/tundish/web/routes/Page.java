package io.tundish.web.routes;

import io.tundish.files.Json;
import jakarta.ws.rs.BadRequestException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A stretch of a list that runs from new to old: so many entries below a number. */
record Page(long before, int limit) {
    static final String BEFORE = "Only entries whose id is below this";
    static final String LIMIT = "From 1 to 1000; 50 if left out";

    private static final long USUAL = 50;
    private static final long MOST = 1000;

    static Page of(@Nullable String before, @Nullable String limit) {
        long most = whole("limit", limit).orElse(USUAL);
        if (most < 1 || most > MOST) {
            throw new BadRequestException("limit: " + most + " is not from 1 to " + MOST);
        }
        return new Page(whole("before", before).orElse(Long.MAX_VALUE), (int) most);
    }

    static OptionalLong whole(String name, @Nullable String text) {
        if (text != null && !text.matches("[0-9]{1,18}")) {
            throw new BadRequestException(name + ": " + Json.quoted(text) + " is not a whole number");
        }
        return text == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(text));
    }
}
