package io.tundish.sheets;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.InputFiles;
import io.tundish.files.Json;
import io.tundish.files.Limits;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A CSV file or a workbook that holds one kind of table. */
public final class TableFile {
    private record Reading(Charset charset, List<ObjectNode> rows, Findings findings) {
        Stream<String> foreignTexts() {
            return rows.stream()
                    .flatMap(JsonNode::valueStream)
                    .filter(JsonNode::isTextual)
                    .map(JsonNode::asText)
                    .filter(text -> text.chars().anyMatch(c -> c > 127));
        }
    }

    final String name;
    private final byte[] bytes;

    public TableFile(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    public static TableFile at(Path file) throws BadInputException {
        try {
            return new TableFile(file.toString(), InputFiles.bytes(file, Limits.TABLE_BYTES));
        } catch (BadInputException bad) {
            throw bad.in(file);
        }
    }

    /** Whether a file is named as tables are, and not as JSON or YAML. */
    public static boolean isNamedAsOne(Path file) {
        return InputFiles.hasExtension(file, "xlsx", "xlsm", "xls", "ods", "csv", "tsv");
    }

    List<Grid> sheets() throws BadInputException {
        if (!WorkbookIn.isOne(bytes)) {
            throw new BadInputException(
                    "is not an .xlsx workbook. A single table goes with --orders, beside a plant file");
        }
        return WorkbookIn.read(name, bytes);
    }

    List<ObjectNode> rows(Layout layout, Setting setting, Findings findings) {
        try {
            if (!WorkbookIn.isOne(bytes)) {
                return csvRows(layout, setting, findings);
            }
            return chosen(sheets(), layout, setting.hints()).stream()
                    .flatMap(grid -> Rows.of(grid, layout, setting, findings).stream())
                    .toList();
        } catch (BadInputException bad) {
            bad.in(name).faults().forEach(findings::fault);
            return List.of();
        }
    }

    /** A schedule may have a sheet for each caster. Any other table must be on one. */
    private static List<Grid> chosen(List<Grid> grids, Layout layout, Hints hints) throws BadInputException {
        Function<List<Grid>, String> names = some -> Header.shown(
                some.stream().map(grid -> String.valueOf(grid.sheet())).toList());
        List<Grid> asked = grids.stream()
                .filter(grid -> hints.sheet() != null && hints.sheet().equalsIgnoreCase(grid.sheet()))
                .toList();
        if (hints.sheet() != null && asked.isEmpty() && grids.size() > 1) {
            throw new BadInputException("has no sheet " + Json.quoted(hints.sheet()) + ", only " + names.apply(grids));
        }
        boolean schedule = layout.equals(Layout.SEQUENCES);
        List<Grid> named = asked.isEmpty() && !schedule
                ? grids.stream().filter(grid -> layout.isCalled(grid.sheet())).toList()
                : asked;
        List<Grid> fitting = !named.isEmpty()
                ? named
                : grids.stream()
                        .filter(grid -> Header.find(grid, layout, hints)
                                .filter(header -> header.faults.isEmpty())
                                .isPresent())
                        .toList();
        if (fitting.size() > 1 && !schedule) {
            throw new BadInputException("the sheets " + names.apply(fitting) + " could each be the "
                    + layout.sheet().toLowerCase(Locale.ROOT) + "; choose with --sheet NAME");
        }
        return fitting.isEmpty()
                ? List.of(grids.stream()
                        .max(Comparator.comparingInt(grid -> score(grid, layout, hints)))
                        .orElseThrow(() -> new BadInputException("has no visible sheet")))
                : fitting;
    }

    private static int score(Grid grid, Layout layout, Hints hints) {
        return Header.find(grid, layout, hints).map(Header::score).orElse(0);
    }

    /** A code page does not show in a file. It is settled if all that give the plant's names and plausible words agree. */
    private List<ObjectNode> csvRows(Layout layout, Setting setting, Findings findings) throws BadInputException {
        List<Charset> candidates = Encodings.candidates(bytes, setting.hints().encoding());
        List<Reading> best = new ArrayList<>();
        long leastDoubts = Long.MAX_VALUE;
        for (Charset charset : candidates) {
            Optional<String> text = Encodings.decode(bytes, charset);
            if (text.isPresent()) {
                Findings found = new Findings();
                Reading reading = new Reading(
                        charset,
                        Rows.of(
                                CsvIn.read(name, text.get(), grid -> score(grid, layout, setting.hints())),
                                layout,
                                setting,
                                found),
                        found);
                long doubts = candidates.size() == 1 ? 0 : doubts(reading, setting);
                if (doubts < leastDoubts) {
                    best.clear();
                    leastDoubts = doubts;
                }
                if (doubts == leastDoubts
                        && best.size() < 2
                        && best.stream().noneMatch(other -> other.rows().equals(reading.rows()))) {
                    best.add(reading);
                }
                if (doubts == 0 && reading.foreignTexts().findAny().isEmpty()) {
                    break;
                }
            }
        }
        if (best.isEmpty()) {
            throw new BadInputException("is not text in "
                    + (candidates.size() == 1 ? candidates.get(0).name() : "a known encoding")
                    + "; save it as UTF-8, or name its encoding with --encoding");
        } else if (best.size() > 1) {
            throw new BadInputException("is not UTF-8, and its code page is not clear: "
                    + readings(best.get(0), best.get(1)) + " or " + readings(best.get(1), best.get(0)));
        }
        findings.addAll(best.get(0).findings());
        return best.get(0).rows();
    }

    private static long doubts(Reading reading, Setting setting) {
        Set<String> known =
                setting.namesByField().values().stream().flatMap(List::stream).collect(Collectors.toSet());
        long strangers = reading.rows().stream()
                .flatMap(row -> setting.namesByField().keySet().stream()
                        .filter(row::has)
                        .map(field -> row.path(field).asText()))
                .filter(text -> !known.contains(text) && text.chars().anyMatch(c -> c > 127))
                .count();
        return (reading.rows().isEmpty() ? Integer.MAX_VALUE : 1L)
                        * reading.findings().faultCount()
                + strangers
                + reading.foreignTexts()
                        .filter(text -> !known.contains(text) && !Encodings.isPlausible(text))
                        .count();
    }

    private static String readings(Reading one, Reading other) {
        Set<String> shared = other.foreignTexts().collect(Collectors.toSet());
        return Json.quoted(one.foreignTexts()
                        .filter(text -> !shared.contains(text))
                        .findFirst()
                        .orElse("")) + " with --encoding " + one.charset().name();
    }
}
