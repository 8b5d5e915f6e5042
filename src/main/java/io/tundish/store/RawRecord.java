package io.tundish.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An input record's origin and bytes, as they came. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are only passed on, never compared.
public record RawRecord(
        Source source, long offset, byte @Nullable [] key, byte @Nullable [] value, List<Header> headers) {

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
