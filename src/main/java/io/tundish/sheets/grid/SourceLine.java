package io.tundish.sheets.grid;

import io.tundish.files.Json;
import java.util.Optional;
import java.util.function.Function;

/** The line that an object of a problem came from. */
public record SourceLine(Grid grid, int line, Function<String, Optional<String>> titleOfField) {
    /** For an object in which the value of one column has become another field. */
    public SourceLine withColumnOf(String column, String field) {
        return new SourceLine(grid, line, asked -> titleOfField.apply(asked.equals(field) ? column : asked));
    }

    String place(String field) {
        return grid.place(line)
                + titleOfField
                        .apply(field)
                        .map(title -> ", column " + Json.printable(title))
                        .orElse("");
    }
}
