package io.tundish.board;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A search in the order table. An empty text leaves its filter out, and a {@code -} before {@code sort} reverses it. */
public record OrderQuery(
        String id, String search, String status, String sequence, String sort, long offset, int limit) {
    private static final Map<String, Comparator<OrderRow>> SORTS = new TreeMap<>(Map.of(
            "id",
            Comparator.comparing(OrderRow::id),
            "grade",
            Comparator.comparing(OrderRow::grade),
            "widthMm",
            Comparator.comparingInt(OrderRow::widthMm),
            "tonnes",
            Comparator.comparingDouble(OrderRow::tonnes),
            "due",
            Comparator.comparing(OrderRow::due),
            "group",
            Comparator.comparing(row -> Objects.requireNonNullElse(row.group(), "")),
            "priority",
            Comparator.comparingDouble(OrderRow::priority),
            "completionDate",
            Comparator.comparing(row -> Objects.requireNonNullElse(row.completionDate(), LocalDate.MAX)),
            "lateTonneDays",
            Comparator.comparingDouble(OrderRow::lateTonneDays)));

    private static final List<String> STATUSES = List.of("on-time", "late", "unmet", "later");

    /** A stretch of the orders that match, and how many there are in all. */
    public record OrderPage(long planVersion, int total, List<OrderRow> orders) {}

    public OrderPage in(PlanView plan) throws BadInputException {
        Comparator<OrderRow> rising = SORTS.get(sort.replaceFirst("^-", ""));
        if (rising == null) {
            throw new BadInputException("sort: " + Json.quoted(sort) + " is not one of " + SORTS.keySet());
        }
        List<String> statuses = status.isEmpty() ? STATUSES : List.of(status.split(",", -1));
        if (!STATUSES.containsAll(statuses)) {
            throw new BadInputException("status: " + Json.quoted(status) + " is not among " + STATUSES);
        }
        List<String> words = List.of(search.toLowerCase(Locale.ROOT).split("\\s+", -1));
        List<OrderRow> found = plan.orders().stream()
                .filter(row -> id.isEmpty() || id.equals(row.id()))
                .filter(row -> statuses.contains(row.status()) && (search.isEmpty() || holds(row, words)))
                .filter(row -> sequence.isEmpty()
                        || row.sources().stream().anyMatch(source -> sequence.equals(source.sequence())))
                .sorted(sort.startsWith("-") ? rising.reversed() : rising)
                .toList();
        return new OrderPage(
                plan.board().planVersion(),
                found.size(),
                found.stream().skip(offset).limit(limit).toList());
    }

    private static boolean holds(OrderRow row, List<String> words) {
        String text = String.join(
                        " ",
                        row.id(),
                        row.grade(),
                        String.valueOf(row.widthMm()),
                        Objects.requireNonNullElse(row.group(), ""))
                .toLowerCase(Locale.ROOT);
        return words.stream().allMatch(text::contains);
    }
}
