package io.tundish.sheets.columns;

import io.tundish.files.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A column that a table may have.
 *
 * @param names the headers that mean it, as {@link Header#key} gives them, each with its rank: the lowest is the surest
 */
public record Column(String field, Type type, boolean required, Map<String, Integer> names) {

    /** How a cell is read. */
    public enum Type {
        TEXT,
        NUMBER,
        WHOLE,
        TONNES,
        WIDTH,

        /** Two widths in one cell. */
        RANGE,
        THICKNESS,
        DATE,
        TIME,
        CLOCK,
        FLAG
    }

    /** {@code synonyms} are separated by commas, and a bar begins the less sure ones. */
    static Column needed(String field, Type type, String synonyms) {
        Map<String, Integer> names = new HashMap<>();
        String[] ranks = synonyms.split("\\|", -1);
        for (int rank = 0; rank < ranks.length; rank++) {
            for (String name : ranks[rank].split(",", -1)) {
                names.put(Header.key(name), rank + 2);
            }
        }
        names.put(Header.key(field), 1);
        names.remove("");
        return new Column(field, type, true, names);
    }

    static Column optional(String field, Type type, String synonyms) {
        return needed(field, type, synonyms).optional();
    }

    public static Column needed(String field, Type type) {
        return needed(field, type, "");
    }

    static Column optional(String field, Type type) {
        return optional(field, type, "");
    }

    Column optional() {
        return new Column(field, type, false, names);
    }

    /** A column for each field of a record, with the headings of the column of that field in {@code headings}, if there is one. */
    static <R> List<Column> allOf(List<Field<R, ?>> fields, List<Column> headings) {
        return fields.stream()
                .map(field -> {
                    Column plain =
                            needed(field.name(), Type.valueOf(field.type().name()));
                    Column headed = headings.stream()
                            .filter(one -> one.field.equals(plain.field))
                            .findFirst()
                            .orElse(plain);
                    return new Column(plain.field, plain.type, field.required(), headed.names);
                })
                .toList();
    }
}
