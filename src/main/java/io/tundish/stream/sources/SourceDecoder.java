package io.tundish.stream.sources;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.facts.DecodedRecord;
import io.tundish.facts.Fact;
import io.tundish.facts.RawRecord;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.stream.intake.FactListReader;
import io.tundish.stream.intake.RecordGuard;
import io.tundish.stream.sources.RowFacts.Identity;
import io.tundish.stream.sources.forms.ColumnValue;
import io.tundish.stream.sources.forms.RecordForms;
import io.tundish.stream.sources.forms.RegistryUnavailableException;
import io.tundish.stream.sources.forms.RowChange;
import io.tundish.stream.sources.forms.SourceRow;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** From a source's record to its facts, or to the reason for refusing it. One thread at a time may use it. */
final class SourceDecoder {
    private static final Pattern FIELD_FAULT = Pattern.compile("(?s)\\w+\\[\\d+]\\.(\\w+): (.*)");
    private static final int MOST_MAPPINGS = 100;
    private static final String KEY_REMEDY = "put those columns in the key, with message.key.columns on the connector"
            + " and REPLICA IDENTITY FULL on a PostgreSQL table";

    /** The plain events that a record amounts to. */
    private record Statement(
            String plant,
            List<ObjectNode> events,
            @Nullable ColumnMapping mapping,
            @Nullable String guess) {}

    private record Deletion(RawRecord record, Identity identity) {}

    private final SourceSettings source;
    private final RecordForms forms;
    private final RowFacts rows;
    private final Map<List<String>, ColumnMapping> mappings = new HashMap<>();

    /** Debezium follows each delete event with a tombstone, whose key alone may not tell the fact. */
    private final Map<RawRecord.Source, Deletion> lastDeletions = new HashMap<>();

    SourceDecoder(SourceSettings source, Instant now) {
        this.source = source;
        forms = new RecordForms(source.registry(), source.setting("registry-url"));
        rows = new RowFacts(source, now.atOffset(ZoneOffset.UTC).getYear());
    }

    /** Throws {@link RegistryUnavailableException} if the record must wait for its schema. */
    DecodedRecord decode(RawRecord raw, Instant now) {
        return RecordGuard.decode(raw, "leave its large columns out with column.exclude.list on the connector", () -> {
            RowChange change = RowChange.of(forms.value(raw.value()));
            SourceRow after = change.after();
            Statement statement = after == null ? deletion(raw, change.before()) : update(raw, change.before(), after);
            return new DecodedRecord.Decoded(raw, statement.plant(), facts(statement, now), 0);
        });
    }

    private Statement update(RawRecord raw, @Nullable SourceRow before, SourceRow after) throws BadInputException {
        ColumnMapping mapping = mapping(after);
        Identity identity = rows.identity(after, mapping);
        requireSameByKey(raw, identity);
        List<ObjectNode> events = new ArrayList<>();
        Identity earlier = before == null ? identity : ofOldRow(before).orElse(identity);
        if (!earlier.plant().equals(identity.plant())) {
            throw new BadInputException("the row moves from the plant " + Json.quoted(earlier.plant()) + " to "
                    + Json.quoted(identity.plant()) + ", and one record can change only one plant. It is named by "
                    + String.join(", ", mapping.identityColumns()) + "; " + KEY_REMEDY);
        } else if (!earlier.equals(identity)) {
            events.add(earlier.deletion());
        }
        events.add(rows.event(after, mapping, identity));
        return new Statement(identity.plant(), events, mapping, rows.guess(after, mapping));
    }

    /** A tombstone has only the key. If that reads as another fact, the tombstone would leave this one open. */
    private void requireSameByKey(RawRecord raw, Identity identity) throws BadInputException {
        if (forms.key(raw.key()) instanceof ColumnValue.Nested key) {
            Identity byKey = identityIfAny(key.row()).orElse(identity);
            if (!byKey.equals(identity)) {
                throw new BadInputException(
                        "the row is " + identity.fields() + " but its key reads as " + byKey.fields()
                                + ", so a tombstone would miss it; give the key and the value the same converter settings, and name the columns with "
                                + source.setting(
                                        source.facts() == SourceFacts.STOCK
                                                ? "columns.grade, widthMm and thicknessMm"
                                                : "columns.id"));
            }
        }
    }

