package io.tundish.cli;

import io.tundish.files.BadInputException;
import io.tundish.files.ProblemFile;
import io.tundish.model.Problem;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Parameters;

/** The PROBLEM argument of a command. */
final class ProblemArgument {
    private static final int FIELDS_SHOWN = 5;

    @Parameters(index = "0", paramLabel = "PROBLEM", description = "A problem file (JSON).")
    Path file;

    /** Reads the file. A misspelt optional field would silently change the plan, so unknown ones get a warning. */
    Problem read(PrintWriter err) throws BadInputException {
        Map<String, String> firstOfKind = new LinkedHashMap<>();
        try {
            return ProblemFile.read(file, path -> firstOfKind.putIfAbsent(path.replaceAll("\\[\\d+]", ""), path));
        } finally {
            if (!firstOfKind.isEmpty()) {
                String shown = firstOfKind.values().stream().limit(FIELDS_SHOWN).collect(Collectors.joining(", "));
                err.println("warning: " + file + ": ignoring unknown fields: " + shown
                        + (firstOfKind.size() > FIELDS_SHOWN ? ", and more" : ""));
            }
        }
    }
}
