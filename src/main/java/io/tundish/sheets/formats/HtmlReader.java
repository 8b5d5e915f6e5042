package io.tundish.sheets.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.files.BadInputException;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Encodings;
import io.tundish.sheets.grid.Grid;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Reads each table of a web page as a sheet, called Table 1 and so on. */
final class HtmlReader {
    private static final int WIDEST_SPAN = 1000;

    private HtmlReader() {}

    static List<Grid> read(String file, byte[] bytes, @Nullable Charset stated) throws IOException, BadInputException {
        List<Charset> candidates = Encodings.candidates(bytes, stated);
        Document page = Jsoup.parse(
                new ByteArrayInputStream(bytes),
                candidates.size() == 1 ? candidates.get(0).name() : null,
                "");
        if (candidates.size() > 1 && page.charset().equals(UTF_8)) {
            throw new BadInputException(
                    "is a web page that is not in UTF-8 and names no other encoding; open it and save it as .xlsx");
        }
        Grid.Tally tally = new Grid.Tally();
        List<Grid> grids = new ArrayList<>();
        for (Element table : page.select("table")) {
            // A table around others only lays out the page.
            if (table.select("table").size() == 1) {
                grids.add(rows(table, tally).build(file, "Table " + (grids.size() + 1), Grid.USUAL_DAY_ZERO));
            }
        }
        if (grids.isEmpty()) {
            throw new BadInputException("is a web page with no table");
        }
        return grids;
    }

    private static SheetBuilder rows(Element table, Grid.Tally tally) throws BadInputException {
        SheetBuilder rows = new SheetBuilder(tally);
        Map<Integer, Integer> takenUntil = new HashMap<>();
        int number = 0;
        for (Element row : table.select("tr")) {
            number++;
            List<Cell> cells = new ArrayList<>();
            for (Element cell : row.select("td, th")) {
                while (takenUntil.getOrDefault(cells.size(), 0) >= number) {
                    cells.add(Cell.EMPTY);
                }
                int lastRow = number + span(cell, "rowspan") - 1;
                int columns = span(cell, "colspan");
                tally.count(0, columns - 1);
                rows.merge(number, lastRow, cells.size());
                for (int column = 0; column < columns; column++) {
                    takenUntil.put(cells.size(), lastRow);
                    cells.add(column == 0 ? Cell.of(cell.text()) : Cell.EMPTY);
                }
            }
            rows.row(
                    number,
                    cells,
                    row.hasAttr("hidden") || row.attr("style").replace(" ", "").contains("display:none"));
        }
        return rows;
    }

    private static int span(Element cell, String attribute) {
        String value = cell.attr(attribute).strip();
        return value.matches("[1-9]\\d{0,8}") ? Math.min(WIDEST_SPAN, Integer.parseInt(value)) : 1;
    }
}
