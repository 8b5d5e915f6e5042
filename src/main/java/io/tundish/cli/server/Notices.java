package io.tundish.cli.server;

import io.tundish.files.Json;
import java.time.Instant;

/** What the service says before and after its log runs, in the same form as the log. */
final class Notices {
    private static final boolean AS_JSON = Settings.read()
            .get("quarkus.log.console.json.enabled")
            .filter("true"::equalsIgnoreCase)
            .isPresent();

    private Notices() {}

    static void say(String text) {
        print("INFO", text);
    }

    static void warn(String text) {
        print("WARN", AS_JSON ? text : "Warning: " + text);
    }

    private static void print(String level, String text) {
        System.err.println(
                AS_JSON
                        ? Json.object()
                                .put("timestamp", Instant.now().toString())
                                .put("level", level)
                                .put("message", text)
                                .toString()
                        : text);
    }
}
