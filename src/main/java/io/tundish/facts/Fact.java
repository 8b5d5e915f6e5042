package io.tundish.facts;

import io.tundish.model.Pattern;
import io.tundish.model.Steel;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One statement about a plant, as an event makes it and as the store keeps it.
 *
 * @param body JSON in the public event format, or null if the fact is deleted
 * @param asOf as the event stated it
 */
public record Fact(
        Key key,
        @Nullable Long version,
        @Nullable String body,
        @Nullable Instant asOf,
        Instant receivedAt) {

    /** What a fact is about: a later statement with the same key replaces it. */
    public record Key(FactKind kind, String id) implements Comparable<Key> {
        /** Such as {@code DC01/1250x220}. A grade may hold a slash, so a second slash would be ambiguous. */
        public static Key ofStock(Steel steel) {
            Pattern pattern = steel.pattern();
            String thickness = steel.thicknessMm() == null ? "" : "x" + steel.thicknessMm();
            return new Key(FactKind.STOCK_COUNT, pattern.grade() + "/" + pattern.widthMm() + thickness);
        }

        /** What a count of stock with this key is of. A deleted count has nothing but its key. */
        public Steel steel() {
            int slash = id.lastIndexOf('/');
            int cross = id.indexOf('x', slash);
            int widthMm = Integer.parseInt(id.substring(slash + 1, cross < 0 ? id.length() : cross));
            return new Steel(
                    new Pattern(id.substring(0, slash), widthMm),
                    cross < 0 ? null : Integer.valueOf(id.substring(cross + 1)));
        }

        @Override
        public int compareTo(Key other) {
            return kind != other.kind ? kind.compareTo(other.kind) : id.compareTo(other.id);
        }
    }

    /** When a count or a caster state was true. */
    public Instant observedAt() {
        return asOf != null ? asOf : receivedAt;
    }

    boolean losesTo(Fact stored) {
        return version != null && stored.version != null && version < stored.version;
    }

    /** What the store holds once this event has met the stored fact. */
    Fact over(@Nullable Fact stored) {
        if (stored == null) {
            return this;
        }
        if (losesTo(stored)) {
            return stored;
        }
        Long kept = version != null ? version : stored.version;
        boolean same = Objects.equals(kept, stored.version)
                && Objects.equals(body, stored.body)
                && Objects.equals(asOf, stored.asOf);
        // The same count with neither a version nor a time is a new count that found the same tonnes.
        boolean observedAgain = key.kind().isObservation() && body != null && version == null && asOf == null;
        return same && !observedAgain ? stored : new Fact(key, kept, body, asOf, receivedAt);
    }

    Fact withBody(String newBody) {
        return new Fact(key, version, newBody, asOf, receivedAt);
    }
}
