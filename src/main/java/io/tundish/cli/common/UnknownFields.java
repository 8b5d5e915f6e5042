package io.tundish.cli.common;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** A misspelt optional field would silently change the result, so a file's unknown fields get one warning when this is closed. */
public final class UnknownFields implements AutoCloseable {
    private static final int FIELDS_SHOWN = 5;

    private final Path file;
    private final PrintWriter err;
    private final Map<String, String> firstOfKind = new LinkedHashMap<>();

    public UnknownFields(Path file, PrintWriter err) {
        this.file = file;
        this.err = err;
    }

    public void add(String path) {
        firstOfKind.putIfAbsent(path.replaceAll("\\[\\d+]", ""), path);
    }

    @Override
    public void close() {
        if (!firstOfKind.isEmpty()) {
            String shown = firstOfKind.values().stream().limit(FIELDS_SHOWN).collect(Collectors.joining(", "));
            err.println("warning: " + file + ": ignoring unknown fields: " + shown
                    + (firstOfKind.size() > FIELDS_SHOWN ? ", and more" : ""));
        }
    }
}
