package io.tundish.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.tundish.files.BadInputException;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Problem;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.Mapping;
import io.tundish.sheets.grid.TableReading;
import io.tundish.sheets.grid.Wording;
import io.tundish.sheets.read.TableFile;
import io.tundish.testing.Tiny;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Imports tables into a plant in Berlin with the grades X, Ü and فولاد, and the group mill. */
final class TableImports {
    static final Problem PLANT = new Tiny()
            .set("/plant/zone", "'Europe/Berlin'")
            .set("/plant/groups", "[{id: 'mill', tonnesPerDay: 1}]")
            .set("/plant/materials", "[{id: 'alloy'}]")
            .set("/plant/grades/1/id", "'Ü'")
            .set("/plant/grades/2/id", "'فولاد'")
            .problem();

    static final List<Order> CLEAN = List.of(
            new Order("0042", new Pattern("X", 1250), 1_250_500, LocalDate.parse("2027-03-04"), "mill", 1),
            new Order("0043", new Pattern("X", 900), 80_000, LocalDate.parse("2027-03-25"), null, 2));

    final List<String> notes = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final List<TableReading> readings = new ArrayList<>();
    private final Hints hints;

    TableImports(Hints hints) {
        this.hints = hints;
    }

    TableImports() {
        this(Hints.NONE);
    }

    /** With a mapping in the form of its file, but with single quotes. */
    static TableImports told(String mapping) throws BadInputException {
        return new TableImports(Hints.of(Mapping.read(Tiny.json("{" + mapping + "}")), Wording.FLAGS));
    }

    /** Each order's id, width, tonnes and due date. */
    static String inBrief(List<Order> orders) {
        return orders.stream()
                .map(order ->
                        order.id() + " " + order.pattern().widthMm() + " " + order.kg() / 1000.0 + " " + order.due())
                .collect(Collectors.joining(", "));
    }

    Problem read(String list, byte[] bytes) throws BadInputException {
        ProblemImport files = new ProblemImport(hints, notes::add);
        Problem problem = files.list(PLANT, list, new TableFile("t", bytes));
        files.finish();
        warnings.addAll(files.warnings());
        readings.addAll(files.readings());
        return problem;
    }

    List<Order> orders(byte[] bytes) throws BadInputException {
        return read("orders", bytes).orders();
    }

    /** A ¶ is a line break, and a → a tab. */
    List<Order> orders(String text) throws BadInputException {
        return orders(text.replace('¶', '\n').replace('→', '\t').getBytes(UTF_8));
    }

    List<String> faults(String text) {
        return catchThrowableOfType(BadInputException.class, () -> orders(text)).faults();
    }
}
