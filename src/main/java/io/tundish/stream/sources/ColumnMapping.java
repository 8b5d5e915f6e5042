package io.tundish.stream.sources;

import io.tundish.files.Json;
import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.read.SlabCells;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which of a record's columns is which field: as the settings say, and otherwise as in a table's header. */
final class ColumnMapping {
    /** The columns of the fields, but for the id. */
    final List<Header.Found> fields = new ArrayList<>();

    /** The columns that are joined to make the id. */
    final List<String> id = new ArrayList<>();

    /** For each column that can close a row, the values that do. */
    final Map<String, List<String>> closedWhen = new LinkedHashMap<>();

    final @Nullable String plant;
    final SlabCells slabCells;

    /** Why these columns cannot tell which fact a row is. */
    final List<String> identityFaults = new ArrayList<>();

    /** Why they cannot state the rest of it. */
    final List<String> otherFaults = new ArrayList<>();

    private final SourceSettings source;
    private final List<String> titles;

    ColumnMapping(SourceSettings source, List<String> titles) {
        this.source = source;
        this.titles = titles;
        String plantColumn = source.plantColumn();
        plant = plantColumn == null
                ? null
                : find(plantColumn, "plant-column", identityFaults).orElse(null);
        source.closedWhen()
                .forEach((column, values) ->
                        find(column, "closed-when", otherFaults).ifPresent(title -> closedWhen.put(title, values)));
        source.facts().fields().forEach(this::takeNamed);
        findUnnamed();
        source.facts().fields().forEach(this::requireIfNeeded);
        slabCells = new SlabCells(fields, source);
    }

    Optional<Header.Found> of(String field) {
        return fields.stream().filter(one -> one.column().field().equals(field)).findFirst();
    }

    /** The columns that say which fact of which plant a row is. */
    List<String> identityColumns() {
        return Stream.of(
                        Stream.ofNullable(plant),
                        id.stream(),
                        source.facts().identity().stream()
                                .flatMap(field -> of(field).stream())
                                .map(Header.Found::title))
                .flatMap(columns -> columns)
                .toList();
    }

    private void takeNamed(Column column) {
        String field = column.field();
        for (String named : source.columns().getOrDefault(field, List.of())) {
            find(named, "columns." + field, faultsOf(field)).ifPresent(title -> {
                if (field.equals("id")) {
                    id.add(title);
                } else {
                    fields.add(Header.named(column, titles.indexOf(title), title));
                }
            });
        }
    }

    private void findUnnamed() {
        List<String> free = new ArrayList<>(titles);
        fields.forEach(taken -> free.set(taken.index(), ""));
        // Debezium's own additions to a flattened row, such as __table, are none of the table's columns.
        free.replaceAll(title -> title.startsWith("__") || title.equals(plant) ? "" : title);
        Header header = Header.ofNames(
                free,
                source.facts().tableColumns().stream()
                        .filter(column -> !isNamed(column.field()))
                        .toList());
        Map<String, Header.Found> found = new LinkedHashMap<>();
        header.found()
                .forEach(one -> found.put(
                        one.column().field(),
                        new Header.Found(one.column(), one.index(), titles.get(one.index()), one.unit(), one.rank())));
        Header.Found order = found.remove("id");
        Header.Found item = found.remove("item");
        if (order != null) {
            id.add(order.title());
            Optional.ofNullable(item).ifPresent(part -> id.add(part.title()));
        }
        // Stock is slabs, so its thickness is theirs.
        Header.Found bare = source.facts() == SourceFacts.STOCK ? found.remove("thickness") : null;
        if (bare != null) {
            found.putIfAbsent("thicknessMm", bare.as(Column.needed("thicknessMm", Column.Type.THICKNESS)));
        } else if (found.containsKey("slabThicknessMm")) {
            found.remove("thickness");
        }
        fields.addAll(found.values());
        for (Header.Tie tie : header.ties()) {
            String field = settingOf(tie.first().column().field());
            faultsOf(field)
                    .add("both " + Json.quoted(tie.first().title()) + " and "
                            + Json.quoted(tie.second().title()) + " could be " + field + "; choose with "
                            + source.choose("columns." + field, "COLUMN"));
        }
    }

    private boolean isNamed(String field) {
        return source.columns().containsKey(settingOf(field));
    }

    /** The field whose setting also settles a column that only helps to read it. */
    private String settingOf(String field) {
        return switch (field) {
            case "item" -> "id";
            case "thickness" -> source.facts() == SourceFacts.STOCK ? "thicknessMm" : "slabThicknessMm";
            default -> field;
        };
    }

    private void requireIfNeeded(Column column) {
        String field = column.field();
        boolean found = field.equals("id") ? !id.isEmpty() : of(field).isPresent();
        boolean expected = source.facts().isExpected(column);
        if (!found && !isNamed(field) && (expected || source.facts().needs(field))) {
            faultsOf(field)
                    .add("no column is " + field + " among " + Header.shown(titles) + "; name one with "
                            + source.choose("columns." + field, "COLUMN")
                            + (expected ? ", or say that there is none with " + SourceSettings.NO_COLUMN : ""));
        }
    }

    private List<String> faultsOf(String field) {
        return source.facts().identity().contains(field) ? identityFaults : otherFaults;
    }

    /** The column of this name, or else the only one that differs from it just in case and punctuation. */
    private Optional<String> find(String name, String option, List<String> faults) {
        List<String> alike = titles.contains(name)
                ? Collections.singletonList(name)
                : titles.stream()
                        .filter(title -> Header.key(title).equals(Header.key(name)))
                        .toList();
        if (alike.size() != 1) {
            faults.add(source.setting(option) + " names " + Json.quoted(name) + ", but the columns are "
                    + Header.shown(titles));
            return Optional.empty();
        }
        return Optional.of(alike.get(0));
    }
}
