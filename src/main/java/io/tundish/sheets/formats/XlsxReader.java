package io.tundish.sheets.formats;

import io.tundish.files.BadInputException;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Grid;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads an .xlsx workbook. */
final class XlsxReader {
    private static final int LARGEST_EXPONENT = 400;

    private final WorkbookZip archive;
    private final NumberFormats formats = new NumberFormats();
    private final Grid.Tally tally = new Grid.Tally();

    private XlsxReader(WorkbookZip archive) {
        this.archive = archive;
    }

    static List<Grid> read(String file, byte[] bytes, WorkbookZip archive) throws IOException, BadInputException {
        try (ReadableWorkbook workbook = new ReadableWorkbook(
                new ByteArrayInputStream(bytes), new ReadingOptions(archive.has("styles.xml"), true))) {
            XlsxReader reader = new XlsxReader(archive);
            List<Grid> grids = new ArrayList<>();
            for (Sheet sheet : workbook.getSheets()
                    .filter(one -> one.getVisibility() == SheetVisibility.VISIBLE)
                    .toList()) {
                grids.add(reader.rows(sheet)
                        .build(
                                file,
                                sheet.getName(),
                                workbook.isDate1904() ? NumberFormats.DAY_ZERO_OF_1904 : Grid.USUAL_DAY_ZERO));
            }
            return grids;
        }
    }

    private SheetBuilder rows(Sheet sheet) throws IOException, BadInputException {
        SheetBuilder rows = new SheetBuilder(tally);
        WorkbookZip.Markup markup = archive.of(sheet.getId());
        try (Stream<Row> stream = sheet.openStream()) {
            for (Iterator<Row> each = stream.iterator(); each.hasNext(); ) {
                Row row = each.next();
                List<Cell> cells = new ArrayList<>(row.getCellCount());
                row.forEach(cell -> cells.add(cell == null ? Cell.EMPTY : cell(cell, markup.indented)));
                rows.row(row.getRowNum(), cells, markup.hiddenRows.contains(row.getRowNum()));
            }
        }
        markup.merges.stream()
                .map(CellRangeAddress::valueOf)
                .forEach(range -> rows.merge(range.getFirstRow() + 1, range.getLastRow() + 1, range.getFirstColumn()));
        return rows;
    }

    private Cell cell(org.dhatim.fastexcel.reader.Cell cell, boolean indented) {
        Object value = cell.getValue();
        if (cell.getType() == CellType.ERROR) {
            return new Cell(Objects.requireNonNullElse(cell.getRawValue(), "#ERROR"), null, true);
        } else if (value instanceof BigDecimal number && Math.abs(number.scale()) < LARGEST_EXPONENT) {
            return formats.cell(number, Objects.requireNonNullElse(cell.getDataFormatString(), ""));
        } else if (value == null && cell.getType() == CellType.FORMULA) {
            return new Cell("=" + cell.getFormula(), null, true);
        }
        // The library takes the indentation between a text's runs for text.
        return value == null
                ? Cell.EMPTY
                : Cell.of(indented ? value.toString().replaceAll("\\R\\s*", "") : value.toString());
    }
}
