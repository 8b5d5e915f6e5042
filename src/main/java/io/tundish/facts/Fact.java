package io.tundish.facts;

import io.tundish.files.BadInputException;
import io.tundish.model.Pattern;
import io.tundish.model.Steel;
import io.tundish.model.Tonnes;
import java.time.Duration;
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
        Instant receivedAt,
        FactNotes notes) {

    /** An {@code asOf} that lies further than this beyond its arrival is a mistake, and must not keep later events out. */
    private static final Duration CLOCK_SKEW = Duration.ofDays(1);

    public Fact(Key key, @Nullable Long version, @Nullable String body, @Nullable Instant asOf, Instant receivedAt) {
        this(key, version, body, asOf, receivedAt, FactNotes.NONE);
    }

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

    /** Whether its {@code asOf} had not nearly come when it arrived. */
    public boolean isDatedAhead() {
        return asOf != null && asOf.isAfter(receivedAt.plus(CLOCK_SKEW));
    }

    /** Whether it is or was stated for exactly this instant. */
    boolean wasStatedFor(Instant instant) {
        return (body != null && instant.equals(asOf)) || notes.statedFor().contains(instant);
    }

    /** The higher version wins. Where no version decides, the later {@code asOf} does, and otherwise the later record. */
    boolean losesTo(Fact stored) {
        if (version != null && stored.version != null && !version.equals(stored.version)) {
            return version < stored.version;
        }
        return asOf != null && stored.asOf != null && asOf.isBefore(stored.asOf) && !stored.isDatedAhead();
    }

    /** What the store holds once this event has met the stored fact. */
    Fact over(@Nullable Fact stored) {
        if (stored == null) {
            return this;
        }
        if (losesTo(stored)) {
            return stored.withNotes(stored.notes.alsoStatedBy(this));
        }
        Long kept = version != null ? version : stored.version;
        boolean same = Objects.equals(kept, stored.version)
                && Objects.equals(body, stored.body)
                && Objects.equals(asOf, stored.asOf)
                && Objects.equals(notes.doubt(), stored.notes.doubt())
                && Objects.equals(notes.guess(), stored.notes.guess());
        // The same count with neither a version nor a time is a new count that found the same tonnes.
        boolean observedAgain = key.kind().isObservation() && body != null && version == null && asOf == null;
        return same && !observedAgain
                ? stored
                : new Fact(key, kept, body, asOf, receivedAt, FactNotes.of(this, stored));
    }

    Fact withBody(String newBody) {
        return new Fact(key, version, newBody, asOf, receivedAt, notes);
    }

    Fact withAsOf(Instant other) {
        return new Fact(key, version, body, other, receivedAt, notes);
    }

    public Fact withNotes(FactNotes other) {
        return new Fact(key, version, body, asOf, receivedAt, other);
    }

    /** The quantity that it states; zero if it is deleted, states none or cannot be read. */
    long kg() {
        try {
            return body == null
                    ? 0
                    : Math.round(JsonText.tree(body).path("tonnes").asDouble() * Tonnes.KG);
        } catch (BadInputException unreadable) {
            return 0;
        }
    }
}
