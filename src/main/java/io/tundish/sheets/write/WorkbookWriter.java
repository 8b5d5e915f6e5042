package io.tundish.sheets.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes tables as the sheets of a workbook, with real dates and numbers, ready to filter and to print. */
public final class WorkbookWriter {
    private static final int LONGEST_NAME = 27;
    private static final int WIDEST = 90;

    /** Excel's dates begin in 1900, and are a day off until March of that year. */
    private static final int FIRST_YEAR = 1901;

    private WorkbookWriter() {}

    public static byte[] write(List<OutTable> tables) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Set<String> taken = new HashSet<>();
        try (Workbook workbook = new Workbook(bytes, "Tundish", "1.0")) {
            for (OutTable table : tables) {
                String name = table.name()
                        .replaceAll("[\\\\/?*\\[\\]:']", "-")
                        .codePoints()
                        .limit(LONGEST_NAME)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining());
                String free = IntStream.iterate(1, count -> count + 1)
                        .mapToObj(count -> count == 1 ? name : name + " " + count)
                        .filter(one -> taken.add(one.toLowerCase(Locale.ROOT)))
                        .findFirst()
                        .orElseThrow();
                fill(workbook.newWorksheet(free), table);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private static void fill(Worksheet sheet, OutTable table) {
        for (int column = 0; column < table.header().size(); column++) {
            int width = table.header().get(column).length() + 2;
            sheet.value(0, column, table.header().get(column));
            for (int row = 0; row < table.rows().size(); row++) {
                OutCell cell = table.rows().get(row).get(column);
                put(sheet, row + 1, column, cell);
                width = Math.max(width, cell.text().length());
            }
            sheet.width(column, Math.min(WIDEST, width + 3));
        }
        sheet.range(0, 0, 0, table.header().size() - 1)
                .style()
                .bold()
                .fillColor("E3E7EB")
                .set();
        sheet.freezePane(0, 1);
        sheet.repeatRows(0);
        sheet.pageOrientation("landscape");
        sheet.setFitToPage(true);
        sheet.fitToHeight((short) 0);
    }

    private static void put(Worksheet sheet, int row, int column, OutCell cell) {
        if (cell instanceof OutCell.Amount amount) {
            sheet.value(row, column, new BigDecimal(amount.text()));
        } else if (cell instanceof OutCell.Day day && day.date().getYear() >= FIRST_YEAR) {
            sheet.value(row, column, day.date());
            sheet.style(row, column).format("yyyy-mm-dd").set();
        } else if (cell instanceof OutCell.WallTime wall && wall.time().getYear() >= FIRST_YEAR) {
            sheet.value(row, column, wall.time());
            sheet.style(row, column).format("yyyy-mm-dd hh:mm").set();
        } else if (!cell.text().isEmpty()) {
            sheet.value(row, column, cell.text());
        }
    }
}
