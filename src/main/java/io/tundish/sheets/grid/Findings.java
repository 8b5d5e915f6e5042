package io.tundish.sheets.grid;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The faults and the notes of an import, and where each of its objects came from. */
public final class Findings {
    private static final int MOST_IN_A_COLUMN = 20;
    private static final Pattern PATH = Pattern.compile("(?s)([\\w.\\[\\]-]+): (.*)");
    private static final Pattern REFERENCE = Pattern.compile("is already at (\\S+)$");

    private record Fault(Grid grid, int line, String place, String cause) {}

    public final IdentityHashMap<JsonNode, SourceLine> origins = new IdentityHashMap<>();
    public final List<String> notes = new ArrayList<>();

    /** What may make the plan wrong, each with its consequence. */
    public final List<String> warnings = new ArrayList<>();

    public final List<TableReading> readings = new ArrayList<>();

    /** The ids of the orders that a table shows as cancelled or delivered. */
    public final Set<String> closedOrders = new LinkedHashSet<>();

    public final Set<Map.Entry<String, String>> usedPairs = new HashSet<>();

    private final List<String> general = new ArrayList<>();
    private final Map<String, Fault> byPlace = new LinkedHashMap<>();

    public void fault(String line) {
        general.add(line);
    }

    /** Only the first at a cell counts. */
    public void fault(SourceLine origin, String field, String cause) {
        String place = origin.place(field);
        byPlace.putIfAbsent(place, new Fault(origin.grid(), origin.line(), place, cause));
    }

    int faultCount() {
        return general.size() + byPlace.size();
    }

    public void addAll(Findings other) {
        origins.putAll(other.origins);
        notes.addAll(other.notes);
        warnings.addAll(other.warnings);
        readings.addAll(other.readings);
        closedOrders.addAll(other.closedOrders);
        usedPairs.addAll(other.usedPairs);
        general.addAll(other.general);
        byPlace.putAll(other.byPlace);
    }

    /** Takes the faults that a JSON reader has found in a tree, and gives each the cell that it came from, or else the file. */
    public void place(BadInputException bad, JsonNode tree, String file) {
        for (String fault : bad.faults()) {
            Matcher parts = PATH.matcher(fault);
            Optional<SourceLine> origin = parts.matches() ? originOf(tree, parts.group(1)) : Optional.empty();
            if (origin.isEmpty()) {
                fault(file + ": " + fault + (fault.equals("now: is missing") ? "; give it there, or with --now" : ""));
            } else {
                String cause = REFERENCE
                        .matcher(parts.group(2))
                        .replaceAll(other -> originOf(tree, other.group(1))
                                .map(first -> "is already in line " + first.line())
                                .orElse(other.group()));
                String field = parts.group(1).replaceFirst(".*[.\\]]", "");
                fault(
                        origin.get(),
                        field,
                        origin.get().titleOfField().apply(field).isPresent() || field.isEmpty()
                                ? cause
                                : field + ": " + cause);
            }
        }
    }

    private Optional<SourceLine> originOf(JsonNode tree, String path) {
        for (String pointer = "/" + path.replace("]", "").replace('[', '/').replace('.', '/');
                !pointer.isEmpty();
                pointer = pointer.substring(0, pointer.lastIndexOf('/'))) {
            SourceLine origin = origins.get(tree.at(pointer));
            if (origin != null) {
                return Optional.of(origin);
            }
        }
        return Optional.empty();
    }

    /** Every fault, by file and line. A column that is wrong throughout is cut short. */
    public void throwIfAny() throws BadInputException {
        List<String> lines = new ArrayList<>(general);
        Map<String, Integer> inColumn = new LinkedHashMap<>();
        byPlace.values().stream()
                .sorted(Comparator.comparing((Fault fault) -> fault.grid().name())
                        .thenComparingInt(Fault::line))
                .forEach(fault -> {
                    if (inColumn.merge(
                                    fault.grid().name()
                                            + fault.place()
                                                    .substring(fault.grid()
                                                            .place(fault.line())
                                                            .length()),
                                    1,
                                    Integer::sum)
                            <= MOST_IN_A_COLUMN) {
                        lines.add(fault.place() + ": " + fault.cause());
                    }
                });
        inColumn.forEach((column, count) -> {
            if (count > MOST_IN_A_COLUMN) {
                lines.add(column + ": and " + (count - MOST_IN_A_COLUMN) + " more faults");
            }
        });
        if (!lines.isEmpty()) {
            throw new BadInputException(lines);
        }
    }
}
