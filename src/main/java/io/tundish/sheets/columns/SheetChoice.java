package io.tundish.sheets.columns;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses the sheets that hold a kind of table. None that fits is left out without the user's word. */
public final class SheetChoice {
    private SheetChoice() {}

    /** A schedule may have a sheet for each caster. If none fits, the nearest is given, for its faults. */
    public static List<Grid> of(List<Grid> grids, TableLayout layout, Hints hints) throws BadInputException {
        Optional<String> missing = hints.sheets().stream()
                .filter(name -> !name.equals(Hints.ALL_SHEETS)
                        && grids.stream().noneMatch(grid -> name.equalsIgnoreCase(grid.sheet())))
                .findFirst();
        if (missing.isPresent() && grids.size() > 1) {
            throw new BadInputException("has no sheet " + Json.quoted(missing.get()) + ", only " + names(grids));
        }
        List<Grid> chosen = fitting(grids, layout, hints);
        return chosen.isEmpty()
                ? List.of(grids.stream()
                        .max(Comparator.comparingInt(grid -> score(grid, layout, hints)))
                        .orElseThrow(() -> new BadInputException("has no visible sheet")))
                : chosen;
    }

    /** Those that the user has named, or else the one that is called so or has the columns. A sheet that is named for another table is not this one. */
    public static List<Grid> fitting(List<Grid> grids, TableLayout layout, Hints hints) throws BadInputException {
        List<Grid> asked = grids.stream()
                .filter(grid -> hints.sheets().stream().anyMatch(name -> name.equalsIgnoreCase(grid.sheet())))
                .toList();
        if (!asked.isEmpty()) {
            return asked;
        }
        boolean schedule = layout.equals(TableLayout.SEQUENCES);
        boolean named = !schedule && grids.stream().anyMatch(grid -> layout.isCalled(grid.sheet()));
        List<Grid> fitting = grids.stream()
                .filter(grid -> (named && layout.isCalled(grid.sheet()))
                        || (fits(grid, layout, hints) && !(named && isNamedForAnother(grid))))
                .toList();
        if (fitting.size() > 1 && !schedule && !hints.sheets().contains(Hints.ALL_SHEETS)) {
            throw new BadInputException("the sheets " + names(fitting) + " could each be the "
                    + layout.sheet().toLowerCase(Locale.ROOT) + "; choose with "
                    + hints.wording().choose("sheet", "NAME") + ", or take them all with "
                    + hints.wording().choose("sheet", hints.wording() == Wording.FLAGS ? "\"*\"" : "all"));
        }
        return fitting;
    }

    private static boolean isNamedForAnother(Grid grid) {
        return Stream.of(TableLayout.OF_THE_PLANT, TableLayout.OF_THE_FACTS, MeltShopLayouts.OF_THE_SHOP)
                .flatMap(List::stream)
                .anyMatch(other -> other.isCalled(grid.sheet()));
    }

    private static boolean fits(Grid grid, TableLayout layout, Hints hints) {
        return Header.find(grid, layout, hints)
                .filter(header -> header.faults.isEmpty())
                .isPresent();
    }

    public static int score(Grid grid, TableLayout layout, Hints hints) {
        return Header.find(grid, layout, hints).map(Header::score).orElse(0);
    }

    private static String names(List<Grid> grids) {
        return Header.shown(
                grids.stream().map(grid -> String.valueOf(grid.sheet())).toList());
    }
}
