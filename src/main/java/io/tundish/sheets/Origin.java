package io.tundish.sheets;

import io.tundish.files.Json;
import java.util.Optional;
import java.util.function.Function;

/** The line that an object of a problem came from. */
record Origin(Grid grid, int line, Function<String, Optional<String>> titleOfField) {
    String place(String field) {
        return grid.place(line)
                + titleOfField
                        .apply(field)
                        .map(title -> ", column " + Json.printable(title))
                        .orElse("");
    }
}
