package io.tundish.sheets.read;

import io.tundish.files.Json;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Hints;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The line that names a table's columns, and which field each of them is. */
public final class Header {
    static final int LINES_SEARCHED = 50;

    private static final Pattern BRACKETS = Pattern.compile("(?s)(.{1,100}?)\\s*[(\\[](?:in )?([^()\\[\\]]*)[)\\]]");
    private static final Pattern LAST_WORD = Pattern.compile(
            "(?is)(.{1,100}?)(?:\\s+in)?[\\s_,/-]*(mm|cm|kg|(?<=[\\s_,/-])(?:m|t|to|mt|kt|tons|tonnes|lbs?|inch|inches))");
    static final int MAPPED = 0;
    static final int BY_ITS_NEIGHBOUR = 9;

    /** A column of the file. {@code unit} is empty if its header gives none. */
    public record Found(Column column, int index, String title, String unit, int rank) {
        public Found as(Column other) {
            return new Found(other, index, title, unit, rank);
        }
    }

    /** Two columns with an equal claim to one field. */
    public record Tie(Found first, Found second) {}

    final Grid.Line line;
    final List<Found> found = new ArrayList<>();
    final List<String> ignored = new ArrayList<>();
    final List<String> faults = new ArrayList<>();
    final List<Tie> ties = new ArrayList<>();
    final Set<Map.Entry<String, String>> usedPairs = new HashSet<>();

    private Header(Grid.Line line, TableLayout layout, Hints hints) {
        this.line = line;
        Map<Column, List<Found>> claims = new LinkedHashMap<>();
        Map<Integer, Found> named = new HashMap<>();
        line.columns().forEach(index -> claim(index, layout, hints).ifPresent(one -> named.put(index, one)));
        if (layout.columns().contains(SlabHeadings.MIN_WIDTH)) {
            List.copyOf(named.values())
                    .forEach(one -> SlabHeadings.bareLimitsBeside(one, line)
                            .forEach(limit -> named.putIfAbsent(limit.index(), limit)));
        }
        line.columns().forEach(index -> {
            Found one = named.get(index);
            if (one == null || isIgnoredByHint(one, hints)) {
                ignored.add(line.cell(index).text());
            } else {
                claims.computeIfAbsent(one.column(), column -> new ArrayList<>())
                        .add(one);
            }
        });
        for (List<Found> rivals : claims.values()) {
            rivals.sort(Comparator.comparingInt(Found::rank));
            Found best = rivals.get(0);
            found.add(best);
            rivals.stream().skip(1).forEach(other -> ignored.add(other.title()));
            if (rivals.size() > 1 && rivals.get(1).rank() == best.rank()) {
                ties.add(new Tie(best, rivals.get(1)));
                faults.add("both " + Json.quoted(best.title()) + " and "
                        + Json.quoted(rivals.get(1).title()) + " could be "
                        + best.column().field() + "; rename one, or choose with --map \"HEADER="
                        + best.column().field() + "\"");
            }
        }
        layout.columns().stream()
                .filter(column -> column.required() && !claims.containsKey(column))
                .forEach(column -> faults.add("no column is " + column.field() + "; name one with --map \"HEADER="
                        + column.field() + "\"" + (ignored.isEmpty() ? "" : ". Not recognised: " + shown(ignored))));
    }

    /** The first of the top lines that names the most columns. */
    static Optional<Header> find(Grid grid, TableLayout layout, Hints hints) {
        return grid.lines().stream()
                .limit(LINES_SEARCHED)
                .map(line -> new Header(line, layout, hints))
                .reduce((best, next) -> next.score() > best.score() ? next : best);
    }

    /** Which of these fields each of a record's column names is. An empty name is none of them. */
    public static Header ofNames(List<String> names, List<Column> fields) {
        return new Header(
                new Grid.Line(1, names.stream().map(Cell::of).toList()),
                new TableLayout("", "", null, fields),
                Hints.NONE);
    }

    /** A column that the user has named as a field. Its title may still give its unit. */
    public static Found named(Column field, int index, String title) {
        return new Found(
                field,
                index,
                title,
                key(title).equals("kg") ? "kg" : split(title).getValue(),
                MAPPED);
    }

    public List<Found> found() {
        return List.copyOf(found);
    }

    public List<Tie> ties() {
        return List.copyOf(ties);
    }

    int score() {
        return 1000 * found.size() + Math.min(999, line.filled().size());
    }

    Optional<Found> of(String field) {
        return found.stream().filter(one -> one.column().field().equals(field)).findFirst();
    }

    private Optional<Found> claim(int index, TableLayout layout, Hints hints) {
        String title = line.cell(index).text();
        for (Map.Entry<String, String> pair : hints.map()) {
            boolean forward = key(pair.getKey()).equals(key(title));
            boolean backward = key(pair.getValue()).equals(key(title));
            Optional<Found> named = forward || backward
                    ? recognised(forward ? pair.getValue() : pair.getKey(), index, layout)
                    : Optional.empty();
            if (named.isPresent() || (forward && pair.getValue().equals("ignore"))) {
                usedPairs.add(pair);
                return named.map(one -> new Found(
                        one.column(),
                        index,
                        title,
                        one.unit().isEmpty() ? split(title).getValue() : one.unit(),
                        MAPPED));
            }
        }
        return recognised(title, index, layout);
    }

    private static boolean isIgnoredByHint(Found one, Hints hints) {
        return one.rank() == BY_ITS_NEIGHBOUR
                && hints.map().stream()
                        .anyMatch(pair -> pair.getValue().equals("ignore")
                                && key(pair.getKey()).equals(key(one.title())));
    }

    private static Optional<Found> recognised(String title, int index, TableLayout layout) {
        Map.Entry<String, String> split = split(title);
        String whole = key(title);
        return Stream.of(
                        Map.entry(whole, whole.equals("kg") ? "kg" : ""),
                        Map.entry(key(split.getKey()), split.getValue()))
                .flatMap(reading -> layout.columns().stream()
                        .filter(column -> column.names().containsKey(reading.getKey())
                                && !SlabHeadings.qualifies(column, reading.getValue()))
                        .map(column -> new Found(
                                column,
                                index,
                                title,
                                reading.getValue(),
                                column.names().getOrDefault(reading.getKey(), 0))))
                .findFirst();
    }

    /** A name and its unit. */
    static Map.Entry<String, String> split(String title) {
        return Stream.of(BRACKETS, LAST_WORD)
                .map(pattern -> pattern.matcher(title))
                .filter(Matcher::matches)
                .map(parts -> Map.entry(parts.group(1), key(parts.group(2))))
                .findFirst()
                .orElse(Map.entry(title, ""));
    }

    /** Letters and digits alone, in lower case, without accents, and with one form of the Persian letters that have two. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        Normalizer.normalize(name.toLowerCase(Locale.ROOT), Normalizer.Form.NFKD)
                .replace("ß", "ss")
                .replace('ي', 'ی')
                .replace('ك', 'ک')
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    public static String shown(List<String> titles) {
        return titles.stream().limit(12).map(Json::quoted).collect(Collectors.joining(", "))
                + (titles.size() > 12 ? " and more" : "");
    }
}
