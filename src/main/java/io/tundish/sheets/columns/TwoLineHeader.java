package io.tundish.sheets.columns;

import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts titles together from two lines, as where Width stands above min, aim and max. */
final class TwoLineHeader {
    /** Words that only say that a column is the thing itself. */
    private static final String NOMINAL =
            "aim|nominal|target|soll|nenn|ziel|order|ordered|value|wert|no|nr|number|date|datum";

    private TwoLineHeader() {}

    /** The titles that a line gives with the line above it and with the one below, where those do give any. */
    static Stream<Grid.Line> around(Grid.Line line, Grid grid, Predicate<String> known) {
        int at = grid.lines().indexOf(line);
        return IntStream.of(at - 1, at)
                .filter(upper -> upper >= 0 && upper + 1 < grid.lines().size())
                .boxed()
                .flatMap(upper -> joined(grid.lines().get(upper), grid.lines().get(upper + 1), known).stream());
    }

    private static Optional<Grid.Line> joined(Grid.Line upper, Grid.Line lower, Predicate<String> known) {
        if (upper.filled().size() < 2
                || lower.filled().stream().anyMatch(cell -> cell.text().chars().anyMatch(Character::isDigit))) {
            return Optional.empty();
        }
        List<Cell> titles = new ArrayList<>();
        boolean qualified = false;
        String above = "";
        for (int column = 0; column < Math.max(upper.width(), lower.width()); column++) {
            String below = lower.cell(column).text();
            // A title spans the columns to its right that have only a lower one.
            above = upper.cell(column).isEmpty() && !below.isEmpty()
                    ? above
                    : upper.cell(column).text();
            if (above.isEmpty() || below.isEmpty() || above.equals(below)) {
                titles.add(Cell.of(above.isEmpty() ? below : above));
            } else if (Units.isUnit(Header.key(below))) {
                titles.add(Cell.of(above + " (" + Header.key(below) + ")"));
            } else {
                Optional<String> both = together(above, below).filter(known).findFirst();
                qualified |= both.isPresent();
                titles.add(Cell.of(both.orElse(known.test(below) && !known.test(above) ? below : above + " " + below)));
            }
        }
        return qualified ? Optional.of(new Grid.Line(lower.number, titles)) : Optional.empty();
    }

    private static Stream<String> together(String above, String below) {
        Map.Entry<String, String> name = Header.split(above);
        String unit = name.getValue().isEmpty() ? "" : " (" + name.getValue() + ")";
        return Stream.concat(
                Stream.of(name.getKey() + " " + below + unit, below + " " + name.getKey() + unit),
                Stream.of(above).filter(any -> Header.key(below).matches(NOMINAL)));
    }
}
