package io.tundish.facts;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An input record after decoding. */
public sealed interface DecodedRecord {
    RawRecord raw();

    /**
     * A record whose facts apply together, or not at all.
     *
     * @param sentAt the record's timestamp; null where the time of intake stands for it
     * @param trace the W3C {@code traceparent} of its intake, if it is traced
     */
    record Decoded(
            RawRecord raw,
            String plant,
            List<Fact> facts,
            int unknownFields,
            @Nullable Instant sentAt,
            @Nullable String trace)
            implements DecodedRecord {
        public Decoded(RawRecord raw, String plant, List<Fact> facts, int unknownFields) {
            this(raw, plant, facts, unknownFields, null, null);
        }

        public Decoded sentAt(Instant other) {
            return new Decoded(raw, plant, facts, unknownFields, other.truncatedTo(ChronoUnit.MICROS), trace);
        }

        public Decoded traced(@Nullable String other) {
            return new Decoded(raw, plant, facts, unknownFields, sentAt, other);
        }

        public boolean states(FactKind kind) {
            return facts.stream().anyMatch(fact -> fact.key().kind() == kind);
        }
    }

    /**
     * A record that goes to the rejected topic.
     *
     * @param size the bytes of its value, which are more than {@code raw} holds if it was too large to keep
     */
    record Rejected(RawRecord raw, String reason, int size) implements DecodedRecord {
        private static final int LONGEST_REASON = 2000;

        /** A reason quotes the sender's text, and ends up in a header, a column and a log line. */
        public Rejected {
            StringBuilder safe = new StringBuilder();
            reason.codePoints()
                    .limit(LONGEST_REASON)
                    .map(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? ' ' : c)
                    .forEach(safe::appendCodePoint);
            reason = safe.toString();
        }

        public Rejected(RawRecord raw, String reason) {
            this(raw, reason, raw.valueSize());
        }

        public boolean truncated() {
            return size != raw.valueSize();
        }
    }
}
