package io.tundish.facts;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What intake has noticed about a fact, beyond what it states. The names of the components are a stored format.
 *
 * @param doubt why its last statement is probably not what the sender meant, in words for a planner; or null
 * @param reusedId whether it is an order that was deleted, and has been stated again with no {@code asOf}
 * @param shrankKg by how much its last statement lowered an order's whole quantity
 * @param statedFor the latest other instants for which it was stated. A whole list still counts an entry that a newer
 *     event has replaced
 * @param guess which of its numbers could be read in two ways, in words for a planner; or null
 */
public record FactNotes(
        @Nullable String doubt,
        boolean reusedId,
        long shrankKg,
        List<Instant> statedFor,
        @Nullable String guess) {
    public static final FactNotes NONE = new FactNotes(null, false, 0, List.of());

    private static final int INSTANTS_KEPT = 4;

    public FactNotes(@Nullable String doubt, boolean reusedId, long shrankKg, List<Instant> statedFor) {
        this(doubt, reusedId, shrankKg, statedFor, null);
    }

    public FactNotes withDoubt(@Nullable String other) {
        return new FactNotes(other, reusedId, shrankKg, statedFor, guess);
    }

    public FactNotes withGuess(String other) {
        return new FactNotes(doubt, reusedId, shrankKg, statedFor, other);
    }

    /** The notes of an event that replaces a stored fact. */
    static FactNotes of(Fact event, Fact stored) {
        boolean whole = event.key().kind() == FactKind.ORDER && event.body() != null && event.asOf() == null;
        long shrankKg =
                whole && stored.body() != null && stored.asOf() == null ? Math.max(0, stored.kg() - event.kg()) : 0;
        boolean reusedId = whole && (stored.body() == null || stored.notes().reusedId);
        FactNotes notes =
                new FactNotes(event.notes().doubt, reusedId, shrankKg, stored.notes().statedFor, event.notes().guess);
        return notes.alsoStatedBy(stored);
    }

    /** With the instant of a statement that no longer holds. */
    FactNotes alsoStatedBy(Fact replaced) {
        FactKind kind = replaced.key().kind();
        Instant asOf = replaced.asOf();
        if (asOf == null || replaced.body() == null || (kind != FactKind.ORDER && kind != FactKind.STOCK_COUNT)) {
            return this;
        }
        return new FactNotes(
                doubt,
                reusedId,
                shrankKg,
                Stream.concat(statedFor.stream(), Stream.of(asOf))
                        .distinct()
                        .sorted(Comparator.reverseOrder())
                        .limit(INSTANTS_KEPT)
                        .toList(),
                guess);
    }
}
