package io.tundish.stream.sources;

import io.tundish.facts.DecodedRecord;
import io.tundish.facts.Fact;
import io.tundish.facts.RawRecord;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.sheets.columns.Header;
import io.tundish.stream.sources.forms.ColumnValue;
import io.tundish.stream.sources.forms.RecordForms;
import io.tundish.stream.sources.forms.RowChange;
import io.tundish.stream.sources.forms.SourceRow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a source would make of some records, in words.
 *
 * @param columns which column is which field, and what may go wrong later
 * @param records a line for each fact or rejection
 */
public record SourceTrial(List<String> columns, List<String> records, int rejected) {
    public static SourceTrial of(SourceSettings source, List<RawRecord> records, Instant now) {
        SourceDecoder decoder = new SourceDecoder(source, now);
        RecordForms forms = new RecordForms(source.registry(), source.setting("registry-url"));
        Set<String> columns = new LinkedHashSet<>();
        List<String> lines = new ArrayList<>();
        int rejected = 0;
        for (RawRecord raw : records) {
            String place = "partition " + raw.source().partition() + " offset " + raw.offset() + ": ";
            DecodedRecord record = decoder.decode(raw, now);
            if (record instanceof DecodedRecord.Decoded decoded) {
                decoded.facts().forEach(fact -> lines.add(place + decoded.plant() + ": " + shown(fact)));
            } else {
                lines.add(place + "rejected: " + ((DecodedRecord.Rejected) record).reason());
                rejected++;
            }
            columns.addAll(columns(source, forms, raw));
        }
        return new SourceTrial(List.copyOf(columns), lines, rejected);
    }

    private static String shown(Fact fact) {
        return (fact.body() == null ? "delete " + Json.quoted(fact.key().id()) : fact.body())
                + (fact.version() == null ? "" : ", version " + fact.version())
                + (fact.asOf() == null ? "" : ", as of " + fact.asOf())
                + (fact.notes().guess() == null
                        ? ""
                        : ", warning: " + fact.notes().guess());
    }

    private static List<String> columns(SourceSettings source, RecordForms forms, RawRecord raw) {
        SourceRow row;
        try {
            row = RowChange.of(forms.value(raw.value())).after();
        } catch (BadInputException e) {
            // The record's own line gives the reason.
            return List.of();
        }
        if (row == null) {
            return List.of();
        }
        ColumnMapping mapping = new ColumnMapping(source, row.columns());
        List<String> lines = new ArrayList<>();
        Stream.ofNullable(mapping.plant).forEach(column -> lines.add("plant <- " + column));
        if (!mapping.id.isEmpty()) {
            lines.add("id <- " + String.join(", ", mapping.id));
        }
        mapping.fields.forEach(one -> lines.add(one.column().field() + " <- " + one.title()));
        mapping.closedWhen.forEach(
                (column, values) -> lines.add("closed when " + column + " is " + String.join(" or ", values)));
        List<String> unread = new ArrayList<>(row.columns());
        unread.removeAll(mapping.identityColumns());
        unread.removeAll(mapping.closedWhen.keySet());
        mapping.fields.forEach(one -> unread.remove(one.title()));
        unread.removeIf(column -> column.startsWith("__"));
        if (!unread.isEmpty()) {
            lines.add("not read: " + Header.shown(unread));
        }
        if (mapping.identityFaults.isEmpty() && forms.key(raw.key()) instanceof ColumnValue.Nested key) {
            lines.addAll(keyNotes(key.row().columns(), mapping.identityColumns()));
        }
        return lines.stream().map(Json::printable).toList();
    }

    private static List<String> keyNotes(List<String> key, List<String> identity) {
        List<String> beyond =
                key.stream().filter(column -> !identity.contains(column)).toList();
        List<String> lacking =
                identity.stream().filter(column -> !key.contains(column)).toList();
        List<String> notes = new ArrayList<>();
        if (!beyond.isEmpty()) {
            notes.add("note: the key also has " + Header.shown(beyond)
                    + ". Rows that differ only there replace each other");
        }
        if (!lacking.isEmpty()) {
            notes.add("note: the key lacks " + Header.shown(lacking)
                    + ". Unless the events hold the whole old row, a deletion"
                    + " is rejected, and a change there leaves the old fact open");
        }
        return notes;
    }
}
