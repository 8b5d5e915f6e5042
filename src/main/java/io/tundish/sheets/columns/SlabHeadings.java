package io.tundish.sheets.columns;

import static io.tundish.sheets.columns.Column.optional;

import io.tundish.sheets.grid.Grid;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns that say which slabs an order takes, under the headings that ERPs give them. */
public final class SlabHeadings {
    private static final List<String> WIDTH = List.of("width", "slab width", "Breite", "Brammenbreite", "عرض");
    private static final String SLAB_THICKNESS_NAMES =
            "slab thickness, thickness slab, slab thk, cast thickness, casting thickness, Brammendicke, Brammenstärke, Brammenstaerke, Dicke Bramme, Stärke Bramme, Gießdicke, ضخامت اسلب";

    public static final Column MIN_WIDTH = optional(
            "minWidthMm",
            Column.Type.WIDTH,
            widthWith(
                    "min, minimum, minimal, minimale, mindest, from, von, ab, lower, lower limit, untere, Untergrenze, UG, حداقل"));
    static final Column MAX_WIDTH = optional(
            "maxWidthMm",
            Column.Type.WIDTH,
            widthWith(
                    "max, maximum, maximal, maximale, höchst, hoechst, to, up to, bis, upper, upper limit, obere, Obergrenze, OG, حداکثر"));

    /** Both limits in one cell. */
    static final Column WIDTH_RANGE = optional(
            "widthRange", Column.Type.RANGE, "Breitenbereich, " + widthWith("range, min max, from to, von bis"));

    /** A thickness that does not say of what. On an order it is usually the coil's. */
    static final Column BARE_THICKNESS =
            optional("thickness", Column.Type.THICKNESS, "thickness mm, thk, Dicke, Stärke, Staerke, ضخامت");

    public static final Column ORDER_THICKNESS =
            optional("slabThicknessMm", Column.Type.THICKNESS, SLAB_THICKNESS_NAMES);
    public static final Column SLAB_THICKNESS = optional("thicknessMm", Column.Type.THICKNESS, SLAB_THICKNESS_NAMES);
    static final Column EXACT_GRADE = optional(
            "exactGrade",
            Column.Type.FLAG,
            "grade exact, exact grade only, strict grade, no substitution, no substitute, no grade substitution, no upgrade, exakte Güte, exakte Guete, Güte exakt, Guete exakt, genaue Güte, Güte fest, feste Güte, keine Ersatzgüte, kein Ersatz, sortenrein");

    private static final Set<String> BARE_MIN = Set.of("min", "minimum");
    private static final Set<String> BARE_MAX = Set.of("max", "maximum");
    private static final Set<String> BARE_TO = Set.of("to", "bis");

    private SlabHeadings() {}

    /** Each word before and after each name of the width, also with the unit in between. */
    private static String widthWith(String words) {
        return Stream.of(words.split(",", -1))
                .flatMap(word -> WIDTH.stream()
                        .flatMap(width ->
                                Stream.of(word + width, width + word, width + "mm" + word, width + word + "mm")))
                .collect(Collectors.joining(","));
    }

    /**
     * The limits that bare words mean beside a column of widths: Width, Min, Max; or Min, Width, Max; or Breite von, bis.
     * Those that only come before a width may belong to the column on their other side.
     */
    static List<Header.Found> bareLimitsBeside(Header.Found width, Grid.Line line) {
        BiFunction<Integer, Column, Optional<Header.Found>> at =
                (step, limit) -> bare(width, line, step, limit, limit.equals(MIN_WIDTH) ? BARE_MIN : BARE_MAX);
        if (width.column().equals(MIN_WIDTH)) {
            return at.apply(1, MAX_WIDTH).or(() -> bare(width, line, 1, MAX_WIDTH, BARE_TO)).stream()
                    .toList();
        } else if (!width.column().field().equals("widthMm")) {
            return List.of();
        }
        Optional<Header.Found> min = at.apply(1, MIN_WIDTH);
        Optional<Header.Found> max = at.apply(1, MAX_WIDTH);
        if (min.isPresent()) {
            max = at.apply(2, MAX_WIDTH);
        } else if (max.isPresent()) {
            min = at.apply(2, MIN_WIDTH).or(() -> at.apply(-1, MIN_WIDTH));
        }
        return Stream.concat(min.stream(), max.stream()).toList();
    }

    private static Optional<Header.Found> bare(
            Header.Found width, Grid.Line line, int step, Column limit, Set<String> words) {
        int index = width.index() + step;
        String title = line.cell(index).text();
        Map.Entry<String, String> name = Header.split(title);
        String unit = name.getValue().isEmpty() ? width.unit() : name.getValue();
        return words.contains(Header.key(name.getKey()))
                        && Units.factor(limit.type(), unit).isPresent()
                ? Optional.of(new Header.Found(limit, index, title, unit, Header.BY_ITS_NEIGHBOUR))
                : Optional.empty();
    }

    /** Whether what looks like a unit, as in "Width (min, cm)", makes the column a limit or a tolerance instead. */
    static boolean qualifies(Column column, String unit) {
        return switch (column.type()) {
            case WIDTH -> unit.matches(".*(min|max|von|bis|from|tol).*");
            case THICKNESS ->
                column.equals(BARE_THICKNESS)
                        && Units.factor(column.type(), unit).isEmpty();
            default -> false;
        };
    }
}
