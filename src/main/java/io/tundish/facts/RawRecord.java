package io.tundish.facts;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An input record's origin and bytes, as they came. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are only passed on, never compared.
public record RawRecord(
        Source source, long offset, byte @Nullable [] key, byte @Nullable [] value, List<Header> headers) {

    /** How much of a key or value is kept to be shown. */
    public static final int SHOWN_BYTES = 4096;

    public int valueSize() {
        return value == null ? 0 : value.length;
    }

    public long size() {
        return (long) valueSize()
                + (key == null ? 0 : key.length)
                + headers.stream()
                        .mapToLong(header ->
                                (long) header.name().length + (header.value() == null ? 0 : header.value().length))
                        .sum();
    }

    /** Only the first bytes of the key and the value. */
    public RawRecord beginning() {
        return new RawRecord(source, offset, beginning(key), beginning(value), List.of());
    }

    private static byte @Nullable [] beginning(byte @Nullable [] bytes) {
        return bytes == null ? null : Arrays.copyOf(bytes, Math.min(bytes.length, SHOWN_BYTES));
    }

    /** A partition of an input topic. */
    public record Source(String topic, int partition) {
        @Override
        public String toString() {
            return topic + "-" + partition;
        }
    }

    /** The name is bytes too, since it may hold what a text column does not take. */
    public record Header(byte[] name, byte @Nullable [] value) {}
}
