package io.tundish.facts;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import io.tundish.files.Words;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Optional;

/**
 * Says that the open orders at an instant, or the slabs in the yard, are exactly those that were stated for that instant.
 *
 * @param count how many facts have this {@code asOf}
 * @param force whether it may delete more than half of the tonnes
 */
public record WholeList(Of of, Instant asOf, int count, boolean force) {

    /** The last whole count of the yard that has applied. The ledger needs it for slabs that no count ever named. */
    public static final Fact.Key YARD_COUNTED = new Fact.Key(FactKind.WHOLE_LIST, "yard-counted");

    private static final int MOST = 100_000_000;

    /** What it lists. */
    public enum Of {
        BOOK(FactKind.ORDER, "orders"),
        YARD(FactKind.STOCK_COUNT, "counts");

        private final FactKind entries;
        private final String entriesInWords;

        Of(FactKind entries, String entriesInWords) {
            this.entries = entries;
            this.entriesInWords = entriesInWords;
        }

        public FactKind entries() {
            return entries;
        }

        /** Of the list that has yet to apply. */
        public Fact.Key key() {
            return new Fact.Key(FactKind.WHOLE_LIST, Words.of(this));
        }

        /** The field by which its event is known. */
        public String field() {
            return Words.of(this) + "AsOf";
        }
    }

    public static WholeList read(Fields in) {
        return read(in.has(Of.BOOK.field()) ? Of.BOOK : Of.YARD, in);
    }

    public static WholeList read(Of of, Fields in) {
        return new WholeList(
                of,
                in.instant(of.field()).truncatedTo(ChronoUnit.MICROS),
                in.whole("count", 0, MOST),
                in.orElse("force", in::flag, false));
    }

    public static WholeList stored(Fact fact) {
        return Fields.read(JsonText.stored(requireNonNull(fact.body())), "", new Faults(), WholeList::read);
    }

    public Fact fact(Instant receivedAt) {
        ObjectNode body = Json.object()
                .put(of.field(), asOf.toString())
                .put("count", count)
                .put("force", force);
        return new Fact(of.key(), null, JsonText.text(body), asOf, receivedAt);
    }

    public WholeList forced() {
        return new WholeList(of, asOf, count, true);
    }

    /** Why it has not applied, given all facts of the kind that it lists; empty if all of its entries are there. */
    public Optional<String> incomplete(Collection<Fact> entries) {
        long arrived =
                entries.stream().filter(entry -> entry.wasStatedFor(asOf)).count();
        return arrived >= count
                ? Optional.empty()
                : Optional.of(arrived + " of its " + count + " " + of.entriesInWords + " have arrived with the asOf "
                        + asOf + "; nothing is deleted until all are there");
    }
}