    private Statement deletion(RawRecord raw, @Nullable SourceRow before) throws BadInputException {
        Optional<Identity> byRow = before == null ? ofPrecedingDeletion(raw) : ofOldRow(before);
        Identity identity = byRow.isPresent() ? byRow.get() : ofKey(forms.key(raw.key()));
        lastDeletions.put(raw.source(), new Deletion(raw, identity));
        return new Statement(identity.plant(), List.of(identity.deletion()), null, null);
    }

    private Optional<Identity> ofPrecedingDeletion(RawRecord tombstone) {
        return Optional.ofNullable(lastDeletions.get(tombstone.source()))
                .filter(last -> last.record().offset() + 1 == tombstone.offset()
                        && Arrays.equals(last.record().key(), tombstone.key()))
                .map(Deletion::identity);
    }

    /** Where the database logs only the key, Debezium fills the other columns with null, empty text or 0. */
    private Optional<Identity> ofOldRow(SourceRow before) {
        ColumnMapping mapping = mapping(before);
        boolean whole = mapping.of(source.facts().witness())
                .filter(column -> !mayBeFiller(before.get(column.title())))
                .isPresent();
        return whole || mapping.identityColumns().stream().map(before::get).noneMatch(SourceDecoder::mayBeFiller)
                ? identityIfAny(before)
                : Optional.empty();
    }

    private static boolean mayBeFiller(ColumnValue value) {
        return value instanceof ColumnValue.Null
                || (value instanceof ColumnValue.Text text && text.text().isBlank())
                || (value instanceof ColumnValue.Numeric numeric
                        && numeric.number().signum() == 0);
    }

    private Identity ofKey(ColumnValue key) throws BadInputException {
        String problem = "the record deletes a row, but its key ";
        if (key instanceof ColumnValue.Nested nested) {
            ColumnMapping mapping = mapping(nested.row());
            if (!mapping.identityFaults.isEmpty()) {
                throw new BadInputException(
                        problem + "does not tell which (" + mapping.identityFaults.get(0) + "); " + KEY_REMEDY);
            }
            return rows.identity(nested.row(), mapping);
        } else if (key instanceof ColumnValue.Unusable unusable) {
            throw new BadInputException(problem + unusable.cause());
        } else if (key instanceof ColumnValue.Null) {
            throw new BadInputException(
                    problem + "is missing; give the table a primary key, or set message.key.columns on the connector");
        } else if (!source.keyIsId()) {
            throw new BadInputException(
                    problem + "names no column; if it is the id, set " + source.choose("key-is-id", "true"));
        }
        return rows.identity(key);
    }

    private Optional<Identity> identityIfAny(SourceRow row) {
        ColumnMapping mapping = mapping(row);
        try {
            return mapping.identityFaults.isEmpty() ? Optional.of(rows.identity(row, mapping)) : Optional.empty();
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private ColumnMapping mapping(SourceRow row) {
        if (mappings.size() > MOST_MAPPINGS) {
            mappings.clear();
        }
        return mappings.computeIfAbsent(row.columns(), titles -> new ColumnMapping(source, titles));
    }

    private List<Fact> facts(Statement statement, Instant now) throws BadInputException {
        ObjectNode lists = Json.object();
        lists.putArray(source.facts().list()).addAll(statement.events());
        try {
            List<Fact> facts = FactListReader.read(statement.plant(), lists, now);
            String guess = statement.guess();
            return guess == null
                    ? facts
                    : facts.stream()
                            .map(fact -> fact.body() == null
                                    ? fact
                                    : fact.withNotes(fact.notes().withGuess(guess)))
                            .toList();
        } catch (BadInputException e) {
            throw new BadInputException(e.faults().stream()
                    .map(fault -> byColumn(fault, statement.mapping()))
                    .toList());
        }
    }

    /** The sender knows its columns, and not the event that was made of them. */
    private static String byColumn(String fault, @Nullable ColumnMapping mapping) {
        Matcher parts = FIELD_FAULT.matcher(fault);
        if (!parts.matches()) {
            return fault;
        }
        return (mapping == null ? parts.group(1) : RowFacts.place(mapping, parts.group(1))) + ": " + parts.group(2);
    }
}
