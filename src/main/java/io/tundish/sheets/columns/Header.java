package io.tundish.sheets.columns;

import io.tundish.files.Json;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.Wording;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The line that names a table's columns, and which field each of them is. */
public final class Header {
    public static final int LINES_SEARCHED = 50;

    private static final Pattern BRACKETS = Pattern.compile("(?s)(.{1,100}?)\\s*[(\\[](?:in )?([^()\\[\\]]*)[)\\]]");
    private static final Pattern LAST_WORD = Pattern.compile(
            "(?is)(.{1,100}?)(?:\\s+in)?[\\s_,/-]*(mm|cm|kg|(?<=[\\s_,/-])(?:m|t|to|mt|kt|(?:(?:short|us|long|metric)[ _]?)?tons|tonnes|lbs?|pounds|in|inch|inches))");
    public static final int MAPPED = 0;
    public static final int BY_ITS_NEIGHBOUR = 9;

    /** A column of the file. {@code unit} is empty if its header gives none. */
    public record Found(Column column, int index, String title, String unit, int rank) {
        public Found as(Column other) {
            return new Found(other, index, title, unit, rank);
        }
    }

    /** Two columns with an equal claim to one field. */
    public record Tie(Found first, Found second) {}

    /** The titles, which may be put together from two lines. It has the number of the last. */
    public final Grid.Line line;

    public final List<Found> found = new ArrayList<>();

    public final List<String> faults = new ArrayList<>();
    final List<Tie> ties = new ArrayList<>();
    public final Set<Map.Entry<String, String>> usedPairs = new HashSet<>();

    /** The columns that the user has said are not to be read. */
    public final Set<Integer> dismissed = new HashSet<>();

    private Header(Grid.Line line, TableLayout layout, Hints hints) {
        this.line = line;
        Wording words = hints.wording();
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
            if (one != null && !dismissed.contains(index)) {
                claims.computeIfAbsent(one.column(), column -> new ArrayList<>())
                        .add(one);
            }
        });
        for (List<Found> rivals : claims.values()) {
            rivals.sort(Comparator.comparingInt(Found::rank));
            Found best = rivals.get(0);
            found.add(best);

            if (rivals.size() > 1
                    && rivals.get(1).rank() == best.rank()
                    && !best.column().equals(ExportColumns.STATUS)) {
                ties.add(new Tie(best, rivals.get(1)));
                faults.add("both " + Json.quoted(best.title()) + " and "
                        + Json.quoted(rivals.get(1).title()) + " could be "
                        + words.field(best.column().field()) + "; rename one, or choose with "
                        + words.mapAny(best.column().field()));
            }
        }
        List<String> unread =
                unused().mapToObj(index -> line.cell(index).text()).toList();
        layout.columns().stream()
                .filter(column -> column.required() && !claims.containsKey(column))
                .forEach(column -> faults.add("no column is " + words.field(column.field()) + "; name one with "
                        + words.mapAny(column.field())
                        + (unread.isEmpty() ? "" : ". Not recognised: " + shown(unread))));
    }

    /** The first of the top lines that names the most columns, perhaps together with the line above or below it. */
    public static Optional<Header> find(Grid grid, TableLayout plain, Hints hints) {
        TableLayout layout = plain.inFiles();
        return grid.lines().stream()
                .limit(LINES_SEARCHED)
                .map(line -> new Header(line, layout, hints))
                .reduce((best, next) -> next.score() > best.score() ? next : best)
                .map(single -> TwoLineHeader.around(
                                single.line,
                                grid,
                                title -> recognised(title, 0, layout).isPresent())
                        .map(line -> new Header(line, layout, hints))
                        .filter(both -> both.found.size() >= single.found.size())
                        .max(Comparator.comparingInt(Header::score))
                        .orElse(single));
    }

    /** The indexes of the columns that are not read. */
    public IntStream unused() {
        return line.columns().filter(index -> found.stream().noneMatch(one -> one.index() == index));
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

    public Optional<Found> of(String field) {
        return found.stream().filter(one -> one.column().field().equals(field)).findFirst();
    }

    private Optional<Found> claim(int index, TableLayout layout, Hints hints) {
        String title = line.cell(index).text();
        for (Map.Entry<String, String> pair : hints.map()) {
            boolean forward = key(pair.getKey()).equals(key(title));
            boolean backward = key(pair.getValue()).equals(key(title));
            if (forward && pair.getValue().equals(Wording.IGNORE)) {
                usedPairs.add(pair);
                dismissed.add(index);
                return Optional.empty();
            }
            Optional<Found> named = forward
                    ? mapped(title, pair.getValue(), layout)
                    : backward ? recognised(pair.getKey(), index, layout) : Optional.empty();
            if (named.isPresent()) {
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

    /** What a user has said that a column is: a field, a field with its unit, or only a unit. */
    private static Optional<Found> mapped(String title, String said, TableLayout layout) {
        Optional<Found> field = recognised(said, 0, layout);
        String unit = key(said);
        if (!Units.isUnit(unit) || (field.isPresent() && !unit.equals("t") && !Units.isOtherMass(unit))) {
            return field;
        }
        Set<Column.Type> types = Units.isMass(unit)
                ? Set.of(Column.Type.TONNES)
                : Set.of(Column.Type.WIDTH, Column.Type.RANGE, Column.Type.THICKNESS);
        return recognised(title, 0, layout)
                .filter(one -> types.contains(one.column().type()))
                .or(() -> recognised(Units.isMass(unit) ? "tonnes" : "widthMm", 0, layout))
                .map(one -> new Found(one.column(), 0, title, unit, MAPPED));
    }

    private static Optional<Found> recognised(String title, int index, TableLayout layout) {
        Map.Entry<String, String> split = split(title);
        String whole = key(title);
        return Stream.of(
                        Map.entry(whole, Units.isOtherMass(whole) ? whole : ""),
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
    public static Map.Entry<String, String> split(String title) {
        return Stream.of(BRACKETS, LAST_WORD)
                .map(pattern -> pattern.matcher(title))
                .filter(Matcher::matches)
                .map(parts -> Map.entry(parts.group(1), key(parts.group(2).replaceAll("[\"″]", "in"))))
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
