package io.tundish.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.model.Tonnes;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One field of a record in files, events and tables: its name, how it is read, and how it is written.
 *
 * @param <R> the record
 * @param <V> the field's value, which is null where an optional field is left out
 * @param required whether a reader refuses a record without it
 * @param implied the value that is not written, since a reader assumes it; null for none
 */
public record Field<R, V extends @Nullable Object>(
        String name,
        Type type,
        boolean required,
        @Nullable Object implied,
        Function<Fields, V> reader,
        Function<R, V> getter) {

    /** What a value is, which tells a table how to read and write its cell. */
    public enum Type {
        TEXT,
        NUMBER,
        WHOLE,
        TONNES,
        WIDTH,
        THICKNESS,
        DATE,
        FLAG
    }

    static <R, V> Field<R, V> required(
            String name, Type type, BiFunction<Fields, String, V> read, Function<R, V> getter) {
        return new Field<>(name, type, true, null, in -> read.apply(in, name), getter);
    }

    static <R, V> Field<R, @Nullable V> optional(
            String name, Type type, BiFunction<Fields, String, V> read, Function<R, @Nullable V> getter) {
        return new Field<R, @Nullable V>(
                name, type, false, null, in -> in.has(name) ? read.apply(in, name) : null, getter);
    }

    /** One that has this value if it is left out, and is left out if it has this value. */
    static <R, V> Field<R, V> implying(
            V implied, String name, Type type, BiFunction<Fields, String, V> read, Function<R, V> getter) {
        return new Field<>(name, type, false, implied, in -> in.has(name) ? read.apply(in, name) : implied, getter);
    }

    /** A cost that is zero if it is left out. It is always written. */
    static <R> Field<R, Double> costOrZero(String name, Function<R, Double> getter) {
        return new Field<>(name, Type.NUMBER, false, null, in -> in.orElse(name, in::cost, 0.0), getter);
    }

    V read(Fields in) {
        return reader.apply(in);
    }

    /** The fields with an implied value come last. The store compares a fact as text, so this order must not change. */
    static <R> ObjectNode write(List<Field<R, ?>> fields, R record) {
        ObjectNode out = Json.object();
        fields.stream()
                .sorted(Comparator.comparing(field -> field.implied != null))
                .forEach(field -> field.write(record, out));
        return out;
    }

    private void write(R record, ObjectNode out) {
        Object value = getter.apply(record);
        if (value == null || value.equals(implied)) {
            return;
        }
        out.set(
                name,
                switch (type) {
                    case TEXT, DATE -> out.textNode(value.toString());
                    case NUMBER -> out.numberNode(FactWriter.decimal((Double) value));
                    case WHOLE, WIDTH, THICKNESS -> out.numberNode((int) value);
                    case TONNES -> out.numberNode(Tonnes.exact((Long) value));
                    case FLAG -> out.booleanNode((Boolean) value);
                });
    }
}
